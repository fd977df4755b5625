package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.estimate.Origin;
import fusefolio.internal.linalg.DenseSymmetric;
import fusefolio.internal.linalg.FactorSymmetric;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.TrackedRule;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Tries the benchmarks' rules on covariances whose weights are known by hand. */
class BenchmarkRulesTest {
  private static final double ROUNDED = 1e-12;
  private static final List<String> ASSETS = List.of("A", "B", "C");
  private static final Symmetric UNRELATED = diagonal(1, 4, 16);
  private static final Symmetric HEDGED =
      new DenseSymmetric(new double[][] {{1, -2, 0}, {-2, 4, 0}, {0, 0, 1}});

  static Stream<Benchmark> rules() {
    return Stream.of(
        Benchmark.riskParity(),
        Benchmark.hierarchicalRiskParity(),
        Benchmark.riskBudgets(Map.of("A", 1, "B", 2, "C", 3)),
        Benchmark.riskBudgets(members("x", "x", "y"), Map.of("x", 1, "y", 2)),
        Benchmark.inverseVolatility(),
        Benchmark.maximumDiversification());
  }

  private static Symmetric diagonal(double a, double b, double c) {
    return new DenseSymmetric(new double[][] {{a, 0, 0}, {0, b, 0}, {0, 0, c}});
  }

  private static Table members(String... groups) {
    return Table.create(
        "Sectors", StringColumn.create("Asset", ASSETS), StringColumn.create("Sector", groups));
  }

  private static Moments moments(Symmetric covariance, boolean... available) {
    return new Moments(
        "May",
        null,
        null,
        covariance,
        new double[available.length],
        available,
        1,
        1,
        null,
        null,
        Origin.GIVEN);
  }

  private static double[] weights(Benchmark benchmark, Symmetric covariance, String... absent) {
    boolean[] available = {true, true, true};
    for (String asset : absent) {
      available[ASSETS.indexOf(asset)] = false;
    }
    return weights(benchmark, ASSETS, moments(covariance, available));
  }

  private static double[] weights(Benchmark benchmark, List<String> assets, Moments known) {
    return ruleOf(benchmark).weights(assets, known);
  }

  static TrackedRule ruleOf(Benchmark benchmark) {
    Portfolio model = Portfolio.fromReturns(Prices.example().toReturns()).track(benchmark);
    return Objects.requireNonNull(model.policy.objective().rule());
  }

  private static void assertInProportion(double[] weights, double... sizes) {
    assertThat(weights)
        .containsExactly(Vectors.scaled(sizes, 1 / Vectors.sum(sizes)), within(ROUNDED));
  }

