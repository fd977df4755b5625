package fusefolio.internal.problem;

import fusefolio.internal.linalg.Envelope;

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
}
