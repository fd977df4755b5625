package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

/**
 * Compares with cvxportfolio, PyPortfolioOpt and skfolio, as {@code docs/peers.md} describes.
 * {@code bench/run references} writes the file.
 */
class PeerResultsTest {
  private static final JsonNode STORED = Stored.read("peer-references.json");
  private static final Table RETURNS = Stored.dated(STORED.get("returns"));
  private static final int WINDOW = 60;
  private static final Portfolio BASE =
      Portfolio.fromReturns(RETURNS).window(WINDOW).rebalanceEvery(1).initialWealth(1e6);

  /** The error of a weight that a peer gets from an interior-point solver. */
  private static final double SOLVED = 1e-6;

  /** The error of what both sides get from a formula. */
  private static final double ROUNDED = 1e-12;

  /** The relative error of a wealth that was earned with such weights. */
  private static final double SAME_WEALTH = 1e-7;

  static Stream<JsonNode> cvxportfolio() {
    return STORED.get("cvxportfolio").valueStream();
  }

  static Stream<JsonNode> sharpe() {
    return STORED.get("sharpe").valueStream();
  }

  static Stream<JsonNode> blackLitterman() {
    return STORED.get("blackLitterman").valueStream();
  }

  static Stream<JsonNode> parities() {
    return STORED.get("parities").valueStream();
  }

  private static Portfolio model(JsonNode reference) {
    return WeightOptimaTest.model(BASE, reference.get("steps"));
  }

  private static void assertClose(double[] actual, JsonNode expected, double error) {
    assertThat(actual).containsExactly(Stored.vector(expected), within(error));
  }

  private static double[] weights(Plan plan, int period) {
    Table weights = plan.weights();
    return IntStream.range(1, RETURNS.columnCount())
        .mapToDouble(i -> weights.numberColumn(i).getDouble(period))
        .toArray();
  }

  /** Returns the greatest relative difference of the wealth on any date. */
  private static double distance(Backtest backtest, JsonNode expected) {
    double[] wealth = backtest.wealth().numberColumn("Plan").asDoubleArray();
    assertThat(wealth).hasSize(expected.size() - 1);
    return IntStream.range(0, wealth.length)
        .mapToDouble(t -> Math.abs(wealth[t] / expected.get(t + 1).asDouble() - 1))
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @MethodSource("cvxportfolio")
  void aPlanMatchesMultiPeriodOptimization(JsonNode reference) {
    Plan plan = model(reference).solve();

    assertThat(plan.certificate().isOptimal()).isTrue();
    assertThat(plan.objective())
        .isCloseTo(reference.get("objective").asDouble(), withinPercentage(1e-5));
    assertThat(plan.periods()).hasSize(reference.get("weights").size());
    for (int j = 0; j < plan.periods().size(); j++) {
      assertClose(weights(plan, j), reference.get("weights").get(j), SOLVED);
    }
  }

  @ParameterizedTest
  @MethodSource("cvxportfolio")
  void aBacktestMatchesMarketSimulatorUnderOurConventions(JsonNode reference) {
    Backtest backtest = model(reference).backtest(OnFailure.STOP);

    assertThat(distance(backtest, reference.get("wealthByOurConventions"))).isLessThan(SAME_WEALTH);
  }

  @ParameterizedTest
  @MethodSource("sharpe")
  void theBestSharpeRatioMatchesPyPortfolioOpt(JsonNode reference) {
    Plan plan = model(reference).planAhead(1).maximizeSharpe().solve();

    assertClose(weights(plan, 0), reference.get("weights"), SOLVED);
  }

  @ParameterizedTest
  @MethodSource("blackLitterman")
  void blackLittermanMatchesPyPortfolioOpt(JsonNode reference) {
    Views views =
        Views.around(Stored.byName(reference.get("market")))
            .riskAversion(reference.get("riskAversion").asDouble())
            .riskFree(reference.get("riskFree").asDouble());
    for (JsonNode view : reference.get("views")) {
      views =
          views.expect(Stored.byName(view.get(0)), view.get(1).asDouble(), view.get(2).asDouble());
    }

    double[] returns = Mean.blackLitterman(views).estimate(Returns.of(RETURNS.last(WINDOW)));

    assertClose(returns, reference.get("returns"), ROUNDED);
  }

  @ParameterizedTest
  @MethodSource("parities")
  void bothRiskParitiesMatchSkfolioAndPyPortfolioOpt(JsonNode reference) {
    Walk walk = Walk.of(BASE.source.history("backtest"), BASE.policy, OnFailure.STOP);
    int date = reference.get("row").asInt() - WINDOW;

    assertClose(held(Benchmark.riskParity(), walk, date), reference.get("equal"), SOLVED);
    assertClose(
        held(Benchmark.hierarchicalRiskParity(), walk, date),
        reference.get("hierarchical"),
        ROUNDED);
  }

  /** Returns a benchmark's weights on a date, if it starts there and trades at no cost. */
  private static double[] held(Benchmark benchmark, Walk walk, int date) {
    Walk free = walk.with(BASE.tradingCosts(0).policy).part(date, date + 1);
    double[] money = benchmark.strategy.apply(free).holdings()[0];
    return Vectors.scaled(Arrays.copyOf(money, money.length - 1), 1 / Vectors.sum(money));
  }
}
