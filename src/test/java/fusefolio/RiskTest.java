package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fusefolio.cli.Run;
import fusefolio.internal.support.SizeLimits;
import fusefolio.internal.support.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Period;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The measures over scenarios, in plans, backtests and orders. */
class RiskTest {
  private static final Prices PRICES = Prices.example().between("2018", "2022");
  private static final Returns DAILY = PRICES.toReturns();
  private static final Portfolio BASE =
      Portfolio.fromReturns(DAILY)
          .window(500)
          .rebalanceEvery(21)
          .planAhead(1)
          .weightBounds(0, 0.25);
  private static final Risk CVAR = Risk.cvar(0.95);

  static Stream<Risk> linear() {
    return Stream.of(
        CVAR, Risk.worstLoss(), Risk.meanAbsoluteDeviation(), Risk.cdar(0.9), Risk.maxDrawdown());
  }

  static Stream<Risk> all() {
    return Stream.concat(linear(), Stream.of(Risk.semivariance()));
  }

  /** Returns a plan that holds the one asset whose returns are given. */
  private static Plan holding(double... returns) {
    double[][] rows =
        Arrays.stream(returns).mapToObj(own -> new double[] {own, 0.001}).toArray(double[][]::new);
    return Portfolio.fromReturns(rows)
        .window(rows.length)
        .planAhead(1)
        .minimizeRisk()
        .weightBounds("Asset 1", 1, 1)
        .solve();
  }

  @Test
  void eachMeasureHasItsValueByHand() {
    Plan plan = holding(-0.02, 0.03, -0.01, -0.04, 0.09);
    assertThat(plan.risk(Risk.worstLoss())).isCloseTo(0.04, within(1e-15));
    assertThat(plan.risk(Risk.cvar(0.7))).isCloseTo((0.04 + 0.5 * 0.02) / 1.5, within(1e-15));
    assertThat(plan.risk(Risk.meanAbsoluteDeviation())).isCloseTo(0.2 / 5, within(1e-15));
    assertThat(plan.risk(Risk.semivariance())).isCloseTo(38e-4 / 4, within(1e-15));
    assertThat(plan.risk(Risk.variance())).isCloseTo(106e-4 / 4, within(1e-15));
    assertThat(plan.risk(Risk.maxDrawdown())).isCloseTo(0.05, within(1e-15));
    assertThat(plan.risk(Risk.cdar(0.6))).isCloseTo((0.05 + 0.02) / 2, within(1e-15));
    assertThat(plan.worstScenarios().doubleColumn("Loss %").getDouble(0))
        .isCloseTo(4, within(1e-12));
  }

  @ParameterizedTest
  @MethodSource("all")
  void aTargetForRiskAndOneForReturnMeetOnTheFrontier(Risk risk) {
    Portfolio model = BASE.risk(risk).tradingCosts(0).fusedLasso(0, 0);
    double level = 1.15 * model.minimizeRisk().solve().risk(risk);
    Plan richest = model.targetRisk(level).solve();
    double earned = richest.outlook().doubleColumn("Return %").getDouble(0) / 100;
    assertThat(richest.risk(risk)).isCloseTo(level, withinPercentage(1e-5));
    assertThat(model.minimizeRisk().targetReturn(earned).solve().risk(risk))
        .isCloseTo(level, withinPercentage(1e-4));
    assertThat(richest.riskShares().doubleColumn("Share of risk %").sum())
        .isCloseTo(100, within(1e-9));
  }

  private static double ratio(Plan plan, Risk risk) {
    double yearly = plan.outlook().doubleColumn("Return %").getDouble(0) / 100;
    double size = plan.risk(risk);
    return Math.expm1(Math.log1p(yearly) / 12)
        / (risk.equals(Risk.semivariance()) ? Math.sqrt(size) : size);
  }

