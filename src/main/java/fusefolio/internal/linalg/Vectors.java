package fusefolio.internal.linalg;

import fusefolio.internal.dense.Products;
import fusefolio.internal.support.Interrupts;
import java.util.Arrays;

/**
 * Vector kernels. C2 vectorises an update whose arrays share one index, and never a sum, so updates
 * start at index zero and sums use several accumulators.
 */
public final class Vectors {
  private Vectors() {}

  public static double[] filled(int size, double value) {
    double[] result = new double[size];
    Arrays.fill(result, value);
    return result;
  }

  /** Returns {@code 0, 1, …, size − 1}. */
  public static int[] indices(int size) {
    int[] result = new int[size];
    for (int i = 0; i < size; i++) {
      result[i] = i;
    }
    return result;
  }

  /** Returns {@code values} followed by {@code more}. */
  public static double[] concat(double[] values, double[] more) {
    double[] result = Arrays.copyOf(values, values.length + more.length);
    System.arraycopy(more, 0, result, values.length, more.length);
    return result;
  }

  /** Returns the entries at the given positions. */
  public static double[] select(double[] values, int[] positions) {
    double[] result = new double[positions.length];
    for (int k = 0; k < result.length; k++) {
      result[k] = values[positions[k]];
    }
    return result;
  }

  /** Returns the first {@code length} entries of {@code a ∘ b}. */
  public static double[] product(double[] a, double[] b, int length) {
    double[] product = new double[length];
    for (int i = 0; i < length; i++) {
      product[i] = a[i] * b[i];
    }
    return product;
  }

  public static double[] scaled(double[] values, double factor) {
    double[] scaled = new double[values.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = 0.0 + factor * values[i];
    }
    return scaled;
  }

  public static double[] difference(double[] a, double[] b) {
    double[] difference = a.clone();
    addScaled(difference, -1, b);
    return difference;
  }

  public static double[] quotient(double[] a, double[] b) {
    double[] quotient = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      quotient[i] = a[i] / b[i];
    }
    return quotient;
  }

  public static double dot(double[] a, double[] b) {
    return dot(a, 0, b, 0, a.length);
  }

  public static double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int k = 0;
    for (; k < length - 3; k += 4) {
      s0 += a[aFrom + k] * b[bFrom + k];
      s1 += a[aFrom + k + 1] * b[bFrom + k + 1];
      s2 += a[aFrom + k + 2] * b[bFrom + k + 2];
      s3 += a[aFrom + k + 3] * b[bFrom + k + 3];
    }
    if (k < length - 1) {
      s2 += a[aFrom + k] * b[bFrom + k];
      s3 += a[aFrom + k + 1] * b[bFrom + k + 1];
      k += 2;
    }
    return (k < length ? s0 + a[aFrom + k] * b[bFrom + k] : s0) + s1 + (s2 + s3);
  }

  /** Adds {@code factor · x} to the first {@code x.length} entries of {@code y}. */
  public static void addScaled(double[] y, double factor, double[] x) {
    for (int i = 0; i < x.length; i++) {
      y[i] += factor * x[i];
    }
  }

  /**
   * Adds {@code Σ factors[k] · rows[k]}, for {@code k < terms}, to the first {@code length} entries
   * of {@code y}. The iterations of the paper's solvers depend on the last bits of these sums, so
   * their order stays; {@link Products} is faster.
   */
  public static void addCombination(
      double[] y, int length, double[] factors, double[][] rows, int terms) {
    int k = 0;
    for (; k < terms - 3; k += 4) {
      addFour(y, length, factors, rows, k);
    }
    for (; k < terms; k++) {
      double factor = factors[k];
      double[] row = rows[k];
      for (int i = 0; i < length; i++) {
        y[i] += factor * row[i];
      }
    }
  }

  private static void addFour(double[] y, int length, double[] factors, double[][] rows, int k) {
    double f0 = factors[k];
    double f1 = factors[k + 1];
    double f2 = factors[k + 2];
    double f3 = factors[k + 3];
    double[] r0 = rows[k];
    double[] r1 = rows[k + 1];
    double[] r2 = rows[k + 2];
    double[] r3 = rows[k + 3];
    for (int i = 0; i < length; i++) {
      y[i] += f0 * r0[i] + f1 * r1[i] + f2 * r2[i] + f3 * r3[i];
    }
  }

  /** Returns {@code Σ factors[k] · rows[k]} over all the rows, of which there is at least one. */
  public static double[] combination(double[] factors, double[][] rows) {
    double[] sum = new double[rows[0].length];
    addCombination(sum, sum.length, factors, rows, factors.length);
    return sum;
  }

  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  public static double sumOfMagnitudes(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += Math.abs(value);
    }
    return sum;
  }

  public static double norm(double[] values) {
    return Math.sqrt(dot(values, values));
  }

  /** Returns the largest magnitude, or NaN if an entry is NaN. */
  public static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      if (!(Math.abs(value) <= largest)) {
        if (Double.isNaN(value)) {
          return value;
        }
        largest = Math.abs(value);
      }
    }
    return largest;
  }

  /** Returns the point of {@code [low, high]} nearest to {@code value}; NaN stays NaN. */
  public static double clamp(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
  }

  public static double[][] transpose(double[][] rows, int columns) {
    double[][] result = new double[columns][rows.length];
    for (int r = 0; r < rows.length; r++) {
      Interrupts.check();
      for (int c = 0; c < columns; c++) {
        result[c][r] = rows[r][c];
      }
    }
    return result;
  }

  /** Tells whether a number is whole, and so was not cut short when it was typed. */
  public static boolean isWhole(double value) {
    return value == Math.rint(value);
  }
}
