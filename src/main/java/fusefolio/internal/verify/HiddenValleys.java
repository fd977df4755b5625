package fusefolio.internal.verify;

import fusefolio.Certificate;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Looks for a better point of a user's function along its narrow valleys. Where variables nearly
 * repeat each other, as an intercept and a timestamp do, the slope along the valley can be smaller
 * than the rounding that is granted to each entry of the gradient. The function's own values still
 * show it.
 */
final class HiddenValleys {
  /** A valley keeps less than this share of its variable's curvature. */
  private static final double NARROW = 1e-8;

  /** The most variables to look at, since the work grows with their cube. */
  private static final int MOST_VARIABLES = 500;

  /** The steps to try, as the fall that the slope promises over the error that is claimed. */
  private static final double[] FALLS = {2, 2.7, 3.6, 4.9};

  /** Rounding is unlikely to give this share of the promised fall at every step. */
  private static final double LEAST_KEPT = 0.7;

  private static final double MOST_KEPT = 1.1;

  /** A direction in which the function curves, with the Hessian times it over that curvature. */
  private record Wall(double[] direction, double[] measure, double curvature) {}

  private final Model model;
  private final double[] point;
  private final KktResiduals residuals;
  private final List<Wall> walls = new ArrayList<>();

  private HiddenValleys(Model model, double[] point, KktResiduals residuals) {
    this.model = model;
    this.point = point;
    this.residuals = residuals;
  }

  /** Tells whether the objective falls by more than an error along a valley. */
  static boolean descend(Model model, double[] point, KktResiduals residuals, double error) {
    return Double.isFinite(error) && new HiddenValleys(model, point, residuals).search(error);
  }

  private boolean search(double error) {
    double[] inRows = new double[point.length];
    double[] ones = Vectors.filled(model.rows().count(), 1);
    model.rows().linear().addTransposeTerms(ones, inRows);
    model.rows().absolute().addTransposeTerms(ones, inRows);
    double least = error + Certificate.TOLERANCE * Math.abs(model.objective(point));
    int[] variables =
        IntStream.range(0, point.length)
            .filter(i -> inRows[i] == 0)
            .boxed()
            .sorted(Comparator.comparing(this::isOnKink))
            .limit(MOST_VARIABLES)
            .mapToInt(i -> i)
            .toArray();
    for (int i : variables) {
      double[] direction = new double[point.length];
      direction[i] = 1;
      double explained = 0;
      // The second pass takes out what the rounding of the first has left.
      for (int pass = 0; pass < 2; pass++) {
        for (Wall wall : walls) {
          double share = Vectors.dot(wall.measure, direction);
          Vectors.addScaled(direction, -share, wall.direction);
          explained += share * share * wall.curvature;
        }
      }
      double[] product = new double[point.length];
      model.loss().hessianTimes(point, direction, product);
      double curvature = Vectors.dot(product, direction);
      if (!(curvature > NARROW * explained)) {
        if (falls(direction, 1, least) || falls(direction, -1, least)) {
          return true;
        }
      } else if (!isOnKink(i)) {
        walls.add(
            new Wall(
                direction,
                Arrays.stream(product).map(own -> own / curvature).toArray(),
                curvature));
      }
    }
    return false;
  }

  private boolean isOnKink(int i) {
    return residuals.leftSlope(i) < residuals.rightSlope(i);
  }

  private boolean falls(double[] direction, int sign, double least) {
    double slope = 0;
    for (int i = 0; i < point.length; i++) {
      double move = sign * direction[i];
      slope += move == 0 ? 0 : move * (move > 0 ? residuals.rightSlope(i) : residuals.leftSlope(i));
    }
    if (!(slope < 0)) {
      return false;
    }
    double here = model.objective(point);
    for (double fall : FALLS) {
      double step = -sign * fall * least / slope;
      double[] there = new double[point.length];
      Arrays.setAll(
          there,
          i -> Vectors.clamp(point[i] + step * direction[i], model.lower()[i], model.upper()[i]));
      double kept = (here - model.objective(there)) / (fall * least);
      if (!(kept >= LEAST_KEPT && kept <= MOST_KEPT)) {
        return false;
      }
    }
    return true;
  }
}
