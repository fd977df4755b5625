package fusefolio.internal.verify;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.problem.Scales;
import fusefolio.internal.problem.Witness;

/**
 * Measures the optimality conditions at a witness. Each nonsmooth term contributes its natural
 * residual, which is zero exactly when the multiplier is a subgradient of the term, and is
 * continuous in the point, so that no threshold decides what counts as zero.
 */
final class Conditions {
  private final Model model;
  private final Witness witness;
  private final KktResiduals residuals;
  private final Scales scales;
  private final double size;
  private final double pull;

  /**
   * The largest entry of {@code Aᵀy} or {@code Dᵀz}: net forces, so multipliers that cancel cannot
   * inflate it.
   */
  private final double largestReaction;

  Conditions(Model model, Witness witness, KktResiduals residuals) {
    this.model = model;
    this.witness = witness;
    this.residuals = residuals;
    scales = new Scales(model);
    size = scales.size(witness.point().high());
    pull = scales.pull(witness.point().high(), residuals.tangent.gradient().high());
    largestReaction =
        Math.max(
            Vectors.largest(residuals.ofRows.high()),
            Vectors.largest(residuals.ofDifferences.high()));
  }

  /** Returns the larger of two residuals; NaN counts as infinite. */
  private static double worse(double worst, double residual) {
    return residual <= worst ? worst : Double.isNaN(residual) ? Double.POSITIVE_INFINITY : residual;
  }

  /** Returns the size of the forces on a variable. */
  private double force(int i) {
    double own = scales.root(i) * pull;
    return own > largestReaction ? own : largestReaction == 0 ? Double.MIN_NORMAL : largestReaction;
  }

  double feasibility(double[] u, WideVector rowValues) {
    double worst = 0;
    for (int i = 0; i < u.length; i++) {
      worst =
          worse(worst, Math.abs(u[i] - Vectors.clamp(u[i], model.lower()[i], model.upper()[i])));
    }
    for (int r = 0; r < rowValues.size(); r++) {
      double excess = model.rows().excess(r, rowValues);
      if (excess != 0) {
        worst = worse(worst, Math.abs(excess) / model.rows().norm(r));
      }
    }
    return worse(0, worst / size);
  }

  double stationarity() {
    double[] w = witness.point().high();
    double worst = 0;
    for (int i = 0; i < w.length; i++) {
      if (residuals.unbalanced(i) == 0) {
        continue;
      }
      // The proximal step, in units of force, so that no large value is added to a small slope.
      double force = force(i);
      double stiffness = force / size;
      double step =
          Vectors.clamp(stiffness * w[i], residuals.slopeOn(i, -1), residuals.slopeOn(i, 1));
      step =
          Vectors.clamp(
              step, stiffness * (w[i] - model.upper()[i]), stiffness * (w[i] - model.lower()[i]));
      worst =
          worse(
              worst,
              Double.isFinite(residuals.slope.high()[i]) ? Math.abs(step) / force : Double.NaN);
    }
    return worst;
  }

  double complementarity() {
    return worse(differenceMismatch(), rowMismatch());
  }

  private double differenceMismatch() {
    Sparse differences = model.differences();
    double worst = 0;
    for (int e = 0; e < differences.rows(); e++) {
      double difference = residuals.differences.high()[e];
      if (difference != 0) {
        double weight = model.differenceWeight()[e];
        double multiplier = witness.differences().high()[e];
        double norm = differences.largest(e);
        double unit = leastForce(differences, e) / norm;
        double mismatch =
            Vectors.clamp(
                difference / (norm * size),
                (-weight - multiplier) / unit,
                (weight - multiplier) / unit);
        worst = worse(worst, Math.abs(mismatch));
      }
    }
    return worst;
  }

  private double rowMismatch() {
    Rows rows = model.rows();
    double worst = 0;
    for (int r = 0; r < rows.count(); r++) {
      double y = witness.rows().high()[r];
      if (y != 0) {
        double slack = Math.abs(residuals.rows.plus(r, -rows.limit(r, y)));
        double norm = rows.norm(r);
        double relative =
            Math.abs(y)
                * norm
                / leastForce(rows.linear().length(r) > 0 ? rows.linear() : rows.absolute(), r);
        // The product is what the miss is worth in the objective, which a large multiplier
        // magnifies.
        worst = worse(worst, relative * Math.min(1, slack / (norm * size)));
      }
    }
    return worst;
  }

  private double leastForce(Sparse matrix, int row) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
      least = Math.min(least, force(matrix.index()[k]));
    }
    return least;
  }
}
