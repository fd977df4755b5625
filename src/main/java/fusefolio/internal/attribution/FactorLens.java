package fusefolio.internal.attribution;

import fusefolio.internal.estimate.FactorModel;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Spectrum;
import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One date's factors, and how their returns are read off the assets'. Those of a factor model come
 * from a regression across the assets, each weighted by one over its specific variance. A
 * covariance without factors gets one, the market: what is tracked, or else equal weights.
 *
 * @param exposures by factor and then asset
 * @param readers the portfolio whose return is each factor's; none if the factor is the index
 * @param ofIndex the exposures of an index that is tracked, or else zeros
 * @param covariance multiplies by that of the factors
 */
record FactorLens(
    List<String> names,
    double[][] exposures,
    double[][] readers,
    double[] ofIndex,
    UnaryOperator<double[]> covariance) {

  /** No asset weighs more in the regression than one with this share of the mean variance. */
  private static final double LEAST_SPECIFIC = 1e-4;

  /** Factors that repeat each other, such as a market and all its industries, leave this little. */
  private static final double COLLINEAR = 1e-10;

  /** Takes the weights of the benchmark, if it has any. */
  static FactorLens of(Moments known, boolean tracksIndex, double @Nullable [] benchmark) {
    Moments.Index index = tracksIndex ? known.index() : null;
    Supplier<FactorModel> factors = known.origin().factors();
    if (factors != null) {
      return of(factors.get(), known, index);
    }
    int width = known.covariance().size();
    if (index != null) {
      double variance = index.relative().diagonal(width);
      return market(index.beta(), new double[0][], 1, variance);
    }
    double[] market =
        benchmark == null ? known.equalWeights(width) : Arrays.copyOf(benchmark, width);
    double[] moves = new double[width];
    known.covariance().multiply(market, 0, moves);
    double variance = Vectors.dot(moves, market);
    return market(
        Vectors.scaled(moves, variance > 0 ? 1 / variance : 0),
        new double[][] {market},
        0,
        variance);
  }

  private static FactorLens market(
      double[] beta, double[][] readers, double ofIndex, double variance) {
    return new FactorLens(
        List.of("Market"),
        new double[][] {beta},
        readers,
        new double[] {ofIndex},
        exposure -> Vectors.scaled(exposure, variance));
  }

  private static FactorLens of(FactorModel model, Moments known, Moments.@Nullable Index index) {
    double[][] exposures = model.exposures();
    int width = known.covariance().size();
    double total = 0;
    for (int i = 0; i < width; i++) {
      total += known.covariance().diagonal(i);
    }
    double least = Math.max(Double.MIN_NORMAL, LEAST_SPECIFIC * total / known.availableCount());
    double[] weights = new double[width];
    for (int i = 0; i < width; i++) {
      weights[i] = known.available()[i] ? least / Math.max(least, model.specific()[i]) : 0;
    }
    double[][] weighted = new double[exposures.length][];
    Arrays.setAll(weighted, k -> Vectors.product(exposures[k], weights, width));
    double[][] readers = solved(products(weighted, exposures), weighted);
    double[] ofIndex = new double[exposures.length];
    if (index != null) {
      // The index's exposures are those of its regression on the factors' returns.
      double[][] moves = new double[readers.length][width];
      double[][] withIndex = new double[readers.length][];
      for (int k = 0; k < readers.length; k++) {
        known.covariance().multiply(readers[k], 0, moves[k]);
        withIndex[k] =
            new double[] {Vectors.dot(readers[k], index.beta()) * index.relative().diagonal(width)};
      }
      ofIndex = Vectors.transpose(solved(products(readers, moves), withIndex), 1)[0];
    }
    return new FactorLens(model.factors(), exposures, readers, ofIndex, model::covarianceWith);
  }

  private static double[][] products(double[][] left, double[][] right) {
    double[][] products = new double[left.length][left.length];
    for (int a = 0; a < left.length; a++) {
      for (int b = 0; b <= a; b++) {
        products[a][b] = Vectors.dot(left[a], right[b]);
        products[b][a] = products[a][b];
      }
    }
    return products;
  }

  /**
   * Solves a semidefinite system for many columns. Its rows are scaled first, so that no factor's
   * unit decides what counts as collinear, or who gets what such factors share.
   */
  private static double[][] solved(double[][] matrix, double[][] sides) {
    int size = matrix.length;
    double[] scale = new double[size];
    Arrays.setAll(scale, k -> matrix[k][k] > 0 ? 1 / Math.sqrt(matrix[k][k]) : 0);
    double[][] scaled = new double[size][];
    Arrays.setAll(scaled, k -> Vectors.scaled(Vectors.product(matrix[k], scale, size), scale[k]));
    Spectrum spectrum = Spectrum.of(scaled);
    double[][] inverse = new double[size][size];
    for (int k = 0; k < size && spectrum.values()[k] > COLLINEAR; k++) {
      double[] vector = Vectors.product(spectrum.vectors()[k], scale, size);
      for (int a = 0; a < size; a++) {
        Vectors.addScaled(inverse[a], vector[a] / spectrum.values()[k], vector);
      }
    }
    double[][] solution = new double[size][];
    Arrays.setAll(solution, k -> Vectors.combination(inverse[k], sides));
    return solution;
  }

  /** Returns the exposures of some weights. */
  double[] of(double[] weights) {
    return times(exposures, weights);
  }

  /** Returns the exposures of a benchmark: those of its weights, or of the index. */
  double[] ofBenchmark(double[] weights) {
    double[] own = of(weights);
    Vectors.addScaled(own, 1, ofIndex);
    return own;
  }

  double[] returns(double[] assets, double index) {
    return readers.length == 0 ? new double[] {index} : times(readers, assets);
  }

  private static double[] times(double[][] rows, double[] values) {
    double[] products = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      products[k] = Vectors.dot(rows[k], values);
    }
    return products;
  }
}
