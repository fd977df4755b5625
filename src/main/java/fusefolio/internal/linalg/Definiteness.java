package fusefolio.internal.linalg;

import fusefolio.InvalidInputException;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Checks a user's matrix for symmetry and for negative eigenvalues. */
public final class Definiteness {
  /**
   * Asymmetry under this share of the largest entry counts as rounding, and so does a negative
   * eigenvalue of this size once the diagonal is scaled to one.
   */
  private static final double ROUNDING = 1e-11;

  /** A row that has no size of its own is rounding under this share of the largest entry. */
  private static final double NO_SIZE = 1e-15;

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
      Interrupts.check();
      double own = Vectors.largest(matrix[i]);
      for (int k = 0; !Double.isFinite(own) && k < matrix.length; k++) {
        if (!Double.isFinite(matrix[i][k])) {
          throw Checks.invalid(
              "%s has %s at (%s, %s). Every entry must be a finite number: fill the gap or leave"
                  + " that one out.",
              what, matrix[i][k], name.apply(i), name.apply(k));
        }
      }
      largest = Math.max(largest, own);
    }
    for (int i = 0; i < matrix.length; i++) {
      Interrupts.check();
      double[] row = matrix[i];
      for (int k = 0; k < i; k++) {
        double mirror = matrix[k][i];
        if (row[k] != mirror) {
          if (Math.abs(row[k] - mirror) > ROUNDING * largest) {
            throw asymmetric(what, name.apply(i), name.apply(k), row[k], mirror);
          }
          row[k] = 0.5 * (row[k] + mirror);
          matrix[k][i] = row[k];
        }
      }
    }
  }

  /** Tells whether a symmetric matrix has no eigenvalue below zero, rounding aside. */
  public static boolean isSemidefinite(double[][] matrix) {
    return canSpare(matrix, 0);
  }

  /** Does {@link #isSemidefinite(double[][])} for the matrix less a share of its diagonal. */
  public static boolean canSpare(double[][] matrix, double share) {
    double[] diagonal = new double[matrix.length];
    Arrays.setAll(diagonal, i -> matrix[i][i]);
    // A semidefinite matrix has its largest entry on the diagonal.
    double largest = Vectors.largest(diagonal);
    if (largest == 0) {
      return Arrays.stream(matrix).allMatch(row -> Vectors.largest(row) == 0);
    }
    PanelShape panels = PanelShape.ofEnvelope(new int[matrix.length], matrix.length);
    PanelFactor factor = new PanelFactor(panels);
    double[] allowances = new double[matrix.length];
    for (int s = 0, i = 0; s < panels.count(); s++) {
      Interrupts.check();
      int first = panels.first()[s];
      for (double[] column : factor.columns[s]) {
        System.arraycopy(matrix[i], first, column, 0, column.length);
        allowances[i] = allowance(diagonal[i], largest);
        column[i - first] += allowances[i] - share * diagonal[i];
        i++;
      }
    }
    return factor.factor(allowances) == 0;
  }

  /** Does {@link #isSemidefinite(double[][])} for a sparse matrix. */
  public static boolean isSemidefinite(Sparse matrix) {
    double largest = Vectors.largest(matrix.value());
    double[] diagonal =
        Arrays.stream(matrix.diagonal()).map(own -> own + allowance(own, largest)).toArray();
    return largest == 0
        || (Arrays.stream(diagonal).allMatch(own -> own > 0)
            && new WideFactor(matrix.offDiagonal()).factor(WideVector.of(diagonal)) == 0);
  }

  /** Each row is judged on its own scale, so that a large variable hides nothing in a small one. */
  private static double allowance(double diagonal, double largest) {
    return diagonal > 0 ? ROUNDING * diagonal : NO_SIZE * largest;
  }

  /** Does {@link #symmetrise} for a sparse matrix, and returns the result. */
  public static Sparse symmetrised(Sparse matrix, String what) {
    Sparse mirror = matrix.transpose();
    double largest = Vectors.largest(matrix.value());
    double[] own = new double[matrix.rows()];
    double[] other = new double[matrix.rows()];
    Sparse.Builder result = new Sparse.Builder(matrix.entries());
    for (int i = 0; i < own.length; i++) {
      matrix.addRow(i, 1, own);
      mirror.addRow(i, 1, other);
      for (Sparse part : List.of(matrix, mirror)) {
        for (int p = part.start()[i]; p < part.start()[i + 1]; p++) {
          int k = part.index()[p];
          if (Math.abs(own[k] - other[k]) > ROUNDING * largest) {
            throw asymmetric(what, String.valueOf(i), String.valueOf(k), own[k], other[k]);
          }
          result.add(k, 0.5 * (own[k] + other[k]));
          own[k] = 0;
          other[k] = 0;
        }
      }
      result.endRow();
    }
    return result.build(own.length);
  }

  private static InvalidInputException asymmetric(
      String what, String row, String column, double entry, double mirror) {
    return Checks.invalid(
        "%s is not symmetric: it has %s at (%s, %s) and %s at the mirror place. Give both triangles"
            + " the same values.",
        what, entry, row, column, mirror);
  }

  public static double smallestEigenvalue(double[][] matrix) {
    return Spectrum.smallest(matrix);
  }

  /**
   * Returns the nearest semidefinite matrix in the Frobenius norm: negative eigenvalues become
   * zero.
   */
  public static double[][] nearestSemidefinite(double[][] matrix) {
    Spectrum spectrum = Spectrum.of(matrix);
    int size = matrix.length;
    double[] kept = Arrays.stream(spectrum.values()).map(value -> Math.max(0, value)).toArray();
    return new FactorSymmetric(spectrum.vectors(), kept, new double[size], new double[size])
        .dense()
        .rows();
  }
}
