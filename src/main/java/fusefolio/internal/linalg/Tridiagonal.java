package fusefolio.internal.linalg;

import fusefolio.internal.support.Interrupts;
import java.util.Arrays;

/** A symmetric matrix in a basis where it is tridiagonal, in units of its largest entry. */
final class Tridiagonal {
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
    unit = unitFor(largest);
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

  /** Takes the first entries of a matrix that is tridiagonal already. It has no {@link #basis}. */
  Tridiagonal(double[] onDiagonal, double[] besideIt, int size) {
    double[] own = Arrays.copyOf(onDiagonal, size);
    double[] other = Arrays.copyOf(besideIt, size);
    unit = unitFor(Math.max(Vectors.largest(own), Vectors.largest(other)));
    diagonal = Vectors.scaled(own, 1 / unit);
    beside = Vectors.scaled(other, 1 / unit);
    normals = new double[0][];
  }

  private static double unitFor(double largest) {
    return Math.scalb(1.0, Math.max(Double.MIN_EXPONENT, Math.getExponent(largest)));
  }

  /** Does {@link Math#hypot} quickly for numbers that are not large. */
  private static double length(double a, double b) {
    double length = Math.sqrt(a * a + b * b);
    return length > ROUNDING * ROUNDING ? length : Math.hypot(a, b);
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
    return Vectors.scaled(diagonal, unit);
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
        diagonal[last] - corner * corner / (half + Math.copySign(length(half, corner), half));
    double lead = diagonal[first] - shift;
    double bulge = beside[first];
    for (int k = first; k < last; k++) {
      double length = length(lead, bulge);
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
