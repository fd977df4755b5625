package fusefolio;

import static java.lang.Integer.MAX_VALUE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import fusefolio.internal.tuning.Axes;
import java.time.Period;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import smile.math.matrix.Matrix;
import smile.math.matrix.SparseMatrix;

class SizeLimitsTest {
  private static final Portfolio STOCKS = Portfolio.fromReturns(Prices.example().toReturns());
  private static final Problem REGRESSION =
      Problem.leastSquares(Matrix.of(new double[][] {{1}, {2}, {4}}), new double[] {1, 2, 3});

  private static double[] penalties(int count) {
    return IntStream.range(0, count).asDoubleStream().toArray();
  }

  private static Returns market(int rows, int assets) {
    return Returns.of(RandomMarket.returns(new SplittableRandom(1), rows, assets, 0.01));
  }

  private static Arguments refusal(String name, String limit, ThrowingCallable call) {
    return argumentSet(name, limit, call);
  }

  static Stream<Arguments> hugeArguments() {
    String variables = "100,000,000.";
    String points = "1,000,000.";
    // The square of this is zero as an int.
    double[] many = penalties(1 << 16);
    return Stream.of(
        refusal("grid", points, () -> STOCKS.grid(100_000)),
        refusal("largest grid", points, () -> STOCKS.grid(MAX_VALUE)),
        refusal("grid of values", points, () -> STOCKS.grid(many, many)),
        refusal("tune", points, () -> STOCKS.tune(null, many, many)),
        refusal("frontier", points, () -> STOCKS.frontier(MAX_VALUE)),
        refusal("crossValidate", points, () -> REGRESSION.crossValidate(many, many, 3)),
        refusal("path", points, () -> REGRESSION.path(new double[1 << 20], new double[1 << 20])),
        refusal("planAhead", "100,000.", () -> STOCKS.planAhead(1_000_000)),
        refusal(
            "years ahead",
            "100,000,000.",
            () -> STOCKS.rebalanceEvery(MAX_VALUE).planAhead(500).solve()),
        refusal(
            "wealth",
            "a number, 1e308",
            () -> STOCKS.rebalanceEvery(Period.ofYears(1000)).planAhead(1000).solve()),
        refusal(
            "assets times periods",
            variables,
            () -> Portfolio.fromReturns(market(6, 50_000)).planAhead(100_000).solve()),
        refusal(
            "memory",
            "Java's",
            () -> Portfolio.fromReturns(market(30, 200)).planAhead(100_000).solve()),
        refusal("covariance", "Java's", () -> Covariance.sample().estimate(market(2, 500_000))),
        refusal("chain", variables, () -> Differences.first(MAX_VALUE)),
        refusal("order", variables, () -> Differences.order(400_000_000, 6)),
        refusal("graph", variables, () -> Differences.graph(MAX_VALUE, new int[][] {{0, 1}})),
        refusal("image", variables, () -> Differences.grid(15_000, 15_000)),
        refusal("volume", "300,000,000.", () -> Differences.grid(MAX_VALUE, MAX_VALUE, MAX_VALUE)),
        refusal(
            "sparse rows",
            variables,
            () ->
                Differences.of(
                    new SparseMatrix(
                        MAX_VALUE, 1, new double[] {1}, new int[] {0}, new int[] {0, 1}))),
        refusal("smooth", variables, () -> Problem.smooth(MAX_VALUE, u -> 0, u -> u)));
  }

  @ParameterizedTest
  @MethodSource("hugeArguments")
  void aHugeArgumentIsRefusedWithItsLimit(String limit, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("the limit of " + limit);
  }

  @Test
  void largeSizesOfRealUseAreAccepted() {
    assertThat(Differences.first(5_000_000).count()).isEqualTo(4_999_999);
    assertThat(Differences.grid(1000, 1000).count()).isEqualTo(2 * 999 * 1000);
    assertThat(Portfolio.fromReturns(market(30, 5000)).planAhead(60).source.forecast().length())
        .isEqualTo(60);
    assertThat(Axes.of(penalties(1000), penalties(1000)).size()).isEqualTo(1_000_000);
  }

  @Test
  void sizesThatTheDataBoundMayBeAsLargeAsAnInt() {
    Returns returns = market(30, 4);

    assertThat(Covariance.factors(MAX_VALUE).estimate(returns).toArray())
        .isDeepEqualTo(Covariance.factors(4).estimate(returns).toArray());
    assertThat(STOCKS.rebalanceEvery(MAX_VALUE).solve().holdings().nrow()).isEqualTo(1);
  }
}
