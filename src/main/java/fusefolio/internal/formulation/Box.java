package fusefolio.internal.formulation;

import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * Bounds on the weights by period and asset, with any cash last.
 *
 * @param kept whether a weight must stay what it was in the period before; never in the first
 */
public record Box(double[][] low, double[][] high, boolean[][] kept) {
  /** Bounds that cross by less than this have only been rounded. */
  public static final double ROUNDING = 1e-13;

  public static Box of(NodeSubproblem model) {
    WeightLayout at = model.at;
    int width = model.mandate.forecast.width();
    double[][] low = new double[at.periods][];
    double[][] high = new double[at.periods][];
    for (int j = 0; j < at.periods; j++) {
      low[j] = Arrays.copyOfRange(model.whole.lower(), at.weight(j, 0), at.weight(j, width));
      high[j] = Arrays.copyOfRange(model.whole.upper(), at.weight(j, 0), at.weight(j, width));
    }
    return new Box(low, high, new boolean[at.periods][width]);
  }

  public Box copy() {
    return new Box(
        Arrays.stream(low).map(double[]::clone).toArray(double[][]::new),
        Arrays.stream(high).map(double[]::clone).toArray(double[][]::new),
        Arrays.stream(kept).map(boolean[]::clone).toArray(boolean[][]::new));
  }

  /** Returns this box with every weight kept from the first period on. */
  public Box holdingAfterTheFirst() {
    Box holding = copy();
    Arrays.stream(holding.kept, 1, kept.length).forEach(period -> Arrays.fill(period, true));
    return holding;
  }

  /** Narrows a weight's bounds to a range, and returns false if nothing is left. */
  public boolean narrow(int j, int i, double from, double to) {
    if (from > high[j][i] + ROUNDING || to < low[j][i] - ROUNDING) {
      return false;
    }
    low[j][i] = Vectors.clamp(from, low[j][i], high[j][i]);
    high[j][i] = Vectors.clamp(to, low[j][i], high[j][i]);
    return true;
  }

  /**
   * Gives the weights that must be equal the bounds that they share, and returns false if there are
   * none.
   */
  public boolean joinKept() {
    for (int j = 1; j < low.length; j++) {
      for (int i = 0; i < low[j].length; i++) {
        if (kept[j][i] && !narrow(j, i, low[j - 1][i], high[j - 1][i])) {
          return false;
        }
      }
    }
    for (int j = low.length - 1; j > 0; j--) {
      for (int i = 0; i < low[j].length; i++) {
        if (kept[j][i] && !narrow(j - 1, i, low[j][i], high[j][i])) {
          return false;
        }
      }
    }
    return true;
  }

  public boolean isFixed(int j, int i) {
    return low[j][i] == high[j][i];
  }

  public boolean contains(double[][] weights) {
    for (int j = 0; j < low.length; j++) {
      for (int i = 0; i < low[j].length; i++) {
        double own = weights[j][i];
        if (own < low[j][i] || own > high[j][i] || (kept[j][i] && own != weights[j - 1][i])) {
          return false;
        }
      }
    }
    return true;
  }
}
