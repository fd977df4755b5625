package fusefolio.internal.solver.tuned;

import fusefolio.internal.problem.Model;

/**
 * A cost model in multiplications, which decides when the active set yields to the interior-point
 * start. It counts and never reads a clock, so a problem takes the same route on every machine.
 */
final class Effort {
  /** The bookkeeping for one variable, in a face step and in an interior-point iteration. */
  private static final double FACE_OVERHEAD = 250;

  private static final double INTERIOR_OVERHEAD = 900;

  /**
   * The interior-point iterations whose cost the active set may spend first; a whole start takes
   * about 16.
   */
  private static final double ITERATIONS_OF_GRACE = 8;

  /** Below this cost, about a millisecond, no switch is worth its set-up. */
  private static final double LEAST_BUDGET = 2e6;

  private Effort() {}

  static double ofFaceStep(int support, double factorWork) {
    return FACE_OVERHEAD * support + factorWork;
  }

  static double beforeInteriorStart(Model model) {
    double band = model.loss().blockWidth();
    return Math.max(
        LEAST_BUDGET, ITERATIONS_OF_GRACE * model.size() * (INTERIOR_OVERHEAD + band * band / 2));
  }
}
