package fusefolio.internal.series;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Text;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.Collectors;

/**
 * Finds moves so large that they may be a split, a change of currency or a slip of the decimal
 * mark.
 */
public final class Jumps {
  private static final int SHOWN = 3;

  private record Jump(int row, int asset, double ratio) {
    double size() {
      return Math.abs(Math.log(ratio));
    }
  }

  private Jumps() {}

  /** Counts the suspicious moves and names the largest. */
  public static String describe(Panel panel, boolean prices) {
    double limit =
        switch (panel.frequency()) {
          case DAILY -> 1.45;
          case WEEKLY -> 1.8;
          case MONTHLY, UNDATED -> 2.5;
          case QUARTERLY, YEARLY -> 5;
        };
    PriorityQueue<Jump> largest = new PriorityQueue<>(Comparator.comparingDouble(Jump::size));
    long count = 0;
    double[] last = Vectors.filled(panel.width(), Double.NaN);
    for (int t = 0; t < panel.length(); t++) {
      for (int i = 0; i < last.length; i++) {
        double value = panel.rows()[t][i];
        double ratio = prices ? value / last[i] : 1 + value;
        last[i] = Double.isNaN(value) ? last[i] : value;
        if (ratio > limit || ratio < 1 / limit) {
          count++;
          largest.add(new Jump(t, i, ratio));
          if (largest.size() > SHOWN) {
            largest.remove();
          }
        }
      }
    }
    String examples =
        largest.stream()
            .sorted(Comparator.comparingDouble(Jump::size).reversed())
            .map(
                jump ->
                    Text.format(
                        "%s (%+.0f%%)",
                        panel.place(jump.row(), jump.asset()), 100 * (jump.ratio() - 1)))
            .collect(Collectors.joining(", "));
    return count == 0
        ? "none"
        : Text.format(
            "%,d by a factor of over %s; the largest: %s", count, Text.number(limit), examples);
  }
}
