package fusefolio.internal.solver.dual;

/**
 * A proximal term around a centre, which lends curvature to the variables that have too little of
 * their own. The dual is smooth only as far as they have some. It changes the steps, and once the
 * centre has arrived, not the answer.
 */
final class ProximalTerm {
  /** The least strength. Less would magnify the rounding in a price past the width of a kink. */
  private static final double WEAKEST = 1e-4;

  /** A variable that shares nothing, as cash, counts as sharing this part of the mean curvature. */
  private static final double FLOOR = 0.1;

  private final Chains chains;
  private final SplitHessian shared;
  final double[] centre;

  /** Each variable's own curvature with this term's. */
  private final double[] curvature;

  /** The least curvature of a variable, as a share of what it has in common with the others. */
  double strength;

  private boolean any;

  /** Keeps the centre, and keeps the array of curvatures up to date. */
  ProximalTerm(
      Chains chains, SplitHessian shared, double[] centre, double strength, double[] curvature) {
    this.chains = chains;
    this.shared = shared;
    this.strength = strength;
    this.curvature = curvature;
    this.centre = centre;
    scale(1);
  }

  /** Tells whether any variable needs it. */
  boolean any() {
    return any;
  }

  void scale(double factor) {
    strength = Math.max(WEAKEST, factor * strength);
    any = false;
    for (int v = chains.begin; v < chains.end; v++) {
      double least = strength * (shared.variance[v] + FLOOR * shared.curvature);
      any |= least > shared.own[v];
      curvature[v] = least > shared.own[v] ? least : shared.own[v];
    }
  }

  void moveTo(double[] point) {
    System.arraycopy(point, 0, centre, 0, centre.length);
  }

  /** Adds its gradient at a point. */
  void addSlopes(double[] x, double[] out) {
    for (int v = chains.begin; v < chains.end; v++) {
      out[v] += (curvature[v] - shared.own[v]) * (x[v] - centre[v]);
    }
  }

  /** Adds its gradient at zero. */
  void addSlopesAtZero(double[] out) {
    for (int v = chains.begin; v < chains.end; v++) {
      out[v] -= (curvature[v] - shared.own[v]) * centre[v];
    }
  }

  /** Returns twice its value at a point. */
  double displacement(double[] x) {
    double sum = 0;
    for (int v = chains.begin; any && v < chains.end; v++) {
      sum += (curvature[v] - shared.own[v]) * (x[v] - centre[v]) * (x[v] - centre[v]);
    }
    return sum;
  }
}
