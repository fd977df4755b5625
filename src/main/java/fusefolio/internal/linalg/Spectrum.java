package fusefolio.internal.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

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
    int[] order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -values[k]))
            .mapToInt(Integer::intValue)
            .toArray();
    return new Spectrum(
        Vectors.select(values, order),
        Arrays.stream(order).mapToObj(k -> vectors[k]).toArray(double[][]::new));
  }

  /** Returns the largest few eigenvalues of a semidefinite matrix, with their vectors. */
  public static Spectrum leading(double[][] matrix, int count) {
    return leading(matrix, count, new double[0][]);
  }

  /** Does the same sooner, given the leading vectors of a matrix that differs little. */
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
