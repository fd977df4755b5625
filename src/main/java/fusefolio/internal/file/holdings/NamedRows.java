package fusefolio.internal.file.holdings;

import fusefolio.internal.file.cell.FileLimits;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Kind;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Lines;
import fusefolio.internal.file.cell.Numbers;
import fusefolio.internal.file.layout.Section;
import fusefolio.internal.file.layout.Sources;
import fusefolio.internal.file.layout.Values;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Reads a table with a name in each row's first cell, such as sectors, bounds or scores. */
public final class NamedRows {
  /** The headings that mark the names where they are not in the first column. */
  private static final Pattern NAMES = Pattern.compile("(?i)(ticker|symbol|asset)s?");

  private NamedRows() {}

  /**
   * Returns the names as text. Any other column is one of numbers if it has a number or nothing.
   */
  public static Table read(Path file, Hints hints) {
    return Sources.open(file, hints, (lines, own) -> read(lines, own, true)).get(0);
  }

  /** Names may repeat, and a first column of fractions is one of numbers like the others. */
  public static Table readScenarios(Path file, Hints hints) {
    return Sources.open(file, hints, (lines, own) -> read(lines, own, false)).get(0);
  }

  private static Table read(Lines lines, Hints hints, boolean byName) throws IOException {
    List<Line> all = new ArrayList<>();
    lines.scan(line -> all.add(line) && all.size() <= FileLimits.COLUMNS);
    FileLimits.checkTable(lines.name(), 1, all.size());
    all.removeIf(NamedRows::isNote);
    int width = all.stream().mapToInt(NamedRows::filled).max().orElse(0);
    if (width < 2) {
      throw Checks.invalid(
          "%s has no row with a name and a value. Write rows such as AAPL,0.05.", lines.name());
    }
    int names =
        IntStream.range(0, width)
            .filter(c -> NAMES.matcher(all.get(0).text(c)).matches())
            .findFirst()
            .orElse(0);
    all.replaceAll(line -> withFirst(names, line));
    int first = Section.hasNumber(all.get(0), 0) ? 0 : 1;
    if (first == 1
        && width == 2
        && all.size() > 1
        && all.get(1).hasNumber(1)
        && isSpoiltRow(all.get(0).text(0), all.get(0).text(1))) {
      throw Checks.invalid(
          "%s, row %d: %s is no header, and has no number. Correct it.",
          lines.name(), all.get(0).number(), Text.quote(all.get(0).joined()));
    }
    Line header = first == 0 ? new Line(0, new Object[0]) : all.get(0);
    List<Line> rows = all.subList(first, all.size());
    checkRows(lines.name(), rows, first == 0 ? width : header.width(), byName);
    boolean unnamed =
        !byName && rows.stream().anyMatch(row -> row.hasNumber(0) && !row.text(0).matches("\\d+"));
    Values values =
        new Values(
            lines,
            new Section(all.subList(0, first), 0, false, rows.subList(0, 1)),
            hints,
            Kind.UNKNOWN);
    Table table = Table.create(lines.name());
    for (int c = 0; c < width; c++) {
      int column = c;
      String heading = header.isEmpty(c) ? "Column " + (c + 1) : header.text(c);
      if (table.containsColumn(heading)) {
        throw Checks.invalid(
            "%s has the heading %s twice. Give each column its own.",
            lines.name(), Text.quote(heading));
      }
      boolean numbers =
          (c > 0 || unnamed)
              && (rows.stream().anyMatch(row -> row.hasNumber(column))
                  || rows.stream().allMatch(row -> row.isEmpty(column)));
      table.addColumns(
          numbers
              ? DoubleColumn.create(
                  heading,
                  rows.stream().mapToDouble(row -> values.read(row, column, heading)).toArray())
              : StringColumn.create(heading, rows.stream().map(row -> row.name(column)).toList()));
    }
    return table;
  }

  /**
   * Tells whether a row is a title, a closing note, a total or a spreadsheet's hint at the
   * separator.
   */
  private static boolean isNote(Line line) {
    String first = line.text(0);
    return first.equalsIgnoreCase("total")
        || (filled(line) == 1
            && (line.number() == 1 || (line.width() == 1 && first.contains(" "))));
  }

  /** Tells a first row whose number is spoilt from a header, which would be passed over. */
  static boolean isSpoiltRow(String name, String value) {
    boolean namesAColumn =
        name.isEmpty()
            || BrokerWords.NAMES.stream().anyMatch(words -> BrokerWords.says(words, name));
    return !namesAColumn
        && (Numbers.isMissing(value)
            || value.matches("\\W*\\d.*")
            || (name.matches("[\\p{Upper}\\d.-]{1,5}")
                && !value.equals(value.toUpperCase(Locale.ROOT))));
  }

  private static Line withFirst(int column, Line line) {
    return new Line(
        line.number(),
        IntStream.concat(
                IntStream.of(column), IntStream.range(0, line.width()).filter(c -> c != column))
            .mapToObj(line::cell)
            .toArray());
  }

  /** Returns the number of cells up to the last that is not empty. */
  private static int filled(Line line) {
    return IntStream.range(0, line.width()).filter(c -> !line.isEmpty(c)).max().orElse(-1) + 1;
  }

  private static void checkRows(String source, List<Line> rows, int width, boolean byName) {
    if (rows.isEmpty()) {
      throw Checks.invalid("%s has a header and no rows. Add a row for each name.", source);
    }
    Set<String> seen = new HashSet<>();
    for (Line row : rows) {
      String fault = "";
      if (filled(row) > width) {
        fault = "has more cells than the header";
      } else if (byName && row.isEmpty(0)) {
        fault = "lacks a name";
      } else if (byName && !seen.add(Text.key(row.text(0)))) {
        fault = "repeats a name";
      }
      if (!fault.isEmpty()) {
        throw Checks.invalid(
            "%s, row %d: %s %s.", source, row.number(), Text.quote(row.joined()), fault);
      }
    }
  }
}
