package fusefolio.internal.file.cell;

import java.text.Normalizer;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date as it is written. Where the order of its parts is open, they are kept as they stand, and
 * the whole column decides.
 *
 * @param open whether the three parts could be in any order; otherwise they are year, month and day
 * @param bare whether the text is a plain number, which could as well be a value
 */
public record DateText(
    int first, int second, int third, Precision precision, boolean open, boolean bare) {
  /** What a date stands for. A month or a year is dated by its last day. */
  enum Precision {
    DAY,
    MONTH,
    YEAR
  }

  /** The orders of an open date. */
  public enum Order {
    DMY,
    MDY,
    YMD
  }

  private static final int LONGEST = 64;

  /** A year of two digits is in the 2000s below this, and in the 1900s from it on. */
  public static final int CENTURY_PIVOT = 50;

  private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
  private static final int SECONDS_PER_DAY = 86_400;
  private static final String ISO_SHAPE = "0000-00-00";
  private static final Pattern TEXT_MARKS = Pattern.compile("^'|^=\"|\"$");
  private static final Pattern SEPARATED = Pattern.compile(".*[;|\\t].*");
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:(?<=\\d)T|["
              + " ,]\\s*)\\d{1,2}:\\d\\d[^,;|\\x09]*$|(?<=\\d)T\\d{4,6}(?:Z|[-+][\\d:]+)?$");
  private static final Pattern BARE =
      Pattern.compile("(\\d{4,19})(?:[.,]0*|(?<=^\\d{5})[.,]\\d+)?");
  private static final Pattern MONTH_OR_QUARTER =
      Pattern.compile("(?i)(\\d{4})[- :]?([mq])(\\d\\d?)|q([1-4])[- /]?(\\d{4})");
  private static final Pattern NUMERIC =
      Pattern.compile(
          "(\\d{1,4})([-/. \\u2010-\\u2013\\u5e74]) ?(\\d{1,4})(?:(?:\\2|\\u6708)"
              + " ?(\\d{1,4})[.\\u65e5]?)?");
  private static final Pattern TOKEN = Pattern.compile("\\p{L}+|\\d{1,4}");

  /**
   * Returns the date that a text has the form of, or null. It may still be no day of the calendar.
   */
  public static @Nullable DateText parse(String cell) {
    // The patterns below would take a third of the time that a file of daily prices needs.
    if (hasIsoShape(cell)) {
      return day(
          Integer.parseInt(cell, 0, 4, 10),
          Integer.parseInt(cell, 5, 7, 10),
          Integer.parseInt(cell, 8, 10, 10));
    }
    if (cell.length() > LONGEST || cell.chars().noneMatch(Character::isDigit)) {
      return null;
    }
    String unmarked =
        TEXT_MARKS.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC)).replaceAll("");
    String text = TIME.matcher(unmarked).replaceFirst("").strip();
    Matcher parts = BARE.matcher(text);
    if (parts.matches()) {
      return ofDigits(parts.group(1));
    }
    parts = MONTH_OR_QUARTER.matcher(text);
    if (parts.matches()) {
      if (parts.group(1) == null) {
        return month(number(parts, 5), 3 * number(parts, 4));
      }
      return month(
          number(parts, 1), (parts.group(2).equalsIgnoreCase("q") ? 3 : 1) * number(parts, 3));
    }
    parts = NUMERIC.matcher(text);
    return parts.matches() ? ofNumbers(parts) : ofWords(text);
  }

  private static boolean hasIsoShape(String cell) {
    boolean fits = cell.length() == ISO_SHAPE.length();
    for (int k = 0; fits && k < cell.length(); k++) {
      char c = cell.charAt(k);
      fits = ISO_SHAPE.charAt(k) == '-' ? c == '-' : c >= '0' && c <= '9';
    }
    return fits;
  }

  private static int number(Matcher parts, int group) {
    return Integer.parseInt(parts.group(group));
  }

  private static DateText month(int year, int month) {
    return new DateText(year, month, 1, Precision.MONTH, false, false);
  }

  private static DateText day(int year, int month, int day) {
    return new DateText(year, month, day, Precision.DAY, false, false);
  }

  private static @Nullable DateText ofDigits(String digits) {
    // Microseconds and nanoseconds are cut to milliseconds.
    int finer = digits.length() > 17 ? 6 : digits.length() > 14 ? 3 : 0;
    long value = Long.parseLong(digits.substring(0, digits.length() - finer));
    int small = (int) value;
    return switch (digits.length() - finer) {
      case 4 -> new DateText(small, 1, 1, Precision.YEAR, false, true);
      case 5 -> bare(SERIAL_ZERO.plusDays(value));
      case 6 -> new DateText(small / 100, small % 100, 1, Precision.MONTH, false, true);
      case 8 ->
          new DateText(small / 10_000, small / 100 % 100, small % 100, Precision.DAY, false, true);
      case 14 -> digits.matches("(19|20).*") ? ofDigits(digits.substring(0, 8)) : null;
      case 9, 10 -> bare(LocalDate.ofEpochDay(value / SECONDS_PER_DAY));
      case 12, 13 -> bare(LocalDate.ofEpochDay(value / 1000 / SECONDS_PER_DAY));
      default -> null;
    };
  }

  private static DateText bare(LocalDate date) {
    return new DateText(
        date.getYear(), date.getMonthValue(), date.getDayOfMonth(), Precision.DAY, false, true);
  }

  private static @Nullable DateText ofNumbers(Matcher parts) {
    boolean yearFirst = parts.group(1).length() == 4;
    if (parts.group(4) == null) {
      if (!yearFirst && (parts.group(3).length() != 4 || parts.group(1).length() > 2)) {
        return null;
      }
      int month = number(parts, yearFirst ? 3 : 1);
      return month > 99
          ? null
          : new DateText(
              number(parts, yearFirst ? 1 : 3),
              month,
              1,
              Precision.MONTH,
              false,
              parts.group(2).equals("."));
    }
    if (parts.group(3).length() > 2
        || parts.group(4).length() == 3
        || parts.group(1).length() == 3) {
      return null;
    }
    return new DateText(
        number(parts, 1), number(parts, 3), number(parts, 4), Precision.DAY, !yearFirst, false);
  }

  private static @Nullable DateText ofWords(String text) {
    if (SEPARATED.matcher(text).matches()) {
      return null;
    }
    List<String> tokens =
        TOKEN.matcher(text).results().map(java.util.regex.MatchResult::group).toList();
    List<String> numbers = tokens.stream().filter(token -> token.charAt(0) <= '9').toList();
    if (numbers.isEmpty() || numbers.size() > 2 || tokens.size() - numbers.size() > 4) {
      return null;
    }
    // The last month word counts, since "mar." can also be a Tuesday.
    int month =
        tokens.stream()
            .filter(token -> token.charAt(0) > '9' && token.length() > 2)
            .mapToInt(MonthNames::of)
            .filter(found -> found > 0)
            .reduce(0, (earlier, later) -> later);
    if (month == 0) {
      return null;
    }
    String year = numbers.get(numbers.get(0).length() == 4 ? 0 : numbers.size() - 1);
    if (numbers.size() == 1) {
      boolean monthYear =
          tokens.size() == 2
              && (year.length() == 4 || (year.length() == 2 && tokens.get(1).equals(year)));
      return monthYear ? month(fullYear(Integer.parseInt(year)), month) : null;
    }
    boolean sentence =
        tokens.size() > 3
            && tokens.stream()
                .dropWhile(token -> token.charAt(0) > '9')
                .anyMatch(
                    token ->
                        token.length() > 2 && token.charAt(0) > '9' && MonthNames.of(token) == 0);
    return sentence || year.length() % 2 != 0
        ? null
        : day(
            fullYear(Integer.parseInt(year)),
            month,
            Integer.parseInt(numbers.get(numbers.get(0).length() == 4 ? 1 : 0)));
  }

  private static int fullYear(int year) {
    return year >= 100 ? year : year + (year < CENTURY_PIVOT ? 2000 : 1900);
  }

  /**
   * Returns the day under an order, which matters only if the parts are open, or null if there is
   * no such day.
   */
  public @Nullable LocalDate resolve(Order order) {
    boolean asWritten = !open || order == Order.YMD;
    int year = open ? fullYear(asWritten ? first : third) : first;
    int month = asWritten || order == Order.DMY ? second : first;
    int day = asWritten ? third : order == Order.DMY ? first : second;
    if (year < 1000
        || year > 2999
        || month < 1
        || month > 12
        || !YearMonth.of(year, month).isValidDay(day)) {
      return null;
    }
    return switch (precision) {
      case DAY -> LocalDate.of(year, month, day);
      case MONTH -> YearMonth.of(year, month).atEndOfMonth();
      case YEAR -> LocalDate.of(year, 12, 31);
    };
  }

  /** Writes a resolved date with the precision that it had. */
  public String label(LocalDate date) {
    return date.toString()
        .substring(0, precision == Precision.DAY ? 10 : precision == Precision.MONTH ? 7 : 4);
  }

  /** Tells whether it names a day, and not a month or a year. */
  public boolean isDay() {
    return precision == Precision.DAY;
  }
}
