package fusefolio.internal.file.layout;

import fusefolio.internal.file.cell.DateText;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Lines;
import fusefolio.internal.file.cell.Numbers;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the tables in a source, from the shapes of its rows. */
final class Sections {
  /** The rows, and the cells, that are looked at to understand a table. */
  private static final int SAMPLE_ROWS = 400;

  private static final int SAMPLE_CELLS = 200_000;

  /** Dates are looked for this far from the left, and in the last column. */
  private static final int KEY_COLUMNS = 16;

  /** Fewer numbers may run like days by chance. */
  private static final int LEAST_DAYS = 4;

  /** Days in a run are at most this far apart. */
  private static final int LONGEST_STEP = 370;

  private Sections() {}

  /** Returns the first table that begins after a row, or null if there is no row of numbers. */
  static @Nullable Section after(Lines lines, int row) throws IOException {
    List<Line> sample = new ArrayList<>();
    int[] cells = {0};
    lines.scan(
        line -> {
          if (line.number() > row) {
            sample.add(line);
            cells[0] += line.width();
          }
          return sample.size() < SAMPLE_ROWS && (cells[0] < SAMPLE_CELLS || sample.size() < 12);
        });
    List<Line> numeric = sample.stream().filter(line -> Section.hasNumber(line, -1)).toList();
    if (numeric.isEmpty()) {
      return null;
    }
    int width = numeric.get(numeric.size() / 2).width();
    Section unheaded = null;
    Section aside = null;
    for (boolean bare : new boolean[] {false, true}) {
      for (int key :
          IntStream.concat(
                  IntStream.range(0, Math.min(width, KEY_COLUMNS)), IntStream.of(width - 1))
              .toArray()) {
        Section section = isDateColumn(numeric, key, bare) ? at(sample, key, true) : null;
        if (section != null && Words.isSideDate(heading(section))) {
          aside = aside == null ? section : aside;
          continue;
        }
        if (section != null && (!bare || Words.isDate(heading(section)))) {
          return section;
        }
        // A program's row numbers can pass for years, so a column that is headed as dates comes
        // first.
        if (section != null && unheaded == null && bareNumbersAreDates(section)) {
          unheaded = section;
        }
      }
    }
    if (aside != null) {
      return aside;
    }
    return unheaded != null ? unheaded : undated(lines, sample, numeric);
  }

  private static String heading(Section section) {
    return section.above().isEmpty()
        ? ""
        : section.above().get(section.above().size() - 1).text(section.key());
  }

  private static boolean isDateColumn(List<Line> rows, int column, boolean bare) {
    return 2
            * rows.stream()
                .map(line -> DateText.parse(line.text(column)))
                .filter(date -> date != null && date.bare() == bare)
                .count()
        >= rows.size();
  }

  /**
   * Plain numbers without a heading for dates are dates if they are Unix times, or lead the row and
   * run like dates.
   */
  private static boolean bareNumbersAreDates(Section section) {
    String heading = heading(section);
    List<DateText> dates =
        section.sample().stream()
            .map(line -> Objects.requireNonNull(DateText.parse(line.text(section.key()))))
            .toList();
    if (areUnixDays(section) || areCompactDays(section) || areSerialDays(section)) {
      return true;
    }
    long[] days =
        dates.stream()
            .map(date -> date.resolve(DateText.Order.YMD))
            .filter(Objects::nonNull)
            .mapToLong(LocalDate::toEpochDay)
            .toArray();
    boolean monotone =
        IntStream.range(1, days.length)
                .map(k -> Long.signum(days[k] - days[k - 1]))
                .distinct()
                .count()
            <= 1;
    boolean telling =
        Words.isLabel(heading)
            || section.sample().get(0).text(section.key()).matches("\\d{6}|\\d{8}");
    boolean whole =
        section.sample().stream()
            .noneMatch(line -> line.text(section.key()).matches(".*[.,]\\d*[1-9]\\d*"));
    return section.key() == 0
        && 10 * days.length >= 9 * dates.size()
        && telling
        && whole
        && (monotone || heading.isEmpty());
  }

  /**
   * Tells whether a column anywhere in the row has digits that are all days of the calendar, and
   * mostly follow each other in one direction, as no prices or volumes do.
   */
  private static boolean areCompactDays(Section section) {
    List<String> cells = section.sample().stream().map(line -> line.text(section.key())).toList();
    if (cells.stream().distinct().count() < LEAST_DAYS
        || !cells.stream().allMatch(cell -> cell.matches("\\d{6}|\\d{8}(\\.0+|\\d{6})?"))) {
      return false;
    }
    List<LocalDate> dates = section.dates();
    long[] steps =
        IntStream.range(1, dates.size())
            .mapToLong(t -> dates.get(t).toEpochDay() - dates.get(t - 1).toEpochDay())
            .filter(step -> step != 0)
            .toArray();
    return steps.length > 0
        && IntStream.of(1, -1)
            .anyMatch(
                way ->
                    4
                            * Arrays.stream(steps)
                                .filter(step -> way * step > 0 && way * step <= LONGEST_STEP)
                                .count()
                        > 3L * steps.length);
  }

