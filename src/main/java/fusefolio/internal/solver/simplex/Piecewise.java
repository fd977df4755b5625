package fusefolio.internal.solver.simplex;

import com.google.errorprone.annotations.CanIgnoreReturnValue;

/**
 * A convex piecewise linear cost of one value, and the place of that value: held at a knot, or on
 * the segment that ends at one.
 */
final class Piecewise {
  final double[] knots;

  /** The slope before each knot, and last after all. */
  final double[] slopes;

  /** The segment, or if the value is held at a knot, the one before that. */
  int segment;

  boolean atKnot;

  Piecewise(double[] knots, double[] slopes) {
    this.knots = knots;
    this.slopes = slopes;
  }

  /** Returns the cost that is zero within a range, and rises at a price outside it. */
  static Piecewise within(double low, double high, double price) {
    return new Piecewise(new double[] {low, high}, new double[] {-price, 0, price});
  }

  double slope() {
    return slopes[segment];
  }

  /** Returns the slope of moving up or down from here. */
  double slope(int way) {
    return slopes[atKnot && way > 0 ? segment + 1 : segment];
  }

  double low() {
    return segment == 0 ? Double.NEGATIVE_INFINITY : knots[segment - 1];
  }

  double high() {
    return segment == knots.length ? Double.POSITIVE_INFINITY : knots[segment];
  }

  /** Moves to the segment of a value, unless the present one is within a tolerance of it. */
  void locate(double value, double tolerance) {
    while (value > high() + tolerance) {
      segment++;
    }
    while (value < low() - tolerance) {
      segment--;
    }
  }

  /** Holds the value at an end of its segment that it is within a tolerance of, if there is one. */
  @CanIgnoreReturnValue
  boolean hold(double value, double tolerance) {
    if (Math.abs(value - high()) <= tolerance) {
      atKnot = true;
    } else if (Math.abs(value - low()) <= tolerance) {
      atKnot = true;
      segment--;
    }
    return atKnot;
  }

  void release(int way) {
    segment += atKnot && way > 0 ? 1 : 0;
    atKnot = false;
  }
}
