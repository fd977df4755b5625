package fusefolio.internal.file.layout;

import fusefolio.internal.file.cell.DateText;
import fusefolio.internal.file.cell.FileLimits;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Kind;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Lines;
import fusefolio.internal.file.cell.Numbers;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.file.workbook.TableLines;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Reads a table whose rows each have a date, such as scores, sectors or members of an index. Its
 * other columns may hold numbers or text, so it serves wide and long tables alike.
 */
public final class DatedRows {
  /** The first date is within this many rows of the top. */
  private static final int HEAD = 30;

  private static final Pattern START =
      Pattern.compile(
          "(mbr|date|valid|effective)?(start|from|begin|added|asof|effective|entry|in|since)(ing)?(date|dt)?");
  private static final Pattern END =
      Pattern.compile(
          "(mbr|date|valid|effective)?(end|to|thru|through|until|removed|deleted|exit|out|expiry)(ing)?(date|dt)?");

  /** How vendors and pandas write that a spell has no end. */
  private static final Pattern NEVER = Pattern.compile("NaT|9999.*|.*[-/.]9999");

  /** The start of a spell that has none. */
  private static final LocalDate ALWAYS = LocalDate.of(1900, 1, 1);

  private static final Pattern YES = Pattern.compile("(?i)true|yes");
  private static final Pattern NO = Pattern.compile("(?i)false|no");

  private final Lines lines;
  private final Line header;
  private final Line first;
  private final int key;

  private DatedRows(Lines lines, Line header, Line first, int key) {
    this.lines = lines;
    this.header = header;
    this.first = first;
    this.key = key;
  }

  /** Returns a table with the dates first, then the other columns as numbers or as text. */
  public static Table read(Path file, Hints hints) {
    return Sources.open(file, hints, DatedRows::read).get(0);
  }

  /** Does the same for a user's table, whose dates and numbers may be text. */
  public static Table read(Table table) {
    try {
      return read(new TableLines(table), Hints.NONE);
    } catch (IOException never) {
      throw new UncheckedIOException(never);
    }
  }

  private static Table read(Lines lines, Hints hints) throws IOException {
    return find(lines)
        .orElseThrow(
            () ->
                Checks.invalid(
                    "%s has no column of dates. Give each row the date on which it was known, under"
                        + " the heading Date.",
                    lines.name()))
        .table(hints);
  }

  /**
   * Tells whether a file gives values by date. A list that has each name once does not, whatever
   * dates stand beside the names.
   */
  public static boolean isDated(Path file, Hints hints) {
    return Sources.open(
            file,
            hints,
            (lines, own) -> {
              DatedRows rows = find(lines).orElse(null);
              return rows != null && rows.variesByDate();
            })
        .get(0);
  }

  /** Tells the same of a table, which is also dated whenever its first column is. */
  public static boolean isDated(Table table) {
    try {
      DatedRows rows = find(new TableLines(table)).orElse(null);
      return rows != null && (rows.key == 0 || rows.variesByDate());
    } catch (IOException never) {
      throw new UncheckedIOException(never);
    }
  }

  private static Optional<DatedRows> find(Lines lines) throws IOException {
    List<Line> head = new ArrayList<>();
    lines.scan(line -> head.add(line) && head.size() < HEAD);
    Line above = new Line(0, new Object[0]);
    for (int k = 0; k < head.size(); k++) {
      Line line = head.get(k);
      if (k == 0 && lines.hasHeader()) {
        above = line;
      } else if (!isNote(line) || startOfSpells(above) >= 0) {
        int key = keyOf(above, line);
        // A title may hold a date too, and then the row below it has none.
        if (key >= 0
            && (above.width() > 0 || k + 1 == head.size() || isDate(head.get(k + 1).text(key)))) {
          return Optional.of(new DatedRows(lines, above, line, key));
        }
        above = line;
      }
    }
    return Optional.empty();
  }

