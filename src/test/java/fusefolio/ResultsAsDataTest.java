package fusefolio;

import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fusefolio.internal.linalg.Vectors;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ResultsAsDataTest {
  private static final Returns MONTHLY =
      PortfolioTest.EXAMPLE.select("AAPL", "KO", "XOM", "PG").resample(Frequency.MONTHLY);
  private static final Portfolio MODEL =
      Portfolio.fromReturns(MONTHLY).window(60).startAt("2019").longOnly();
  private static final Plan PLAN = MODEL.solve();

  @Test
  void aDateHasTheWeightsOfItsPeriod() {
    Row second = PLAN.weights().row(1);
    assertThat(PLAN.weightsOn("2020"))
        .isNotEmpty()
        .allSatisfy((asset, weight) -> assertThat(weight).isEqualTo(second.getDouble(asset)))
        .isEqualTo(PLAN.weightsOn(LocalDate.of(2020, 1, 1)))
        .isEqualTo(PLAN.weightsOn("2020-12-31"))
        .isNotEqualTo(PLAN.weightsOn("2021-01-05"))
        .isNotEqualTo(PLAN.firstWeights());
    assertThat(List.copyOf(PLAN.firstWeights().values()))
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertInvalid(() -> PLAN.weightsOn("2018"), "no weights", "2019-01-01");
    assertInvalid(() -> PLAN.weightsOn("2030"), "no weights");
  }

  @ParameterizedTest
  @EnumSource(names = {"MONTHLY", "QUARTERLY", "YEARLY"})
  void aDaysWeightsAreThoseThatEarnedItsReturn(Frequency frequency) {
    Returns returns = PortfolioTest.EXAMPLE.select("AAPL", "KO", "XOM").resample(frequency);
    Backtest test =
        Portfolio.fromReturns(returns)
            .window(10)
            .rebalanceEvery(1)
            .startAt("2010")
            .minimizeRisk()
            .tradingCosts(0)
            .backtest();
    Row earned = returns.between("2012", "2012").table().row(0);
    double sum =
        test.weightsOn("2012-01-10").entrySet().stream()
            .mapToDouble(held -> held.getValue() * earned.getDouble(held.getKey()))
            .sum();
    Table plan = test.returns();
    assertThat(
            plan.where(plan.dateColumn("Date").isEqualTo(earned.getDate("Date")))
                .doubleColumn("Plan")
                .get(0))
        .isCloseTo(sum, within(1e-12));
  }

  @Test
  void aYearsReturnIsDrawnAtThatYear() {
    XYChart chart = Charts.plot(MODEL.backtest().yearlyReturns(), "Plan");
    assertThat(chart.getSeriesMap().get("Plan").getXData()).containsExactly(2019, 2020, 2021, 2022);
  }

  @Test
  void fractionsAreDrawnAsPercentagesAndTwentyLinesAreNamed() {
    assertThat(Charts.plot(PLAN.weights()).getStyler().getYAxisDecimalPattern()).endsWith("%");
    XYChart prices = Charts.plot(Prices.example().table());
    assertThat(prices.getStyler().getYAxisDecimalPattern()).isNull();
    assertThat(prices.getStyler().isLegendVisible()).isTrue();
  }

  @Test
  void theEstimatesAreThoseOfTheWindowForAYear() {
    Table window = MONTHLY.between("2014", "2018").table();
    Row first = PLAN.estimates().row(1);
    assertThat(first.getString("Asset")).isEqualTo("KO");
    assertThat(first.getDouble("Return %"))
        .isCloseTo(1200 * window.doubleColumn("KO").mean(), within(1e-9));
    assertThat(first.getDouble("Volatility %"))
        .isCloseTo(100 * Math.sqrt(12 * window.doubleColumn("KO").variance()), within(1e-9));
    Matrix covariance = PLAN.covariance(0);
    assertThat(covariance.get(1, 1))
        .isCloseTo(12 * window.doubleColumn("KO").variance(), within(1e-12));
    double[] weights = PLAN.holdings().row(0);
    double variance =
        IntStream.range(0, 4)
            .mapToDouble(i -> weights[i] * Vectors.dot(covariance.row(i), weights))
            .sum();
    assertThat(
            List.of(
                PLAN.risk().doubleColumn("Volatility %").get(0),
                PLAN.riskChart().getSeriesMap().get("Plan").getYData()[0]))
        .allSatisfy(shown -> assertThat(shown).isCloseTo(100 * Math.sqrt(variance), within(1e-9)));
    assertThat(PLAN.wealth().doubleColumn("Plan").get(4)).isEqualTo(PLAN.finalWealth());
  }

  @Test
  void aTablePrintsAsInANotebookAndKeepsItsDigits() {
    Table table =
        Returns.of(
                Table.create(
                    "r",
                    StringColumn.create("Period", "a", "b"),
                    DoubleColumn.create("KO", 0.0123456, -0.02)))
            .table();
    assertThat(table.toString()).containsSubsequence("1.23%", "-2.00%");
    assertThat(List.of(table.last(1), table.copy(), table.sortOn("KO"), table.selectColumns("KO")))
        .allSatisfy(derived -> assertThat(derived.toString()).contains("-2.00%"));
    assertThat(table.print()).contains("0.0123456");
    assertThat(table.write().toString("csv")).contains("0.0123456");
    assertThat(PortfolioTest.EXAMPLE.table().toString())
        .contains("AAPL", "XOM", "20 of 8,312 rows");
  }

  @Test
  void matricesCarryTheirNames() {
    Matrix covariance = Covariance.sample().estimate(MONTHLY);
    assertThat(
            List.of(
                PLAN.holdings(),
                MODEL.backtest().holdings(),
                MONTHLY.matrix(),
                covariance,
                PLAN.covariance(0),
                Covariance.nearestSemidefinite(covariance)))
        .allSatisfy(
            matrix -> {
              assertThat(matrix.colNames()).containsExactly("AAPL", "KO", "XOM", "PG");
              assertThat(matrix.rowNames()).hasSize(matrix.nrow());
            });
    assertThat(PLAN.holdings().rowName(0)).isEqualTo("2019-01-31");
  }

  @Test
  void collectionsDoWhatNamesDo() {
    List<String> two = List.of("KO", "XOM");
    Portfolio held =
        MODEL
            .planAhead(1)
            .minimizeRisk()
            .currentHoldings(Map.of("KO", 0.1, "XOM", 0.8, "AAPL", 0.1));
    assertThat(MONTHLY.select(two).assets()).isEqualTo(two);
    assertThat(MONTHLY.drop(Set.copyOf(two)).assets()).containsExactly("AAPL", "PG");
    assertThat(held.noTrade(two).solve().firstWeights().get("XOM")).isCloseTo(0.8, within(1e-12));
    assertThat(held.buyOnly(two).solve().firstWeights().get("XOM")).isCloseTo(0.8, within(1e-12));
    assertThat(held.buyOnly(List.of()).noTrade(Set.of()).solve().objective())
        .isEqualTo(held.solve().objective());
    assertThat(held.groupLimit("g", 0, 0, two).solve().firstWeights())
        .doesNotContainKeys("KO", "XOM");
    assertThat(Problem.leastSquares(MONTHLY.table(), "PG", two).solve().values())
        .isEqualTo(Problem.leastSquares(MONTHLY.table(), "PG", "KO", "XOM").solve().values());
    assertInvalid(() -> Problem.logistic(MONTHLY.table(), "PG", List.of()), "features");
  }

  static Stream<Displayable> results() {
    Account account = Account.of(Map.of("KO", 100));
    Problem regression = Problem.leastSquares(MONTHLY.table(), "PG").l1(0.01);
    double[] two = {1e-3, 1e-2};
    return Stream.of(
        PLAN,
        MONTHLY,
        account,
        MODEL.backtest(),
        MODEL.backtest().tearSheet(),
        MODEL.grid(2),
        MODEL.frontier(3),
        MODEL.tune("2021", two, two),
        MODEL.planAhead(1).holdingsCurve(),
        Comparison.of("a \"b\"", PLAN),
        MODEL.orders(account, Prices.example()),
        regression.solve(),
        regression.path(),
        regression.crossValidate(two, new double[] {0}, 3));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("results")
  void everyResultGivesJsonWithItsCautions(Displayable result) throws IOException {
    JsonNode json = new ObjectMapper().readTree(result.toJson());
    assertThat(json.size()).isGreaterThan(1);
    assertThat(json.get("cautions").valueStream().map(caution -> caution.get("message").asText()))
        .isEqualTo(result.cautions().stream().map(Caution::message).toList());
  }

  @Test
  void aDatedTableIsDrawnInTheOrderOfItsDates() {
    Table table =
        Table.create(
            "t",
            StringColumn.create("Who", "a", "b", "a", "b"),
            DateColumn.create(
                "When", Stream.of(2021, 2021, 2020, 2020).map(year -> LocalDate.of(year, 1, 1))),
            DoubleColumn.create("Value", 1, 2, 3, Double.NaN));
    Map<String, XYSeries> lines = Charts.plot(table).getSeriesMap();
    assertThat(lines.get("a").getXData()).containsExactly(2020, 2021);
    assertThat(lines.get("a").getYData()).containsExactly(3, 1);
    assertThat(lines.get("b").getYData()).containsExactly(Double.NaN, 2);
    assertThat(Charts.plot(MONTHLY.table(), "ko", "PG").getSeriesMap())
        .containsOnlyKeys("KO", "PG");
    assertInvalid(() -> Charts.plot(table, "Who"), "'Who' holds no numbers");
    assertInvalid(() -> Charts.plot(table.selectColumns("Value")), "no column of dates");
  }
}
