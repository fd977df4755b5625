package fusefolio;

/**
 * A bound on the objective's error, and how well the optimality conditions hold. Both are
 * recomputed from the answer, the solver's evidence and the problem's data. The gap and the
 * residuals are relative, so they do not depend on the unit of money or of time.
 */
public interface Certificate {
  /** The largest gap and residual that {@link #isOptimal()} accepts. */
  double TOLERANCE = 1e-8;

  /**
   * Returns the most by which the objective can differ from the minimum, in the objective's unit.
   * It is infinite where no bound could be shown, and NaN if none was looked for.
   */
  default double errorBound() {
    return Double.NaN;
  }

  /**
   * Returns {@link #errorBound()} relative to the objective. An objective that is nearly zero is
   * first raised to the size at which double precision resolves it to {@link #TOLERANCE}.
   */
  default double gap() {
    return Double.NaN;
  }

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

  /**
   * Tells whether the gap and every residual are within {@link #TOLERANCE}. Nothing else says
   * "optimal".
   */
  default boolean isOptimal() {
    return residual() <= TOLERANCE && !(gap() > TOLERANCE);
  }
}
