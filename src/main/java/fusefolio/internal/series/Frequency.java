package fusefolio.internal.series;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** How far apart rows are, with the window and the period that suit such data. */
public enum Frequency {
  DAILY(252, 252, 63),
  WEEKLY(52, 104, 13),
  MONTHLY(12, 120, 12),
  QUARTERLY(4, 40, 4),
  YEARLY(1, 20, 1),
  UNDATED(0, 120, 12);

  private final int rowsPerYear;
  private final int window;
  private final int period;

  Frequency(int rowsPerYear, int window, int period) {
    this.rowsPerYear = rowsPerYear;
    this.window = window;
    this.period = period;
  }

  /** Reads the frequency from the median distance between rising dates. */
  public static Frequency of(List<LocalDate> dates) {
    if (dates.size() < 2) {
      return UNDATED;
    }
    long[] gaps = new long[dates.size() - 1];
    for (int t = 0; t < gaps.length; t++) {
      gaps[t] = dates.get(t + 1).toEpochDay() - dates.get(t).toEpochDay();
    }
    Arrays.sort(gaps);
    long days = gaps[(gaps.length - 1) / 2];
    return days <= 4
        ? DAILY
        : days <= 19 ? WEEKLY : days <= 60 ? MONTHLY : days <= 240 ? QUARTERLY : YEARLY;
  }

  /** Returns the usual number of rows in a year, or zero if it is not known. */
  public int rowsPerYear() {
    return rowsPerYear;
  }

  public int defaultWindow() {
    return window;
  }

  public int defaultPeriod() {
    return period;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
