package fusefolio.internal.solver.activeset;

import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Tangent;

/**
 * The range of the Lagrangian's slopes in each variable, in 32 digits, for the {@link Sharpener} to
 * bring to zero. The certificate finds its residuals with code of its own, so a fault here cannot
 * hide itself.
 */
final class Subdifferential {
  /** The gradient of the smooth part, with the multipliers' shares. */
  final WideVector slope;

  /** The magnitudes of the terms of the loss's gradient. */
  final double[] terms;

  final WideVector rows;

  /** What each variable's kink at zero adds to the slope on its left and on its right. */
  private final WideVector kink;

  private final Model model;
  private final double[] x;

  Subdifferential(Model model, WideVector point, WideVector y, WideVector z) {
    this.model = model;
    x = point.high();
    Tangent tangent = model.loss().tangent(point);
    terms = tangent.terms();
    slope = tangent.gradient().copy();
    slope.addTransposeTimes(model.differences(), z);
    slope.addTransposeTimes(model.rows().linear(), y);
    kink = WideVector.zeros(x.length);
    kink.addTransposeTimes(model.rows().absolute(), y);
    kink.addScaled(1, WideVector.of(model.weight()));
    rows = model.rows().values(point);
  }

  /** Returns the least slope (side −1) or the greatest (side 1). A bound makes it infinite. */
  double end(int i, int side) {
    if (side * x[i] >= side * (side > 0 ? model.upper() : model.lower())[i]) {
      return side * Double.POSITIVE_INFINITY;
    }
    double sign = x[i] == 0 ? side : Math.signum(x[i]);
    return slope.plus(i, sign * kink.high()[i]) + sign * kink.low()[i];
  }

  /** Returns the slope that is nearest to zero, or NaN if the gradient is not finite. */
  double least(int i) {
    double rest = Math.max(0, end(i, -1)) + Math.min(0, end(i, 1));
    return Double.isFinite(slope.high()[i]) ? rest : Double.NaN;
  }
}