  private static void assertFullyInvested(double[] weights) {
    assertThat(Vectors.sum(weights)).isCloseTo(1, within(ROUNDED));
    assertThat(Arrays.stream(weights).min().orElseThrow()).isNotNegative();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1, 1e307})
  void unrelatedAssetsGetTheRootOfTheirBudgetOverTheirVolatility(double unit) {
    Benchmark rule = Benchmark.riskBudgets(Map.of("a", unit, "B", 4 * unit, "C", 9 * unit));

    assertInProportion(weights(rule, UNRELATED), 1, 1, 0.75);
  }

  @Test
  void anAssetWithoutABudgetIsNotHeld() {
    assertThat(weights(Benchmark.riskBudgets(Map.of("A", 0, "B", 3)), HEDGED))
        .containsExactly(0, 1, 0);
  }

  @Test
  void theBudgetOfAnAbsentAssetGoesToTheOthersInProportion() {
    Benchmark rule = Benchmark.riskBudgets(Map.of("A", 1, "B", 4, "C", 9));

    assertInProportion(weights(rule, UNRELATED, "B"), 1, 0, 0.75);
  }

  @Test
  void aGroupsBudgetIsSharedByTheAssetsThatCanCarryIt() {
    Benchmark rule = Benchmark.riskBudgets(members("x", "x", "y"), Map.of("X", 2, "y", 2));

    assertInProportion(weights(rule, UNRELATED), 1, 0.5, Math.sqrt(2) / 4);
    assertInProportion(weights(rule, UNRELATED, "A"), 0, 2, 1);
    assertInProportion(weights(rule, diagonal(0, 4, 16)), 0, 2, 1);
    assertInProportion(weights(rule, UNRELATED, "C"), 2, 1, 0);
  }

  @Test
  void anAssetOutsideTheNamedGroupsIsNotHeld() {
    assertThat(weights(Benchmark.riskBudgets(members("x", "", "y"), Map.of("y", 1)), UNRELATED))
        .containsExactly(0, 0, 1);
  }

  @Test
  void aLaterChangeToTheTableChangesNothing() {
    Table members = members("x", "x", "y");
    Benchmark rule = Benchmark.riskBudgets(members, Map.of("y", 1));

    members.stringColumn("Sector").set(0, "y");

    assertThat(weights(rule, UNRELATED)).containsExactly(0, 0, 1);
  }

  @Test
  void badBudgetsAreRefusedAtOnce() {
    assertThatThrownBy(() -> Benchmark.riskBudgets(Map.of("A", 2, "B", -1)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("B", "-1");
    assertThatThrownBy(() -> Benchmark.riskBudgets(members("x", "x", "y"), Map.of("x", Double.NaN)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("NaN");
    assertThatThrownBy(() -> Benchmark.riskBudgets(Map.of("A", 0)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("No risk budget is above zero");
  }

  @Test
  void unknownNamesAreListed() {
    assertThatThrownBy(() -> weights(Benchmark.riskBudgets(Map.of("Zinc", 1)), UNRELATED))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("Zinc");
    Benchmark byGroup = Benchmark.riskBudgets(members("x", "x", "y"), Map.of("Mines", 1));
    assertThatThrownBy(() -> weights(byGroup, UNRELATED))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("Mines");
  }

  @Test
  void theTableMustListEveryAsset() {
    Benchmark rule = Benchmark.riskBudgets(members("x", "x", "y").first(2), Map.of("x", 1));

    assertThatThrownBy(() -> weights(rule, UNRELATED))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("nothing is given for");
  }

  @Test
  void groupsWithBudgetsMayNotOverlap() {
    Table members = members("x", "x", "y").addColumns(StringColumn.create("Land", "p", "q", "q"));

    assertThatThrownBy(
            () -> weights(Benchmark.riskBudgets(members, Map.of("x", 1, "q", 1)), UNRELATED))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("B", "overlap");
  }

  @Test
  void aDateWithoutAnyBudgetedAssetIsInfeasible() {
    assertThatThrownBy(() -> weights(Benchmark.riskBudgets(Map.of("A", 1)), UNRELATED, "A"))
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining("May");
  }

  @Test
  void aPerfectHedgeHasNoSharesOfRisk() {
    assertThatThrownBy(() -> weights(Benchmark.riskBudgets(Map.of("A", 1, "B", 2)), HEDGED))
        .isInstanceOf(NotConvergedException.class)
        .hasMessageContainingAll("May", "ledoitWolf");
  }

  @Test
  void inverseVolatilityIgnoresCorrelations() {
    assertInProportion(weights(Benchmark.inverseVolatility(), HEDGED), 2, 1, 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1e-4, 1e-8})
  void unrelatedAssetsAreMostDiversifiedByInverseVolatility(double least) {
    assertInProportion(
        weights(Benchmark.maximumDiversification(), diagonal(least * least, 1, 4)),
        1 / least,
        1,
        0.5);
  }

  @Test
  void anAssetThatRepeatsTheOthersAddsNoDiversification() {
    Symmetric blend = new DenseSymmetric(new double[][] {{1, 0, 0.6}, {0, 4, 1.2}, {0.6, 1.2, 1}});

    double[] weights = weights(Benchmark.maximumDiversification(), blend);

    assertInProportion(weights, 2, 1, 0);
    assertThat(weights[2]).isZero();
  }

  @Test
  void aPerfectHedgeIsTheMostDiversified() {
    assertInProportion(weights(Benchmark.maximumDiversification(), HEDGED), 2, 1, 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 20, 60})
  void maximumDiversificationTakesFewerRowsThanAssets(int length) {
    int size = 100;
    Random random = new Random(length);
    double[][] rows = new double[length][size];
    for (double[] row : rows) {
      Arrays.setAll(row, i -> 0.01 * (1 + i % 3) * random.nextGaussian());
    }
    Symmetric singular =
        new FactorSymmetric(rows, Vectors.filled(length, 1), new double[size], new double[size]);
    boolean[] available = new boolean[size];
    Arrays.fill(available, true);
    List<String> names = IntStream.range(0, size).mapToObj(Stored::asset).toList();

    assertFullyInvested(
        weights(Benchmark.maximumDiversification(), names, moments(singular, available)));
  }

  @ParameterizedTest
  @MethodSource("rules")
  void twinsAreHeld(Benchmark rule) {
    double[] weights =
        weights(rule, new DenseSymmetric(new double[][] {{1, 1, 0}, {1, 1, 0}, {0, 0, 1}}));

    assertFullyInvested(weights);
    assertThat(weights[0] + weights[1]).isPositive();
  }

  @ParameterizedTest
  @MethodSource("rules")
  void anAssetThatIsAbsentOrHasNoVarianceIsNotHeld(Benchmark rule) {
    assertThat(weights(rule, diagonal(0, 4, 16), "C")).containsExactly(0, 1, 0);
  }

  @ParameterizedTest
  @MethodSource("rules")
  void theRoundingOfAConstantReturnIsNoVariance(Benchmark rule) {
    assertThat(weights(rule, diagonal(1e-38, 1e-4, 4e-4))[0]).isZero();
  }

  @ParameterizedTest
  @MethodSource("rules")
  void aDateWithoutAnyRiskIsInfeasible(Benchmark rule) {
    assertThatThrownBy(() -> weights(rule, diagonal(0, 0, 0)))
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining("No asset has any risk on May");
  }

  @ParameterizedTest
  @MethodSource("rules")
  void cashInTheMomentsGetsNoWeight(Benchmark rule) {
    assertThat(weights(rule, ASSETS, moments(UNRELATED, true, true, true, true)))
        .containsExactly(weights(rule, UNRELATED));
  }

  @Test
  void aBacktestShowsEachRuleUnderItsName() {
    Returns returns = Prices.example().toReturns().resample(Frequency.MONTHLY);
    List<String> three = returns.assets().subList(0, 3);
    Table members =
        Table.create(
            "Sectors",
            StringColumn.create("Asset", three),
            StringColumn.create("Sector", "x", "x", "y"));

    Table wealth =
        Portfolio.fromReturns(returns.select(three))
            .longOnly()
            .cash(0.02)
            .periods(4)
            .backtest()
            .beside(
                Benchmark.riskBudgets(Map.of(three.get(0), 1, three.get(1), 1, three.get(2), 2)),
                Benchmark.riskBudgets(members, Map.of("x", 1, "y", 1)),
                Benchmark.inverseVolatility(),
                Benchmark.maximumDiversification())
            .wealth();

    assertThat(wealth.columnNames()).contains("Inverse volatility", "Maximum diversification");
    assertThat(wealth.numberColumn("Group risk budgets").asDoubleArray())
        .containsExactly(wealth.numberColumn("Risk budgets").asDoubleArray(), within(ROUNDED));
  }
}
