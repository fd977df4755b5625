package fusefolio.internal.linalg;

import java.util.IdentityHashMap;

/** Rows of symmetric matrices, each found once. */
public final class RowCache {
  private final IdentityHashMap<Symmetric, double[][]> known = new IdentityHashMap<>();

  /** Returns a row that must not be changed. One past the matrix's end is zero. */
  public double[] row(Symmetric matrix, int index) {
    if (index >= matrix.size()) {
      return new double[matrix.size()];
    }
    double[][] rows = known.computeIfAbsent(matrix, unused -> new double[matrix.size()][]);
    if (rows[index] == null) {
      double[] unit = new double[rows.length];
      unit[index] = 1;
      rows[index] = new double[rows.length];
      matrix.multiply(unit, 0, rows[index]);
    }
    return rows[index];
  }
}
