package fusefolio.internal.problem;

import fusefolio.internal.linalg.Vectors;

/**
 * The cost {@code coefficient[i] · |u[i]|^1.5}.
 *
 * @param typical the size of a variable at which its curvature serves as a scale
 */
public record PowerCost(double[] coefficient, double typical) implements SeparableCost {
  @Override
  public boolean isEmpty() {
    return coefficient.length == 0;
  }

  @Override
  public boolean has(int i) {
    return i < coefficient.length && coefficient[i] > 0;
  }

  @Override
  public double value(int i, double x) {
    return coefficient[i] * Math.abs(x) * Math.sqrt(Math.abs(x));
  }

  @Override
  public double slope(int i, double x) {
    return Math.copySign(1.5 * coefficient[i] * Math.sqrt(Math.abs(x)), x);
  }

  @Override
  public double curvature(int i, double x) {
    return 0.75 * coefficient[i] / Math.sqrt(x == 0 ? typical : Math.abs(x));
  }

  @Override
  public double inverseSlope(int i, double slope) {
    double root = Math.max(0, slope) / (1.5 * coefficient[i]);
    return root * root;
  }

  @Override
  public double secantPoint(int i, double x, double fall) {
    if (x <= 0) {
      return x;
    }
    double root = (Math.sqrt(x) + Math.max(0, Math.sqrt(x) - fall / (1.5 * coefficient[i]))) / 2;
    return root * root;
  }

  @Override
  public double reach(int i, double x, double slope) {
    double root = Math.abs(slope) / (1.5 * coefficient[i]);
    return root * (2 * Math.sqrt(Math.abs(x)) + root);
  }

  @Override
  public SeparableCost select(int[] variables) {
    return isEmpty() ? this : new PowerCost(Vectors.select(coefficient, variables), typical);
  }
}
