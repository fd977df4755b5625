package fusefolio.internal.series;

import fusefolio.Frequency;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;

/**
 * What goes with a frequency: the usual rows in a year (NaN if not known), and the default window
 * and period.
 */
public record Cadence(double rowsPerYear, int window, int period) {

  public static Cadence of(Frequency frequency) {
    return switch (frequency) {
      case DAILY -> new Cadence(252, 252, 63);
      case WEEKLY -> new Cadence(52, 104, 13);
      case MONTHLY -> new Cadence(12, 120, 12);
      case QUARTERLY -> new Cadence(4, 40, 4);
      case YEARLY -> new Cadence(1, 20, 1);
      case UNDATED -> new Cadence(Double.NaN, 120, 12);
    };
  }

  /** Reads the frequency from the median distance between rising dates. */
  public static Frequency frequency(List<LocalDate> dates) {
    if (dates.size() < 2) {
      return Frequency.UNDATED;
    }
    long[] gaps = new long[dates.size() - 1];
    for (int t = 0; t < gaps.length; t++) {
      gaps[t] = dates.get(t + 1).toEpochDay() - dates.get(t).toEpochDay();
    }
    Arrays.sort(gaps);
    long days = gaps[(gaps.length - 1) / 2];
    return days <= 4
        ? Frequency.DAILY
        : days <= 19
            ? Frequency.WEEKLY
            : days <= 60 ? Frequency.MONTHLY : days <= 240 ? Frequency.QUARTERLY : Frequency.YEARLY;
  }
}
