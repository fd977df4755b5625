package fusefolio.internal.linalg;

import fusefolio.internal.dense.Products;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.SizeLimits;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The matrix {@code Σ weight[t] (rows[t] − centre)(rows[t] − centre)ᵀ + diag(ridge)}, never formed.
 * The rows are shared with the caller, so overlapping windows of returns take no memory of their
 * own.
 */
public final class FactorSymmetric implements Symmetric {

  /** A part of up to this size costs less to form than one solve with it saves. */
  private static final int MOST_FORMED = 64;

  private final double[][] rows;
  private final double[] weight;
  private final double[] centre;
  private final double[] ridge;
  private final double[] diagonal;

  public FactorSymmetric(double[][] rows, double[] weight, double[] centre, double[] ridge) {
    this(rows, weight, centre, ridge, ridge.clone());
    for (int t = 0; t < rows.length; t++) {
      addSquares(diagonal, weight[t], rows[t], centre);
    }
  }

  private FactorSymmetric(
      double[][] rows, double[] weight, double[] centre, double[] ridge, double[] diagonal) {
    this.rows = rows;
    this.weight = weight;
    this.centre = centre;
    this.ridge = ridge;
    this.diagonal = diagonal;
  }

  private static void addSquares(double[] sum, double weight, double[] row, double[] centre) {
    for (int i = 0; i < sum.length; i++) {
      double deviation = row[i] - centre[i];
      sum[i] += weight * deviation * deviation;
    }
  }

  @Override
  public int size() {
    return centre.length;
  }

  @Override
  public double diagonal(int i) {
    return diagonal[i];
  }

  /** Returns {@code (rows[t] − centre)ᵀ x} for every {@code t}. */
  private double[] scores(double[] x, int offset) {
    Interrupts.check();
    int[] used = new int[size()];
    int count = 0;
    for (int i = 0; i < used.length; i++) {
      used[count] = i;
      count += x[offset + i] != 0 ? 1 : 0;
    }
    double[] values = new double[count];
    double shift = 0;
    for (int k = 0; k < count; k++) {
      values[k] = x[offset + used[k]];
      shift += values[k] * centre[used[k]];
    }
    double[] scores = new double[rows.length];
    for (int t = 0; t < rows.length; t += 4) {
      addFourScores(t, used, values, scores);
    }
    for (int t = 0; t < rows.length; t++) {
      scores[t] -= shift;
    }
    return scores;
  }

