package fusefolio.internal.solver.tuned;

import fusefolio.internal.linalg.Sparse;
import java.util.Arrays;

/** Orders of elimination. A row is eliminated just after the last of its variables. */
final class Ordering {
  private Ordering() {}

  /** Returns each item's place in an order. */
  static int[] ranks(int[] order) {
    int[] rank = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      rank[order[k]] = k;
    }
    return rank;
  }

  static int lastRank(Sparse matrix, int row, int[] rank) {
    int last = 0;
    for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
      last = Math.max(last, rank[matrix.index()[k]]);
    }
    return last;
  }

  /**
   * Returns the indices of {@code keys}, which are not negative, by rising key and then by index.
   */
  static int[] sortedBy(int[] keys) {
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
}
