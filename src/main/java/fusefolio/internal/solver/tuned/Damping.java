package fusefolio.internal.solver.tuned;

import fusefolio.internal.problem.Loss;

/** Shortens a Newton step for a loss that is not quadratic, so that it still descends. */
final class Damping {
  /**
   * The share of the predicted decrease that the loss's own departure from its tangent may use up.
   * A quadratic uses half.
   */
  static final double ALLOWED = 0.9;

  /** Differences under this share of the loss are rounding. */
  static final double NOISE = 1e-13;

  private static final int MOST_HALVINGS = 200;

  private Damping() {}

  /**
   * Returns the share of the step to take.
   *
   * @param slope the loss's derivative along the step
   * @param curvature the step's square in the Hessian of the face
   */
  static double length(
      Loss.Restriction loss, Iterate at, Face face, double[] step, double slope, double curvature) {
    double value = loss.value(at.x);
    double[] trial = at.x.clone();
    return shorten(
        1,
        length -> {
          for (int m = 0; m < face.firstMember[face.groups]; m++) {
            int i = face.members[m];
            trial[i] = at.x[i] + length * step[face.column[i]];
          }
          return loss.value(trial) - value - length * slope
              <= ALLOWED * length * curvature
                  + NOISE * (Math.abs(value) + length * Math.abs(slope));
        });
  }

  /** Halves a length until it is accepted, and returns zero if it never is. */
  static double shorten(double longest, java.util.function.DoublePredicate accepted) {
    double length = longest;
    for (int k = 0; k < MOST_HALVINGS; k++, length /= 2) {
      if (accepted.test(length)) {
        return length;
      }
    }
    return 0;
  }
}
