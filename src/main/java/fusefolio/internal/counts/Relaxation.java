package fusefolio.internal.counts;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.formulation.AddedCurvature;
import fusefolio.internal.formulation.Box;
import fusefolio.internal.formulation.NodeSubproblem;
import fusefolio.internal.risk.Plane;
import fusefolio.internal.solver.Answer;
import org.jspecify.annotations.Nullable;

/** Finds the best plan in a box, without regard to counts. */
public interface Relaxation {
  /**
   * Returns null if the box provably has no plan.
   *
   * @param added given only if {@link #isQuadratic()}
   * @param fees a fixed cost, in the unit of the convex objective
   * @throws NotConvergedException if it can neither solve the box nor prove that
   */
  @Nullable Relaxed solve(Box box, @Nullable AddedCurvature added, double fees, Relaxed near);

  /**
   * Tells whether a plan's value is the convex objective at one risk aversion, with the variance as
   * its risk.
   */
  boolean isQuadratic();

  /**
   * The best plan in a box.
   *
   * @param value what the search minimises, with the fees
   * @param error the most by which any plan in the box has a lower value
   * @param perFee what a unit more in fees adds to the value
   * @param aversion the γ that it was solved at, or NaN
   */
  record Relaxed(
      double[][] weights,
      double value,
      double error,
      double perFee,
      double aversion,
      Answer answer,
      NodeSubproblem model) {
    double bound() {
      return value - error;
    }

    /**
     * Returns what a period's risk matrix is multiplied by in the convex objective, or in an
     * estimate of it.
     */
    double riskFactor(Moments period) {
      double ofCaps =
          aversion == 0
              ? answer.point().planes().stream().mapToDouble(Plane::multiple).max().orElse(0)
              : 0;
      return model.perVariance()
          * (ofCaps + (Double.isNaN(aversion) ? 1 : aversion * period.rows()));
    }
  }
}