  @ParameterizedTest
  @MethodSource("all")
  void noPlanOfTheFrontierHasABetterRatio(Risk risk) {
    Portfolio model =
        BASE.rebalanceEvery(Period.ofMonths(1)).risk(risk).tradingCosts(0).fusedLasso(0, 0);
    Plan best = model.maximizeSharpe().solve();
    for (double share : new double[] {0.5, 0.95, 1, 1.05, 2}) {
      Plan other = model.maximizeUtility(share * best.riskAversion()).solve();
      assertThat(ratio(other, risk)).isLessThanOrEqualTo(ratio(best, risk) * (1 + 1e-9));
    }
    assertThat(ratio(best, risk)).isGreaterThan(1.01 * ratio(model.minimizeRisk().solve(), risk));
  }

  @ParameterizedTest
  @MethodSource("all")
  void theSearchUnderCountsFindsTheBestOfAllChoices(Risk risk) {
    List<String> six = DAILY.assets().subList(7, 13);
    UnaryOperator<Portfolio> steps =
        own ->
            own.window(120)
                .rebalanceEvery(21)
                .planAhead(1)
                .risk(risk)
                .minimizeRisk()
                .fusedLasso(0, 0)
                .longOnly();
    double least = Double.POSITIVE_INFINITY;
    for (int a = 0; a < 6; a++) {
      for (int b = 0; b < a; b++) {
        least =
            Math.min(
                least,
                steps
                    .apply(Portfolio.fromReturns(DAILY.select(six.get(a), six.get(b))))
                    .solve()
                    .objective());
      }
    }
    Plan plan = steps.apply(Portfolio.fromReturns(DAILY.select(six))).maxHoldings(2).solve();
    assertThat(plan.certificate().isOptimal()).isTrue();
    assertThat(plan.objective()).isCloseTo(least, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @MethodSource("linear")
  void aLimitThatCannotHoldNamesTheLeastValueThatCan(Risk risk) {
    double least = BASE.risk(risk).minimizeRisk().fusedLasso(0, 0).solve().risk(risk);
    double shown =
        BigDecimal.valueOf(least).round(new MathContext(4, RoundingMode.CEILING)).doubleValue();
    Portfolio model = BASE.maximizeUtility(2);
    assertThatThrownBy(model.riskLimit(risk, 0.9 * least)::solve)
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContainingAll(risk.toString(), "(" + Text.number(shown, 4) + ")");
    assertThat(model.riskLimit(risk, shown).solve().risk(risk))
        .isBetween(least, shown * (1 + 1e-12));
  }

  @ParameterizedTest
  @MethodSource("linear")
  void ordersKeepALimitOnRiskAfterRounding(Risk risk) {
    double cap = 1.1 * BASE.risk(risk).minimizeRisk().solve().risk(risk);
    Orders orders =
        BASE.maximizeUtility(1)
            .riskLimit(risk, cap)
            .orders(Account.of(Map.of("AAPL", 100, "KO", 300)).cash(40_000), PRICES);
    Portfolio held = BASE.minimizeRisk().cash(0).weightBounds(0, 0);
    for (Row row : orders.weights()) {
      held =
          held.weightBounds(
              row.getString("Asset"),
              row.getDouble("After the orders"),
              row.getDouble("After the orders"));
    }
    assertThat(orders.plan().risk(risk)).isCloseTo(cap, withinPercentage(1e-6));
    assertThat(held.solve().risk(risk)).isBetween(0.99 * cap, cap * (1 + 1e-9));
    assertThat(orders.cautions()).noneMatch(own -> own.kind() == Caution.Kind.LIMIT_OUT_OF_REACH);
  }

  @ParameterizedTest
  @MethodSource("linear")
  void thePriceOfALimitIsThatOfSolvingAgain(Risk risk) {
    double cap = 1.1 * BASE.risk(risk).minimizeRisk().solve().risk(risk);
    for (Portfolio any :
        List.of(
            BASE.maximizeUtility(1),
            BASE.risk(Risk.cvar(0.8))
                .maximizeUtility(0.01)
                .cash(0.02)
                .weightBounds("Cash", 0, 0.02))) {
      Portfolio model = any.rebalanceEvery(Period.ofMonths(1));
      Plan plan = model.riskLimit(risk, cap).solve();
      double gain =
          12 * 1e10 * (plan.objective() - model.riskLimit(risk, cap + 1e-8).solve().objective());
      Table limits = plan.why().limits();
      Row row = limits.where(limits.stringColumn("Limit").containsString(risk.toString())).row(0);
      assertThat(row.getDouble("Gain bp")).isCloseTo(gain, withinPercentage(0.1));
      assertThat(row.getDouble("Level")).isEqualTo(cap);
    }
  }

  @Test
  void aLimitThatTheMarketBrokeIsRegainedAsFastAsTurnoverAllows() {
    Portfolio model =
        BASE.maximizeUtility(1)
            .weightBounds(0, 1)
            .currentHoldings(Map.of("AMD", 1))
            .maxTurnover(0.2)
            .riskLimit(CVAR, 0.02);
    Plan plan = model.decide();
    double least =
        model.riskLimit(CVAR, 1).risk(CVAR).minimizeRisk().fusedLasso(0, 0).solve().risk(CVAR);
    assertThat(plan.risk(CVAR)).isCloseTo(least, withinPercentage(0.1));
    assertThat(plan.cautions())
        .anyMatch(
            own -> own.kind() == Caution.Kind.LIMIT_OUT_OF_REACH && own.message().contains("CVaR"));
  }

  @Test
  void aBacktestShowsThePlannedRiskBesideTheOneThatCame() {
    Backtest test = BASE.window(250).planAhead(4).risk(CVAR).backtest();
    double[] returns =
        Arrays.stream(test.returns().doubleColumn("Plan").asDoubleArray()).sorted().toArray();
    double rows = 0.05 * returns.length;
    double came =
        -(Arrays.stream(returns, 0, (int) rows).sum() + rows % 1 * returns[(int) rows]) / rows;
    Row row = test.plannedRisk().row(0);
    assertThat(row.getDouble("Realised %")).isCloseTo(100 * came, within(1e-9));
    assertThat(row.getDouble("Planned %")).isBetween(1.0, row.getDouble("Realised %"));
    assertThat(test.toString()).contains("as planned and as it came");
  }

  @Test
  void aThinTailIsCautioned() {
    assertThat(BASE.window(100).risk(Risk.cvar(0.98)).decide().cautions())
        .anyMatch(
            own -> own.kind() == Caution.Kind.THIN_TAIL && own.message().contains("2 of 100"));
    assertThat(BASE.window(1000).risk(CVAR).decide().cautions()).isEmpty();
  }

  private static Table stress(double... probabilities) {
    return Table.create(
        StringColumn.create("Name", "crash", "calm", "boom"),
        DoubleColumn.create("KO", -0.1, 0.01, 0.02),
        DoubleColumn.create("XOM", 0.05, 0, -0.1),
        DoubleColumn.create("Probability", probabilities));
  }

  @Test
  void ownScenariosHaveProbabilitiesAndNames() {
    Portfolio model =
        Portfolio.fromReturns(DAILY.select("KO", "XOM")).planAhead(1).longOnly().fusedLasso(0, 0);
    Plan plan = model.risk(Risk.worstLoss()).scenarios(stress(0.1, 0.7, 0.2)).solve();
    // The crash and the boom lose alike where 0.1 w − 0.05 (1 − w) = 0.1 (1 − w) − 0.02 w.
    assertThat(plan.firstWeights().get("KO")).isCloseTo(0.15 / 0.27, within(1e-12));
    assertThat(plan.worstScenarios().stringColumn(0).get(2)).isEqualTo("calm");
    Table twice =
        stress(0.25, 0.5, 0.25)
            .append(stress(0.25, 0.5, 0.25).rows(1))
            .removeColumns("Probability");
    assertThat(model.risk(Risk.cvar(0.4)).scenarios(stress(0.25, 0.5, 0.25)).solve().objective())
        .isCloseTo(model.risk(Risk.cvar(0.4)).scenarios(twice).solve().objective(), within(1e-14));
  }

  @Test
  void badScenariosAndSettingsAreNamed() {
    Portfolio model = Portfolio.fromReturns(DAILY.select("KO", "XOM")).planAhead(1);
    Table gap = stress(0.1, 0.7, 0.2);
    gap.doubleColumn("KO").setMissing(1);
    Map<String, Runnable> faults =
        Map.of(
            "add up to 0.9", () -> model.scenarios(stress(0.1, 0.6, 0.2)),
            "no return in 'calm'", () -> model.scenarios(gap),
            "no column for 1 asset: XOM",
                () -> model.scenarios(stress(0.1, 0.7, 0.2).removeColumns("XOM")),
            "in order",
                () -> model.scenarios(stress(0.1, 0.7, 0.2)).risk(Risk.maxDrawdown()).solve(),
            "such as 0.95", () -> Risk.cvar(95),
            "cannot be a limit", () -> model.riskLimit(Risk.semivariance(), 1e-4),
            "Use targetRisk", () -> model.risk(CVAR).targetVolatility(0.1).solve(),
            "paper's model cannot take", () -> model.risk(CVAR).paperModel().solve(),
            "Use SBSA", () -> model.risk(CVAR).solve(Solver.PAPER_SB),
            "the limit is", () -> SizeLimits.scenarios(600_000, 100));
    faults.forEach(
        (words, fault) ->
            assertThatThrownBy(fault::run)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(words));
    assertThatThrownBy(
            Portfolio.fromReturns(DAILY).planAhead(1).risk(CVAR).maximizeUtility(1e-3)::solve)
        .isInstanceOf(UnboundedException.class)
        .hasMessageContaining("longOnly");
  }

  static Stream<Benchmark> rules() {
    return Stream.of(
        Benchmark.riskParity(),
        Benchmark.hierarchicalRiskParity(),
        Benchmark.inverseVolatility(),
        Benchmark.maximumDiversification());
  }

  /** Fifteen rows make the covariance singular, so that many weights have no tracking error. */
  @ParameterizedTest
  @MethodSource("rules")
  void withoutCostsOrLimitsAPlanHasTheWeightsOfItsRule(Benchmark rule) {
    for (int window : new int[] {15, 250}) {
      Portfolio model =
          Portfolio.fromReturns(DAILY)
              .window(window)
              .rebalanceEvery(63)
              .startAt("2021")
              .tradingCosts(0);
      Backtest test = model.track(rule).backtest().beside(rule);
      assertThat(test.returns().doubleColumn("Plan").asDoubleArray())
          .containsExactly(
              test.returns().doubleColumn(rule.toString()).asDoubleArray(), within(1e-14));
    }
  }

  @Test
  void costsGiveRiskParityWithFewTrades() {
    Portfolio model =
        Portfolio.fromReturns(DAILY).window(250).rebalanceEvery(21).track(Benchmark.riskParity());
    Table loose = model.riskAversion(5).backtest().summary();
    Table tight = model.riskAversion(100).backtest().summary();
    int rule = loose.stringColumn(0).indexOf("Benchmark");
    assertThat(tight.intColumn("Trades").getInt(0))
        .isStrictlyBetween(
            loose.intColumn("Trades").getInt(0), loose.intColumn("Trades").getInt(rule));
    assertThat(tight.doubleColumn("Tracking error %").getDouble(0))
        .isStrictlyBetween(0.0, loose.doubleColumn("Tracking error %").getDouble(0));
  }

  @Test
  void theCommandLineTakesMeasuresLimitsAndRules() {
    assertThat(
            Run.of("decide --risk cvar:0.9 --long-only --risk-limit max-drawdown=0.5 --window 750")
                .out())
        .contains("CVaR at 90%", "Maximum drawdown", "The worst scenarios");
    assertThat(Run.of("decide --track-rule inverse-volatility").out()).contains("holding 20 of 20");
  }

  @Test
  void anAversionThatDrownsTheReturnsIsCautionedAndTheUsualOnesDiffer() {
    Portfolio model = BASE.risk(CVAR);
    assertThat(model.maximizeUtility(5).decide().cautions().toString()).contains("hardly count");
    assertThat(model.maximizeUtility(0.05).decide().cautions().toString())
        .doesNotContain("hardly count");
    Table tried = model.maximizeUtility(1).rebalanceEvery(63).tuneRiskAversion().scores();
    assertThat(tried.doubleColumn("Sharpe").max() - tried.doubleColumn("Sharpe").min())
        .isGreaterThan(0.1);
  }

  @Test
  void payingForLeveragedTradesIsNoMissOfACapOnDrawdown() {
    assertThat(
            Portfolio.fromReturns(DAILY)
                .maximizeUtility(5)
                .riskLimit(Risk.maxDrawdown(), 0.1)
                .backtest()
                .cautions())
        .extracting(Caution::kind)
        .doesNotContain(Caution.Kind.LIMIT_OUT_OF_REACH);
  }

  @Test
  void aScenarioFileNeedsNoNamesAndItsProbabilitiesAreNeverPassedOver(@TempDir Path folder)
      throws IOException {
    Portfolio model = Portfolio.fromReturns(DAILY.select("KO", "XOM")).risk(CVAR).longOnly();
    Function<String, Portfolio> with =
        text -> {
          try {
            return model.scenarios(
                Tables.readScenarios(
                    Files.writeString(folder.resolve("s.csv"), text.replace('/', '\n')),
                    ReadOptions.defaults()));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    // The tail is 2% at a loss of 20%, and 3% at a gain of 1%.
    for (String text :
        List.of(
            "Probability,KO,XOM/0.98,0.01,0.01/0.02,-0.2,-0.3",
            "Probability,KO,XOM/9.800000E-01,0.01,0.01/2.000000E-02,-0.2,-0.3",
            "Day,Prob,KO,XOM/13.03.2020,0.98,0.01,0.01/16.03.2020,0.02,-0.2,-0.3",
            "KO,XOM,Probability %,Notes/0.01,0.01,98,calm/-0.2,-0.3,2,crash",
            "Year,Prob,KO,XOM/2007,0.98,0.01,0.01/2008,0.02,-0.2,-0.3/2008,0,-0.9,-0.1")) {
      assertThat(with.apply(text).decide().risk(CVAR)).isCloseTo(0.074, within(1e-12));
    }
    Map.of(
            "Name,Likelihood,KO,XOM/a,0.98,0.01,0.01/b,0.02,-0.2,-0.3",
            "name it Probability",
            "KO,XOM,Cash/0.01,0.01,0/-0.2,-0.3,-0.3",
            "Remove the column",
            "KO,XOM/1.01,1.02/0.8,0.7",
            "neither 5 nor 1.05")
        .forEach(
            (text, words) ->
                assertThatThrownBy(() -> with.apply(text)).hasMessageContaining(words));
  }

  @Test
  void aFrontierEndsAtTheMostReturnWithinACapOnRisk() {
    Table points = BASE.minimizeRisk().riskLimit(CVAR, 0.022).frontier(3).table();
    double most =
        BASE.risk(CVAR).targetRisk(0.022).decide().outlook().doubleColumn("Return %").getDouble(0);
    assertThat(points.doubleColumn("Return %").getDouble(2)).isBetween(0.995 * most, most);
  }

  @Test
  void aPlanWithMarketImpactIsCertifiedOnEveryDate() {
    assertThat(
            BASE.rebalanceEvery(63)
                .risk(CVAR)
                .maximizeUtility(0.05)
                .marketImpact(1e7)
                .initialWealth(1e6)
                .planAhead(3)
                .backtest()
                .failures()
                .rowCount())
        .isZero();
  }

  @Test
  void thePageShowsTheCapThatWasAskedForWhenItGivesWay() {
    assertThat(
            BASE.longOnly()
                .currentHoldings(Map.of("AMD", 6, "AAPL", 4))
                .maxTurnover(0.1)
                .riskLimit(CVAR, 0.025)
                .decide()
                .toString())
        .containsPattern("CVaR at 95% +\\S+ +2.50 ");
  }

  @Test
  void ownScenariosAreSetBesideTheWholeBacktestAndSaySoIfUnused() {
    Portfolio model =
        Portfolio.fromReturns(DAILY.select("KO", "XOM"))
            .longOnly()
            .scenarios(stress(0.1, 0.7, 0.2));
    Backtest test = model.risk(Risk.worstLoss()).backtest();
    assertThat(test.plannedRisk().doubleColumn("Realised %").getDouble(0))
        .isCloseTo(-100 * test.returns().doubleColumn("Plan").min(), within(1e-9));
    assertThat(model.decide().cautions().toString()).contains("do not shape");
  }
}
