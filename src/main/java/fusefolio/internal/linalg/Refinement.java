package fusefolio.internal.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Solves a system whose factor is wrong in a few directions, by generalised conjugate residuals
 * with the factor as preconditioner. Plain iterative refinement would crawl along those directions.
 */
public final class Refinement {
  private static final int MOST_STEPS = 25;

  /** The share of the right-hand side at which the residual is small enough. */
  private static final double ENOUGH = 1e-11;

  private static final double STAGNATION = 0.9;

  private Refinement() {}

  /**
   * Replaces a right-hand side by the solution.
   *
   * @param weight brings each equation to one unit
   */
  public static void solve(
      UnaryOperator<double[]> matrix, Envelope factor, double[] weight, double[] x) {
    int size = weight.length;
    double[] residual = new double[size];
    Arrays.setAll(residual, i -> x[i] * weight[i]);
    Arrays.fill(x, 0, size, 0);
    double enough = ENOUGH * Vectors.norm(residual);
    List<double[]> directions = new ArrayList<>();
    List<double[]> images = new ArrayList<>();
    double[] source = residual;
    while (directions.size() < MOST_STEPS && Vectors.norm(residual) > enough) {
      double[] direction = Vectors.quotient(source, weight);
      factor.solve(direction);
      double[] image = matrix.apply(direction);
      Arrays.setAll(image, i -> image[i] * weight[i]);
      for (int k = 0; k < images.size(); k++) {
        double overlap =
            Vectors.dot(image, images.get(k)) / Vectors.dot(images.get(k), images.get(k));
        Vectors.addScaled(image, -overlap, images.get(k));
        Vectors.addScaled(direction, -overlap, directions.get(k));
      }
      double length = Vectors.dot(image, residual) / Vectors.dot(image, image);
      if (!Double.isFinite(length)) {
        return;
      }
      Vectors.addScaled(x, length, direction);
      double before = Vectors.norm(residual);
      Vectors.addScaled(residual, -length, image);
      // A residual that hardly moved would give the same direction again; the image extends the
      // space.
      source = Vectors.norm(residual) < STAGNATION * before ? residual : image;
      directions.add(direction);
      images.add(image);
    }
  }
}
