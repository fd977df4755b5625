package fusefolio.internal.linalg;

import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.SizeLimits;
import java.util.Arrays;

/**
 * A sparse quasi-definite matrix, factored as {@code L D Lᵀ} in 32 digits. The entries off the
 * diagonal are fixed, and the diagonal may change from one factorisation to the next.
 */
public final class WideFactor {
  /** A pivot under this share of the terms that made it is rounding, and is raised to it. */
  private static final double PIVOT_NOISE = 1e-30;

  private static final int ROOT = -1;

  private final int size;
  private final int[] order;

  /** The entries left of the diagonal, in the order of elimination. */
  private final Sparse lower;

  /** The elimination tree, and the entries below the diagonal in each column of {@code L}. */
  private final int[] parent;

  private final int[] count;
  private final int[] seenIn;
  private final int[] pattern;

  /** The rows and the entries of each column of {@code L}. */
  private final int[][] rows;

  private final WideVector[] columns;
  private final WideVector inversePivot;

  /** Analyses a matrix that has both triangles and no diagonal. It stores no factor yet. */
  public WideFactor(Sparse offDiagonal) {
    size = offDiagonal.rows();
    order = MinimumDegree.order(offDiagonal);
    lower = inOrder(offDiagonal, order);
    parent = new int[size];
    count = new int[size];
    seenIn = new int[size];
    pattern = new int[size];
    Arrays.fill(parent, ROOT);
    for (int k = 0; k < size; k++) {
      for (int p = findPattern(k); p < size; p++) {
        count[pattern[p]]++;
      }
    }
    rows = new int[size][];
    columns = new WideVector[size];
    inversePivot = WideVector.zeros(size);
  }

  private static Sparse inOrder(Sparse matrix, int[] order) {
    Interrupts.check();
    int[] rank = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      rank[order[k]] = k;
    }
    Sparse.Builder lower = new Sparse.Builder(matrix.entries() / 2);
    for (int k = 0; k < order.length; k++) {
      for (int p = matrix.start()[order[k]]; p < matrix.start()[order[k] + 1]; p++) {
        if (rank[matrix.index()[p]] < k) {
          lower.add(rank[matrix.index()[p]], matrix.value()[p]);
        }
      }
      lower.endRow();
    }
    return lower.build(order.length);
  }

  /**
   * Lists the columns of row {@code k} of {@code L} at the end of {@link #pattern}, children before
   * parents, and returns where they begin. The first pass over the rows also grows the tree.
   */
  private int findPattern(int k) {
    Interrupts.check();
    int top = size;
    seenIn[k] = k;
    for (int p = lower.start()[k]; p < lower.start()[k + 1]; p++) {
      int length = 0;
      for (int j = lower.index()[p]; seenIn[j] != k; j = parent[j]) {
        parent[j] = parent[j] == ROOT ? k : parent[j];
        seenIn[j] = k;
        pattern[length++] = j;
      }
      while (length > 0) {
        pattern[--top] = pattern[--length];
      }
    }
    return top;
  }

  /** Returns the multiplications in one factorisation. */
  public double work() {
    return Arrays.stream(count).mapToDouble(length -> 0.5 * length * (length + 1)).sum();
  }

  /**
   * Factors the matrix with a diagonal. Each pivot must have the sign of its diagonal entry.
   *
   * @return how many pivots had to be raised
   */
  public int factor(WideVector diagonal) {
    if (size > 0 && rows[0] == null) {
      SizeLimits.wideFactor(Arrays.stream(count).asLongStream().sum());
    }
    WideVector row = WideVector.zeros(size);
    int[] filled = new int[size];
    int raised = 0;
    for (int k = 0; k < size; k++) {
      if (rows[k] == null) {
        rows[k] = new int[count[k]];
        columns[k] = WideVector.zeros(count[k]);
      }
      for (int p = lower.start()[k]; p < lower.start()[k + 1]; p++) {
        row.add(lower.index()[p], lower.value()[p], 0);
      }
      row.set(k, diagonal.high()[order[k]], diagonal.low()[order[k]]);
      double sign = Math.signum(row.high()[k]);
      double least = PIVOT_NOISE * eliminate(k, row, filled);
      if (!(sign * row.high()[k] > least)) {
        row.set(k, sign * Math.max(least, Math.abs(row.high()[k])), 0);
        raised++;
      }
      double inverse = 1 / row.high()[k];
      inversePivot.set(
          k, inverse, inverse * (Math.fma(-inverse, row.high()[k], 1) - inverse * row.low()[k]));
      row.set(k, 0, 0);
    }
    return raised;
  }

  /**
   * Makes row {@code k} of {@code L}, leaves its pivot, and returns the size of the pivot's terms.
   */
  private double eliminate(int k, WideVector row, int[] filled) {
    double terms = Math.abs(row.high()[k]);
    for (int p = findPattern(k); p < size; p++) {
      int j = pattern[p];
      double entry = row.high()[j];
      double entryLow = row.low()[j];
      row.set(j, 0, 0);
      int place = filled[j]++;
      rows[j][place] = k;
      setOverPivot(columns[j], place, entry, entryLow, j);
      subtractColumn(j, place + 1, entry, entryLow, row);
      terms += Math.abs(entry * columns[j].high()[place]);
    }
    return terms;
  }

  private void setOverPivot(WideVector out, int i, double entry, double entryLow, int pivot) {
    double inverse = inversePivot.high()[pivot];
    out.set(i, 0, 0);
    out.add(
        i,
        entry * inverse,
        WideSum.lostInProduct(entry, entryLow, inverse, inversePivot.low()[pivot]));
  }

  private void subtractColumn(int j, int length, double factor, double factorLow, WideVector x) {
    int[] index = rows[j];
    double[] high = columns[j].high();
    double[] low = columns[j].low();
    for (int p = 0; p < length; p++) {
      x.add(
          index[p], -factor * high[p], WideSum.lostInProduct(-factor, -factorLow, high[p], low[p]));
    }
  }

  /** Returns the solution for a right-hand side. */
  public WideVector solve(WideVector right) {
    WideVector x = WideVector.zeros(size);
    for (int k = 0; k < size; k++) {
      x.set(k, right.high()[order[k]], right.low()[order[k]]);
    }
    for (int j = 0; j < size; j++) {
      subtractColumn(j, count[j], x.high()[j], x.low()[j], x);
      setOverPivot(x, j, x.high()[j], x.low()[j], j);
    }
    Interrupts.check();
    WideVector solution = WideVector.zeros(size);
    for (int j = size - 1; j >= 0; j--) {
      WideSum sum = new WideSum();
      sum.add(x.high()[j], x.low()[j]);
      for (int p = 0; p < count[j]; p++) {
        int i = rows[j][p];
        sum.addProduct(-columns[j].high()[p], -columns[j].low()[p], x.high()[i], x.low()[i]);
      }
      x.set(j, sum);
      solution.set(order[j], sum);
    }
    return solution;
  }
}
