package fusefolio.internal.solver.tuned;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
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

  /**
   * Orders the columns of a matrix breadth first from a far end, after Cuthill and McKee, so that
   * each row's lie close together.
   */
  static int[] narrow(Sparse matrix) {
    Sparse byColumn = matrix.transpose();
    int[] order = Vectors.indices(matrix.columns());
    for (int pass = 0; pass < 2; pass++) {
      int[] next = new int[order.length];
      boolean[] placed = new boolean[order.length];
      int end = 0;
      int visited = 0;
      for (int seed = order.length - 1; seed >= 0; seed--) {
        if (!placed[order[seed]]) {
          placed[order[seed]] = true;
          next[end++] = order[seed];
        }
        for (; visited < end; visited++) {
          for (int k = byColumn.start()[next[visited]];
              k < byColumn.start()[next[visited] + 1];
              k++) {
            int row = byColumn.index()[k];
            for (int l = matrix.start()[row]; l < matrix.start()[row + 1]; l++) {
              if (!placed[matrix.index()[l]]) {
                placed[matrix.index()[l]] = true;
                next[end++] = matrix.index()[l];
              }
            }
          }
        }
      }
      order = next;
    }
    return order;
  }
}
