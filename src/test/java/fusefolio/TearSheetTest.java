package fusefolio;

import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fusefolio.internal.statistics.SharpeLead;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** The values come from {@code bench/tear_references.py}. */
class TearSheetTest {
  private static final JsonNode REFERENCES = Stored.read("tear-references.json");
  private static final Offset<Double> EXACTLY = within(1e-9);

  @TempDir Path folder;

  private static JsonNode reference(String name) {
    return REFERENCES.get(name).get(0);
  }

  private static Portfolio fixedWeights(JsonNode reference) {
    return Portfolio.fromReturns(Returns.of(Stored.dated(reference.get("returns"))).drop("Asset 4"))
        .window(24)
        .rebalanceEvery(5)
        .planAhead(1)
        .minimizeRisk()
        .tradingCosts(0)
        .cash(reference.get("cash").asDouble())
        .weightBounds("Asset 1", 0.7, 0.7)
        .weightBounds("Asset 2", 0.5, 0.5)
        .weightBounds("Asset 3", -0.2, -0.2);
  }

  private static Backtest backtest(JsonNode reference) {
    return fixedWeights(reference)
        .backtest()
        .beside(
            Benchmark.index(
                "Index", Returns.of(Stored.dated(reference.get("returns"))).select("Asset 4")));
  }

  private static void assertPlan(Table table, JsonNode expected) {
    assertThat(table.doubleColumn("Plan").asDoubleArray())
        .as(table.name())
        .containsExactly(Stored.vector(expected), EXACTLY);
  }

  @ParameterizedTest
  @ValueSource(strings = {"daily", "monthly"})
  void everyFigureIsEmpyricals(String name) {
    JsonNode reference = reference(name);
    Backtest test = backtest(reference);
    TearSheet sheet = test.tearSheet().window(20);
    Map.of("summary", test.summary(), "statistics", sheet.statistics())
        .forEach(
            (key, table) ->
                reference
                    .get(key)
                    .properties()
                    .forEach(
                        figure ->
                            assertThat(table.doubleColumn(figure.getKey()).getDouble(0))
                                .as(figure.getKey())
                                .isCloseTo(figure.getValue().asDouble(), EXACTLY)));
    assertThat(reference.get("statistics")).hasSize(sheet.statistics().columnCount() - 1);
    assertPlan(test.returns(), reference.get("plan"));
    assertPlan(test.monthlyReturns(), reference.get("monthly"));
    assertPlan(test.yearlyReturns(), reference.get("yearly"));
    assertPlan(sheet.rollingVolatility(), reference.get("volatility"));
    assertPlan(sheet.rollingSharpe(), reference.get("sharpe"));
    assertThat(sheet.rollingSharpe().dateColumn(0).get(0))
        .isEqualTo(test.returns().dateColumn(0).get(19));
    assertThat(test.returns().columnNames()).isEqualTo(test.wealth().columnNames());
  }

  /** QuantStats gives the first and the last row under water, and we the rows around them. */
  @ParameterizedTest
  @ValueSource(strings = {"daily", "monthly"})
  void theDrawdownsAreThoseOfQuantStats(String name) {
    JsonNode reference = reference(name);
    Backtest test = backtest(reference);
    List<String> dates =
        reference.get("returns").valueStream().map(row -> row.get(0).asText()).toList();
    Table ours = test.drawdowns();
    assertPlan(test.tearSheet().underwater(), reference.get("underwater"));
    assertThat(ours.rowCount()).isEqualTo(reference.get("drawdowns").size());
    for (Row row : ours) {
      JsonNode theirs = reference.get("drawdowns").get(row.getRowNumber());
      int after = dates.indexOf(theirs.get(2).asText()) + 1;
      assertThat(row.getDate("Peak"))
          .isEqualTo(dates.get(dates.indexOf(theirs.get(0).asText()) - 1));
      assertThat(row.getDate("Trough")).isEqualTo(theirs.get(1).asText());
      assertThat(row.getDate("Recovery"))
          .isEqualTo(after < dates.size() ? LocalDate.parse(dates.get(after)) : null);
      assertThat(row.getDouble("Drawdown %")).isCloseTo(-theirs.get(3).asDouble(), EXACTLY);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"daily", "monthly"})
  void theSharesOfTheRiskAreSkfolios(String name) {
    JsonNode reference = reference(name);
    Map.of(
            "realisedShares",
            backtest(reference).tearSheet().riskShares(),
            "estimatedShares",
            fixedWeights(reference).solve().riskShares())
        .forEach(
            (key, table) ->
                assertThat(
                        table
                            .sortOn("Asset")
                            .doubleColumn("Share of risk %")
                            .divide(100)
                            .asDoubleArray())
                    .as(key)
                    .containsExactly(Stored.vector(reference.get(key)), EXACTLY));
  }

