package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import smile.math.blas.UPLO;
import smile.math.matrix.ARPACK;
import smile.math.matrix.Matrix;

/** The matrices that we return are Smile's, so its native algebra must work on them. */
@DisabledOnOs(
    value = {OS.LINUX, OS.WINDOWS},
    architectures = "aarch64",
    disabledReason = "Smile has no native code for this platform")
class SmileAlgebraTest {
  static Stream<Named<Matrix>> matrices() {
    Returns returns = Prices.example().between("2019", "2022").select("KO", "XOM").toReturns();
    Portfolio portfolio = Portfolio.fromReturns(returns).fusedLasso(1e-6, 1e-6);
    Matrix covariance = Covariance.sample().estimate(returns);
    return Stream.of(
        Named.of("data", returns.matrix()),
        Named.of("a covariance", covariance),
        Named.of("a repaired covariance", Covariance.nearestSemidefinite(covariance)),
        Named.of("a plan", portfolio.solve().holdings()),
        Named.of("a backtest", portfolio.backtest().holdings()));
  }

  @ParameterizedTest
  @MethodSource("matrices")
  void productsAndDecompositionsAgreeWithTheSumOfSquares(Matrix matrix) {
    double squares =
        Arrays.stream(matrix.toArray()).flatMapToDouble(Arrays::stream).map(x -> x * x).sum();
    Matrix gram = matrix.ata().uplo(UPLO.LOWER);
    Matrix root = gram.cholesky().lu;
    double[] traces = {
      gram.trace(),
      matrix.transpose().mm(matrix).trace(),
      Arrays.stream(matrix.svd().s).map(s -> s * s).sum(),
      Arrays.stream(gram.eigen().wr).sum(),
      Math.pow(root.get(0, 0), 2) + Math.pow(root.get(1, 0), 2) + Math.pow(root.get(1, 1), 2)
    };

    assertThat(squares).isPositive();
    for (double trace : traces) {
      assertThat(trace).isCloseTo(squares, within(1e-12 * squares));
    }
    assertThat(gram.mm(gram.inverse()).trace()).isCloseTo(2, within(1e-9));
  }

  @Test
  @DisabledOnOs(architectures = "aarch64", disabledReason = "Smile has no ARPACK for it")
  void theTruncatedDecompositionFindsTheLargestSingularValue() {
    Matrix returns = Prices.example().between("2022", "2022").toReturns().matrix();
    double largest = returns.svd().s[0];

    assertThat(ARPACK.svd(returns, 1).s[0]).isCloseTo(largest, within(1e-6 * largest));
  }
}
