package fusefolio.internal.verify;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.WideSum;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Tangent;

/**
 * The objective at a point.
 *
 * @param noise the error of the value, which is rounded from 32 digits
 * @param ofDifferences the change that the last bits of the point can make in the penalty on
 *     differences
 */
record ObjectiveValue(double value, double noise, double ofDifferences, Tangent tangent) {
  /** The resolution is never taken as more than this share of the loss's size. */
  private static final double COARSEST = 1e-12;

  /** A minimum within this many roundings of the loss is that of an exact fit. */
  private static final double EXACT_FIT = 100;

  /** The share of the rounding in differences that is left at a witness. */
  private static final double IN_32_DIGITS = 1e-12;

  /** The most that the last bits in differences count for beside any other minimum. */
  private static final double MOST_OF_DIFFERENCES = 1e-7;

  static ObjectiveValue of(Model model, WideVector point, Tangent tangent, WideVector differences) {
    double[] u = point.high();
    WideSum penalty = new WideSum();
    for (int i = 0; i < u.length; i++) {
      if (u[i] != 0) {
        penalty.add(model.weight()[i] * Math.abs(u[i]));
      }
    }
    double terms = 0;
    for (int e = 0; e < differences.size(); e++) {
      double difference = Math.abs(differences.high()[e]);
      if (model.differences().length(e) > 2 || !isTie(model.differences(), e, difference, u)) {
        penalty.add(model.differenceWeight()[e] * difference);
        terms += model.differenceWeight()[e] * model.differences().terms(e, u);
      }
    }
    double noise = Verifier.ROUNDING * (Math.abs(tangent.value()) + penalty.value());
    return new ObjectiveValue(
        tangent.value() + penalty.value(), noise, Verifier.ROUNDING * terms, tangent);
  }

  /**
   * Tells whether the two terms of a difference are as equal as doubles can make them. With a
   * factor between them, such as a holding's growth, that is to the factor's own rounding.
   */
  private static boolean isTie(Sparse differences, int e, double difference, double[] u) {
    return difference == 0
        || (difference <= Verifier.ROUNDING * differences.terms(e, u) && !differences.isWhole(e));
  }

  /** Returns the change that the last bits of the point and the data can make in the objective. */
  double resolution(ObjectiveValue minimum) {
    boolean exact =
        Math.abs(minimum.value)
            <= EXACT_FIT * minimum.tangent.rounding() + IN_32_DIGITS * minimum.ofDifferences;
    double counted =
        exact
            ? ofDifferences
            : Math.min(ofDifferences, MOST_OF_DIFFERENCES * Math.abs(minimum.value));
    return Math.min(tangent.rounding() + counted, COARSEST * tangent.size()) + 2 * noise;
  }
}
