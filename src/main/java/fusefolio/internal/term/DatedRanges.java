package fusefolio.internal.term;

import fusefolio.internal.series.DatedTable;
import fusefolio.internal.series.DatedTables;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * Ranges by name and date. Those under the empty name are for every name. An end that is not given
 * is NaN.
 */
public record DatedRanges(DatedTable lows, int lowField, DatedTable highs, int highField) {
  public static final Pattern LOW = Pattern.compile("(?i)(lo|min|lb|floor).*");
  public static final Pattern HIGH = Pattern.compile("(?i)(hi|max|up|ub|cap).*");

  /** Reads a long table with the columns Low and High, or one of them. */
  public static DatedRanges of(String what, Table table) {
    DatedTable both = DatedTables.fields(what, table, DatedTable.Life.UNTIL_CHANGED);
    int low = field(both, LOW);
    int high = field(both, HIGH);
    if (both.fields.size() != (low < 0 ? 0 : 1) + (high < 0 ? 0 : 1)) {
      throw Checks.invalid(
          "The %s have the columns %s. Give the dates, the names, and columns headed Low and High,"
              + " or one of them. Wide tables go in pairs, as in weightBounds(lows, highs).",
          what, Text.list(table.columnNames()));
    }
    return new DatedRanges(both, low, both, high);
  }

  /** Reads a table for each end, wide or long. */
  public static DatedRanges of(Table lows, Table highs) {
    return new DatedRanges(
        DatedTables.numbers("lower bounds", lows, DatedTable.Life.UNTIL_CHANGED, LOW),
        0,
        DatedTables.numbers("upper bounds", highs, DatedTable.Life.UNTIL_CHANGED, HIGH),
        0);
  }

  private static int field(DatedTable table, Pattern heading) {
    return IntStream.range(0, table.fields.size())
        .filter(k -> heading.matcher(table.fields.get(k)).matches())
        .findFirst()
        .orElse(-1);
  }

  DatedRanges forAssets(List<String> assets) {
    UnaryOperator<DatedTable> matched =
        table -> table.names.find("") >= 0 ? table : table.forAssets(assets);
    return new DatedRanges(matched.apply(lows), lowField, matched.apply(highs), highField);
  }

  /** Writes the ends that are known at a close over those of some names. */
  void assign(List<String> names, @Nullable LocalDate close, double[] low, double[] high) {
    assign(lows, lowField, names, close, low);
    assign(highs, highField, names, close, high);
    for (int i = 0; i < names.size(); i++) {
      if (!(low[i] <= high[i])) {
        throw Checks.invalid(
            "As of %s the bounds of %s run from %s to %s. Give the lower first.",
            close, Text.quote(names.get(i)), Text.number(low[i]), Text.number(high[i]));
      }
    }
  }

  /** Does that for one end. */
  static void assign(
      DatedTable table, int field, List<String> names, @Nullable LocalDate close, double[] ends) {
    if (field >= 0) {
      boolean forAll = table.names.find("") >= 0;
      double[] known = table.on(forAll ? List.of("") : names, close, field);
      for (int i = 0; i < names.size(); i++) {
        double end = known[forAll ? 0 : i];
        ends[i] = Double.isNaN(end) ? ends[i] : end;
      }
    }
  }

  /** Returns the least and the greatest end on any date. */
  Range span() {
    return new Range(
        lowField < 0 ? 0 : lows.all(lowField).min().orElse(0),
        highField < 0 ? 0 : highs.all(highField).max().orElse(0));
  }

  List<DatedTable> inputs() {
    return Stream.of(lows, highs).distinct().toList();
  }
}
