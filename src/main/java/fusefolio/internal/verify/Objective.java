package fusefolio.internal.verify;

import fusefolio.internal.linalg.WideSum;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Tangent;

/**
 * The objective at a point.
 *
 * @param noise the error of the value, which is rounded from 32 digits
 * @param resolution the change that the last bits of the point and the data can make in it
 */
record Objective(double value, double noise, double resolution) {
  /** The resolution is never taken as more than this share of the loss's size. */
  private static final double COARSEST = 1e-12;

  static Objective of(Model model, WideVector point, Tangent tangent, WideVector differences) {
    double[] u = point.high();
    WideSum penalty = new WideSum();
    for (int i = 0; i < u.length; i++) {
      if (u[i] != 0) {
        penalty.add(model.weight()[i] * Math.abs(u[i]));
      }
    }
    double terms = 0;
    for (int e = 0; e < differences.size(); e++) {
      // Two variables can be exactly equal, so such a difference owes nothing to rounding.
      if (differences.high()[e] != 0 || model.differences().length(e) > 2) {
        penalty.add(model.differenceWeight()[e] * Math.abs(differences.high()[e]));
        terms += model.differenceWeight()[e] * model.differences().terms(e, u);
      }
    }
    double noise = Verifier.ROUNDING * (Math.abs(tangent.value()) + penalty.value());
    double rounding =
        Math.min(tangent.rounding() + Verifier.ROUNDING * terms, COARSEST * tangent.size());
    return new Objective(tangent.value() + penalty.value(), noise, rounding + 2 * noise);
  }
}
