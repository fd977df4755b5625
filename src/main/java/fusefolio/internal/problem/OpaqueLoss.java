package fusefolio.internal.problem;

import fusefolio.internal.linalg.Curvature;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.WideVector;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The tangent and the Hessian of a loss whose formula is hidden, such as a user's own. */
final class OpaqueLoss {
  /**
   * The terms of a hidden gradient are estimated from its curvature, and counted this many times
   * over for the rounding in sums of unknown length.
   */
  private static final double UNSEEN_TERMS = 16;

  /** How often, and by what share, a point is moved to see the rounding in its gradient. */
  private static final int NUDGES = 4;

  private static final double NUDGE = 2 * Tangent.LAST_BIT;

  private OpaqueLoss() {}

  static Tangent tangent(Loss loss, WideVector point) {
    double[] u = point.high();
    double[] gradient = new double[loss.size()];
    loss.gradient(u, gradient);
    double[] atZero = loss.gradientAtZero();
    double[] root =
        Arrays.stream(loss.diagonal()).map(own -> Math.sqrt(Math.max(0, own))).toArray();
    double length = 0;
    double pull = 0;
    for (int i = 0; i < root.length; i++) {
      length = Math.hypot(length, root[i] * u[i]);
      pull = root[i] > 0 ? Math.max(pull, Math.abs(atZero[i]) / root[i]) : pull;
    }
    double[] terms = shownTerms(loss, u, gradient);
    double rounding = 0;
    for (int i = 0; i < root.length; i++) {
      terms[i] =
          Math.max(terms[i], UNSEEN_TERMS * (Math.abs(atZero[i]) + root[i] * (length + pull)));
      rounding += Tangent.LAST_BIT * terms[i] * Math.abs(u[i]);
    }
    double value = loss.value(u);
    double size = Math.abs(value) + Math.abs(loss.value(new double[root.length]));
    return new Tangent(value, 0, WideVector.of(gradient), terms, rounding, size);
  }

  /**
   * Returns the terms that the gradient shows when the point moves in its last bits. The curvature
   * at zero may be far less than that at the point.
   */
  private static double[] shownTerms(Loss loss, double[] u, double[] gradient) {
    SplittableRandom random = new SplittableRandom(1);
    double[] terms = new double[gradient.length];
    double[] there = new double[gradient.length];
    for (int k = 0; k < NUDGES; k++) {
      loss.gradient(
          Arrays.stream(u)
              .map(own -> own * (1 + (random.nextBoolean() ? NUDGE : -NUDGE)))
              .toArray(),
          there);
      for (int i = 0; i < terms.length; i++) {
        double shown = Math.abs(there[i] - gradient[i]) / NUDGE;
        terms[i] = Double.isFinite(shown) ? Math.max(terms[i], shown) : terms[i];
      }
    }
    return terms;
  }

  /** Takes one product for each variable. */
  static Curvature curvature(Loss loss, WideVector point) {
    int size = loss.size();
    double[][] rows = new double[size][size];
    for (int i = 0; i < size; i++) {
      double[] axis = new double[size];
      axis[i] = 1;
      loss.hessianTimes(point.high(), axis, rows[i]);
      rows[i][i] = Math.max(0, rows[i][i]);
      for (int k = 0; k < i; k++) {
        rows[i][k] = 0.5 * (rows[i][k] + rows[k][i]);
        rows[k][i] = rows[i][k];
      }
    }
    return Curvature.of(Sparse.of(rows, size));
  }
}