  /**
   * The two use other random numbers. A bound's standard error is about 1% of the width, and four
   * are allowed.
   */
  @ParameterizedTest
  @ValueSource(strings = {"daily", "monthly"})
  void theIntervalIsThatOfArch(String name) {
    double[] theirs = Stored.vector(reference(name).get("interval"));
    TearSheet sheet = backtest(reference(name)).tearSheet();
    Row ours = sheet.sharpeLeads().row(3);
    assertThat(new double[] {ours.getDouble("Low"), ours.getDouble("High")})
        .containsExactly(theirs, within(0.04 * (theirs[1] - theirs[0])));
    assertThat(sheet.seed(1).sharpeLeads().row(3).getDouble("Low"))
        .isEqualTo(ours.getDouble("Low"));
    assertThat(sheet.seed(2).sharpeLeads().row(3).getDouble("Low"))
        .isNotEqualTo(ours.getDouble("Low"));
  }

  @Test
  void luckIsSeldomCalledALeadAndAPlantedLeadIsFound() {
    SplittableRandom random = new SplittableRandom(5);
    int lucky = 0;
    int found = 0;
    for (int trial = 0; trial < 200; trial++) {
      double[] common =
          DoubleStream.generate(() -> 0.005 + 0.04 * random.nextGaussian()).limit(240).toArray();
      double[] own =
          Arrays.stream(common).map(value -> value + 0.02 * random.nextGaussian()).toArray();
      double[] rival =
          Arrays.stream(common).map(value -> value + 0.02 * random.nextGaussian()).toArray();
      lucky += SharpeLead.of(own, rival, trial).isClear() ? 1 : 0;
      found +=
          SharpeLead.of(Arrays.stream(own).map(value -> value + 0.009).toArray(), rival, trial)
                      .low()
                  > 0
              ? 1
              : 0;
    }
    assertThat(lucky).isBetween(3, 20);
    assertThat(found).isGreaterThan(190);
  }

  @Test
  void thePageAndTheReportSayWhenALeadIsNoise() throws IOException {
    Backtest test = backtest(reference("monthly"));
    assertThat(text(test)).contains("for Index.", "may be only noise", "Sortino");
    assertThat(test.against("buy and hold").tearSheet().benchmark()).isEqualTo("Buy and hold");
    assertInvalid(() -> test.against("Dow"), "'Dow'", "Equal weights");
    for (String html :
        List.of(
            test.tearSheet().toHtml(), Files.readString(test.report(folder.resolve("a.html"))))) {
      assertThat(html)
          .contains(
              "returns by month",
              "Returns by year",
              "worst drawdowns",
              "Share of risk",
              "alt=\"Volatility over",
              "alt=\"Costs so far");
    }
  }

  @Test
  void theTradesAndTheirCostsAddUpToTheSummary() {
    Backtest test =
        fixedWeights(reference("monthly")).initialWealth(1000).tradingCosts(25).backtest();
    Table trades = test.trades();
    Table turnover = test.tearSheet().turnover();
    double traded = trades.doubleColumn("Trade").abs().sum();
    assertThat(
            List.of(
                trades.doubleColumn("Cost").sum(),
                turnover.doubleColumn("Costs").sum(),
                test.summary().doubleColumn("Costs").get(0)))
        .allSatisfy(costs -> assertThat(costs).isCloseTo(0.0025 * traded, EXACTLY));
    assertThat(trades.rowCount()).isEqualTo(test.summary().intColumn("Trades").get(0));
    assertThat(turnover.doubleColumn("Turnover %").get(0)).isCloseTo(140, within(0.5));
    assertThat(test.weights().doubleColumn("Asset 3").asList())
        .allSatisfy(weight -> assertThat(weight).isCloseTo(-0.2, within(0.002)));
    assertThat(test.weightsOn("2010")).containsOnlyKeys("Asset 1", "Asset 2", "Asset 3");
  }

  private static String text(Displayable result) {
    return result.toString().replace('\n', ' ');
  }

  @Test
  void aRuinedStrategysFiguresEndWithIt() {
    double[][] returns = RandomMarket.returns(new SplittableRandom(1), 60, 2, 0.03);
    returns[11][0] = -0.9;
    Backtest test =
        Portfolio.fromReturns(returns)
            .window(8)
            .rebalanceEvery(1)
            .minimizeRisk()
            .weightBounds("Asset 1", 2, 2)
            .backtest();
    DoubleColumn own = test.returns().doubleColumn("Plan");
    assertThat(own.countMissing()).isEqualTo(60 - 12);
    assertThat(test.summary().doubleColumn("Volatility %").get(0))
        .isCloseTo(100 * own.standardDeviation(), EXACTLY);
    assertThat(test.tearSheet().statistics().doubleColumn("CVaR %").get(0)).isEqualTo(100);
    assertThat(test.tearSheet().statistics().doubleColumn("Beta").isMissing(0)).isTrue();
    assertThat(text(test)).contains("lost all wealth").doesNotContain("made no trade");
  }

