package fusefolio.internal.file.layout;

import fusefolio.internal.file.cell.Currencies;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Kind;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Lines;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.file.workbook.TableLines;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the rows of one table, up to the next table or the end of the source. */
final class SectionReader {
  private static final Pattern YEAR = Pattern.compile("(?<!\\d)(19|20)\\d\\d(?!\\d)");

  private static final Pattern NUMBER = Pattern.compile("(\\d++)\\D*+$");

  private final Lines lines;
  private final Section section;
  private final Hints hints;
  private final Header header;
  private final Layout layout;
  private final Kind kind;
  private final boolean logarithmic;
  private final Values values;
  private final Cells cells;
  private final CrspColumns crsp;
  private final Segments segments;
  private final int currencyColumn;
  private final Map<String, String> currencies = new HashMap<>();
  private final int[] assetOfColumn;
  private final Map<String, String> notes = new LinkedHashMap<>();
  private final List<String> changesCurrency = new ArrayList<>();
  private final BitSet noted = new BitSet();
  private final List<Integer> shortRows = new ArrayList<>();

  SectionReader(Lines lines, Section section, Hints hints) throws IOException {
    this.lines = lines;
    this.section = section;
    this.hints = hints;
    header = Header.of(lines.name(), section, hints);
    layout = new LayoutFinder(lines.name(), section, header, hints).find();
    logarithmic = isLogarithmic();
    if (hints.kind() != Kind.UNKNOWN
        && layout.kind() != Kind.UNKNOWN
        && hints.kind() != layout.kind()
        && hints.get(Hints.Key.COLUMN) == null) {
      throw Checks.invalid(
          "%s holds %s, by its heading %s. Read it with %s, or choose a column with %s.",
          lines.name(),
          layout.kind().name().toLowerCase(Locale.ROOT),
          Text.quote(layout.field()),
          layout.kind() == Kind.PRICES ? "Prices.read" : "Returns.read",
          Hints.Key.COLUMN.option());
    }
    kind = hints.kind() != Kind.UNKNOWN ? hints.kind() : logarithmic ? Kind.RETURNS : layout.kind();
    values = new Values(lines, section, hints, kind);
    cells = new Cells(lines.name());
    crsp = new CrspColumns(lines.name(), header, layout, hints);
    Columns columns = new Columns(section, header);
    int segment = columns.segments();
    segments = new Segments(segment == layout.assetColumn() ? -1 : segment, layout.assetColumn());
    currencyColumn = layout.columns().length == 1 ? columns.currencies() : -1;
    assetOfColumn = layout.assets().stream().mapToInt(cells::asset).toArray();
  }

  /** Tells whether the caller, the headings or a title say that the values are log returns. */
  private boolean isLogarithmic() {
    if (hints.has(Hints.Key.LOG_RETURNS) || hints.kind() == Kind.PRICES) {
      return hints.has(Hints.Key.LOG_RETURNS);
    }
    List<String> saying = layout.assets().stream().filter(Words::speaksOfLogReturns).toList();
    if (layout.field().isEmpty() && !saying.isEmpty() && saying.size() < layout.assets().size()) {
      throw Checks.invalid(
          "%s has log returns in %s, and other values beside them. Choose one column with %s, or"
              + " say that all are log returns with %s.",
          lines.name(),
          Text.list(saying),
          Hints.Key.COLUMN.option(),
          Hints.Key.LOG_RETURNS.option());
    }
    boolean titled =
        section.above().stream()
            .anyMatch(
                line ->
                    Words.speaksOfLogReturns(line.text(0))
                        && (line.joined().equals(line.text(0)) || section.key() == 0));
    return Words.field(layout.field()) == Words.Field.LOG_RETURN
        || Words.speaksOfLogReturns(layout.field())
        || (layout.field().isEmpty() && !saying.isEmpty())
        || (titled && layout.kind() != Kind.PRICES);
  }

  private String doubt() {
    boolean named = Words.speaksOfLogReturns(lines.name() + " " + lines.format());
    return named && !logarithmic && kind != Kind.PRICES
        ? Text.format(
            "The name of %s speaks of log returns, but its headings do not, so the values were"
                + " taken as they stand. If they are log returns, say so with %s.",
            lines.name(), Hints.Key.LOG_RETURNS.option())
        : layout.doubt();
  }

