package fusefolio;

/**
 * How well a point meets the optimality conditions, recomputed from the point, its multipliers and
 * the problem's data. Residuals are relative, so they do not depend on the unit of money or of
 * time.
 */
public interface Certificate {
  /** The largest residual that {@link #isOptimal()} accepts. */
  double TOLERANCE = 1e-8;

  /** Returns the largest violation of a constraint. */
  double feasibility();

  /**
   * Returns the largest force on one variable that the multipliers and its penalty leave
   * unbalanced.
   */
  double stationarity();

  /** Returns the largest disagreement between a multiplier and its difference or its constraint. */
  double complementarity();

  /** Returns {@code y}, one for each constraint row, in {@code 0 ∈ ∇f + Aᵀy + Dᵀz + τ1 ∂|u|}. */
  double[] constraintMultipliers();

  /** Returns {@code z}, one for each penalised difference; at an optimum {@code |z| ≤ τ2}. */
  double[] differenceMultipliers();

  /** Returns the largest of the three residuals. */
  default double residual() {
    return Math.max(feasibility(), Math.max(stationarity(), complementarity()));
  }

  /** Tells whether every residual is within {@link #TOLERANCE}. Nothing else says "optimal". */
  default boolean isOptimal() {
    return residual() <= TOLERANCE;
  }
}