  /**
   * Tells whether a column has Excel's numbers of recent days, at one time of day and in one
   * direction, as no prices are.
   */
  private static boolean areSerialDays(Section section) {
    List<String> cells = section.sample().stream().map(line -> line.text(section.key())).toList();
    if (cells.size() < LEAST_DAYS
        || !cells.stream()
            .allMatch(
                cell ->
                    cell.matches("[34]\\d{4}([.,]\\d+)?")
                        && cell.substring(5).equals(cells.get(0).substring(5)))) {
      return false;
    }
    int[] days = cells.stream().mapToInt(cell -> Integer.parseInt(cell, 0, 5, 10)).toArray();
    int[] steps =
        IntStream.range(1, days.length)
            .map(t -> (days[t] - days[t - 1]) * Integer.signum(days[1] - days[0]))
            .sorted()
            .toArray();
    int usual = steps[steps.length / 2];
    return steps[0] > 0
        && (usual == 1 || usual == 7 || (usual >= 28 && usual <= 31))
        && steps[steps.length - 1] <= usual + 7;
  }

  /**
   * Tells whether a column counts seconds, or a finer unit, in steps of whole hours in one
   * direction.
   */
  private static boolean areUnixDays(Section section) {
    List<String> cells = section.sample().stream().map(line -> line.text(section.key())).toList();
    if (cells.size() < 3
        || !cells.stream().allMatch(cell -> cell.matches("1\\d{9}(\\d{3}){0,3}"))) {
      return false;
    }
    long[] seconds =
        cells.stream().mapToLong(cell -> Long.parseLong(cell.substring(0, 10))).toArray();
    return seconds[0] % 60 == 0
        && IntStream.range(1, seconds.length)
            .allMatch(
                t ->
                    (seconds[t] - seconds[t - 1]) % 3600 == 0
                        && seconds[t] != seconds[t - 1]
                        && (seconds[t] > seconds[t - 1]) == (seconds[1] > seconds[0]));
  }

  private static @Nullable Section at(List<Line> sample, int key, boolean dated) {
    int first =
        IntStream.range(0, sample.size())
            .filter(k -> Section.isData(sample.get(k), key, dated))
            .findFirst()
            .orElse(-1);
    if (first < 0) {
      return null;
    }
    // A title that is only a date has a header below it; a first date without values has data.
    if (dated
        && !Section.hasNumber(sample.get(first), key)
        && first + 1 < sample.size()
        && !Section.isData(sample.get(first + 1), key, true)) {
      return at(sample.subList(first + 1, sample.size()), key, true);
    }
    return from(sample, first, key, dated);
  }

  private static Section from(List<Line> sample, int first, int key, boolean dated) {
    List<Line> data =
        Stream.concat(
                Stream.of(sample.get(first)),
                sample.stream()
                    .skip(first + 1L)
                    .takeWhile(line -> Section.isData(line, key, dated)))
            .toList();
    return new Section(sample.subList(0, first), key, dated, data);
  }

  /**
   * Reads rows with labels, or with none, from the first that is as full of numbers as the usual
   * row.
   */
  private static Section undated(Lines lines, List<Line> sample, List<Line> numeric) {
    Line usual = numeric.get(numeric.size() / 2);
    int width = usual.width();
    int first =
        IntStream.range(0, sample.size())
            .filter(k -> resembles(sample.get(k), usual))
            .findFirst()
            .orElse(sample.indexOf(usual));
    if (lines.hasHeader()) {
      first =
          (int)
              Math.min(
                  sample.stream().filter(line -> line.number() <= 0).count(), sample.size() - 1L);
    } else if (first == 0 && sample.size() > 1 && isNumberedHeader(sample.get(0), sample.get(1))) {
      first = 1;
    }
    String heading = first == 0 ? "?" : sample.get(first - 1).text(0);
    boolean labelled =
        !usual.hasValue(0)
            || Words.isDate(heading)
            || heading.isEmpty()
            || (Words.isLabel(heading) && counts(sample.subList(first, sample.size())));
    if (labelled
        && first > 0
        && sample.get(first - 1).width() == width
        && Words.fold(heading).contains("date")
        && !usual.hasNumber(0)) {
      throw Checks.invalid(
          "%s, row %d: %s stands under %s, but is no date in a known form. Write dates as"
              + " 2024-01-31.",
          lines.name(), usual.number(), Text.quote(usual.text(0)), Text.quote(heading));
    }
    return from(sample, first, labelled ? 0 : -1, false);
  }

  /**
   * Tells whether a row has values where the usual one has numbers, and is no title such as
   * "Account, 123".
   */
  private static boolean resembles(Line line, Line usual) {
    boolean title =
        usual.width() > 2
            && !line.hasValue(0)
            && IntStream.range(2, usual.width()).allMatch(line::isEmpty)
            && !usual.isEmpty(usual.width() - 1)
            && line.text(0).chars().noneMatch(Character::isDigit);
    return line.width() >= usual.width()
        && !title
        && Section.hasNumber(line, -1)
        && IntStream.range(1, usual.width()).allMatch(c -> line.hasValue(c) || !usual.hasNumber(c));
  }

  /** Tells whether the first column counts the rows. */
  private static boolean counts(List<Line> rows) {
    return rows.size() > 1
        && IntStream.range(1, Math.min(rows.size(), 5))
            .allMatch(
                k ->
                    Numbers.parse(rows.get(k).text(0), '.')
                            - Numbers.parse(rows.get(k - 1).text(0), '.')
                        == 1);
  }

  /** Tells whether a row of whole numbers names assets, as codes do. */
  private static boolean isNumberedHeader(Line first, Line second) {
    Predicate<Line> whole =
        line -> IntStream.range(1, line.width()).allMatch(c -> line.text(c).matches("\\d*"));
    return Words.isDate(first.text(0))
        || Words.isLabel(first.text(0))
        || (whole.test(first) && !whole.test(second));
  }
}
