package fusefolio.internal.file.layout;

import fusefolio.internal.file.cell.DateText;
import fusefolio.internal.file.cell.Numbers;
import fusefolio.internal.file.cell.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the first rows of a table say about each of its columns. */
record Columns(Section section, Header header) {
  private static final Pattern TIME =
      Pattern.compile("(?i)\\d\\d?:\\d\\d(:\\d\\d(\\.\\d+)?)?( ?[ap]m)?");

  /** The segments of India's exchanges that no ticker is mistaken for. */
  private static final Pattern SEGMENT = Pattern.compile("EQ|BE|BZ|BL|SM|ST|IL|[NTW]\\d");

  /** Fewer rows may count up by chance. */
  private static final int COUNTED_ROWS = 20;

  /** Returns all but the dates, their parts and a program's row numbers. */
  int[] others() {
    return IntStream.range(0, header.names().size())
        .filter(c -> c != section.key() && !isRowNumbers(c))
        .toArray();
  }

  private Stream<String> cells(int column) {
    return section.sample().stream().map(line -> line.text(column));
  }

  boolean isBlank(int column) {
    return header.name(column).isEmpty() && cells(column).allMatch(String::isEmpty);
  }

  /** Tells whether a column has words and no number. */
  boolean isText(int column) {
    return section.sample().stream().noneMatch(line -> line.hasNumber(column))
        && section.sample().stream().anyMatch(line -> !line.hasValue(column));
  }

  /**
   * Returns a column's numbers, NaN where it has none, with the decimal mark that reads the most.
   */
  double[] numbers(int column) {
    double[] point = cells(column).mapToDouble(cell -> Numbers.parse(cell, '.')).toArray();
    boolean comma =
        cells(column)
            .anyMatch(cell -> Double.isNaN(Numbers.parse(cell, '.')) && Numbers.isNumber(cell));
    return comma ? cells(column).mapToDouble(cell -> Numbers.parse(cell, ',')).toArray() : point;
  }

  /**
   * Tells whether a column is a program's row numbers, or the year, month, day or time of each
   * date.
   */
  private boolean isRowNumbers(int column) {
    String name = header.name(column);
    boolean named =
        Words.isLabel(name)
            || Words.fold(name).matches("year|month|week|weekday|quarter|day|no|nr|time|hour")
            || name.equals("#");
    boolean twinDate =
        section.dated()
            && Words.isDate(name)
            && cells(column).allMatch(cell -> cell.matches("\\d{8,19}"));
    return twinDate
        || (section.dated() && counts(column))
        || (named
            && cells(column).allMatch(cell -> cell.matches("\\d{1,9}"))
            && (column < section.key() || (name.length() > 3 && !Words.isLabel(name))));
  }

  /**
   * No price counts the rows from zero or one, and no asset is headed like an index and counts them
   * from anywhere.
   */
  private boolean counts(int column) {
    boolean labelled = header.present() && Words.isLabel(header.name(column));
    if (section.sample().size() < COUNTED_ROWS
        || !(labelled || section.sample().get(0).text(column).matches("[01]"))
        || !cells(column).allMatch(cell -> cell.matches("\\d{1,9}"))) {
      return false;
    }
    double[] values = numbers(column);
    // Rows that were filtered out leave holes in the count.
    return IntStream.range(1, values.length).allMatch(t -> values[t] > values[t - 1])
        && values[values.length - 1] - values[0] < 2 * values.length;
  }

  private boolean isName(int column) {
    return (cells(column).allMatch(cell -> cell.matches("\\p{L}")) || isText(column))
        && !cells(column).allMatch(cell -> TIME.matcher(cell).matches() || isWrittenDate(cell));
  }

  private static boolean isWrittenDate(String cell) {
    DateText date = DateText.parse(cell);
    return date != null && !date.bare();
  }

  private boolean isSegment(int column) {
    return Words.fold(header.name(column)).equals("series")
        && cells(column).allMatch(Segments.CODE.asMatchPredicate())
        && cells(column).anyMatch(SEGMENT.asMatchPredicate());
  }

  /** Returns the column of an exchange's segments, or −1. */
  int segments() {
    return Arrays.stream(others()).filter(this::isSegment).findFirst().orElse(-1);
  }

  /** Returns the column that gives each row's currency, or −1. */
  int currencies() {
    return Arrays.stream(others())
        .filter(
            c ->
                Words.fold(header.name(c))
                    .matches("currency(code)?|ccy|curr?|curcdd?|devise|wahrung|moneda|valuta"))
        .filter(this::isText)
        .findFirst()
        .orElse(-1);
  }

  /** Returns the column that names each row's asset, or −1. */
  int assetColumn(int[] others) {
    int size = section.sample().size();
    boolean datesRepeat = 4 * cells(section.key()).distinct().count() <= 3L * size;
    IntPredicate isCode =
        c ->
            cells(c).allMatch(cell -> cell.matches("\\w+"))
                && (datesRepeat || cells(c).distinct().count() * 3 <= size);
    IntPredicate isSegment = this::isSegment;
    Optional<Integer> byHeading =
        Arrays.stream(others)
            .filter(
                c ->
                    Words.assetRank(header.name(c)) >= 0
                        && (isName(c) || isCode.test(c))
                        && !isSegment.test(c))
            .boxed()
            .min(
                Comparator.<Integer, Boolean>comparing(c -> cells(c).anyMatch(String::isEmpty))
                    .thenComparingInt(c -> Words.assetRank(header.name(c))));
    if (byHeading.isPresent() && section.key() >= 0) {
      return byHeading.get();
    }
    boolean oneValue =
        others.length == 2
            || Header.mostlyFields(
                Arrays.stream(others).filter(c -> !isText(c)).mapToObj(header::name).toList());
    IntPredicate repeats =
        c -> {
          long distinct = cells(c).distinct().count();
          return (distinct < size || size == 1) && distinct * 20 <= size + 19;
        };
    // Where dates repeat, the assets are what differs between their rows.
    return Arrays.stream(others)
        .filter(
            c ->
                section.dated()
                    && isName(c)
                    && !isSegment.test(c)
                    && !cells(c).allMatch(Words::isUnit)
                    && (datesRepeat || (oneValue && repeats.test(c))))
        .boxed()
        .min(Comparator.comparing(c -> datesRepeat && cells(c).distinct().count() == 1))
        .orElse(-1);
  }
}
