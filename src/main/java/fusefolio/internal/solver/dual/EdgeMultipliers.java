package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** Finds the multiplier of each edge that balances a point of the chains at some prices. */
final class EdgeMultipliers {
  /**
   * A gradient up to this share of its terms may be left unbalanced. The certificate has the last
   * word.
   */
  private static final double ROUNDING = 1e-12;

  private final Chains chains;
  private final double[] x;
  private final DualPrices prices;
  private final double allowed;

  /** The range of each multiplier along one chain that would balance all later variables. */
  private final double[] least;

  private final double[] most;

  /** Takes the gradient of the Lagrangian's smooth part, and the size of its terms. */
  EdgeMultipliers(Chains chains, double[] x, DualPrices prices, double terms) {
    this.chains = chains;
    this.x = x;
    this.prices = prices;
    allowed = ROUNDING * terms;
    least = new double[chains.length + 1];
    most = new double[chains.length + 1];
  }

  /** Returns them by the variable that each edge leads into, or null if there are none. */
  double @Nullable [] find() {
    double[] z = new double[chains.end];
    for (int i = 0; i < chains.width; i++) {
      if (!findRanges(i)) {
        return null;
      }
      pick(i, z);
    }
    return z;
  }

  /** Goes back along a chain, and returns false if a range is empty. */
  private boolean findRanges(int chain) {
    for (int t = chains.length - 1, v = chains.end - chains.width + chain;
        t >= 0;
        t--, v -= chains.width) {
      double change = chains.change(x, v);
      double low = prices.edgeSlope(chains, v, change > 0 ? 1 : -1);
      double high = prices.edgeSlope(chains, v, change < 0 ? -1 : 1);
      double from = least[t + 1] - rightSlope(v);
      double to = most[t + 1] - leftSlope(v);
      if (from > high + allowed || to < low - allowed) {
        return false;
      }
      least[t] = Vectors.clamp(from, low, high);
      most[t] = Vectors.clamp(to, low, high);
    }
    return true;
  }

  /** Goes forward, and takes from each range the value that is nearest to zero. */
  private void pick(int chain, double[] z) {
    double own = Vectors.clamp(0, least[0], most[0]);
    for (int t = 0, v = chains.begin + chain; t < chains.length; t++, v += chains.width) {
      z[v] = own;
      own =
          Vectors.clamp(
              Vectors.clamp(0, own + leftSlope(v), own + rightSlope(v)), least[t + 1], most[t + 1]);
    }
  }

  private double rightSlope(int v) {
    double weight = prices.weight(chains, v);
    return x[v] >= chains.upper[v]
        ? Double.POSITIVE_INFINITY
        : prices.slope()[v] + (x[v] < 0 ? -weight : weight);
  }

  private double leftSlope(int v) {
    double weight = prices.weight(chains, v);
    return x[v] <= chains.lower[v]
        ? Double.NEGATIVE_INFINITY
        : prices.slope()[v] + (x[v] > 0 ? weight : -weight);
  }
}
