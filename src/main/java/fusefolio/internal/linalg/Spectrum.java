package fusefolio.internal.linalg;

import fusefolio.internal.support.Interrupts;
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
    double[][] vectors = form.basis();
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

  /** Returns the smallest eigenvalue, without the cost of any vector. */
  public static double smallest(double[][] matrix) {
    return Arrays.stream(new Tridiagonal(matrix).diagonalise(new double[matrix.length][0]))
        .min()
        .orElseThrow();
  }

  /** The matrix in a basis where it is tridiagonal, in units of its largest entry. */
  private static final class Tridiagonal {
    /** An entry under this share of the largest one, or of its neighbours, is rounding. */
    private static final double ROUNDING = Math.ulp(1.0);

    private final double unit;
    private final double[] diagonal;

    /** Entry {@code k} joins {@code k} and {@code k + 1}. */
    private final double[] beside;

    /** The normal, of length one or zero, of the reflection that cleared each row. */
    private final double[][] normals;

    Tridiagonal(double[][] matrix) {
      int size = matrix.length;
      double largest = Arrays.stream(matrix).mapToDouble(Vectors::largest).max().orElse(0);
      unit = Math.scalb(1.0, Math.max(Double.MIN_EXPONENT, Math.getExponent(largest)));
      double[][] rest = new double[size][size];
      for (int i = 0; i < size; i++) {
        Interrupts.check();
        Vectors.addScaled(rest[i], 1 / unit, matrix[i]);
      }
      diagonal = new double[size];
      beside = new double[size];
      normals = new double[size][];
      for (int i = size - 1; i >= 0; i--) {
        Interrupts.check();
        diagonal[i] = rest[i][i];
        normals[i] = new double[i];
        if (i > 0) {
          beside[i - 1] = clearRow(rest, i);
        }
      }
    }

    /** Reflects all of a row before the diagonal into its last entry, and returns that entry. */
    private double clearRow(double[][] rest, int i) {
      double[] row = Arrays.copyOf(rest[i], i);
      double length = Vectors.norm(row);
      if (length <= ROUNDING * ROUNDING) {
        return 0;
      }
      double image = -Math.copySign(length, row[i - 1]);
      row[i - 1] -= image;
      double[] normal = normals[i];
      Vectors.addScaled(normal, 1 / Vectors.norm(row), row);
      double[] product = new double[i];
      Vectors.addCombination(product, i, normal, rest, i);
      Vectors.addScaled(product, -Vectors.dot(normal, product), normal);
      for (int r = 0; r < i; r++) {
        Vectors.addScaled(rest[r], -2 * normal[r], product);
        Vectors.addScaled(rest[r], -2 * product[r], normal);
      }
      return image;
    }

    /** Returns the basis, a vector in each row. */
    double[][] basis() {
      double[][] basis = new double[normals.length][];
      for (int i = 0; i < basis.length; i++) {
        Interrupts.check();
        basis[i] = new double[basis.length];
        basis[i][i] = 1;
        for (int r = 0; r < i; r++) {
          Vectors.addScaled(basis[r], -2 * Vectors.dot(normals[i], basis[r]), normals[i]);
        }
      }
      return basis;
    }

    /** Returns the eigenvalues, in no order, and turns the basis into their vectors. */
    double[] diagonalise(double[][] basis) {
      int last = diagonal.length - 1;
      while (last > 0) {
        Interrupts.check();
        int first = last;
        while (first > 0 && isJoined(first - 1)) {
          first--;
        }
        if (first == last) {
          last--;
        } else {
          step(first, last, basis);
        }
      }
      return Arrays.stream(diagonal).map(value -> value * unit).toArray();
    }

    private boolean isJoined(int k) {
      return Math.abs(beside[k])
          > ROUNDING * Math.max(1, Math.abs(diagonal[k]) + Math.abs(diagonal[k + 1]));
    }

    /** Takes one QR step on a block, as rotations that chase a bulge down it. */
    private void step(int first, int last, double[][] basis) {
      double half = (diagonal[last - 1] - diagonal[last]) / 2;
      double corner = beside[last - 1];
      double shift =
          diagonal[last] - corner * corner / (half + Math.copySign(Math.hypot(half, corner), half));
      double lead = diagonal[first] - shift;
      double bulge = beside[first];
      for (int k = first; k < last; k++) {
        double length = Math.hypot(lead, bulge);
        double cos = length == 0 ? 1 : lead / length;
        double sin = length == 0 ? 0 : bulge / length;
        if (k > first) {
          beside[k - 1] = length;
        }
        double turned = sin * (diagonal[k + 1] - diagonal[k]) + 2 * cos * beside[k];
        diagonal[k] += sin * turned;
        diagonal[k + 1] -= sin * turned;
        beside[k] = cos * turned - beside[k];
        lead = beside[k];
        if (k + 1 < last) {
          bulge = sin * beside[k + 1];
          beside[k + 1] *= cos;
        }
        rotate(basis[k], basis[k + 1], cos, sin);
      }
    }

    private static void rotate(double[] a, double[] b, double cos, double sin) {
      for (int i = 0; i < a.length; i++) {
        double old = a[i];
        a[i] = cos * old + sin * b[i];
        b[i] = cos * b[i] - sin * old;
      }
    }
  }
}
