package fusefolio.internal.linalg;

import fusefolio.internal.support.Checks;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/** Checks a user's matrix for symmetry and for negative eigenvalues. */
public final class Definiteness {
  /** Asymmetry and negative eigenvalues under this share of the largest entry count as rounding. */
  private static final double ROUNDING = 1e-11;

  private Definiteness() {}

  /**
   * Checks that a square matrix is finite and symmetric, and makes the symmetry exact.
   *
   * @param what the matrix's name in a message
   * @param name the name of a row or column
   */
  public static void symmetrise(double[][] matrix, String what, IntFunction<String> name) {
    double largest = 0;
    for (int i = 0; i < matrix.length; i++) {
      for (int k = 0; k < matrix.length; k++) {
        if (!Double.isFinite(matrix[i][k])) {
          throw Checks.invalid(
              "%s has %s at (%s, %s). Every entry must be a finite number: fill the gap or leave"
                  + " that one out.",
              what, matrix[i][k], name.apply(i), name.apply(k));
        }
      }
      largest = Math.max(largest, Vectors.largest(matrix[i]));
    }
    for (int i = 0; i < matrix.length; i++) {
      for (int k = 0; k < i; k++) {
        if (Math.abs(matrix[i][k] - matrix[k][i]) > ROUNDING * largest) {
          throw Checks.invalid(
              "%s is not symmetric: it has %s at (%s, %s) and %s at the mirror place. Give both"
                  + " triangles the same values.",
              what, matrix[i][k], name.apply(i), name.apply(k), matrix[k][i]);
        }
        matrix[i][k] = 0.5 * (matrix[i][k] + matrix[k][i]);
        matrix[k][i] = matrix[i][k];
      }
    }
  }

  /** Tells whether a symmetric matrix has no eigenvalue below zero, rounding aside. */
  public static boolean isSemidefinite(double[][] matrix) {
    Envelope factor = new Envelope();
    factor.reset(matrix.length);
    double largest = 0;
    for (int i = 0; i < matrix.length; i++) {
      factor.reach(i, 0);
      largest = Math.max(largest, Vectors.largest(matrix[i]));
    }
    factor.allocate();
    for (int i = 0; i < matrix.length; i++) {
      for (int k = 0; k <= i; k++) {
        factor.add(i, k, matrix[i][k]);
      }
      factor.regularise(i, ROUNDING * largest);
    }
    return largest == 0 || factor.factor() == 0;
  }

  /** Decomposes a symmetric matrix; the eigenvalues come largest first. */
  public static EigenDecomposition eigen(double[][] matrix) {
    return new EigenDecomposition(new Array2DRowRealMatrix(matrix, false));
  }

  public static double smallestEigenvalue(double[][] matrix) {
    return eigen(matrix).getRealEigenvalue(matrix.length - 1);
  }

  /**
   * Returns the nearest semidefinite matrix in the Frobenius norm: negative eigenvalues become
   * zero.
   */
  public static double[][] nearestSemidefinite(double[][] matrix) {
    EigenDecomposition eigen = eigen(matrix);
    int size = matrix.length;
    double[] kept =
        Arrays.stream(eigen.getRealEigenvalues()).map(value -> Math.max(0, value)).toArray();
    return new FactorSymmetric(eigen.getVT().getData(), kept, new double[size], new double[size])
        .dense()
        .rows();
  }
}
