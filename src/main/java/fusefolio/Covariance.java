package fusefolio;

import fusefolio.internal.linalg.Definiteness;
import fusefolio.internal.support.Checks;
import smile.math.matrix.Matrix;

/** Covariance matrices. */
public final class Covariance {
  private Covariance() {}

  /** Returns the nearest matrix, in the Frobenius norm, that has no negative eigenvalue. */
  public static Matrix nearestSemidefinite(Matrix matrix) {
    if (matrix.nrow() != matrix.ncol()) {
      throw Checks.invalid(
          "The matrix is %d by %d; a covariance is square.", matrix.nrow(), matrix.ncol());
    }
    double[][] rows = matrix.toArray();
    Definiteness.symmetrise(rows, "The matrix", String::valueOf);
    return Matrix.of(Definiteness.nearestSemidefinite(rows));
  }
}
