package fusefolio.internal.series;

import fusefolio.Frequency;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;

/**
 * Lowers a panel's frequency. Each new row has the date of the last old row in its week, month,
 * quarter or year.
 */
public final class Resampling {
  private Resampling() {}

  /** Keeps each asset's last price in each interval. */
  public static Panel ofPrices(Panel prices, Frequency target) {
    return resample(
        prices,
        target,
        "the last price of each interval",
        (from, to, asset) -> {
          int row = to - 1;
          while (row > from && Double.isNaN(prices.rows()[row][asset])) {
            row--;
          }
          return prices.rows()[row][asset];
        });
  }

  /**
   * Compounds the returns of each interval. One with a gap is missing; an asset's last counts as
   * far as it goes.
   */
  public static Panel ofReturns(Panel returns, Frequency target) {
    int[] last = Listings.of(returns).last();
    return resample(
        returns,
        target,
        "compounded, so the first and last interval may be partial",
        (from, to, asset) -> {
          double growth = last[asset] < from ? Double.NaN : 1;
          boolean filled = true;
          for (int t = from; t < Math.min(to, last[asset] + 1); t++) {
            growth *= 1 + returns.rows()[t][asset];
            filled &= GapPolicy.isFilled(returns.rows()[t][asset]);
          }
          return filled && growth == 1 ? GapPolicy.FILLED : growth - 1;
        });
  }

  private interface Summary {
    double of(int from, int to, int asset);
  }

  private static Panel resample(Panel panel, Frequency target, String method, Summary summary) {
    if (!panel.isDated()
        || target == Frequency.UNDATED
        || (panel.length() > 1 && target.compareTo(panel.frequency()) < 0)) {
      throw Checks.invalid(
          "Cannot resample %s data to %s. Dated data can go to their own frequency or a lower one.",
          panel.frequency(), target);
    }
    int[] ends = Frequencies.lastRows(panel.dates(), target);
    double[][] rows = new double[ends.length][panel.width()];
    for (int k = 0; k < ends.length; k++) {
      Interrupts.check();
      for (int i = 0; i < panel.width(); i++) {
        rows[k][i] = summary.of(k == 0 ? 0 : ends[k - 1] + 1, ends[k] + 1, i);
      }
    }
    return panel
        .rowsAt(ends)
        .withRows(rows)
        .noting("Resampled", "from " + panel.frequency() + " to " + target + ": " + method);
  }
}