  /**
   * Reads the table.
   *
   * @param sections describes which of several tables this is, given the later ones' titles
   */
  Sheet read(Function<List<Boundaries.Start>, String> sections) throws IOException {
    Boundaries boundaries = new Boundaries(lines.name(), section);
    lines.scan(
        line -> {
          if (line.number() >= section.firstRow()
              && boundaries.isOwnData(line)
              && !segments.defers(line)) {
            add(line, line.name(layout.assetColumn()));
          }
          return true;
        });
    int ofOtherSegments = segments.finish(this::add);
    int skipped = boundaries.finish();
    if (shortRows.size() == 1) {
      throw Checks.invalid(
          "%s, row %d has fewer cells than the header's %d, so its values cannot be matched to"
              + " assets. Complete the row or remove it.",
          lines.name(), shortRows.get(0), header.names().size());
    }
    notes.put(
        "Source",
        lines.name()
            + ": "
            + lines.format()
            + (values.hasDecimalComma() ? ", with decimal commas" : ""));
    notes.put("Assumed encoding", lines.assumption(hints));
    notes.put("Section", sections.apply(boundaries.later()));
    notes.put("Layout", layout.description());
    notes.put(Notes.COLUMN, layout.field());
    notes.put("Delistings", crsp.note());
    notes.put(
        Notes.DOUBT,
        Stream.of(
                doubt(),
                unknownOrder(),
                changesCurrency.isEmpty()
                    ? ""
                    : "In "
                        + lines.name()
                        + " the currency changes, and nothing was converted: "
                        + Text.list(changesCurrency)
                        + ".")
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining(" ")));
    notes.put(
        Notes.LEFT_OUT,
        Text.list(
            Stream.concat(
                    Arrays.stream(layout.ignored()).mapToObj(header::name),
                    layout.unused().stream())
                .filter(name -> !name.isEmpty())
                .toList()));
    notes.put(
        "Rows left out",
        skipped == 0
            ? ""
            : Text.count(skipped, "row") + " of text or totals among or below the data");
    notes.put(
        "Other series",
        ofOtherSegments == 0
            ? ""
            : Text.count(ofOtherSegments, "row")
                + " of bonds or block deals left out, under symbols that have shares too");
    notes.put(
        "Short rows",
        shortRows.isEmpty()
            ? ""
            : Text.count(shortRows.size(), "row")
                + " end early, and their last values count as missing");
    return section.dated() ? dated() : undated();
  }

  /**
   * Labels show the order if their last numbers rise, as T1, T2 and T3 do. A table in memory is in
   * the order that its method asks for.
   */
  private String unknownOrder() {
    if (section.dated()
        || lines instanceof TableLines
        || hints.has(Hints.Key.TRUSTED)
        || cells.labels.size() < 2) {
      return "";
    }
    double[] numbers =
        cells.labels.stream()
            .map(NUMBER::matcher)
            .mapToDouble(found -> found.find() ? Double.parseDouble(found.group(1)) : Double.NaN)
            .toArray();
    return section.key() >= 0
            && IntStream.range(1, numbers.length).allMatch(t -> numbers[t] > numbers[t - 1])
        ? ""
        : Text.format(
            "%s has no dates, so its rows were taken as oldest first. If the newest is first, every"
                + " result is wrong. Add a column of dates, or confirm the order with %s.",
            lines.name(), Hints.Key.TRUSTED.option());
  }

  /** Rows without dates are taken as oldest first, so labels whose years fall are refused. */
  private Sheet undated() {
    List<String> years =
        cells.labels.stream()
            .flatMap(label -> YEAR.matcher(label).results().limit(1))
            .map(MatchResult::group)
            .toList();
    if (section.key() >= 0
        && years.size() == cells.labels.size()
        && years.get(0).compareTo(years.get(years.size() - 1)) > 0
        && IntStream.range(1, years.size())
            .allMatch(t -> years.get(t - 1).compareTo(years.get(t)) >= 0)) {
      throw Checks.invalid(
          "%s: the rows run backwards, from %s to %s, but those are no dates in a known form. Write"
              + " dates as 2024-01-31, or put the oldest row first.",
          lines.name(),
          Text.quote(cells.labels.get(0)),
          Text.quote(cells.labels.get(years.size() - 1)));
    }
    return sheet(cells, List.of());
  }

  private String withSerialShift(String label) {
    return lines.serialShift() > 0 && label.matches("\\d{5}(\\.\\d+)?")
        ? String.valueOf(Integer.parseInt(label.substring(0, 5)) + lines.serialShift())
        : label;
  }

  /**
   * One value in a column that no heading calls the assets' may as well be a market or an interval.
   */
  private List<String> assets(Cells read) {
    boolean unsure =
        layout.assetColumn() >= 0
            && read.assets.size() == 1
            && !hints.has(Hints.Key.ASSET_COLUMN)
            && Words.assetRank(header.name(layout.assetColumn())) < 0;
    if (unsure) {
      notes.put("Layout", "one asset, named after its file");
    }
    return unsure ? List.of(Sources.stem(lines.name())) : List.copyOf(read.assets);
  }

  /** Takes the row's asset, if the table is long. */
  private void add(Line line, String asset) {
    checkShape(line);
    boolean isLong = layout.assetColumn() >= 0;
    String label =
        section.key() < 0 ? "row " + (cells.labels.size() + 1) : line.text(section.key());
    int row = cells.row(section.dated() || isLong ? label : line.number(), label, line.number());
    for (int k = 0; k < layout.columns().length; k++) {
      String name = isLong ? asset : layout.assets().get(k);
      if (name.isEmpty()) {
        throw Checks.invalid(
            "%s, row %d names no asset. Fill it in, remove the row, or take the assets from another"
                + " column with %s.",
            lines.name(), line.number(), Hints.Key.ASSET_COLUMN.option());
      }
      crsp.checkName(line, name);
      double value =
          crsp.withDelisting(line, values.read(line, layout.columns()[k], name), values, name);
      int column = isLong ? cells.asset(name) : assetOfColumn[k];
      if (!Double.isNaN(value) && (currencyColumn >= 0 || !noted.get(column))) {
        noted.set(column);
        noteCurrency(line, layout.columns()[k], cells.assets.get(column));
      }
      double old = cells.put(row, column, value);
      if (!Double.isNaN(old)) {
        boolean twoColumns = !isLong && cells.lines.get(row) == line.number();
        throw Checks.invalid(
            "%s, row %d, column %s: there are two values for %s, %s and %s, since the %s appears"
                + " twice%s. %s.",
            lines.name(),
            line.number(),
            Text.quote(name),
            Text.quote(label),
            old,
            value,
            twoColumns ? "name" : "date",
            twoColumns || isLong ? "" : " (first in row " + cells.lines.get(row) + ")",
            twoColumns
                ? "Rename or remove one column"
                : "Remove one. If the date is spread over columns, join them; if a column names the"
                    + " assets, name it with "
                    + Hints.Key.ASSET_COLUMN.option());
      }
    }
  }

  /**
   * A column of currencies comes before a row of them, and that before a sign on the first price.
   */
  private void noteCurrency(Line line, int column, String asset) {
    Line row = header.currencies();
    String code =
        currencyColumn >= 0
            ? Currencies.code(line.text(currencyColumn))
            : row != null ? Currencies.code(row.text(column)) : Currencies.in(line.text(column));
    String earlier = code.isEmpty() ? null : currencies.put(asset, code);
    if (earlier != null && !earlier.equals(code)) {
      changesCurrency.add(asset + " from " + earlier + " to " + code + " in row " + line.number());
    }
  }

  /** Refuses a row whose cells may have slipped out from under their headings. */
  private void checkShape(Line line) {
    int width = header.names().size();
    for (int c = width; c < line.width(); c++) {
      if (!line.isEmpty(c) && c != section.key()) {
        throw Checks.invalid(
            "%s, row %d has %s in column %d, past the header's %d. Name that column, or put quotes"
                + " around numbers and dates that contain the separator.",
            lines.name(), line.number(), Text.quote(line.text(c)), c + 1, width);
      }
    }
    if (line.width() < width && lines.separator() != 0 && Section.hasNumber(line, section.key())) {
      shortRows.add(line.number());
    }
    for (int c : layout.ignored()) {
      if (line.hasNumber(c)) {
        throw Checks.invalid(
            "%s, row %d, column %d has the number %s below text or below no heading. Make the"
                + " column all numbers with a name, or remove it.",
            lines.name(), line.number(), c + 1, Text.quote(line.text(c)));
      }
    }
  }

  private Sheet dated() {
    DateColumnReading reading =
        DateColumnReading.of(
            cells.labels.stream().map(this::withSerialShift).toList(),
            hints,
            row -> lines.name() + ", row " + cells.lines.get(row));
    List<LocalDate> dates = reading.dates();
    boolean newestFirst =
        dates.get(0).isAfter(dates.get(dates.size() - 1)) && layout.assetColumn() < 0;
    notes.put(
        "Dates",
        Stream.of(reading.form(), newestFirst ? "newest first in the source" : "")
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining(", ")));
    Cells sorted =
        cells.byDate(
            dates,
            reading.labels(),
            (earlier, later, asset) ->
                Checks.invalid(
                    "%s, rows %d and %d, column %s: there are two different values for %s. Keep one"
                        + " value a day.",
                    lines.name(),
                    cells.lines.get(earlier),
                    cells.lines.get(later),
                    Text.quote(cells.assets.get(asset)),
                    reading.labels().get(later)));
    return sheet(sorted, dates.stream().distinct().sorted().toList());
  }

  private Sheet sheet(Cells read, List<LocalDate> dates) {
    List<String> assets = assets(read);
    notes.put(
        "Similar names, kept apart",
        layout.assetColumn() < 0 ? "" : Text.list(read.similarNames()));
    notes.put(
        "Repeats",
        read.repeated == 0
            ? ""
            : Text.count(read.repeated, "value") + " given twice, and counted once");
    int[] places =
        read.lines.stream().mapToInt(line -> layout.assetColumn() < 0 ? line : 0).toArray();
    List<Map.Entry<String, String>> said =
        notes.entrySet().stream()
            .filter(note -> !note.getValue().isEmpty())
            .map(note -> Map.entry(note.getKey(), note.getValue()))
            .toList();
    return new Sheet(
        lines.name(),
        assets,
        List.copyOf(read.labels),
        dates,
        read.takeAll(),
        places,
        kind,
        values.werePercent(),
        logarithmic,
        said,
        IntStream.range(0, assets.size())
            .filter(i -> currencies.containsKey(read.assets.get(i)))
            .boxed()
            .collect(
                Collectors.toUnmodifiableMap(
                    assets::get, i -> currencies.getOrDefault(read.assets.get(i), ""))));
  }
}
