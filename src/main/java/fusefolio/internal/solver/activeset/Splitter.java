package fusefolio.internal.solver.activeset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds sets of fused variables that would lower the objective by moving together, away from their
 * neighbours. There is no such set exactly when the fused edges have multipliers that prove
 * optimality.
 */
interface Splitter {
  /**
   * Returns descending moves, which may overlap.
   *
   * @param up the slope of moving each variable up, without its fused edges; infinite at a bound
   * @param down the same for moving down
   */
  List<Move> find(double[] up, double[] down);

  /** Returns a multiplier for each edge, from the slopes that {@link #find} has just seen. */
  double[] multipliers(double[] up, double[] down);

  /** A connected set of variables and a direction. */
  abstract class Move {
    /** Two of the members: on a chain, its ends. */
    final int first;

    final int last;

    /** 1 for up, −1 for down. */
    final int direction;

    private final double promise;
    private final int size;

    /** The promise is the decrease that the move would give if each variable had unit curvature. */
    Move(int direction, double slope, int size, int first, int last) {
      this.first = first;
      this.last = last;
      this.direction = direction;
      this.size = size;
      promise = slope * slope / size;
    }

    int size() {
      return size;
    }

    double slopePerMember() {
      return Math.sqrt(promise / size);
    }

    abstract int[] members();

    /**
     * Returns moves with the most promising first. The leading bits of a positive double sort as it
     * does.
     */
    static List<Move> sorted(List<Move> moves) {
      long[] keys = new long[moves.size()];
      for (int k = 0; k < keys.length; k++) {
        keys[k] =
            (Double.doubleToRawLongBits(moves.get(k).promise) >>> Integer.SIZE << Integer.SIZE) | k;
      }
      Arrays.sort(keys);
      List<Move> sorted = new ArrayList<>(keys.length);
      for (int k = keys.length - 1; k >= 0; k--) {
        sorted.add(moves.get((int) keys[k]));
      }
      return sorted;
    }
  }
}
