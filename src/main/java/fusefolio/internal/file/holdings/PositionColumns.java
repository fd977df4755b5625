package fusefolio.internal.file.holdings;

import fusefolio.internal.file.cell.Currencies;
import fusefolio.internal.file.cell.DateText;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.file.layout.Section;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of one table of positions. One that it lacks is −1.
 *
 * @param header its row, which has no cells in a bare list
 * @param labels the columns that may name a row, the best first
 * @param certain whether the heading of the shares says that they are shares
 * @param found the columns that have been looked up, since each row asks again
 */
record PositionColumns(
    Line header, int[] labels, int shares, boolean certain, Map<List<Pattern>, int[]> found) {
  PositionColumns(Line header, int[] labels, int shares, boolean certain) {
    this(header, labels, shares, certain, new HashMap<>());
  }

  /** Returns the columns under some headings, the best first. */
  int[] columns(List<Pattern> headings) {
    return found.computeIfAbsent(headings, own -> BrokerWords.columns(header, own));
  }

  int column(List<Pattern> headings) {
    int[] all = columns(headings);
    return all.length == 0 ? -1 : all[0];
  }

  /** Returns the columns under a row, if that is a header of positions or of trades. */
  static @Nullable PositionColumns under(Line line, Hints hints) {
    if (Section.hasNumber(line, -1)) {
      return null;
    }
    String wanted = hints.get(Hints.Key.COLUMN);
    int known = wanted != null ? named(line, wanted) : BrokerWords.column(line, BrokerWords.SHARES);
    int shares =
        known >= 0 || wanted != null
            ? known
            : BrokerWords.column(line, List.of(BrokerWords.AMOUNT));
    String asset = hints.get(Hints.Key.ASSET_COLUMN);
    int[] labels = names(line, hints, shares).toArray();
    if (shares < 0 || filled(line) < 2 || (asset != null && named(line, asset) < 0)) {
      return null;
    }
    // Without a heading for the names, they are in the first column that is not the shares'.
    return new PositionColumns(
        line, labels.length > 0 ? labels : new int[] {shares == 0 ? 1 : 0}, shares, known >= 0);
  }

  /** Returns the columns that may name a row, the best first, without another. */
  static IntStream names(Line line, Hints hints, int without) {
    String asset = hints.get(Hints.Key.ASSET_COLUMN);
    return IntStream.concat(
            IntStream.of(asset == null ? -1 : named(line, asset)),
            Arrays.stream(BrokerWords.columns(line, BrokerWords.NAMES)))
        .filter(c -> c >= 0 && c != without)
        .distinct();
  }

  static int named(Line line, String heading) {
    return IntStream.range(0, line.width())
        .filter(c -> line.text(c).equalsIgnoreCase(heading.strip()))
        .findFirst()
        .orElse(-1);
  }

  static long filled(Line line) {
    return IntStream.range(0, line.width()).filter(c -> !line.isEmpty(c)).count();
  }

  int name() {
    return labels[0];
  }

  int width() {
    return Math.max(2, header.width());
  }

  int price() {
    return column(BrokerWords.PRICES);
  }

  /** Returns the column that has a row's value in money. */
  int value(Line row) {
    int[] values = columns(BrokerWords.VALUES);
    // DEGIRO puts a currency under the heading, and the amount in the nameless column after it.
    return values.length == 0
        ? -1
        : values[0]
            + (header.isEmpty(values[0] + 1) && row.text(values[0]).matches("[A-Z]{3}") ? 1 : 0);
  }

  /** Returns a row's cells under some headings, as one text. */
  String cells(Line row, List<Pattern> headings) {
    return String.join(" ", each(row, headings)).strip();
  }

  List<String> each(Line row, List<Pattern> headings) {
    return Arrays.stream(columns(headings))
        .mapToObj(row::text)
        .filter(cell -> !cell.matches("-*"))
        .toList();
  }

  /**
   * Returns the columns under some headings, and after each the nameless one that may follow it.
   */
  IntStream withNeighbours(Pattern headings) {
    return Arrays.stream(columns(List.of(headings)))
        .flatMap(c -> header.isEmpty(c + 1) ? IntStream.of(c, c + 1) : IntStream.of(c));
  }

  /** Returns the currency that a row's price is in, or an empty text. */
  String currency(Line row) {
    return Stream.concat(
            each(row, List.of(BrokerWords.CURRENCY)).stream(),
            IntStream.concat(
                    withNeighbours(BrokerWords.BETWEEN),
                    IntStream.of(
                        price(), header.isEmpty(price() + 1) ? price() + 1 : -1, value(row)))
                .mapToObj(row::text))
        .map(Currencies::in)
        .filter(code -> !code.isEmpty())
        .findFirst()
        .orElse("");
  }

  /**
   * Tells whether the rows are lots of one asset that no column names, so that dates came first.
   */
  boolean lacksNames(List<Line> body) {
    List<Line> held = body.stream().filter(row -> row.hasNumber(shares)).toList();
    long dated =
        held.stream()
            .map(row -> DateText.parse(row.text(name())))
            .filter(date -> date != null && !date.bare())
            .count();
    String heading = header.text(name());
    return column(BrokerWords.NAMES) < 0
        && (2 * dated > held.size()
            || BrokerWords.says(BrokerWords.LOTS, heading)
            || BrokerWords.says(BrokerWords.NO_SHARES, heading)
            || Words.isDate(heading));
  }

  /** Tells whether the header, or a row under it, belongs to a list of trades. */
  boolean listsTrades(List<Line> rows) {
    return column(List.of(BrokerWords.TRADES)) >= 0
        || Arrays.stream(columns(List.of(BrokerWords.KIND_OF_TRADE)))
            .anyMatch(
                c ->
                    rows.stream()
                        .anyMatch(row -> BrokerWords.says(BrokerWords.TRADE, row.text(c))));
  }

  /**
   * Returns a column whose cells look like tickers or ISINs, if the names come from a mere
   * description; else −1.
   */
  int unheadedSymbols(List<Line> body) {
    List<Line> held = body.stream().filter(row -> row.hasNumber(shares)).toList();
    IntPredicate symbols =
        c ->
            held.stream()
                .allMatch(row -> row.text(c).matches("[A-Z][A-Z.]{1,5}|[A-Z]{2}\\w{9}\\d"));
    return held.size() < 2
            || symbols.test(name())
            || !BrokerWords.says(BrokerWords.NAMES.get(2), header.text(name()))
        ? -1
        : IntStream.range(0, width())
            .filter(
                c ->
                    symbols.test(c)
                        && held.stream().map(row -> row.text(c)).distinct().count() == held.size())
            .findFirst()
            .orElse(-1);
  }

  /** Takes the asset of all rows, or an empty text if a column names them. */
  String describe(String soleAsset) {
    return header.width() == 0
        ? "a name and a number in each row"
        : (soleAsset.isEmpty()
                ? "names from " + Text.quote(header.text(name()))
                : "lots of " + soleAsset)
            + ", shares from "
            + Text.quote(header.text(shares));
  }
}
