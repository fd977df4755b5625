package fusefolio.internal.taxplan;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.dense.Products;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Interrupts;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Newton's method on the smoothed {@link Dual}. The price of an inequality keeps its sign, and one
 * at zero stays there unless its row is broken.
 */
final class Ascent {
  private static final int MOST_STEPS = 60;
  private static final int MOST_TRIALS = 40;

  /** A step may stop where the slope along it has fallen to this share of the first. */
  private static final double LEVELLED = 0.3;

  /** The damping of a row's price, as a share of its curvature and of a typical one. */
  private static final double DAMPING = 1e-12;

  private static final double LEAST_DAMPING = 1e-6;

  private final Dual dual;
  private final double[][] hessian;
  private final double[] slope;

  /** The sign that each row's price has, or takes next; zero for one that stays zero. */
  private final double[] side;

  /** The curvature that one free variable gives a row whose coefficients are one. */
  private final double typical;

  Ascent(Dual dual, double typical) {
    this.dual = dual;
    this.typical = typical;
    hessian = new double[dual.length][dual.length];
    slope = new double[dual.length];
    side = new double[dual.length];
  }

  /**
   * Raises the prices until a step would gain under some amount, or the value passes a ceiling. The
   * dual is left at them. Returns whether it settled.
   */
  @CanIgnoreReturnValue
  boolean run(double[] prices, double enough, double ceiling) {
    for (int step = 0; step < MOST_STEPS; step++) {
      Interrupts.check();
      Arrays.stream(hessian).forEach(row -> Arrays.fill(row, 0));
      if (dual.value(prices, hessian) > ceiling) {
        return false;
      }
      double[] direction = direction(prices);
      double gain = Vectors.dot(direction, slope);
      if (!(gain > enough)) {
        return true;
      }
      search(prices, direction, gain, ceiling);
    }
    return false;
  }

  private boolean isEquality(int price) {
    return dual.limit(price, 1) == dual.limit(price, -1);
  }

  private double[] direction(double[] prices) {
    for (int k = 0; k < prices.length; k++) {
      double sum = dual.gradient[k];
      side[k] =
          k < dual.factors || isEquality(k)
              ? 1
              : prices[k] != 0
                  ? Math.signum(prices[k])
                  : sum > dual.limit(k, 1) ? 1 : sum < dual.limit(k, -1) ? -1 : 0;
      slope[k] = slopeOf(k);
    }
    while (true) {
      double[] direction = solve();
      boolean blocked = false;
      for (int k = dual.factors; k < prices.length; k++) {
        if (prices[k] == 0 && !isEquality(k) && side[k] * direction[k] < 0) {
          side[k] = 0;
          slope[k] = 0;
          blocked = true;
        }
      }
      if (!blocked) {
        return direction;
      }
    }
  }

  private double slopeOf(int price) {
    return side[price] == 0
        ? 0
        : dual.gradient[price] - (price < dual.factors ? 0 : dual.limit(price, side[price]));
  }

  /** Solves Newton's equations for the prices that may move, by Cholesky's method. */
  private double[] solve() {
    int[] free = IntStream.range(0, side.length).filter(k -> side[k] != 0).toArray();
    double[][] factor = new double[free.length][];
    double[] step = new double[free.length];
    for (int a = 0; a < free.length; a++) {
      double[] row = new double[a + 1];
      double[] given = hessian[free[a]];
      for (int b = 0; b < a; b++) {
        row[b] = (given[free[b]] - Vectors.dot(row, 0, factor[b], 0, b)) / factor[b][b];
      }
      double damping =
          DAMPING * given[free[a]] + (free[a] < dual.factors ? 0 : LEAST_DAMPING * typical);
      row[a] = Math.sqrt(Math.max(0, given[free[a]] - Vectors.dot(row, 0, row, 0, a)) + damping);
      factor[a] = row;
      step[a] = (slope[free[a]] - Vectors.dot(row, 0, step, 0, a)) / row[a];
    }
    double[] direction = new double[side.length];
    for (int a = free.length - 1; a >= 0; a--) {
      double own = step[a] / factor[a][a];
      direction[free[a]] = own;
      Products.addMultiple(step, 0, a, -own, factor[a]);
    }
    return direction;
  }

  /** Moves along a direction to about its highest point, or until a price reaches zero. */
  private void search(double[] prices, double[] direction, double gain, double ceiling) {
    double[] start = prices.clone();
    double farthest = Double.POSITIVE_INFINITY;
    int stopped = -1;
    for (int k = dual.factors; k < prices.length; k++) {
      if (!isEquality(k) && side[k] * direction[k] < 0 && -start[k] / direction[k] < farthest) {
        farthest = -start[k] / direction[k];
        stopped = k;
      }
    }
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double atLow = gain;
    double atHigh = 0;
    double length = Math.min(1, farthest);
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      for (int k = 0; k < prices.length; k++) {
        prices[k] = k == stopped && length == farthest ? 0 : start[k] + length * direction[k];
      }
      double value = dual.value(prices);
      double along = 0;
      for (int k = 0; k < prices.length; k++) {
        along += direction[k] * slopeOf(k);
      }
      if (Math.abs(along) <= LEVELLED * gain
          || value > ceiling
          || (along > 0 && length == farthest)) {
        return;
      }
      low = along > 0 ? length : low;
      atLow = along > 0 ? along : atLow;
      high = along > 0 ? high : length;
      atHigh = along > 0 ? atHigh : along;
      // The slope falls in cliffs, so the secant is kept well inside the bracket.
      length =
          Double.isInfinite(high)
              ? Math.min(4 * length, farthest)
              : low + (high - low) * (low == 0 ? Math.min(0.5, atLow / (atLow - atHigh)) : 0.5);
    }
  }
}
