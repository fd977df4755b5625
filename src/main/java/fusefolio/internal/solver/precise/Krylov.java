package fusefolio.internal.solver.precise;

import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.support.Interrupts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Solves a system that is the identity in all but a few directions, by minimising the residual over
 * a growing Krylov space. Vectors have 32 digits; the coefficients that combine them need only 16.
 */
final class Krylov {
  private static final int MOST_STEPS = 40;

  /** The share of the right-hand side at which the residual is small enough. */
  private static final double ENOUGH = 1e-18;

  private final double[] weights;
  private final List<WideVector> directions = new ArrayList<>();

  /** The matrix times each direction; they are orthonormal. */
  private final List<WideVector> images = new ArrayList<>();

  private Krylov(double[] weights) {
    this.weights = weights;
  }

  /** The weights bring the unknowns to one unit. */
  static WideVector solve(UnaryOperator<WideVector> matrix, WideVector right, double[] weights) {
    return new Krylov(weights).run(matrix, right);
  }

  private WideVector run(UnaryOperator<WideVector> matrix, WideVector right) {
    WideVector x = right.copy();
    WideVector residual = right.copy();
    residual.addScaled(-1, matrix.apply(x));
    double enough = ENOUGH * norm(right);
    while (images.size() < MOST_STEPS && norm(residual) > enough) {
      WideVector direction = (images.isEmpty() ? residual : images.get(images.size() - 1)).copy();
      WideVector image = matrix.apply(direction);
      project(image, direction, -1);
      project(image, direction, -1);
      double length = norm(image);
      if (!(length > 0)) {
        break;
      }
      images.add(scaled(image, 1 / length));
      directions.add(scaled(direction, 1 / length));
      project(residual, x, 1);
    }
    return x;
  }

  /**
   * Takes the images out of a vector, and adds as much of the directions, with a sign, to another.
   */
  private void project(WideVector vector, WideVector follower, int sign) {
    for (int k = 0; k < images.size(); k++) {
      Interrupts.check();
      double overlap = dot(vector, images.get(k));
      vector.addScaled(-overlap, images.get(k));
      follower.addScaled(sign * overlap, directions.get(k));
    }
  }

  private static WideVector scaled(WideVector vector, double factor) {
    WideVector result = WideVector.zeros(vector.size());
    result.addScaled(factor, vector);
    return result;
  }

  private double norm(WideVector vector) {
    return Math.sqrt(dot(vector, vector));
  }

  private double dot(WideVector a, WideVector b) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += (a.high()[k] * weights[k]) * (b.high()[k] * weights[k]);
    }
    return sum;
  }
}
