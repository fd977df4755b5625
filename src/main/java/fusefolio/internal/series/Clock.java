package fusefolio.internal.series;

import fusefolio.Frequency;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;

/**
 * Tells how much time the rows of dated data stand for. A row's return is earned since the row
 * before it.
 */
public final class Clock {
  public static final double DAYS_PER_YEAR = 365.25;
  private static final double DAYS_PER_MONTH = DAYS_PER_YEAR / 12;

  /** How far weekends, holidays and short months move a date that keeps its place in the month. */
  private static final int MONTH_SLACK = 9;

  /** The days over which rows are counted: three years, in whole weeks. */
  private static final int COUNTED_DAYS = 156 * 7;

  /**
   * Holidays move the count of an American exchange's days by this share around the customary one.
   */
  private static final double TRADING_DAYS = 252;

  private static final double HOLIDAY_NOISE = 0.005;

  private final Frequency frequency;
  private final String rhythm;

  /** The days up to the start of each row, and last to the end of the data. */
  private final double[] time;

  private final int monthsPerRow;

  /** Takes two or more rising dates. */
  public Clock(List<LocalDate> dates) {
    frequency = Frequencies.of(dates);
    rhythm = Frequencies.rhythm(dates);
    double[] steps = Arrays.stream(Frequencies.steps(dates)).asDoubleStream().toArray();
    boolean byMonths = frequency.compareTo(Frequency.MONTHLY) >= 0 && keepsToMonths(steps);
    double[] counted = byMonths ? Arrays.stream(steps).map(Clock::inWholeMonths).toArray() : steps;
    double usual =
        Arrays.stream(counted).sorted().skip((counted.length - 1) / 2).findFirst().orElseThrow();
    long others =
        Arrays.stream(counted, 1, Math.max(1, counted.length - 1))
            .filter(step -> step != usual)
            .count();
    monthsPerRow =
        byMonths && 10 * others <= counted.length ? (int) Math.round(usual / DAYS_PER_MONTH) : 0;
    time = new double[dates.size() + 1];
    for (int t = 0; t < dates.size(); t++) {
      time[t + 1] = time[t] + (t == 0 ? usual : counted[t - 1]);
    }
  }

  /**
   * Steps of four weeks or thirty days drift through the months. The first and the last step may be
   * partial.
   */
  private static boolean keepsToMonths(double[] steps) {
    double drift = 0;
    for (int t = 1; t < steps.length - 1; t++) {
      double miss = steps[t] - nearestMonths(steps[t]);
      drift += miss;
      if (Math.max(Math.abs(miss), Math.abs(drift)) > MONTH_SLACK) {
        return false;
      }
    }
    return steps.length == 1 || Arrays.stream(steps).anyMatch(step -> step != 28);
  }

  private static double nearestMonths(double days) {
    return DAYS_PER_MONTH * Math.max(1, Math.round(days / DAYS_PER_MONTH));
  }

  private static double inWholeMonths(double days) {
    double whole = nearestMonths(days);
    return Math.abs(days - whole) <= MONTH_SLACK ? whole : days;
  }

  Frequency frequency() {
    return frequency;
  }

  /** Returns {@link Frequencies#rhythm}. */
  public String rhythm() {
    return rhythm;
  }

  /** Returns the years over which the rows from one up to but without another are earned. */
  public double years(int from, int to) {
    return (time[to] - time[from]) / DAYS_PER_YEAR;
  }

  /** Returns the months in a row where the rows follow the calendar's months, and else zero. */
  public int monthsPerRow() {
    return monthsPerRow;
  }

  /**
   * Returns the rows that a year can be expected to have, from those before a row. There must be
   * two.
   */
  public double rowsPerYear(int end) {
    if (monthsPerRow > 0) {
      return 12.0 / monthsPerRow;
    }
    double days = Math.min(COUNTED_DAYS, time[end] - time[1]);
    // Whole weeks give weekends their true share of a short history.
    boolean inWeeks = frequency == Frequency.DAILY && days >= 7;
    days = inWeeks ? 7 * Math.floor(days / 7) : days;
    int found = Arrays.binarySearch(time, time[end] - days);
    int from = found >= 0 ? found : -found - 2;
    double count = (end - from) / (inWeeks ? days / DAYS_PER_YEAR : years(from, end));
    return Math.abs(count / TRADING_DAYS - 1) < HOLIDAY_NOISE ? TRADING_DAYS : count;
  }
}
