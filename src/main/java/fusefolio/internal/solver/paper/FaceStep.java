package fusefolio.internal.solver.paper;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.solver.Log;
import fusefolio.internal.support.Interrupts;
import java.util.Arrays;

/**
 * The acceleration of lines 6 and 7: conjugate gradients on the orthant face (4.12), then a
 * projected backtracking line search. For a loss that is not quadratic, that is one inexact Newton
 * step.
 *
 * @param tolerance the share of its first residual at which CG stops
 * @param iterationShare the most CG steps, as a share of the face's size
 * @param decrease η of the line search
 * @param backtrack the factor that shortens a rejected step
 */
public record FaceStep(double tolerance, double iterationShare, double decrease, double backtrack) {
  /** A step shorter than this share of the first changes nothing in double precision. */
  static final double SHORTEST = 1e-16;

  double[] from(SplitProblem problem, double[] x, Log log) {
    double[] gradient = problem.gradient(x);
    for (int i = 0; i < x.length; i++) {
      gradient[i] = x[i] == 0 ? 0 : gradient[i] + Math.signum(x[i]) * problem.weight[i];
    }
    return search(problem, x, gradient, conjugateGradients(problem, x, gradient, log));
  }

  private double[] conjugateGradients(
      SplitProblem problem, double[] x, double[] gradient, Log log) {
    double most =
        Math.max(1, iterationShare * (double) Arrays.stream(x).filter(value -> value != 0).count());
    double[] step = new double[x.length];
    double[] residual = new double[x.length];
    Vectors.addScaled(residual, -1, gradient);
    double[] direction = residual.clone();
    double square = Vectors.dot(residual, residual);
    double enough = tolerance * tolerance * square;
    for (int k = 1; k <= most && square > enough; k++) {
      log.step();
      double[] product = problem.hessianTimes(x, direction);
      for (int i = 0; i < x.length; i++) {
        if (x[i] == 0) {
          product[i] = 0;
        }
      }
      double curvature = Vectors.dot(direction, product);
      if (!(curvature > SHORTEST * problem.lipschitz * Vectors.dot(direction, direction))) {
        return k == 1 ? direction : step;
      }
      Vectors.addScaled(step, square / curvature, direction);
      Vectors.addScaled(residual, -square / curvature, product);
      double previous = square;
      square = Vectors.dot(residual, residual);
      for (int i = 0; i < x.length; i++) {
        direction[i] = residual[i] + square / previous * direction[i];
      }
    }
    return step;
  }

  private double[] search(SplitProblem problem, double[] x, double[] gradient, double[] step) {
    double value = problem.value(x);
    double[] trial = new double[x.length];
    for (double length = 1; length >= SHORTEST; length *= backtrack) {
      Interrupts.check();
      double predicted = 0;
      for (int i = 0; i < x.length; i++) {
        double moved = x[i] + length * step[i];
        trial[i] = Math.signum(moved) == Math.signum(x[i]) ? moved : 0;
        predicted += gradient[i] * (trial[i] - x[i]);
      }
      if (problem.value(trial) - value <= decrease * predicted) {
        return trial;
      }
    }
    return x;
  }
}
