package fusefolio.internal.solver.paper;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.solver.Log;

/**
 * FISTA with a constant step, for lines 9 and 12. It stops when an iterate moves by {@code
 * tolerance} or less.
 */
public record Fista(double tolerance, int maxIterations) {
  /** The share of the value that the descent lemma may miss by, for rounding. */
  private static final double ROUNDING = 1e-12;

  double[] minimise(SplitProblem problem, double[] start, Log log) {
    double[] x = start;
    double[] ahead = start.clone();
    double momentum = 1;
    for (int k = 0; k < maxIterations; k++) {
      log.step();
      double[] next = proximalStep(problem, ahead);
      double nextMomentum = (1 + Math.sqrt(1 + 4 * momentum * momentum)) / 2;
      double push = (momentum - 1) / nextMomentum;
      double moved = 0;
      for (int i = 0; i < x.length; i++) {
        double change = next[i] - x[i];
        moved += change * change;
        ahead[i] = next[i] + push * change;
      }
      x = next;
      momentum = nextMomentum;
      if (!(Math.sqrt(moved) > tolerance)) {
        break;
      }
    }
    return x;
  }

  private static double[] proximalStep(SplitProblem problem, double[] from) {
    double[] gradient = problem.gradient(from);
    double[] next = new double[from.length];
    while (true) {
      double step = 1 / problem.lipschitz;
      for (int i = 0; i < next.length; i++) {
        double moved = from[i] - step * gradient[i];
        next[i] = moved - Vectors.clamp(moved, -step * problem.weight[i], step * problem.weight[i]);
      }
      if (problem.isQuadratic() || step == 0 || isUnderModel(problem, from, gradient, next)) {
        return next;
      }
      problem.lipschitz *= 2;
    }
  }

  private static boolean isUnderModel(
      SplitProblem problem, double[] from, double[] gradient, double[] next) {
    double[] change = next.clone();
    Vectors.addScaled(change, -1, from);
    double value = problem.smooth(from);
    double bound =
        value
            + Vectors.dot(gradient, change)
            + 0.5 * problem.lipschitz * Vectors.dot(change, change);
    return problem.smooth(next) <= bound + ROUNDING * Math.abs(value);
  }
}