  /** A plain number is a date only under a heading that says so: it may be an asset's code. */
  private static int keyOf(Line header, Line line) {
    int unheaded = startOfSpells(header);
    if (unheaded >= 0) {
      return unheaded;
    }
    for (int c = 0; c < line.width(); c++) {
      DateText date = DateText.parse(line.text(c));
      String heading = header.text(c);
      if (date != null && !isEnd(heading)) {
        if (Words.isRowDate(heading) || START.matcher(Words.fold(heading)).matches()) {
          return c;
        }
        unheaded = c == 0 && !date.bare() && Words.assetRank(heading) < 0 ? c : unheaded;
      }
    }
    return unheaded;
  }

  /** Returns the column of starts, if a header has one and another of ends; or else −1. */
  private static int startOfSpells(Line header) {
    return IntStream.range(0, header.width())
        .filter(c -> START.matcher(Words.fold(header.text(c))).matches())
        .filter(
            c -> IntStream.range(0, header.width()).anyMatch(other -> isEnd(header.text(other))))
        .findFirst()
        .orElse(-1);
  }

  private static boolean isDate(String text) {
    return DateText.parse(text) != null;
  }

  /** Tells whether a heading is for the last day of a spell. */
  private static boolean isEnd(String heading) {
    return END.matcher(Words.fold(heading)).matches()
        && !heading.matches("TO|OUT|EXIT"); // These are tickers.
  }

  /** Tells whether a row is a title or a closing remark. */
  private static boolean isNote(Line line) {
    return line.text(0).startsWith("#")
        || IntStream.range(0, line.width()).filter(c -> !line.isEmpty(c)).limit(2).count() < 2;
  }

  /** Tells whether a heading is that of a long table's names. */
  public static boolean isOfNames(String heading) {
    return Words.assetRank(heading) >= 0 && !heading.matches("\\p{Upper}{1,4}");
  }

  private boolean variesByDate() throws IOException {
    int names =
        IntStream.range(0, header.width())
            .filter(
                c -> Words.assetRank(header.text(c)) == 0 || header.text(c).matches("(?i)assets?"))
            .findFirst()
            .orElse(0);
    if (names == key || (Words.assetRank(header.text(names)) < 0 && first.hasNumber(names))) {
      return true;
    }
    Map<String, String> seen = new HashMap<>();
    boolean[] varies = {false};
    lines.scan(
        line -> {
          String date = line.text(key);
          if (line.number() >= first.number() && !line.isEmpty(names) && isDate(date)) {
            varies[0] = !seen.computeIfAbsent(line.text(names), name -> date).equals(date);
          }
          return !varies[0];
        });
    return varies[0];
  }

  private void scan(Consumer<Line> visitor) throws IOException {
    lines.scan(
        line -> {
          Interrupts.checkAt(line.number());
          if (line.number() >= first.number() && !isRemark(line)) {
            visitor.accept(line);
          }
          return true;
        });
  }

  /** A lone name is a spell without a start or an end, and a lone date a row without values. */
  private boolean isRemark(Line line) {
    return isNote(line)
        && !isDate(line.text(key))
        && !(startOfSpells(header) == key && line.width() > 1 && !line.text(0).contains(" "));
  }

