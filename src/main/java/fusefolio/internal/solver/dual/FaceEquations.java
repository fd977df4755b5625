package fusefolio.internal.solver.dual;

/**
 * Newton's equations on a face, {@code H move + Rᵀ change = residual} and {@code R move − damping ∘
 * change = gap}, for the move of each run and the change of each held row's multiplier. {@code R}
 * has the runs' rates.
 */
interface FaceEquations {
  /** What it costs to put one entry into the matrix, in multiplications of its factorisation. */
  double PER_ENTRY = 20;

  /** Returns about the multiplications of {@link #factor}. */
  double work(Runs runs, boolean[] held);

  /**
   * Takes the chains' own curvature, which stands in for the diagonal that the blocks' Hessians
   * have to spare.
   */
  void factor(Runs runs, double[] curvature, boolean[] held, double[] damping);

  /** Replaces {@code residual} by the moves, and {@code gap} by the changes. */
  void solve(Runs runs, double[] residual, double[] gap);
}
