package fusefolio.internal.series;

import fusefolio.Frequency;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a frequency from dates, and finds the week, month, quarter or year that a date lies in. */
public final class Frequencies {
  private Frequencies() {}

  /** Goes by the median distance between rising dates. */
  public static Frequency of(List<LocalDate> dates) {
    if (dates.size() < 2) {
      return Frequency.UNDATED;
    }
    long days = usualStep(dates);
    return days <= 4
        ? Frequency.DAILY
        : days <= 19
            ? Frequency.WEEKLY
            : days <= 60 ? Frequency.MONTHLY : days <= 240 ? Frequency.QUARTERLY : Frequency.YEARLY;
  }

  /** Returns the days from each date to the next. */
  static long[] steps(List<LocalDate> dates) {
    long[] steps = new long[dates.size() - 1];
    for (int t = 0; t < steps.length; t++) {
      steps[t] = dates.get(t + 1).toEpochDay() - dates.get(t).toEpochDay();
    }
    return steps;
  }

  static long usualStep(List<LocalDate> dates) {
    long[] steps = steps(dates);
    Arrays.sort(steps);
    return steps[(steps.length - 1) / 2];
  }

  /** Returns the last day of a date's interval. Weeks end on Sunday. */
  public static LocalDate end(LocalDate date, Frequency frequency) {
    return switch (frequency) {
      case DAILY, UNDATED -> date;
      case WEEKLY -> date.with(DayOfWeek.SUNDAY);
      case MONTHLY -> YearMonth.from(date).atEndOfMonth();
      case QUARTERLY ->
          YearMonth.of(date.getYear(), (date.getMonthValue() + 2) / 3 * 3).atEndOfMonth();
      case YEARLY -> LocalDate.of(date.getYear(), 12, 31);
    };
  }

  /** Numbers a date's interval, in rising order. */
  static long interval(LocalDate date, Frequency frequency) {
    return end(date, frequency).toEpochDay();
  }

  /** Returns the last row of each interval. */
  static int[] lastRows(List<LocalDate> dates, Frequency frequency) {
    return IntStream.range(0, dates.size())
        .filter(
            t ->
                t + 1 == dates.size()
                    || interval(dates.get(t), frequency) != interval(dates.get(t + 1), frequency))
        .toArray();
  }

  /**
   * Returns the word for the usual step, which is finer than a {@link Frequency}: a fortnight
   * counts as weekly.
   */
  public static String rhythm(List<LocalDate> dates) {
    Frequency frequency = of(dates);
    long days = frequency == Frequency.UNDATED ? 0 : usualStep(dates);
    long months = Math.round(12 * days / Clock.DAYS_PER_YEAR);
    return switch (frequency) {
      case WEEKLY -> days <= 8 ? "weekly" : days == 14 ? "fortnightly" : days + "-day";
      case MONTHLY -> months == 1 ? "monthly" : months + "-monthly";
      case QUARTERLY ->
          months == 3 ? "quarterly" : months == 6 ? "half-yearly" : months + "-monthly";
      default -> frequency.toString();
    };
  }

  /**
   * Returns the first day of a row's return: the day after the row before, unless months are
   * stamped on their first day. Past the rows, it is the last date.
   */
  public static LocalDate firstDay(List<LocalDate> dates, int row) {
    LocalDate own = dates.get(Math.min(row, dates.size() - 1));
    if (row == 0 || row >= dates.size()) {
      return own;
    }
    LocalDate before = dates.get(row - 1);
    return own.getDayOfMonth() == 1 && before.getDayOfMonth() == 1 ? own : before.plusDays(1);
  }
}
