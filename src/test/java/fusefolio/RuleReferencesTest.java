package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Compares the benchmarks' rules with skfolio, and with the conditions that define them, as {@code
 * docs/peers.md} describes. {@code bench/run references} writes the file.
 */
class RuleReferencesTest {
  private static final int WINDOW = 252;
  private static final Map<String, Integer> GROUP_BUDGETS = Map.of("0", 5, "1", 3, "2", 1, "3", 1);

  /** The error of a weight that skfolio gets from an interior-point solver. */
  private static final double SOLVED = 1e-6;

  /** The error of what both sides get from a formula. */
  private static final double ROUNDED = 1e-12;

  /** The relative error in a condition that defines the weights. */
  private static final double DEFINED = 1e-10;

  /** Reads the file once, and only if a test gets so far. */
  private static final class Stocks {
    private static final String FILE = "data/stocks/sp500_daily_returns_2007_2016.csv.gz";
    private static final Returns ALL = Returns.read(Shared.file(FILE), Unit.FRACTION);

    private Stocks() {}
  }

  private static Returns stocks(int count) {
    Shared.file(Stocks.FILE);
    return Stocks.ALL.select(Stocks.ALL.assets().subList(0, count));
  }

  /** Some assets, and what was known of them on one date. */
  private record Estimate(List<String> assets, Moments known) {
    static Estimate of(JsonNode reference) {
      Returns returns = stocks(reference.get("assets").asInt());
      Portfolio model =
          Portfolio.fromReturns(returns)
              .covariance(
                  reference.get("shrunk").asBoolean()
                      ? Covariance.ledoitWolf()
                      : Covariance.sample())
              .window(WINDOW)
              .rebalanceEvery(21)
              .startAt(returns.dates().get(reference.get("row").asInt()))
              .periods(1);
      return new Estimate(returns.assets(), walk(model).known().get(0));
    }

    double[] weights(Benchmark benchmark) {
      double[] weights = BenchmarkRulesTest.ruleOf(benchmark).weights(assets, known);
      assertThat(Vectors.sum(weights)).isCloseTo(1, within(ROUNDED));
      assertThat(Arrays.stream(weights).min().orElseThrow()).isNotNegative();
      return weights;
    }

    double[] covariancesWith(double[] weights) {
      double[] product = new double[weights.length];
      known.covariance().multiply(weights, 0, product);
      return product;
    }

    double[] budgetsByAsset() {
      return IntStream.range(0, assets.size()).mapToDouble(i -> 1 + i % 5).toArray();
    }

    Benchmark byAsset() {
      double[] budgets = budgetsByAsset();
      return Benchmark.riskBudgets(
          IntStream.range(0, assets.size())
              .boxed()
              .collect(Collectors.toMap(assets::get, i -> budgets[i])));
    }

    void assertShares(double[] weights, double[] budgets) {
      double[] parts = Vectors.product(weights, covariancesWith(weights), weights.length);
      assertThat(Vectors.quotient(parts, budgets))
          .containsExactly(
              Vectors.filled(parts.length, Vectors.sum(parts) / Vectors.sum(budgets)),
              within(DEFINED * Vectors.sum(parts) / Vectors.sum(budgets)));
    }

    /** Each held asset has the same correlation with the portfolio, and no other has less. */
    void assertMostDiversified(double[] weights) {
      double[] volatilities = new double[weights.length];
      Arrays.setAll(volatilities, i -> Math.sqrt(known.covariance().diagonal(i)));
      double[] covariances = covariancesWith(weights);
      double level = Vectors.dot(weights, covariances) / Vectors.dot(weights, volatilities);
      for (int i = 0; i < weights.length; i++) {
        assertThat(covariances[i] / volatilities[i] / level)
            .isBetween(1 - DEFINED, weights[i] > 0 ? 1 + DEFINED : Double.MAX_VALUE);
      }
    }
  }

  static Stream<Named<JsonNode>> cases() {
    return Stored.read("rule-references.json")
        .get("cases")
        .valueStream()
        .map(own -> Named.of(own.get("assets") + " stocks before row " + own.get("row"), own));
  }

  static Stream<Covariance> largeEstimators() {
    return Stream.of(Covariance.factors(10), Covariance.ledoitWolf());
  }

  private static Walk walk(Portfolio model) {
    return Walk.of(model.source.history("backtest"), model.policy, OnFailure.STOP);
  }

