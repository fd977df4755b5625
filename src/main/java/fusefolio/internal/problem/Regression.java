package fusefolio.internal.problem;

import fusefolio.internal.linalg.Envelope;
import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;

/** The loss {@code Σ link(x_tᵀ u, response[t])}: least squares or logistic. */
public record Regression(Design design, double[] response, Link link) implements Loss {

  @Override
  public int size() {
    return design.columns();
  }

  @Override
  public double value(double[] u) {
    double[] scores = design.times(u);
    double sum = 0;
    for (int t = 0; t < scores.length; t++) {
      sum += link.cost(scores[t], response[t]);
    }
    return sum;
  }

  private double[] slopes(double[] u) {
    double[] scores = design.times(u);
    for (int t = 0; t < scores.length; t++) {
      scores[t] = link.slope(scores[t], response[t]);
    }
    return scores;
  }

  private double[] curvatures(double[] u) {
    return Arrays.stream(design.times(u)).map(link::curvature).toArray();
  }

  @Override
  public void gradient(double[] u, double[] out) {
    design.transposeTimes(slopes(u), out);
  }

  @Override
  public void hessianTimes(double[] u, double[] direction, double[] out) {
    double[] scores = design.times(direction);
    design.transposeTimes(
        isQuadratic() ? scores : Vectors.product(scores, curvatures(u), scores.length), out);
  }

  @Override
  public double[] diagonal() {
    return Arrays.stream(design.squares()).map(square -> square * link.curvature(0)).toArray();
  }

  @Override
  public boolean isQuadratic() {
    return link == Link.SQUARED;
  }

  /** Returns the loss of some of the observations. */
  public Regression select(int[] rows) {
    return new Regression(design.select(rows), Vectors.select(response, rows), link);
  }

  @Override
  public Restriction restriction() {
    Design.Reduced reduced = design.reduced();
    return new Restriction() {
      @Override
      public void restrictTo(Subspace subspace, Envelope matrix) {
        reduced.restrictTo(subspace, matrix);
      }

      @Override
      public void addHessian(double[] u, Envelope matrix) {
        reduced.addGram(isQuadratic() ? null : curvatures(u), matrix);
      }

      @Override
      public void addGradient(double[] u, double[] out) {
        reduced.addTransposeTimes(slopes(u), out);
      }

      @Override
      public double value(double[] u) {
        return Regression.this.value(u);
      }
    };
  }
}
