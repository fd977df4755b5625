package fusefolio.internal.solver.dual;

/**
 * Springs to a centre, which lend curvature to the variables that have too little of their own. The
 * dual is smooth only as far as they have some. The springs change the steps, and once the centre
 * has arrived, not the answer.
 */
final class ProximalTerm {
  /**
   * The least stiffness. A softer spring would magnify the rounding in a price past the width of a
   * kink.
   */
  private static final double SOFTEST = 1e-4;

  /** A variable that shares nothing, as cash, is held by this share of the mean curvature. */
  private static final double FLOOR = 0.1;

  private final Chains chains;
  private final SplitHessian shared;
  private final double[] centre;

  /** Each variable's own curvature with its spring's. */
  private final double[] curvature;

  /** The least curvature of a variable, as a share of what it has in common with the others. */
  private double stiffness;

  private boolean any;

  /** Keeps the array of curvatures up to date. */
  ProximalTerm(
      Chains chains, SplitHessian shared, double[] start, double stiffness, double[] curvature) {
    this.chains = chains;
    this.shared = shared;
    this.stiffness = stiffness;
    this.curvature = curvature;
    centre = start.clone();
    scale(1);
  }

  /** Tells whether any variable has a spring. */
  boolean any() {
    return any;
  }

  void scale(double factor) {
    stiffness = Math.max(SOFTEST, factor * stiffness);
    any = false;
    for (int v = chains.begin; v < chains.end; v++) {
      double least = stiffness * (shared.variance[v] + FLOOR * shared.curvature);
      any |= least > shared.own[v];
      curvature[v] = least > shared.own[v] ? least : shared.own[v];
    }
  }

  void moveTo(double[] point) {
    System.arraycopy(point, 0, centre, 0, centre.length);
  }

  /** Adds the springs' slopes at a point. */
  void addSlopes(double[] x, double[] out) {
    for (int v = chains.begin; v < chains.end; v++) {
      out[v] += (curvature[v] - shared.own[v]) * (x[v] - centre[v]);
    }
  }

  /** Adds their slopes at zero. */
  void addSlopesAtZero(double[] out) {
    for (int v = chains.begin; v < chains.end; v++) {
      out[v] -= (curvature[v] - shared.own[v]) * centre[v];
    }
  }

  /** Returns twice their energy at a point. */
  double stretch(double[] x) {
    double sum = 0;
    for (int v = chains.begin; any && v < chains.end; v++) {
      sum += (curvature[v] - shared.own[v]) * (x[v] - centre[v]) * (x[v] - centre[v]);
    }
    return sum;
  }
}
