package fusefolio.internal.taxplan;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/**
 * One variable's range as segments, on each of which its cost and its part in the nonlinear rows
 * are linear. The segments form options, each of which is convex at any prices: such as to sell, to
 * hold and to buy.
 */
final class Pieces {
  /** Slopes that differ by less than this make no kink. */
  private static final double FLAT = 1e-13;

  final double[] from;
  final double[] to;

  /** By segment: the cost, and then each nonlinear row. */
  final double[][] slope;

  final double[][] intercept;

  /** The first segment of each option, and last the number of segments. */
  final int[] starts;

  /**
   * A segment.
   *
   * @param jumps whether its cost or a row jumps at either end, so that it is an option of its own
   */
  record Segment(double from, double to, double[] slope, double[] intercept, boolean jumps) {}

  /**
   * Takes the segments in rising order, but for the first so many, which are another way to sell.
   */
  Pieces(List<Segment> segments, int apart) {
    int count = segments.size();
    from = new double[count];
    to = new double[count];
    slope = new double[count][];
    intercept = new double[count][];
    IntArrayList first = new IntArrayList();
    for (int s = 0; s < count; s++) {
      Segment own = segments.get(s);
      from[s] = own.from;
      to[s] = own.to;
      slope[s] = own.slope;
      intercept[s] = own.intercept;
      if (s == 0 || s == apart || !continues(segments.get(s - 1), own)) {
        first.add(s);
      }
    }
    first.add(count);
    starts = first.toIntArray();
  }

  /** The nonlinear rows are caps, whose prices are not negative. */
  private static boolean continues(Segment left, Segment right) {
    boolean convex = !left.jumps && !right.jumps && left.to == right.from;
    for (int f = 0; convex && f < left.slope.length; f++) {
      convex = right.slope[f] >= left.slope[f] - FLAT;
    }
    return convex;
  }

  int options() {
    return starts.length - 1;
  }

  /** Returns the cost, or a nonlinear row's part, at a point of a segment. */
  double at(int segment, int function, double point) {
    return intercept[segment][function] + slope[segment][function] * point;
  }
}
