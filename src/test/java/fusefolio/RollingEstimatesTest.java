package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.DenseSymmetric;
import fusefolio.internal.linalg.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import smile.math.matrix.Matrix;

/**
 * Estimates that roll on, and find only the leading components, against whole decompositions of
 * each window.
 */
class RollingEstimatesTest {
  private static final int DATES = 40;

  private static Returns market(int window, int assets) {
    double[][] rows = RandomMarket.returns(new SplittableRandom(3), window + DATES, assets, 0.01);
    // Once this leaves the window, its rounding must leave with it.
    rows[5][1] = 1e4;
    return Returns.of(Matrix.of(rows), ReadOptions.defaults().unit(Unit.FRACTION));
  }

  private static Matrix byCommonsMath(Returns window, int factors) {
    RealMatrix sample =
        new org.apache.commons.math3.stat.correlation.Covariance(window.matrix().toArray())
            .getCovarianceMatrix();
    EigenDecomposition spectrum = new EigenDecomposition(sample);
    RealMatrix sum = sample.scalarMultiply(0);
    for (int k = 0; k < factors; k++) {
      sum =
          sum.add(
              spectrum
                  .getEigenvector(k)
                  .outerProduct(spectrum.getEigenvector(k))
                  .scalarMultiply(spectrum.getRealEigenvalue(k)));
    }
    for (int i = 0; i < sum.getRowDimension(); i++) {
      sum.setEntry(i, i, sample.getEntry(i, i));
    }
    return Matrix.of(sum.getData());
  }

  @ParameterizedTest
  @org.junit.jupiter.params.provider.CsvSource({"140, 110", "100, 130"})
  void eachDateHasTheEstimateOfItsOwnWindow(int window, int assets) {
    Returns returns = market(window, assets);
    Portfolio model = Portfolio.fromReturns(returns).window(window).rebalanceEvery(1);
    List<Moments> factors = model.covariance(Covariance.factors(4)).source.forecast().periods();
    List<Moments> shrunk = model.covariance(Covariance.ledoitWolf()).source.forecast().periods();
    for (int date : new int[] {6, 15, 16, 31}) {
      Returns own =
          returns.between(returns.labels().get(date), returns.labels().get(date + window - 1));
      assertClose(factors.get(date), byCommonsMath(own, 4));
      assertClose(shrunk.get(date), Covariance.ledoitWolf().estimate(own));
    }
  }

  private static void assertClose(Moments found, Matrix expected) {
    double size = expected.normFro();
    assertThat(Matrix.of(((DenseSymmetric) found.covariance()).rows()).sub(expected).normFro())
        .isLessThan(1e-11 * size);
  }

  @Test
  void equalLeadingEigenvaluesAreAllFound() {
    double[][] matrix = new double[90][90];
    IntStream.range(0, 90).forEach(i -> matrix[i][i] = i % 30 == 7 ? 5 : 1 + 0.01 * i);
    assertThat(Spectrum.leading(matrix, 4, new double[0][]).values())
        .containsExactly(new double[] {5, 5, 5, 1.89}, within(1e-12));
  }

  @Test
  void aBacktestIsTheSameOnAnyNumberOfThreads() {
    Portfolio model =
        Portfolio.fromReturns(market(140, 110))
            .window(140)
            .rebalanceEvery(1)
            .covariance(Covariance.factors(4))
            .maximizeUtility(50)
            .expectedReturns(Mean.shrunk(1))
            .weightBounds(0, 0.05);
    List<String> results = new ArrayList<>();
    try {
      for (String threads : List.of("1", "3")) {
        System.setProperty("fusefolio.threads", threads);
        results.add(
            Arrays.deepToString(
                model.backtest().wealth().numericColumns().stream()
                    .map(column -> column.asDoubleArray())
                    .toArray()));
      }
    } finally {
      System.clearProperty("fusefolio.threads");
    }
    assertThat(results.get(0)).isEqualTo(results.get(1));
  }
}