  private static void assertClose(double[] actual, JsonNode expected, double error) {
    assertThat(actual).containsExactly(Stored.vector(expected), within(error));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void budgetsByAssetMatchRiskBudgeting(JsonNode reference) {
    Estimate estimate = Estimate.of(reference);

    double[] weights = estimate.weights(estimate.byAsset());

    estimate.assertShares(weights, estimate.budgetsByAsset());
    assertClose(weights, reference.get("byAsset"), SOLVED);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void budgetsByGroupMatchRiskBudgeting(JsonNode reference) {
    Estimate estimate = Estimate.of(reference);
    List<String> groups =
        IntStream.range(0, estimate.assets().size())
            .mapToObj(i -> String.valueOf(Math.min(i % 7, 3)))
            .toList();
    StringColumn column = StringColumn.create("Group", groups);
    Table members = Table.create("Groups", StringColumn.create("Asset", estimate.assets()), column);

    double[] weights = estimate.weights(Benchmark.riskBudgets(members, GROUP_BUDGETS));

    estimate.assertShares(
        weights,
        groups.stream()
            .mapToDouble(
                group ->
                    (double) GROUP_BUDGETS.getOrDefault(group, 0) / column.countOccurrences(group))
            .toArray());
    assertClose(weights, reference.get("byGroup"), SOLVED);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void inverseVolatilityMatches(JsonNode reference) {
    double[] weights = Estimate.of(reference).weights(Benchmark.inverseVolatility());

    assertClose(weights, reference.get("inverseVolatility"), ROUNDED);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void maximumDiversificationMatches(JsonNode reference) {
    Estimate estimate = Estimate.of(reference);

    double[] weights = estimate.weights(Benchmark.maximumDiversification());

    estimate.assertMostDiversified(weights);
    assertClose(weights, reference.get("maximumDiversification"), SOLVED);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void hierarchicalRiskParityMatchesUnlessTheLeavesAreReordered(JsonNode reference) {
    double[] weights = Estimate.of(reference).weights(Benchmark.hierarchicalRiskParity());

    assertClose(weights, reference.get("hierarchical"), ROUNDED);
    double[] reordered = Stored.vector(reference.get("hierarchicalReordered"));
    assertThat(Vectors.sumOfMagnitudes(Vectors.difference(weights, reordered))).isGreaterThan(0.01);
  }

  @Test
  void aStockIsNotHeldBeforeItHasAWholeWindow() {
    Returns returns =
        Prices.read(Shared.file("data/stocks/eurostoxx50_daily_prices.csv")).toReturns();
    List<Moments> dates =
        walk(Portfolio.fromReturns(returns).window(WINDOW).rebalanceEvery(WINDOW)).known();

    assertThat(dates.get(0).availableCount()).isLessThan(returns.assets().size());
    for (Moments known : dates) {
      Estimate estimate = new Estimate(returns.assets(), known);
      for (Benchmark rule :
          List.of(
              estimate.byAsset(),
              Benchmark.inverseVolatility(),
              Benchmark.maximumDiversification())) {
        double[] weights = estimate.weights(rule);
        assertThat(IntStream.range(0, weights.length).filter(i -> weights[i] > 0))
            .allMatch(i -> known.available()[i]);
      }
    }
  }

  @Test
  void theConditionsHoldBesideCashUnderASingularCovariance() {
    Returns returns = stocks(432);
    Portfolio model = Portfolio.fromReturns(returns).window(WINDOW).rebalanceEvery(WINDOW);

    for (Moments known : walk(model).known()) {
      Estimate estimate = new Estimate(returns.assets(), known);
      estimate.assertShares(estimate.weights(estimate.byAsset()), estimate.budgetsByAsset());
      estimate.assertMostDiversified(estimate.weights(Benchmark.maximumDiversification()));
    }
  }

  @ParameterizedTest
  @MethodSource("largeEstimators")
  void theConditionsHoldInEveryMonthOfAllTheStocks(Covariance covariance) {
    Returns returns = stocks(431);
    Portfolio model =
        Portfolio.fromReturns(returns)
            .covariance(covariance)
            .window(WINDOW)
            .rebalanceEvery(Frequency.MONTHLY);
    List<Moments> months = walk(model).known();

    assertThat(months).hasSizeGreaterThan(100);
    for (Moments known : months) {
      Estimate estimate = new Estimate(returns.assets(), known);
      estimate.assertShares(estimate.weights(estimate.byAsset()), estimate.budgetsByAsset());
      estimate.assertMostDiversified(estimate.weights(Benchmark.maximumDiversification()));
    }
  }
}
