package fusefolio.internal.solver.form;

/** Shortens a Newton step for a loss that is not quadratic, so that it still descends. */
public final class Damping {
  /**
   * The share of the predicted decrease that the loss's own departure from its tangent may use up.
   * A quadratic uses half.
   */
  public static final double ALLOWED = 0.9;

  /** Differences under this share of the loss are rounding. */
  public static final double NOISE = 1e-13;

  private static final int MOST_HALVINGS = 200;

  private Damping() {}

  /** Halves a length until it is accepted, and returns zero if it never is. */
  public static double shorten(double longest, java.util.function.DoublePredicate accepted) {
    double length = longest;
    for (int k = 0; k < MOST_HALVINGS; k++, length /= 2) {
      if (accepted.test(length)) {
        return length;
      }
    }
    return 0;
  }
}
