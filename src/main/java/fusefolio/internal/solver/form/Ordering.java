package fusefolio.internal.solver.form;

import fusefolio.internal.linalg.Sparse;
import java.util.Arrays;

/** Orders of elimination. A row is eliminated just after the last of its variables. */
public final class Ordering {
  private Ordering() {}

  /**
   * Returns the indices of {@code keys}, which are not negative, by rising key and then by index.
   */
  public static int[] sortedBy(int[] keys) {
    long[] packed = new long[keys.length];
    for (int k = 0; k < keys.length; k++) {
      packed[k] = (long) keys[k] << Integer.SIZE | k;
    }
    Arrays.sort(packed);
    int[] order = new int[keys.length];
    for (int k = 0; k < keys.length; k++) {
      order[k] = (int) packed[k];
    }
    return order;
  }

  /** Returns the last variable of a row. */
  public static int last(Sparse matrix, int row) {
    int last = 0;
    for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
      last = Math.max(last, matrix.index()[k]);
    }
    return last;
  }
}
