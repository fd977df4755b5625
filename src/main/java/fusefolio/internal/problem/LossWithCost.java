package fusefolio.internal.problem;

import fusefolio.internal.linalg.Curvature;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.WideSum;
import fusefolio.internal.linalg.WideVector;
import java.util.Arrays;

/** A loss plus a {@link SeparableCost}. */
public record LossWithCost(Loss base, SeparableCost cost) implements Loss {
  /** Returns the base itself if the cost is empty. */
  public static Loss of(Loss base, SeparableCost cost) {
    return cost.isEmpty() ? base : new LossWithCost(base, cost);
  }

  @Override
  public int size() {
    return base.size();
  }

  private double total(double[] u) {
    WideSum sum = new WideSum();
    for (int i = 0; i < size(); i++) {
      sum.add(cost.has(i) ? cost.value(i, u[i]) : 0);
    }
    return sum.value();
  }

  private double slope(int i, double x) {
    return cost.has(i) ? cost.slope(i, x) : 0;
  }

  private double curvature(int i, double x) {
    return cost.has(i) ? cost.curvature(i, x) : 0;
  }

  @Override
  public double[] leastCurvature() {
    return base.leastCurvature();
  }

  @Override
  public double value(double[] u) {
    return base.value(u) + total(u);
  }

  @Override
  public void gradient(double[] u, double[] out) {
    base.gradient(u, out);
    for (int i = 0; i < size(); i++) {
      out[i] += slope(i, u[i]);
    }
  }

  @Override
  public void hessianTimes(double[] u, double[] direction, double[] out) {
    base.hessianTimes(u, direction, out);
    for (int i = 0; i < size(); i++) {
      out[i] += curvature(i, u[i]) * direction[i];
    }
  }

  @Override
  public double[] diagonal() {
    double[] diagonal = base.diagonal().clone();
    Arrays.setAll(diagonal, i -> diagonal[i] + curvature(i, 0));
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
    for (int i = 0; i < size(); i++) {
      double slope = slope(i, point.high()[i]);
      inner.gradient().add(i, slope, 0);
      inner.terms()[i] += Math.abs(slope);
    }
    double total = total(point.high());
    return new Tangent(
        inner.value() + total,
        inner.below(),
        inner.gradient(),
        inner.terms(),
        inner.rounding() + Tangent.ROUNDINGS * Tangent.LAST_BIT * total,
        inner.size() + total);
  }

  @Override
  public Curvature curvature(WideVector point) {
    Curvature inner = base.curvature(point);
    Sparse.Builder direct = new Sparse.Builder(inner.direct().entries() + size());
    for (int i = 0; i < size(); i++) {
      direct.addAll(inner.direct(), i);
      direct.add(i, curvature(i, point.high()[i]));
      direct.endRow();
    }
    return new Curvature(direct.build(size()), inner.factors(), inner.weights());
  }
}