  @Test
  void noTwoSeedsCallTheSameLeadClearAndNoise() {
    SplittableRandom random = new SplittableRandom(9);
    double[] own = DoubleStream.generate(() -> 0.03 * random.nextGaussian()).limit(120).toArray();
    double[] rival = DoubleStream.generate(() -> 0.03 * random.nextGaussian()).limit(120).toArray();
    int borderline = 0;
    for (int k = 0; k < 60; k++) {
      double gain = 0.0004 * k;
      double[] better = Arrays.stream(own).map(value -> value + gain).toArray();
      List<SharpeLead> leads =
          IntStream.range(0, 6).mapToObj(seed -> SharpeLead.of(better, rival, seed)).toList();
      assertThat(
              leads.stream()
                  .filter(lead -> !lead.isBorderline())
                  .map(SharpeLead::isClear)
                  .distinct())
          .hasSizeLessThan(2);
      borderline += leads.get(0).isBorderline() ? 1 : 0;
    }
    assertThat(borderline).isBetween(1, 8);
  }

  @Test
  void theLeadSaysWhatItsFiguresRestOn() {
    Portfolio model =
        Portfolio.fromReturns(
                PortfolioTest.EXAMPLE.between("2012", "2022-03").resample(Frequency.MONTHLY))
            .window(120)
            .minimizeRisk();
    assertThat(text(model.backtest()))
        .contains("earned in only 3 months")
        .doesNotContain("dividends", "only cash");
    assertThat(text(model.cash(0.03).backtest())).contains("held only cash");
    assertThat(
            text(
                model
                    .backtest()
                    .beside(
                        Benchmark.index(
                            "Index",
                            Prices.exampleIndex().toReturns().resample(Frequency.MONTHLY)))))
        .contains("leaves out dividends");
  }

  @Test
  void anUndatedChartShowsTheLabelsOfItsTables() {
    Backtest test =
        Portfolio.fromReturns(RandomMarket.returns(new SplittableRandom(1), 90, 3, 0.03))
            .window(30)
            .rebalanceEvery(5)
            .backtest();
    XYChart chart = test.drawdownChart();
    XYSeries plan = chart.getSeriesMap().get("Plan");
    int deepest = Arrays.stream(plan.getYData()).boxed().toList().indexOf(plan.getYMin());
    assertThat(
            chart
                .getStyler()
                .getxAxisTickLabelsFormattingFunction()
                .apply(plan.getXData()[deepest]))
        .isEqualTo(test.drawdowns().getString(0, "Trough"));
    assertThat(text(test)).contains("A period is 5 rows");
  }

  static Stream<Backtest> awkward() {
    double[][] returns = RandomMarket.returns(new SplittableRandom(1), 14, 3, 0.03);
    double[][] ruin = Arrays.stream(returns).map(double[]::clone).toArray(double[][]::new);
    ruin[11][0] = -0.9;
    Returns quarters = PortfolioTest.EXAMPLE.resample(Frequency.QUARTERLY);
    return Stream.of(
        Portfolio.fromReturns(returns).window(13).backtest(),
        Portfolio.fromReturns(returns).window(12).backtest(),
        Portfolio.fromReturns(returns)
            .window(8)
            .rebalanceEvery(1)
            .cash(0.01)
            .minimizeRisk()
            .backtest(),
        Portfolio.fromReturns(ruin)
            .window(8)
            .rebalanceEvery(1)
            .minimizeRisk()
            .weightBounds("Asset 1", 2, 2)
            .backtest(),
        Portfolio.fromReturns(quarters).longOnly().targetReturn(2).backtest());
  }

  /** One row, two, all in cash, ruin, and never a plan. */
  @ParameterizedTest(name = "{index}")
  @MethodSource("awkward")
  void anAwkwardBacktestStillHasASheet(Backtest test) throws IOException {
    assertThat(test.tearSheet().toHtml().replaceAll("(?s)base64,[^\"]*|<script.*?</script>", ""))
        .contains("Sortino")
        .doesNotContain("NaN", "Infinity");
    assertThat(new ObjectMapper().readTree(test.tearSheet().toJson()).get("monthlyReturns"))
        .isEmpty();
    assertInvalid(test::monthlyReturns, "a month or less");
  }
}