  /**
   * Takes four rows at a time, so that their sums do not wait for each other. Past the end it
   * repeats the last row.
   */
  private void addFourScores(int t, int[] used, double[] values, double[] scores) {
    int last = rows.length - 1;
    double[] r0 = rows[t];
    double[] r1 = rows[Math.min(last, t + 1)];
    double[] r2 = rows[Math.min(last, t + 2)];
    double[] r3 = rows[Math.min(last, t + 3)];
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int k = 0; k < values.length; k++) {
      int i = used[k];
      s0 += r0[i] * values[k];
      s1 += r1[i] * values[k];
      s2 += r2[i] * values[k];
      s3 += r3[i] * values[k];
    }
    scores[t] = s0;
    scores[Math.min(last, t + 1)] = s1;
    scores[Math.min(last, t + 2)] = s2;
    scores[Math.min(last, t + 3)] = s3;
  }

  @Override
  public void multiply(double[] x, int offset, double[] out) {
    double[] scores = scores(x, offset);
    for (int t = 0; t < scores.length; t++) {
      scores[t] *= weight[t];
    }
    double[] product = new double[size()];
    Products.addCombination(product, 0, product.length, scores, rows, rows.length);
    double total = Vectors.sum(scores);
    Vectors.addScaled(product, -total, centre);
    double[] own = Arrays.copyOfRange(x, offset, offset + product.length);
    for (int i = 0; i < product.length; i++) {
      product[i] += ridge[i] * own[i];
    }
    System.arraycopy(product, 0, out, offset, product.length);
  }

  @Override
  public double quadraticForm(double[] x, int offset) {
    double[] scores = scores(x, offset);
    double sum = 0;
    for (int t = 0; t < scores.length; t++) {
      sum += weight[t] * scores[t] * scores[t];
    }
    for (int i = 0; i < ridge.length; i++) {
      sum += ridge[i] * x[offset + i] * x[offset + i];
    }
    return sum;
  }

  @Override
  public WideVector times(WideVector x, double[] terms) {
    int size = size();
    int[] used = x.support();
    double[] high = Vectors.select(x.high(), used);
    double[] low = Vectors.select(x.low(), used);
    WideVector product = WideVector.zeros(size);
    double[] centred = new double[size];
    for (int t = 0; t < rows.length; t++) {
      Interrupts.check();
      subtractCentre(rows[t], centred);
      WideSum score = WideSum.dot(centred, used, high, low);
      WideSum weighted = new WideSum();
      weighted.addProduct(weight[t], score.value(), score.remainder());
      product.addScaled(weighted.value(), weighted.remainder(), centred, terms);
    }
    for (int i : used) {
      product.addProduct(i, ridge[i], x.high()[i], x.low()[i]);
      terms[i] += Math.abs(ridge[i] * x.high()[i]);
    }
    return product;
  }

  private void subtractCentre(double[] row, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = row[i] - centre[i];
    }
  }

  @Override
  public int factors() {
    return rows.length;
  }

  @Override
  public double leastCurvature(int i) {
    return ridge[i];
  }

  @Override
  public void addTo(Curvature.Builder hessian, IntUnaryOperator place) {
    for (int i = 0; i < ridge.length; i++) {
      hessian.add(place.applyAsInt(i), place.applyAsInt(i), ridge[i]);
    }
    for (int t = 0; t < rows.length; t++) {
      for (int i = 0; i < ridge.length; i++) {
        hessian.addToFactor(place.applyAsInt(i), rows[t][i] - centre[i]);
      }
      hessian.endFactor(weight[t]);
    }
  }

  @Override
  public FactorSymmetric scaled(double factor) {
    return new FactorSymmetric(
        rows,
        Vectors.scaled(weight, factor),
        centre,
        Vectors.scaled(ridge, factor),
        Vectors.scaled(diagonal, factor));
  }

  @Override
  public Symmetric select(int[] indices, double[] added) {
    FactorSymmetric part = inFactors(indices, added);
    return indices.length <= Math.min(rows.length, MOST_FORMED) ? part.dense() : part;
  }

  FactorSymmetric inFactors(int[] indices, double[] added) {
    double[] ownRidge = Vectors.select(ridge, indices);
    double[] ownDiagonal = Vectors.select(diagonal, indices);
    Vectors.addScaled(ownRidge, 1, added);
    Vectors.addScaled(ownDiagonal, 1, added);
    double[][] columns =
        indices.length == size()
            ? rows
            : Arrays.stream(rows).map(row -> Vectors.select(row, indices)).toArray(double[][]::new);
    return new FactorSymmetric(
        columns, weight, Vectors.select(centre, indices), ownRidge, ownDiagonal);
  }

  boolean hasRidge() {
    return Vectors.largest(ridge) > 0;
  }

  /** Forms the matrix. */
  public DenseSymmetric dense() {
    int size = size();
    SizeLimits.denseMatrix(size);
    double[][] centred = new double[rows.length][];
    for (int t = 0; t < rows.length; t++) {
      Interrupts.check();
      centred[t] = rows[t].clone();
      Vectors.addScaled(centred[t], -1, centre);
    }
    double[][] matrix = new double[size][size];
    double[] factors = new double[rows.length];
    for (int i = 0; i < size; i++) {
      Interrupts.check();
      for (int t = 0; t < rows.length; t++) {
        factors[t] = weight[t] * centred[t][i];
      }
      Vectors.addCombination(matrix[i], i + 1, factors, centred, rows.length);
      matrix[i][i] += ridge[i];
      for (int k = 0; k < i; k++) {
        matrix[k][i] = matrix[i][k];
      }
    }
    return new DenseSymmetric(matrix, this);
  }

  @Override
  public Entries entries() {
    return new Cache();
  }

  /** Forms the submatrix of the indices that have been asked for, one row as each arrives. */
  private final class Cache implements Entries {
    private final int[] slotPlusOne = new int[size()];
    private double[][] columns = new double[32][];
    private double[][] matrix = new double[32][];
    private int count;

    @Override
    public int slot(int index) {
      if (slotPlusOne[index] == 0) {
        append(index);
      }
      return slotPlusOne[index] - 1;
    }

    @Override
    public double[] row(int slot) {
      return matrix[slot];
    }

    private void append(int index) {
      Interrupts.check();
      if (count == matrix.length) {
        int capacity = Math.min(2 * count, size());
        columns = Arrays.copyOf(columns, capacity);
        matrix = Arrays.copyOf(matrix, capacity);
        for (int k = 0; k < count; k++) {
          matrix[k] = Arrays.copyOf(matrix[k], capacity);
        }
      }
      double[] column = new double[rows.length];
      double[] weighted = new double[rows.length];
      for (int t = 0; t < rows.length; t++) {
        column[t] = rows[t][index] - centre[index];
        weighted[t] = weight[t] * column[t];
      }
      double[] row = new double[matrix.length];
      for (int k = 0; k < count; k++) {
        row[k] = Vectors.dot(weighted, columns[k]);
        matrix[k][count] = row[k];
      }
      row[count] = diagonal[index];
      columns[count] = column;
      matrix[count] = row;
      slotPlusOne[index] = ++count;
    }
  }

  @Override
  public boolean hasLoadings() {
    return true;
  }

  @Override
  public void loadings(int i, double[] out) {
    for (int t = 0; t < rows.length; t++) {
      out[t] = Math.sqrt(weight[t]) * (rows[t][i] - centre[i]);
    }
  }

  @Override
  public boolean hasLoadingsOf(Symmetric other) {
    return other instanceof FactorSymmetric factors
        && Arrays.equals(weight, factors.weight)
        && Arrays.equals(centre, factors.centre)
        && Arrays.deepEquals(rows, factors.rows);
  }
}
