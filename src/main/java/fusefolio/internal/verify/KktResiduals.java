package fusefolio.internal.verify;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Tangent;
import fusefolio.internal.problem.Witness;

/** The forces on every variable at a witness, and the rows and differences there, in 32 digits. */
final class KktResiduals {
  final Tangent tangent;

  /** {@code Aᵀy} and {@code Dᵀz}. */
  final WideVector ofRows;

  final WideVector ofDifferences;

  /** {@code ∇f + Aᵀy + Dᵀz}. */
  final WideVector slope;

  /** Each l1 weight, with what the rows' absolute parts add to it. */
  final WideVector weight;

  final WideVector rows;
  final WideVector differences;
  private final Model model;
  private final double[] point;

  KktResiduals(Model model, Witness witness) {
    this.model = model;
    point = witness.point().high();
    tangent = model.loss().tangent(witness.point());
    ofRows = WideVector.zeros(model.size());
    ofRows.addTransposeTimes(model.rows().linear(), witness.rows());
    ofDifferences = WideVector.zeros(model.size());
    ofDifferences.addTransposeTimes(model.differences(), witness.differences());
    slope = ofRows.copy();
    slope.addScaled(1, ofDifferences);
    slope.addScaled(1, tangent.gradient());
    weight = WideVector.of(model.weight().clone());
    weight.addTransposeTimes(model.rows().absolute(), witness.rows());
    rows = model.rows().values(witness.point());
    differences = witness.point().times(model.differences());
  }

  /** Returns the slope with that of the l1 term, above zero (1) or below it (−1). */
  double slopeOn(int i, int side) {
    return (slope.high()[i] + side * weight.high()[i]) + (slope.low()[i] + side * weight.low()[i]);
  }

  /** Returns the slope of moving a variable up; it is infinite at an upper bound. */
  double rightSlope(int i) {
    return point[i] >= model.upper()[i]
        ? Double.POSITIVE_INFINITY
        : slopeOn(i, point[i] < 0 ? -1 : 1);
  }

  /** Returns the slope just below a variable; it is minus infinity at a lower bound. */
  double leftSlope(int i) {
    return point[i] <= model.lower()[i]
        ? Double.NEGATIVE_INFINITY
        : slopeOn(i, point[i] > 0 ? 1 : -1);
  }

  /** Returns the force on a variable that neither its l1 term nor a bound can balance. */
  double unbalanced(int i) {
    return Double.isFinite(slope.high()[i])
        ? Vectors.clamp(0, leftSlope(i), rightSlope(i))
        : Double.NaN;
  }
}
