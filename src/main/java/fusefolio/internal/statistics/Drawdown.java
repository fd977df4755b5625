package fusefolio.internal.statistics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A spell below the highest earlier wealth, by positions in the series of wealth.
 *
 * @param peak the last position before the fall
 * @param end the first position back at that level, or the last of the series
 * @param depth the loss at the trough, as a positive fraction
 */
public record Drawdown(int peak, int trough, int end, boolean recovered, double depth) {
  /**
   * Returns the loss from the highest earlier wealth at each point, as a fraction that is zero or
   * negative.
   */
  public static double[] underwater(double[] wealth) {
    double[] losses = new double[wealth.length];
    double peak = wealth[0];
    for (int t = 0; t < wealth.length; t++) {
      peak = Math.max(peak, wealth[t]);
      losses[t] = wealth[t] / peak - 1;
    }
    return losses;
  }

  /** Returns every spell, the deepest first. */
  public static List<Drawdown> all(double[] wealth) {
    double[] losses = underwater(wealth);
    List<Drawdown> spells = new ArrayList<>();
    int peak = 0;
    int trough = 0;
    for (int t = 1; t < losses.length; t++) {
      boolean back = losses[t] > -Figures.ROUNDING;
      trough = !back && losses[t] < losses[trough] ? t : trough;
      if (trough > peak && (back || t == losses.length - 1)) {
        spells.add(new Drawdown(peak, trough, t, back, -losses[trough]));
      }
      if (back) {
        peak = t;
        trough = t;
      }
    }
    spells.sort(Comparator.comparingDouble(Drawdown::depth).reversed());
    return spells;
  }
}
