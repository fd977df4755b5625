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

  /** For each segment in turn: the cost's, and then each nonlinear row's. */
  private final double[] slope;

  private final double[] intercept;
  private final int functions;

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
    functions = count == 0 ? 0 : segments.get(0).slope.length;
    slope = new double[count * functions];
    intercept = new double[slope.length];
    IntArrayList first = new IntArrayList();
    for (int s = 0; s < count; s++) {
      Segment own = segments.get(s);
      from[s] = own.from;
      to[s] = own.to;
      System.arraycopy(own.slope, 0, slope, s * functions, functions);
      System.arraycopy(own.intercept, 0, intercept, s * functions, functions);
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
    return intercept(segment, function) + slope(segment, function) * point;
  }

  double slope(int segment, int function) {
    return slope[segment * functions + function];
  }

  double intercept(int segment, int function) {
    return intercept[segment * functions + function];
  }

  /** Returns the slope of the cost plus those of the nonlinear rows, whose prices come last. */
  double slope(int segment, double[] prices) {
    return priced(slope, segment, prices);
  }

  double intercept(int segment, double[] prices) {
    return priced(intercept, segment, prices);
  }

  private double priced(double[] parts, int segment, double[] prices) {
    double sum = parts[segment * functions];
    for (int f = 1; f < functions; f++) {
      sum += prices[prices.length - functions + f] * parts[segment * functions + f];
    }
    return sum;
  }
}
