package fusefolio.internal.series;

import fusefolio.Frequency;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Puts weekly or slower series that are stamped on different days into one row for each week,
 * month, quarter or year. Left apart, each would seem to stand still while the others move.
 */
final class Alignment {
  static final String HEADING = "Dates aligned";

  /** A date this many days before the usual stamp is that stamp, moved by a weekend. */
  private static final int WEEKEND = 3;

  private Alignment() {}

  static Panel of(Panel panel, boolean prices) {
    Frequency frequency = commonFrequency(panel);
    return frequency == Frequency.UNDATED
        ? panel
        : merged(
                frequency == Frequency.WEEKLY ? Sundays.settled(panel, prices) : panel,
                frequency,
                prices)
            .orElse(panel);
  }

  private static Optional<Panel> merged(Panel panel, Frequency frequency, boolean prices) {
    int[] ends = Frequencies.lastRows(panel.dates(), frequency);
    double[][] rows = new double[ends.length][];
    int[] repeats = new int[panel.width()];
    List<Integer> joined = new ArrayList<>();
    for (int k = 0; k < ends.length; k++) {
      Interrupts.check();
      rows[k] = Vectors.filled(panel.width(), Double.NaN);
      if (merge(panel, k == 0 ? 0 : ends[k - 1] + 1, ends[k], prices, rows[k], repeats)) {
        joined.add(ends[k]);
      }
    }
    // A vendor may add today's value to the last interval. More repeats mean another rhythm.
    if (joined.isEmpty() || Arrays.stream(repeats).anyMatch(count -> count > 1)) {
      return Optional.empty();
    }
    int example = joined.get(0);
    return Optional.of(
        restamped(
                panel.rowsAt(ends).withRows(rows),
                frequency,
                daysToTheEnd(panel.dates().get(example), frequency))
            .noting(
                HEADING,
                Text.format(
                    "%s series with different stamps, such as %s and %s, share a row under the"
                        + " later date",
                    frequency, panel.labels().get(example - 1), panel.labels().get(example))));
  }

  /**
   * Returns the frequency that each asset's own dates have, or UNDATED if they differ or are daily.
   */
  private static Frequency commonFrequency(Panel panel) {
    Frequency common = Frequency.UNDATED;
    for (int i = 0; panel.isDated() && i < panel.width(); i++) {
      List<LocalDate> dates = new ArrayList<>();
      for (int t = 0; t < panel.length(); t++) {
        if (!Double.isNaN(panel.rows()[t][i])) {
          dates.add(panel.dates().get(t));
        }
      }
      Frequency own = Frequencies.of(dates);
      if (own == Frequency.DAILY
          || (own != common && own != Frequency.UNDATED && common != Frequency.UNDATED)) {
        return Frequency.UNDATED;
      }
      common = own == Frequency.UNDATED ? common : own;
    }
    return common;
  }

  /**
   * Merges the rows of one interval, and tells whether a later one brought an asset that the
   * earlier ones lack.
   */
  private static boolean merge(
      Panel panel, int first, int last, boolean prices, double[] merged, int[] repeats) {
    boolean brought = false;
    for (int t = first; t <= last; t++) {
      for (int i = 0; i < merged.length; i++) {
        double value = panel.rows()[t][i];
        if (!Double.isNaN(value)) {
          boolean isNew = Double.isNaN(merged[i]);
          brought |= isNew && t > first;
          repeats[i] += isNew ? 0 : 1;
          merged[i] = isNew || prices ? value : (1 + merged[i]) * (1 + value) - 1;
        }
      }
    }
    return brought;
  }

  private static long daysToTheEnd(LocalDate date, Frequency frequency) {
    return ChronoUnit.DAYS.between(date, Frequencies.end(date, frequency));
  }

  /** Gives the later stamp also to the rows in which only the early series have a value. */
  private static Panel restamped(Panel panel, Frequency frequency, long usual) {
    List<LocalDate> dates = new ArrayList<>(panel.dates());
    List<String> labels = new ArrayList<>(panel.labels());
    for (int t = 0; t < dates.size(); t++) {
      if (daysToTheEnd(dates.get(t), frequency) > usual + WEEKEND) {
        dates.set(t, Frequencies.end(dates.get(t), frequency).minusDays(usual));
        labels.set(t, dates.get(t).toString());
      }
    }
    return panel.withDates(labels, dates);
  }
}
