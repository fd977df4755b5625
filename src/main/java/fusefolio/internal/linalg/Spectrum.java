package fusefolio.internal.linalg;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * The eigenvalues of a symmetric matrix, largest first, with a unit eigenvector in each row of
 * {@code vectors}. Householder reflections make the matrix tridiagonal, and implicit QR steps with
 * Wilkinson's shift make that diagonal. Unlike a library's routine it answers an interrupt, which
 * matters since a few thousand rows take minutes.
 */
public record Spectrum(double[] values, double[][] vectors) {

  /** Decomposes a matrix, and leaves it as it is. */
  public static Spectrum of(double[][] matrix) {
    Tridiagonal form = new Tridiagonal(matrix);
    return of(form, form.basis());
  }

  /** Turns the rows of a basis, or some of their columns, into those of the eigenvectors. */
  static Spectrum of(Tridiagonal form, double[][] vectors) {
    double[] values = form.diagonalise(vectors);
    int[] order = Vectors.indices(values.length);
    IntArrays.mergeSort(order, (a, b) -> Double.compare(values[b], values[a]));
    double[][] sorted = new double[order.length][];
    for (int k = 0; k < order.length; k++) {
      sorted[k] = vectors[order[k]];
    }
    return new Spectrum(Vectors.select(values, order), sorted);
  }

  /**
   * Returns the largest few eigenvalues of a semidefinite matrix, with their vectors. It is sooner
   * done given the leading vectors of a matrix that differs little.
   */
  public static Spectrum leading(double[][] matrix, int count, double[][] near) {
    return Lanczos.leading(matrix, count, near).orElseGet(() -> of(matrix).first(count));
  }

  Spectrum first(int count) {
    return new Spectrum(Arrays.copyOf(values, count), Arrays.copyOf(vectors, count));
  }

  /** Returns the smallest eigenvalue, without the cost of any vector. */
  public static double smallest(double[][] matrix) {
    return Arrays.stream(new Tridiagonal(matrix).diagonalise(new double[matrix.length][0]))
        .min()
        .orElseThrow();
  }
}
