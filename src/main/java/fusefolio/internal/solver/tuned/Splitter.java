package fusefolio.internal.solver.tuned;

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

  /** A connected set of variables and a direction. Moves sort with the most promising first. */
  abstract class Move implements Comparable<Move> {
    /** 1 for up, −1 for down. */
    final int direction;

    private final double promise;
    private final int size;

    /** The promise is the decrease that the move would give if each variable had unit curvature. */
    Move(int direction, double slope, int size) {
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

    @Override
    public int compareTo(Move other) {
      return Double.compare(other.promise, promise);
    }
  }
}
