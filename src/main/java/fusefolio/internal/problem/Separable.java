package fusefolio.internal.problem;

import fusefolio.internal.linalg.Curvature;
import fusefolio.internal.linalg.Envelope;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideSum;
import fusefolio.internal.linalg.WideVector;

/**
 * The loss {@code Σ ½ curvature[i] (u[i] − centre[i])² + linear[i] u[i]}: denoising, or a linear
 * cost.
 */
public record Separable(double[] curvature, double[] centre, double[] linear) implements Loss {

  @Override
  public int size() {
    return centre.length;
  }

  @Override
  public double value(double[] u) {
    double sum = 0;
    for (int i = 0; i < centre.length; i++) {
      sum += 0.5 * curvature[i] * (u[i] - centre[i]) * (u[i] - centre[i]) + linear[i] * u[i];
    }
    return sum;
  }

  private double slope(double[] u, int i) {
    return curvature[i] * (u[i] - centre[i]) + linear[i];
  }

  @Override
  public void gradient(double[] u, double[] out) {
    for (int i = 0; i < centre.length; i++) {
      out[i] = slope(u, i);
    }
  }

  @Override
  public void hessianTimes(double[] u, double[] direction, double[] out) {
    for (int i = 0; i < centre.length; i++) {
      out[i] = curvature[i] * direction[i];
    }
  }

  @Override
  public double[] diagonal() {
    return curvature;
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public Tangent tangent(WideVector point) {
    WideVector gradient = WideVector.of(linear.clone());
    double[] terms = new double[size()];
    WideSum value = new WideSum();
    double rounding = 0;
    double size = 0;
    for (int i = 0; i < terms.length; i++) {
      double own = point.high()[i];
      WideSum distance = new WideSum();
      distance.add(own, point.low()[i]);
      distance.add(-centre[i]);
      double force = curvature[i] * distance.value();
      gradient.addProduct(i, curvature[i], distance.value(), distance.remainder());
      value.add(0.5 * force * distance.value());
      value.addProduct(linear[i], own, point.low()[i]);
      terms[i] = Math.abs(force) + Math.abs(linear[i]);
      rounding += curvature[i] * Math.pow(Tangent.LAST_BIT * own, 2);
      size += 0.5 * curvature[i] * centre[i] * centre[i] + Math.abs(linear[i] * own);
    }
    rounding += Tangent.roundingOf(point, gradient);
    return new Tangent(value.value(), 0, gradient, terms, rounding, size);
  }

  @Override
  public Curvature curvature(WideVector point) {
    Curvature.Builder hessian = new Curvature.Builder();
    for (int i = 0; i < curvature.length; i++) {
      hessian.add(i, i, curvature[i]);
    }
    return hessian.build(size());
  }

  @Override
  public boolean isNeverNegative() {
    return Vectors.largest(linear) == 0;
  }

  @Override
  public double[] leastCurvature() {
    return curvature;
  }

  @Override
  public int blockWidth() {
    return 1;
  }

  @Override
  public Restriction restriction() {
    return new Restriction() {
      private Subspace subspace = Subspace.EMPTY;

      @Override
      public void restrictTo(Subspace next, Envelope matrix) {
        subspace = next;
      }

      @Override
      public void addHessian(double[] u, Envelope matrix) {
        subspace.forEachMoving(
            size(), (i, column, scale) -> matrix.add(column, column, scale * scale * curvature[i]));
      }

      @Override
      public void addGradient(double[] u, double[] out) {
        subspace.forEachMoving(size(), (i, column, scale) -> out[column] += scale * slope(u, i));
      }

      @Override
      public double value(double[] u) {
        return Separable.this.value(u);
      }
    };
  }

  /** Returns the loss {@code cᵀu}. */
  public static Separable linear(double[] c) {
    return new Separable(new double[c.length], new double[c.length], c);
  }
}
