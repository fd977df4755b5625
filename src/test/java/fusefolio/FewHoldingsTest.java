package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FewHoldingsTest {
  private static final Returns MONTHLY = Prices.example().toReturns().resample(Frequency.MONTHLY);
  private static final Returns INDEX =
      Prices.exampleIndex().toReturns().resample(Frequency.MONTHLY);
  private static final Portfolio BASE =
      Portfolio.fromReturns(MONTHLY).window(60).rebalanceEvery(3).longOnly();
  private static final Portfolio TRACKER = BASE.planAhead(1).track(INDEX);

  private static double[] held(double[] row) {
    return Arrays.stream(row).filter(money -> money != 0).toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "port1-K10-0.003",
        "port1-K5-0.005",
        "port2-K10-0.003",
        "port2-K10-0.006",
        "port3-K10-0.003",
        "port4-K10-0.004",
        "port5-K10-0.001",
        "indtrack1-K10",
        "indtrack2-K10",
        "indtrack4-K10",
        "indtrack5-K10",
        "indtrack6-K40"
      })
  void matchesOrBeatsScipAndProvesWhatItProved(String name) throws IOException {
    JsonNode entry = Shared.reference("few-holdings.json", "name", name);
    Plan plan =
        OrLibrary.fewHoldings(entry, Shared.file("data/" + entry.get("file").asText())).solve();
    double[] weights = held(plan.holdings().row(0));

    assertThat(2 * plan.objective())
        .isBetween(
            (1 - 1e-6) * entry.get("lowerBound").asDouble(),
            (1 + 1e-6) * entry.get("variance").asDouble());
    assertThat(weights).hasSizeLessThanOrEqualTo(entry.get("maxHoldings").asInt());
    assertThat(Arrays.stream(weights).min().orElseThrow()).isGreaterThanOrEqualTo(0.01);
    if (entry.get("proven").asBoolean()) {
      assertThat(plan.certificate().isOptimal()).isTrue();
    }
  }

  @Test
  void aPlanThatIsOptimalOnlyForItsAssetsDoesNotPassForMore() {
    Plan early = TRACKER.maxHoldings(6).searchBudget(1).solve();
    Plan proven = TRACKER.maxHoldings(6).solve();

    assertThat(early.certificate().residual()).isLessThan(Certificate.TOLERANCE);
    assertThat(early.certificate().isOptimal()).isFalse();
    assertThat(early.toString())
        .containsPattern("Within [0-9.]+% of the best possible")
        .doesNotContain("Proven optimal", "Certified optimal");
    assertThat(
            Comparison.of("early", early)
                .and("proven", proven)
                .table()
                .stringColumn("Certified")
                .asList())
        .containsExactly("no", "yes");
    assertThat(proven.toString()).contains("Proven optimal");
  }

  @Test
  void aPenaltyThatEveryPlanPaysDoesNotFlatterTheGap() {
    Portfolio model = TRACKER.maxHoldings(6).searchBudget(1);
    assertThat(model.fusedLasso(1, 0).solve().certificate().gap())
        .isCloseTo(model.fusedLasso(0, 0).solve().certificate().gap(), withinPercentage(1e-3));
  }

  @Test
  void aSearchThatIsCutShortGivesTheSamePlanEachTime() {
    Portfolio model = TRACKER.maxHoldings(8).searchBudget(250);
    assertThat(model.solve().holdings().toArray())
        .isDeepEqualTo(model.solve().holdings().toArray());
  }

  @Test
  void aClashOfCountsIsNamedWithItsArithmetic() {
    assertThatThrownBy(TRACKER.weightBounds(0, 0.15).maxHoldings(6)::solve)
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining("takes 7 holdings");
    assertThatThrownBy(TRACKER.weightBounds(0, 0.1).minPosition(0.2)::solve)
        .hasMessageContaining("minPosition is 20.0%");
    assertThatThrownBy(
            TRACKER
                    .groupLimit("a", 0.1, 1, "KO")
                    .groupLimit("b", 0.1, 1, "XOM", "CVX")
                    .maxHoldings(1)
                ::solve)
        .hasMessageContaining("take 2 holdings");
    assertThatThrownBy(
            TRACKER
                    .currentHoldings(Map.of("KO", 1, "PG", 1, "GE", 1, "HD", 1))
                    .maxHoldings(1)
                    .maxTrades(2)
                ::solve)
        .hasMessageContaining("takes 3 trades");
    assertThatThrownBy(
            TRACKER.currentHoldings(Map.of("Cash", 1)).weightBounds(0, 0.2).maxTrades(4)::solve)
        .hasMessageContaining("5 trades to invest");
    assertThatThrownBy(
            TRACKER
                    .currentHoldings(Map.of("KO", 7, "PG", 2, "GE", 1))
                    .maxHoldings(1)
                    .maxTurnover(0.5)
                ::solve)
        .hasMessageContaining("turnover of 60.0%");
  }

  @Test
  void noPlanIsToldApartFromNoneFound() {
    // The pair must hold 45% to 55%, and has 35% at most in one position and 60% at least in two.
    Portfolio none =
        Portfolio.fromReturns(MONTHLY.select("KO", "PG", "GE", "HD", "JNJ", "XOM"))
            .planAhead(1)
            .minimizeRisk()
            .weightBounds(0, 0.35)
            .minPosition(0.3)
            .groupLimit("pair", 0.45, 0.55, "KO", "PG");
    assertThatThrownBy(none::solve)
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining("ruled out every choice");
    assertThatThrownBy(none.searchBudget(1)::solve)
        .isInstanceOf(NotConvergedException.class)
        .hasMessageContaining("one may exist");
  }

  @Test
  void badCountsAndThePapersModelAreRefused() {
    assertThatThrownBy(() -> BASE.maxHoldings(0)).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> BASE.minPosition(2)).hasMessageContaining("0.02 for 2%");
    assertThatThrownBy(BASE.maxHoldings(3)::solve)
        .hasMessageContaining("cannot take at most 3 holdings");
  }

  @Test
  void aBacktestKeepsItsCountsOnEveryDateThoughDriftBreaksItsBounds() {
    Backtest backtest =
        BASE.startAt("2017")
            .planAhead(2)
            .track(INDEX)
            .weightBounds(0, 0.18)
            .maxHoldings(6)
            .minPosition(0.1)
            .maxTrades(2)
            .searchBudget(40)
            .backtest(OnFailure.STOP);
    double[][] holdings = backtest.holdings().toArray();

    assertThat(holdings).hasNumberOfRows(24);
    assertThat(Arrays.stream(holdings).mapToInt(row -> held(row).length)).containsOnly(6);
    assertThat(backtest.summary().intColumn("Trades").getInt(0)).isBetween(12, 6 + 2 * 23);
    assertThat(backtest.largestGap()).isGreaterThan(Certificate.TOLERANCE);
    assertThat(backtest.cautions())
        .extracting(Caution::kind)
        .contains(Caution.Kind.NOT_PROVEN_OPTIMAL);
    assertThat(backtest.toString()).doesNotContain("certified plan");
  }

  @Test
  void aVolatilityOverSeveralPeriodsIsMetUnderACap() {
    Plan plan =
        BASE.planAhead(3)
            .expectedReturns(Mean.shrunk(0.5))
            .forecastDecay(0.8)
            .targetVolatility(0.17)
            .maxHoldings(3)
            .solve();
    assertThat(plan.volatility()).isCloseTo(0.17, within(1e-6));
    assertThat(Arrays.stream(plan.holdings().toArray()).mapToInt(row -> held(row).length))
        .allMatch(count -> count <= 3);
    assertThat(plan.certificate().toString()).contains("trades now and then holds");
  }

  @Test
  void lookingFurtherAheadAtTheSameForecastChangesNoRatioOrReturn() {
    Portfolio base = BASE.currentHoldings(Map.of("JNJ", 0.6, "KO", 0.4)).tradingCosts(0);
    for (Portfolio model :
        List.of(base.maximizeSharpe().maxTrades(2), base.targetVolatility(0.17).maxHoldings(3))) {
      assertThat(model.planAhead(4).solve().expectedReturn())
          .isCloseTo(model.planAhead(1).solve().expectedReturn(), within(1e-6));
    }
  }

  @Test
  void aFrontierEndsWhereTheCountsLetIt() {
    Portfolio model =
        BASE.planAhead(1)
            .minimizeRisk()
            .currentHoldings(Map.of("JNJ", 0.6, "KO", 0.4))
            .maxTrades(2);
    double best = model.maximizeUtility(1e-3).tradingCosts(0).solve().expectedReturn();
    Frontier frontier = model.frontier(5);
    assertThat(frontier.table().rowCount()).isEqualTo(5);
    assertThat(frontier.plan(4).expectedReturn()).isBetween(0.95 * best, best + 1e-9);
  }

  @Test
  void aBacktestThatStartsOverItsCapWorksDownToIt() {
    Portfolio model =
        BASE.startAt("2020")
            .planAhead(1)
            .currentHoldings(Map.of("AAPL", 1, "KO", 1, "JNJ", 1, "PG", 1, "XOM", 1, "WMT", 1))
            .maxHoldings(3);
    for (Portfolio slow : List.of(model.maxTrades(2), model.maxTurnover(0.45))) {
      Backtest backtest = slow.backtest(OnFailure.STOP);
      assertThat(held(backtest.holdings().row(0)).length).isEqualTo(5);
      assertThat(held(backtest.holdings().row(6)).length).isLessThanOrEqualTo(3);
      assertThat(backtest.cautions())
          .extracting(Caution::kind)
          .contains(Caution.Kind.LIMIT_OUT_OF_REACH);
    }
  }

  @Test
  void aPositionThatDriftsUnderItsLeastSizeDoesNotFreezeABacktest() {
    assertThat(
            BASE.startAt("2015")
                .planAhead(1)
                .noTarget()
                .minPosition(0.1)
                .maxTurnover(0.01)
                .backtest()
                .failures()
                .rowCount())
        .isZero();
  }

  @Test
  void theCurveFallsFromTheBestSingleStockToThePlanWithoutACap() {
    HoldingsCurve curve = TRACKER.holdingsCurve();
    double[] errors = curve.table().doubleColumn("Tracking error %").asDoubleArray();
    double single =
        MONTHLY.assets().stream()
            .mapToDouble(name -> TRACKER.weightBounds(name, 1, 1).solve().trackingError())
            .min()
            .orElseThrow();

    assertThat(errors[0]).isCloseTo(100 * single, within(1e-9));
    assertThat(errors[errors.length - 1])
        .isCloseTo(100 * TRACKER.solve().trackingError(), within(1e-6));
    assertThat(errors).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(held(curve.plan(4).holdings().row(0))).hasSize(4);
    assertThat(curve.chart().getSeriesMap().get("Plans").getYData()).containsExactly(errors);
  }

  @Test
  void theCurveSaysWhichCapsHaveNoPlan() {
    HoldingsCurve curve = TRACKER.weightBounds(0, 0.4).holdingsCurve(1, 2, 3);
    assertThat(curve.table().intColumn("Max holdings").asList()).containsExactly(3);
    assertThat(curve.cautions().get(0).message()).contains("caps 1, 2");
  }
}
