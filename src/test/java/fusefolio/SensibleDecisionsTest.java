package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.DoubleColumn;

/** Decisions that the model in money gets absurdly wrong, and figures that must add up. */
class SensibleDecisionsTest {
  private static final Prices PRICES = Prices.example();
  private static final Account SAVINGS = Account.of(Map.of()).cash(100_000);
  private static final Portfolio RECENT =
      Portfolio.fromReturns(PRICES.between("2018", "2022").toReturns());

  private static Orders orders(String to, UnaryOperator<Portfolio> steps) {
    Prices prices = PRICES.between("1990", to);
    return steps.apply(Portfolio.fromReturns(prices.toReturns())).orders(SAVINGS, prices);
  }

  @Test
  void theLeastRiskIsTheLeastVolatility() {
    Plan plan = orders("2017", model -> model.longOnly().noTarget().planAhead(12)).plan();
    assertThat(plan.volatility()).isCloseTo(0.053, within(0.0005));
    assertThat(plan.expectedReturn()).isPositive();
    Plan paper =
        orders("2017", model -> model.paperModel().longOnly().noTarget().planAhead(12)).plan();
    assertThat(paper.expectedReturn()).isCloseTo(Math.pow(1 - 0.56 / 4, 4) - 1, within(0.005));
  }

  @Test
  void nothingIsBoughtToComeDownToATarget() {
    Orders orders = orders("2009-03", model -> model.longOnly().cash(0.03));
    assertThat(orders.table().rowCount()).isZero();
    assertThat(orders.plan().expectedReturn()).isCloseTo(0.03, within(1e-9));
  }

  @Test
  void aTargetThatEveryPortfolioBeatsSkipsNoDate() {
    Portfolio model =
        Portfolio.fromReturns(PRICES.between("1995", "1998").toReturns())
            .weightBounds(0, 0.1)
            .targetReturn(0.08);
    assertThat(model.backtest().failures().rowCount()).isZero();
    assertThat(model.paperModel().backtest().failures().rowCount()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void ordersScaleTheTargetWithTheAccount(boolean paper) {
    Plan plan =
        orders(
                "2017",
                model ->
                    (paper ? model.paperModel() : model).initialWealth(50_000).targetWealth(65_000))
            .plan();
    assertThat(plan.finalWealth()).isCloseTo(130_000, withinPercentage(1e-6));
  }

  @Test
  void aYearlyForecastMeetsTheSameYearlyTarget() {
    Map<String, Double> forecasts =
        PRICES.assets().stream().collect(Collectors.toMap(name -> name, name -> 0.08));
    Portfolio model =
        RECENT
            .expectedReturns(Mean.forecasts(forecasts))
            .longOnly()
            .targetReturn(0.08)
            .planAhead(4);
    assertThat(model.solve().finalWealth()).isCloseTo(1.08, within(1e-9));
    assertThat(model.minimizeRisk().solve().expectedReturn()).isCloseTo(0.08, within(1e-9));
  }

  @Test
  void defaultPenaltiesGiveTheSameWeightsAtAnyWealth() {
    for (Portfolio model : List.of(RECENT, RECENT.minimizeRisk())) {
      Matrix scaled = model.initialWealth(70_000).solve().holdings().mul(1 / 70_000.0);
      Matrix other = model.initialWealth(100_000).solve().holdings().mul(1e-5);
      assertThat(scaled.sub(other).normFro()).isLessThan(1e-7);
    }
  }

  @Test
  void tuningKeepsTheRiskAversion() {
    double[] taus = {1e-6, 1e-5};
    Tuning tuning = RECENT.longOnly().riskAversion(5).tune("2021", new double[] {0}, taus);
    assertThat(tuning.riskAversion()).isEqualTo(5);
    assertThat(tuning.test().wealth().doubleColumn("Plan").asDoubleArray())
        .isNotEqualTo(
            RECENT
                .longOnly()
                .tune("2021", new double[] {0}, taus)
                .test()
                .wealth()
                .doubleColumn("Plan")
                .asDoubleArray());
  }

  @Test
  void theFloorKeepsThePapersPlanFromSheddingWealth() {
    Plan plan = RECENT.noTarget().longOnly().wealthFloor(0.99).solve();
    assertThat(plan.holdings().rowSums())
        .satisfies(
            sums ->
                assertThat(Arrays.stream(sums).min().orElseThrow()).isCloseTo(0.99, within(1e-9)));
  }

  @Test
  void theOutlookAgreesWithTheWindowsOwnReturns() {
    Returns window = PRICES.between("2021", "2022").toReturns().resample(Frequency.MONTHLY);
    Returns index =
        Prices.exampleIndex().between("2021", "2022").toReturns().resample(Frequency.MONTHLY);
    int rows = window.dates().size();
    Plan plan =
        Portfolio.fromReturns(window)
            .window(rows)
            .rebalanceEvery(12)
            .planAhead(1)
            .longOnly()
            .track(index)
            .solve();
    double[] own = window.matrix().mv(plan.holdings().row(0));
    double[] active =
        IntStream.range(0, rows).mapToDouble(t -> own[t] - index.matrix().get(t, 0)).toArray();
    assertThat(plan.expectedReturn())
        .isCloseTo(12 * DoubleColumn.create("r", own).mean(), within(1e-12));
    assertThat(plan.volatility())
        .isCloseTo(
            Math.sqrt(12) * DoubleColumn.create("r", own).standardDeviation(), within(1e-12));
    assertThat(plan.trackingError())
        .isCloseTo(
            Math.sqrt(12) * DoubleColumn.create("r", active).standardDeviation(), within(1e-9));
  }

  @Test
  void aClashOfTheNewLimitsIsNamed() {
    Portfolio model =
        RECENT.minimizeRisk().planAhead(2).currentHoldings(Map.of("KO", 1)).weightBounds(0, 0.2);
    assertThatThrownBy(model.maxTurnover(0.1)::solve)
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining("urnover");
    assertThatThrownBy(model.exposureLimit("beta", 3, 4)::solve)
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining("beta");
  }

  @ParameterizedTest
  @ValueSource(strings = {"utility", "risk", "sharpe", "volatility", "track"})
  void everyObjectiveHasAGridAFrontierAndATuning(String objective) {
    Portfolio base =
        Portfolio.fromReturns(
                PRICES
                    .select("KO", "AAPL", "XOM", "JNJ", "JPM")
                    .between("2015", "2018")
                    .toReturns())
            .weightBounds(0, 0.6)
            .planAhead(1);
    Portfolio model =
        switch (objective) {
          case "utility" -> base.maximizeUtility(5);
          case "risk" -> base.minimizeRisk();
          case "sharpe" -> base.maximizeSharpe();
          case "volatility" -> base.targetVolatility(0.2);
          default -> base.track(Prices.exampleIndex().toReturns());
        };
    assertThat(model.grid(2).table().rowCount()).isEqualTo(4);
    assertThat(model.frontier(4).table().doubleColumn("Return %").asDoubleArray()).isSorted();
    assertThat(model.tune("2018", new double[] {0}, new double[] {0, 1e-5}).scores().rowCount())
        .isEqualTo(2);
  }
}
