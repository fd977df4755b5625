package fusefolio.internal.problem;

import fusefolio.internal.linalg.Curvature;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.WideSum;
import fusefolio.internal.linalg.WideVector;
import java.util.Arrays;

/**
 * A loss plus {@code Σ coefficient[i] · |u[i]|^1.5}. The power has no second derivative at zero, so
 * the variables that have one should be bounded below by zero, where an interior path avoids it.
 *
 * @param typical the size of such a variable at which its curvature serves as a scale
 */
public record PowerCosts(Loss base, double[] coefficient, double typical) implements Loss {

  @Override
  public int size() {
    return coefficient.length;
  }

  private double cost(double[] u) {
    WideSum sum = new WideSum();
    for (int i = 0; i < coefficient.length; i++) {
      sum.add(coefficient[i] * Math.abs(u[i]) * Math.sqrt(Math.abs(u[i])));
    }
    return sum.value();
  }

  public double slope(int i, double value) {
    return Math.copySign(1.5 * coefficient[i] * Math.sqrt(Math.abs(value)), value);
  }

  /** Returns the power's second derivative in a variable. */
  public double bend(int i, double value) {
    return 0.75 * coefficient[i] / Math.sqrt(value == 0 ? typical : Math.abs(value));
  }

  /** Returns the value at which a power has a slope; zero for one that is not positive. */
  public double valueAt(int i, double slope) {
    double root = Math.max(0, slope) / (1.5 * coefficient[i]);
    return root * root;
  }

  /**
   * Returns the value at which a power bends as much as it does on average while its slope falls by
   * so much, to zero at most.
   */
  public double secantPoint(int i, double value, double fall) {
    if (coefficient[i] == 0 || value <= 0) {
      return value;
    }
    double root =
        (Math.sqrt(value) + Math.max(0, Math.sqrt(value) - fall / (1.5 * coefficient[i]))) / 2;
    return root * root;
  }

  @Override
  public double reach(int i, double value, double slope) {
    double root = Math.abs(slope) / (1.5 * coefficient[i]);
    return root * (2 * Math.sqrt(Math.abs(value)) + root);
  }

  /**
   * Returns some forces without those on the powers. Near zero they fade only as a root does, and
   * are harmless.
   */
  public double[] withoutPowers(double[] forces) {
    double[] others = forces.clone();
    for (int i = 0; i < coefficient.length; i++) {
      others[i] = coefficient[i] > 0 ? 0 : others[i];
    }
    return others;
  }

  @Override
  public double[] leastCurvature() {
    return base.leastCurvature();
  }

  @Override
  public double value(double[] u) {
    return base.value(u) + cost(u);
  }

  @Override
  public void gradient(double[] u, double[] out) {
    base.gradient(u, out);
    for (int i = 0; i < coefficient.length; i++) {
      out[i] += slope(i, u[i]);
    }
  }

  @Override
  public void hessianTimes(double[] u, double[] direction, double[] out) {
    base.hessianTimes(u, direction, out);
    for (int i = 0; i < coefficient.length; i++) {
      out[i] += bend(i, u[i]) * direction[i];
    }
  }

  @Override
  public double[] diagonal() {
    double[] diagonal = base.diagonal().clone();
    Arrays.setAll(diagonal, i -> diagonal[i] + bend(i, 0));
    return diagonal;
  }

  @Override
  public boolean isQuadratic() {
    return false;
  }

  @Override
  public boolean isBanded() {
    return false;
  }

  @Override
  public double curvatureEntries() {
    return base.curvatureEntries() + size();
  }

  @Override
  public Tangent tangent(WideVector point) {
    Tangent inner = base.tangent(point);
    for (int i = 0; i < coefficient.length; i++) {
      double slope = slope(i, point.high()[i]);
      inner.gradient().add(i, slope, 0);
      inner.terms()[i] += Math.abs(slope);
    }
    double cost = cost(point.high());
    return new Tangent(
        inner.value() + cost,
        inner.below(),
        inner.gradient(),
        inner.terms(),
        inner.rounding() + Tangent.ROUNDINGS * Tangent.LAST_BIT * cost,
        inner.size() + cost);
  }

  @Override
  public Curvature curvature(WideVector point) {
    Curvature inner = base.curvature(point);
    Sparse.Builder direct = new Sparse.Builder(inner.direct().entries() + size());
    for (int i = 0; i < coefficient.length; i++) {
      direct.addAll(inner.direct(), i);
      direct.add(i, bend(i, point.high()[i]));
      direct.endRow();
    }
    return new Curvature(direct.build(size()), inner.factors(), inner.weights());
  }
}
