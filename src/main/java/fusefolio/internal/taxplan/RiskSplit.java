package fusefolio.internal.taxplan;

import fusefolio.internal.dense.Products;
import fusefolio.internal.linalg.Definiteness;
import fusefolio.internal.linalg.RowCache;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Interrupts;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A risk matrix as {@code G Gᵀ + diag(own)}. Each asset's own part stays with the asset, where it
 * makes the bound strong; only the factors join the assets.
 *
 * @param loadings {@code G}, with a row for each variable
 */
record RiskSplit(double[][] loadings, double[] own) {
  /** The shares of its diagonal that a matrix without known factors is asked to spare, in turn. */
  private static final double[] SHARES = {0.4, 0.25, 0.15, 0.08, 0.03, 0.01};

  /** A pivot under this share of the largest variance is rounding. */
  private static final double NO_PIVOT = 1e-13;

  /** Takes a matrix, and the number of variables, which may be more. */
  static RiskSplit of(Symmetric matrix, int variables) {
    double[] own = new double[variables];
    for (int i = 0; i < matrix.size(); i++) {
      own[i] = matrix.leastCurvature(i);
    }
    if (!matrix.hasLoadings() || matrix.factors() > matrix.size()) {
      return factored(matrix, own);
    }
    double[][] loadings = new double[variables][matrix.factors()];
    for (int i = 0; i < matrix.size(); i++) {
      matrix.loadings(i, loadings[i]);
    }
    return new RiskSplit(loadings, own);
  }

  private static RiskSplit factored(Symmetric matrix, double[] own) {
    int size = matrix.size();
    RowCache cache = new RowCache();
    double[][] rest = new double[size][];
    for (int i = 0; i < size; i++) {
      rest[i] = cache.row(matrix, i).clone();
      rest[i][i] = Math.max(0, rest[i][i] - own[i]);
    }
    // The test allows for rounding, so a little less is taken than it lets pass.
    double share =
        0.99
            * Arrays.stream(SHARES)
                .filter(tried -> Definiteness.canSpare(rest, tried))
                .findFirst()
                .orElse(0);
    for (int i = 0; i < size; i++) {
      own[i] += share * rest[i][i];
      rest[i][i] *= 1 - share;
    }
    double[][] columns = cholesky(rest);
    return new RiskSplit(
        Vectors.transpose(
            Arrays.stream(columns)
                .map(column -> Arrays.copyOf(column, own.length))
                .toArray(double[][]::new),
            own.length),
        own);
  }

  /** Returns the columns of a pivoted factor, as many as the rank. */
  private static double[][] cholesky(double[][] matrix) {
    double[] left = new double[matrix.length];
    Arrays.setAll(left, i -> matrix[i][i]);
    double least = NO_PIVOT * Vectors.largest(left);
    double[][] columns = new double[matrix.length][];
    double[] factors = new double[matrix.length];
    for (int rank = 0; rank < matrix.length; rank++) {
      Interrupts.check();
      int pivot =
          IntStream.range(0, left.length).reduce((a, b) -> left[b] > left[a] ? b : a).orElseThrow();
      if (!(left[pivot] > least)) {
        return Arrays.copyOf(columns, rank);
      }
      double[] column = matrix[pivot].clone();
      for (int k = 0; k < rank; k++) {
        factors[k] = -columns[k][pivot];
      }
      Products.addCombination(column, 0, column.length, factors, columns, rank);
      columns[rank] = Vectors.scaled(column, 1 / Math.sqrt(left[pivot]));
      for (int i = 0; i < left.length; i++) {
        left[i] = i == pivot ? 0 : left[i] - columns[rank][i] * columns[rank][i];
      }
    }
    return columns;
  }

  int factors() {
    return loadings[0].length;
  }
}
