package fusefolio.internal.linalg;

import fusefolio.internal.support.Interrupts;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;

/**
 * A Hessian in sparse form: {@code direct + Σ weights[t] · f fᵀ}, over the rows {@code f} of {@code
 * factors}. Keeping the factors apart avoids squaring their condition number.
 *
 * @param direct with both triangles
 */
public record Curvature(Sparse direct, Sparse factors, double[] weights) {

  /** The share of their entries from which factors are dense. */
  private static final double DENSE = 0.25;

  public static Curvature of(Sparse direct) {
    return new Curvature(direct, Sparse.empty(0, direct.columns()), new double[0]);
  }

  /**
   * Returns this Hessian with many dense factors summed into {@code direct}. That rounds it to
   * doubles, and leaves a much smaller matrix to factor.
   */
  public Curvature condensed() {
    int size = direct.rows();
    if (factors.rows() < size || factors.entries() < DENSE * factors.rows() * size) {
      return this;
    }
    double[][] rows = new double[factors.rows()][size];
    for (int t = 0; t < rows.length; t++) {
      factors.addRow(t, 1, rows[t]);
    }
    double[][] sum =
        new FactorSymmetric(rows, weights, new double[size], new double[size]).dense().rows();
    for (int i = 0; i < size; i++) {
      direct.addRow(i, 1, sum[i]);
    }
    return of(Sparse.of(sum, size));
  }

  /** Collects the parts of a Hessian. */
  public static final class Builder {
    private final Sparse.Builder direct = new Sparse.Builder(0);
    private final Sparse.Builder factors = new Sparse.Builder(0);
    private final DoubleArrayList weights = new DoubleArrayList();
    private int row;

    /** Adds one entry. Rows must come in rising order. */
    public void add(int i, int k, double entry) {
      moveTo(i);
      direct.add(k, entry);
    }

    private void moveTo(int next) {
      for (; row < next; row++) {
        Interrupts.check();
        direct.endRow();
      }
    }

    public void addToFactor(int i, double entry) {
      factors.add(i, entry);
    }

    public void endFactor(double weight) {
      factors.endRow();
      weights.add(weight);
    }

    public Curvature build(int size) {
      moveTo(size);
      return new Curvature(direct.build(size), factors.build(size), weights.toDoubleArray());
    }
  }

  /** Returns {@code dxᵀ H dx}. */
  public double bend(double[] dx) {
    double sum = Vectors.dot(direct.times(dx), dx);
    double[] scores = factors.times(dx);
    for (int t = 0; t < scores.length; t++) {
      sum += weights[t] * scores[t] * scores[t];
    }
    return sum;
  }
}
