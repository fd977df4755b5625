package fusefolio.internal.problem;

import fusefolio.internal.linalg.Vectors;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** Finds Hessian products from a gradient alone, with a step that suits each variable's scale. */
final class Differencing {
  /**
   * The relative step of a central difference: near the cube root of rounding, where its two errors
   * balance.
   */
  private static final double STEP = 1e-5;

  /** The shortest reach of a variable; a function that is not smooth at zero shows none. */
  private static final double SHORTEST = 1e-24;

  /** The gradient is straight over a step if a tenth of the step gives its slope to this share. */
  private static final double STRAIGHT = 0.01;

  /** A change in the gradient under this share of it is too small to call a step long. */
  private static final double SLIGHT = 1e-3;

  /** Far from zero a step grows with the point, until the gradient bends over it by this share. */
  private static final double MOST_BEND = 1e-4;

  private static final double FAR = 10;

  private final UnaryOperator<double[]> gradient;

  /** The distance, at most one, over which each variable changes the curvature. */
  private final double[] reach;

  /**
   * Measures each variable's reach if {@code measured}, and a direction through them all is not
   * straight.
   */
  Differencing(int size, UnaryOperator<double[]> gradient, boolean measured) {
    this.gradient = gradient;
    reach = Vectors.filled(size, 1);
    double[] atZero = gradient.apply(new double[size]);
    if (measured
        && reachAlong(new SplittableRandom(1).doubles(size, -1, 1).toArray(), atZero) < 1) {
      for (int i = 0; i < size; i++) {
        double[] axis = new double[size];
        axis[i] = 1;
        reach[i] = reachAlong(axis, atZero);
      }
    }
  }

  private double reachAlong(double[] direction, double[] atZero) {
    double[] zero = new double[reach.length];
    double slight = SLIGHT * Math.abs(Vectors.dot(atZero, direction));
    double longer = Vectors.dot(across(zero, direction, 0.1).change(), direction);
    for (double length = 1; length > SHORTEST; length /= 10) {
      double shorter = Vectors.dot(across(zero, direction, 0.01 * length).change(), direction);
      if (Double.isFinite(longer)
          && (Math.abs(longer) <= slight
              || Math.abs(longer - 10 * shorter) <= STRAIGHT * Math.abs(longer))) {
        return length;
      }
      longer = shorter;
    }
    return 1;
  }

  /** Returns the Hessian at a point times a direction. Both have the gradient's length. */
  double[] product(double[] u, double[] direction) {
    double length = Vectors.largest(Vectors.quotient(direction, reach));
    if (!(length > 0)) {
      return new double[reach.length];
    }
    double distance = Math.max(1, Vectors.largest(Vectors.quotient(u, reach)));
    double step = STEP * distance / length;
    Span span = across(u, direction, step);
    if (distance > FAR && !span.isStraightThrough(gradient.apply(u))) {
      step = STEP * Math.cbrt(distance) / length;
      span = across(u, direction, step);
    }
    double[] product = new double[reach.length];
    Vectors.addScaled(product, 0.5 / step, span.change());
    return product;
  }

  private Span across(double[] u, double[] direction, double step) {
    double[] ahead = u.clone();
    double[] behind = u.clone();
    Vectors.addScaled(ahead, step, direction);
    Vectors.addScaled(behind, -step, direction);
    return new Span(gradient.apply(behind), gradient.apply(ahead));
  }

  /** The gradients at the two ends of a step. */
  private record Span(double[] behind, double[] ahead) {
    double[] change() {
      double[] change = ahead.clone();
      Vectors.addScaled(change, -1, behind);
      return change;
    }

    boolean isStraightThrough(double[] middle) {
      double[] bend = ahead.clone();
      Vectors.addScaled(bend, 1, behind);
      Vectors.addScaled(bend, -2, middle);
      return Vectors.largest(bend) < MOST_BEND * Vectors.largest(change());
    }
  }
}
