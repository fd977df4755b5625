package fusefolio.internal.problem;

import fusefolio.internal.linalg.Curvature;
import fusefolio.internal.linalg.Envelope;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.Wide;
import fusefolio.internal.linalg.WideSum;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.support.Interrupts;
import java.util.Arrays;

/** The loss {@code Σ link(x_tᵀ u, response[t])}: least squares or logistic. */
public record Regression(Design design, double[] response, Link link) implements Loss {
  /**
   * A logistic row that costs less than this share of the mean has the plane zero under it. Classes
   * that can be separated in part have no minimiser, and only such a plane bounds their loss.
   */
  private static final double SATURATED = 1e-12;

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

  @Override
  public Tangent tangent(WideVector point) {
    double[] scoreTerms = new double[response.length];
    WideVector scores = design.times(point, scoreTerms);
    WideVector slopes = WideVector.zeros(response.length);
    double[] costs = new double[response.length];
    WideSum value = new WideSum();
    double rounding = 0;
    double size = 0;
    for (int t = 0; t < costs.length; t++) {
      Interrupts.checkAt(t);
      double score = scores.high()[t];
      Wide slope = link.slope(new Wide(score, scores.low()[t]), response[t]);
      slopes.set(t, slope.high(), slope.low());
      costs[t] = isQuadratic() ? link.cost(slope.high(), 0) : link.cost(score, response[t]);
      value.add(costs[t]);
      rounding +=
          link.curvature(score) * Math.pow(Tangent.ROUNDINGS * Tangent.LAST_BIT * scoreTerms[t], 2);
      size += link.cost(0, response[t]);
    }
    double below = 0;
    for (int t = 0; t < costs.length && !isQuadratic(); t++) {
      if (costs[t] < SATURATED * value.value() / costs.length) {
        below += costs[t];
        slopes.set(t, 0, 0);
      }
    }
    double[] terms = new double[size()];
    WideVector gradient = design.transposeTimes(slopes, terms);
    rounding += Tangent.roundingOf(point, gradient);
    return new Tangent(value.value(), below, gradient, terms, rounding, size);
  }

  @Override
  public Curvature curvature(WideVector point) {
    double[] scores = design.times(point, new double[response.length]).high();
    return new Curvature(
        Sparse.empty(size(), size()),
        design.byRow(),
        Arrays.stream(scores).map(link::curvature).toArray());
  }

  @Override
  public double curvatureEntries() {
    return design instanceof SparseDesign sparse
        ? sparse.byRow().entries()
        : (double) size() * design.rows();
  }

  @Override
  public boolean isNeverNegative() {
    return true;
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
