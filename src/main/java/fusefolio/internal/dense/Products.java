package fusefolio.internal.dense;

import fusefolio.internal.support.Interrupts;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Products of matrices that are stored by rows. */
public final class Products {
  /** The terms that are summed in one pass, so that their rows stay in the cache. */
  private static final int DEPTH = 64;

  private Products() {}

  /**
   * Adds {@code Σ factors[k] · rows[k]}, for {@code k < terms}, to the entries of {@code y} in a
   * range.
   */
  public static void addCombination(
      double[] y, int from, int to, double[] factors, double[][] rows, int terms) {
    Kernel kernel = KernelChoice.forWork((long) terms * (to - from));
    kernel.addToRow(y, from, factors, rows, from, to - from, Math.min(terms, DEPTH));
    for (int k = DEPTH; k < terms; k += DEPTH) {
      int end = Math.min(terms, k + DEPTH);
      kernel.addToRow(
          y,
          from,
          Arrays.copyOfRange(factors, k, end),
          Arrays.copyOfRange(rows, k, end),
          from,
          to - from,
          end - k);
    }
  }

  /**
   * Adds {@code Σ a[k][i] · b[k][j]}, over {@code k < depth}, to {@code c[i][j]}, for {@code i <
   * rows} and {@code j < columns}.
   */
  public static void add(
      double[][] c, double[][] a, double[][] b, int rows, int columns, int depth) {
    add(c, a, b, rows, row -> columns, depth);
  }

  /** Does the same for a symmetric result, in its lower triangle and a few entries above. */
  public static void addLower(double[][] c, double[][] a, double[][] b, int size, int depth) {
    add(c, a, b, size, row -> row + 1, depth);
  }

  private static void add(
      double[][] c, double[][] a, double[][] b, int rows, IntUnaryOperator length, int depth) {
    for (int k = 0; k < depth; k += DEPTH) {
      int terms = Math.min(DEPTH, depth - k);
      double[][] left = k == 0 ? a : Arrays.copyOfRange(a, k, k + terms);
      double[][] right = k == 0 ? b : Arrays.copyOfRange(b, k, k + terms);
      for (int i = 0; i < rows; i += Kernel.STRIP) {
        Interrupts.check();
        int count = Math.min(Kernel.STRIP, rows - i);
        addStrip(c, i, count, 0, left, i, right, 0, length.applyAsInt(i + count - 1), terms);
      }
    }
  }

  /** Does {@link Kernel#addToStrip} for {@code count} rows, which may be fewer than a strip. */
  public static void addStrip(
      double[][] c,
      int row,
      int count,
      int cAt,
      double[][] a,
      int aAt,
      double[][] b,
      int bAt,
      int columns,
      int depth) {
    Kernel kernel = KernelChoice.forWork((long) count * columns * depth);
    if (count == Kernel.STRIP) {
      kernel.addToStrip(c, row, cAt, a, aAt, b, bAt, columns, depth);
      return;
    }
    double[] factors = new double[depth];
    for (int i = 0; i < count; i++) {
      for (int k = 0; k < depth; k++) {
        factors[k] = a[k][aAt + i];
      }
      kernel.addToRow(c[row + i], cAt, factors, b, bAt, columns, depth);
    }
  }

  /** Copies the lower triangle of a square matrix to the upper one. */
  public static void mirror(double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      Interrupts.check();
      for (int k = 0; k < i; k++) {
        matrix[k][i] = matrix[i][k];
      }
    }
  }

  /** Adds {@code factor · x} to the entries of {@code y} in a range. */
  public static void addMultiple(double[] y, int from, int to, double factor, double[] x) {
    for (int j = from; j < to; j++) {
      y[j] = Math.fma(factor, x[j], y[j]);
    }
  }
}
