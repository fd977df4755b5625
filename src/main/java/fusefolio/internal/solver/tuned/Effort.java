package fusefolio.internal.solver.tuned;

/**
 * A cost model in multiplications, which decides when the active set yields to the interior-point
 * start. It counts and never reads a clock, so a problem takes the same route on every machine.
 */
final class Effort {
  /** The rounds of the active set after which an interior-point start is refined. */
  static final int ROUNDS_FROM_INTERIOR = 40;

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

  private final double budget;

  Effort(Prepared prepared) {
    Links links = prepared.links();
    double span = 0;
    for (int e = 0; e < links.count(); e++) {
      span += links.head[e] - links.tail[e];
    }
    double band = Math.max(prepared.model().loss().blockWidth(), span / prepared.model().size());
    budget =
        Math.max(
            LEAST_BUDGET,
            ITERATIONS_OF_GRACE * prepared.model().size() * (INTERIOR_OVERHEAD + band * band / 2));
  }

  static double ofFaceStep(int support, double factorWork) {
    return FACE_OVERHEAD * support + factorWork;
  }

  boolean allowsMore(ActiveSet search) {
    return search.effort() < budget;
  }
}