  private Table table(Hints hints) throws IOException {
    int width = Math.max(header.width(), header.width() == 0 ? first.width() : 0);
    Census census = new Census(width);
    scan(census::add);
    FileLimits.checkTable(lines.name(), census.rows, width);
    Map<String, LocalDate> dates = census.dates(hints);
    Values values =
        new Values(
            lines, new Section(List.of(header), key, true, List.of(first)), hints, Kind.UNKNOWN);
    List<Column<?>> columns = new ArrayList<>();
    List<Consumer<Line>> fillers = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (int c : IntStream.concat(IntStream.of(key), census.others()).toArray()) {
      String heading = c == key ? "Date" : heading(c);
      if (!taken.add(Text.key(heading))) {
        throw Checks.invalid(
            "%s has the heading %s twice. Give each column its own.",
            lines.name(), Text.quote(heading));
      }
      if (c == key || census.ends[c]) {
        DateColumn column = DateColumn.create(heading);
        columns.add(column);
        fillers.add(
            line -> column.appendObj(dates.getOrDefault(line.text(c), c == key ? ALWAYS : null)));
      } else if (census.holdsNumbers(c)) {
        DoubleColumn column = DoubleColumn.create(heading);
        columns.add(column);
        fillers.add(
            line ->
                column.append(
                    census.numbers[c] ? values.read(line, c, heading) : flag(line.text(c))));
      } else {
        StringColumn column = StringColumn.create(heading);
        columns.add(column);
        fillers.add(line -> column.append(textOf(line, c)));
      }
    }
    scan(line -> fillers.forEach(filler -> filler.accept(line)));
    return Table.create(lines.name(), columns);
  }

  private static String textOf(Line line, int column) {
    return line.cell(column) instanceof Double number && number.isNaN() ? "" : line.name(column);
  }

  private String heading(int column) {
    return header.isEmpty(column) ? "Column " + (column + 1) : header.name(column);
  }

  private static double flag(String text) {
    return YES.matcher(text).matches() ? 1 : NO.matcher(text).matches() ? 0 : Double.NaN;
  }

  /** What a first pass finds: each date as it is written, and what each column holds. */
  private final class Census {
    private final Map<String, Integer> written = new LinkedHashMap<>();
    private final boolean[] ends;
    private final boolean[] numbers;
    private final boolean[] words;
    private long rows;

    Census(int width) {
      ends = new boolean[width];
      numbers = new boolean[width];
      words = new boolean[width];
      IntStream.range(0, width).forEach(c -> ends[c] = isEnd(header.text(c)));
    }

    void add(Line line) {
      rows++;
      if (!line.isEmpty(key) || startOfSpells(header) != key) {
        note(line, key);
      }
      for (int c = 0; c < line.width(); c++) {
        if (c == key || line.isEmpty(c)) {
          continue;
        }
        if (c >= ends.length) {
          throw Checks.invalid(
              "%s, row %d has more cells than the header.", lines.name(), line.number());
        }
        if (ends[c]) {
          if (!Numbers.isMissing(line.text(c)) && !NEVER.matcher(line.text(c)).matches()) {
            note(line, c);
          }
        } else if (!numbers[c] && line.hasNumber(c)) {
          numbers[c] = !textOf(line, c).isEmpty();
        } else if (!numbers[c] && !words[c]) {
          words[c] = !line.hasValue(c) && Double.isNaN(flag(line.text(c)));
        }
      }
    }

    private void note(Line line, int column) {
      String text = line.text(column);
      if (written.putIfAbsent(text, line.number()) == null && !isDate(text)) {
        throw Checks.invalid(
            "%s, row %d: %s is not a date. Correct it.",
            lines.name(), line.number(), Text.quote(text));
      }
    }

    /** Returns the columns beside the dates, without the row numbers that a program wrote. */
    IntStream others() {
      return IntStream.range(0, ends.length)
          .filter(c -> c != key && !(c < key && Words.isLabel(header.text(c)) && !words[c]))
          .filter(c -> !header.isEmpty(c) || numbers[c] || words[c]);
    }

    boolean holdsNumbers(int column) {
      return !isOfNames(header.text(column)) && (numbers[column] || !words[column]);
    }

    Map<String, LocalDate> dates(Hints hints) {
      List<String> texts = List.copyOf(written.keySet());
      List<LocalDate> read =
          DateColumnReading.of(
                  texts, hints, k -> lines.name() + ", row " + written.get(texts.get(k)))
              .dates();
      Map<String, LocalDate> dates = new HashMap<>();
      IntStream.range(0, texts.size()).forEach(k -> dates.put(texts.get(k), read.get(k)));
      return dates;
    }
  }
}
