package fusefolio.internal.fit;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.UserLoss;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Compares a user's derivatives with differences of their function, before a solver relies on them.
 */
public final class DerivativeCheck {
  /**
   * A derivative is right if it agrees this well at one of the steps; a wrong term is off by far
   * more.
   */
  private static final double AGREEMENT = 1e-4;

  private static final double[] STEPS = {1e-4, 1e-6, 1e-2, 1e-8, 1e-12, 1e-16, 1e-22};

  /**
   * The distances from zero at which to look: some terms vanish at zero, and some functions end
   * near it.
   */
  private static final double[] RADII = {0, 0.01, 1};

  private static final double ROUNDING = 1e-14;

  /** The most entries that are checked one by one; a random direction covers the rest. */
  private static final int MOST_ENTRIES = 200;

  private DerivativeCheck() {}

  public static UserLoss checked(UserLoss loss) {
    int size = loss.size();
    SplittableRandom random = new SplittableRandom(1);
    for (double radius : RADII) {
      double[] point = random.doubles(size, -1, 1).map(draw -> radius * draw + 0.0).toArray();
      double[] gradient = new double[size];
      loss.gradient(point, gradient);
      if (Double.isFinite(loss.value(point) + Vectors.largest(gradient))) {
        for (int i = 0; i < Math.min(size, MOST_ENTRIES); i++) {
          double[] axis = new double[size];
          axis[i] = 1;
          checkSlope(loss, point, gradient, axis, "its entry " + i);
        }
        double[] direction = random.doubles(size, -1, 1).toArray();
        checkSlope(loss, point, gradient, direction, "its slope along a random direction");
        checkCurvature(loss, point, gradient, direction);
      } else if (radius == 0) {
        throw Checks.invalid(
            "Your function or its gradient is not finite at zero, where the solvers start. Shift"
                + " the variables so that it is.");
      }
    }
    return loss;
  }

  private static void checkSlope(
      UserLoss loss, double[] point, double[] gradient, double[] direction, String what) {
    double claimed = Vectors.dot(gradient, direction);
    double scale = Math.abs(claimed) + AGREEMENT * Vectors.largest(gradient);
    double shown = Double.NaN;
    for (double step : STEPS) {
      double ahead = valueAlong(loss, point, direction, step);
      double behind = valueAlong(loss, point, direction, -step);
      double slope = (ahead - behind) / (2 * step);
      double noise = ROUNDING * Math.abs(ahead) / step;
      // A step so short that rounding hides the slope proves nothing, unless the first one was too.
      if (Math.abs(slope - claimed)
          <= AGREEMENT * scale
              + (Double.isNaN(shown) ? noise : 0)
              + Math.abs(step * step * (ahead + behind - 2 * loss.value(point)))) {
        return;
      }
      shown = Double.isNaN(shown) ? slope : shown;
    }
    if (Double.isFinite(shown)) {
      throw Checks.invalid(
          "Your gradient does not match your function. At %s, %s is %s, but the function's"
              + " differences give %s. Correct the gradient.",
          place(point), what, Text.number(claimed), Text.number(shown));
    }
  }

  private static void checkCurvature(
      UserLoss loss, double[] point, double[] gradient, double[] direction) {
    double[] differenced = loss.differenced(point, direction);
    double[] error = new double[point.length];
    loss.hessianTimes(point, direction, error);
    Vectors.addScaled(error, -1, differenced);
    double allowed =
        10 * AGREEMENT * Vectors.norm(differenced)
            + AGREEMENT * (Vectors.norm(gradient) + AGREEMENT);
    if (Vectors.norm(error) > allowed) {
      throw Checks.invalid(
          "Your Hessian product does not match your gradient. At %s it is off by %s, against a size"
              + " of %s. Correct it, or leave it out.",
          place(point), Text.number(Vectors.norm(error)), Text.number(Vectors.norm(differenced)));
    }
    if (Vectors.dot(direction, differenced) < -allowed * Vectors.norm(direction)) {
      throw Checks.invalid(
          "Your function is not convex: at %s it curves downwards. Only a convex function has a"
              + " certifiable minimum.",
          place(point));
    }
  }

  private static double valueAlong(UserLoss loss, double[] point, double[] direction, double step) {
    double[] moved = point.clone();
    Vectors.addScaled(moved, step, direction);
    return loss.value(moved);
  }

  private static String place(double[] point) {
    return "u = ["
        + Text.list(Arrays.stream(point).mapToObj(value -> Text.number(value, 3)).toList())
        + "]";
  }
}
