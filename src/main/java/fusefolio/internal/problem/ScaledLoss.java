package fusefolio.internal.problem;

import fusefolio.internal.linalg.Envelope;
import fusefolio.internal.linalg.Vectors;

/** The loss {@code x ↦ f(scale ∘ x)}. */
public record ScaledLoss(Loss loss, double[] scale) implements Loss {

  private double[] scaled(double[] x) {
    return Vectors.product(x, scale, size());
  }

  private void scaleInPlace(double[] x) {
    System.arraycopy(scaled(x), 0, x, 0, size());
  }

  @Override
  public int size() {
    return loss.size();
  }

  @Override
  public double value(double[] x) {
    return loss.value(scaled(x));
  }

  @Override
  public void gradient(double[] x, double[] out) {
    loss.gradient(scaled(x), out);
    scaleInPlace(out);
  }

  @Override
  public void hessianTimes(double[] x, double[] direction, double[] out) {
    loss.hessianTimes(scaled(x), scaled(direction), out);
    scaleInPlace(out);
  }

  @Override
  public double[] diagonal() {
    return scaled(scaled(loss.diagonal()));
  }

  @Override
  public boolean isQuadratic() {
    return loss.isQuadratic();
  }

  @Override
  public int blockWidth() {
    return loss.blockWidth();
  }

  @Override
  public Restriction restriction() {
    Restriction inner = loss.restriction();
    return new Restriction() {
      @Override
      public void restrictTo(Subspace subspace, Envelope matrix) {
        inner.restrictTo(subspace.withScale(scale), matrix);
      }

      @Override
      public void addHessian(double[] x, Envelope matrix) {
        inner.addHessian(scaled(x), matrix);
      }

      @Override
      public void addGradient(double[] x, double[] out) {
        inner.addGradient(scaled(x), out);
      }

      @Override
      public double value(double[] x) {
        return inner.value(scaled(x));
      }
    };
  }
}
