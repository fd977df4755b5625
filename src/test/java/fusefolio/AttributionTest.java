package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import fusefolio.internal.linalg.Vectors;
import java.time.Period;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The parts add up, and are those of perfattr and skfolio. */
class AttributionTest {
  private static final JsonNode REFERENCE =
      Stored.read("research-references.json").get("attribution").get(0);
  private static final String CONTRIBUTION = "Contribution %";

  /** Percentages to 1e-8 are fractions to 1e-10. */
  private static final Offset<Double> EXACTLY = within(1e-8);

  private static Portfolio stored() {
    Table weights = Stored.dated(REFERENCE.get("plan"));
    return Portfolio.fromReturns(Stored.dated(REFERENCE.get("returns")))
        .window(10)
        .rebalanceEvery(5)
        .tradingCosts(0)
        .covariance(
            Covariance.factorModel(
                Stored.matrix(REFERENCE.get("exposures")),
                Stored.matrix(REFERENCE.get("covariance")),
                Stored.vector(REFERENCE.get("specific"))))
        .weightBounds(weights, weights)
        .track(Stored.dated(REFERENCE.get("benchmark")));
  }

  private static double cell(Table table, String name, String column) {
    return table.doubleColumn(column).get(table.stringColumn(0).indexOf(name));
  }

  private static void assertAgrees(
      Table table, String column, String key, IntFunction<String> name) {
    double[] expected = Stored.vector(REFERENCE.get(key));
    assertThat(
            IntStream.range(0, expected.length)
                .mapToDouble(k -> cell(table, name.apply(k), column))
                .toArray())
        .containsExactly(Vectors.scaled(expected, 100), EXACTLY);
  }

  @Test
  void everySplitIsThatOfAnOutsideImplementation() {
    Attribution parts =
        stored()
            .backtest()
            .attribution(
                Table.create(
                    StringColumn.create("Asset", IntStream.range(0, 6).mapToObj(Stored::asset)),
                    StringColumn.create(
                        "Sector", REFERENCE.get("groups").valueStream().map(JsonNode::asText))));
    IntFunction<String> group = k -> "ABC".substring(k, k + 1);
    IntFunction<String> factor = k -> "Factor " + (k + 1);
    assertAgrees(parts.byAsset(), CONTRIBUTION, "assets", Stored::asset);
    assertAgrees(parts.byGroup(), "Allocation %", "allocation", group);
    assertAgrees(parts.byGroup(), "Selection %", "selection", group);
    assertAgrees(parts.byFactor(), CONTRIBUTION, "factors", factor);
    assertAgrees(parts.byFactor(), "Share of risk %", "factorRisks", factor);
    assertAgrees(parts.byFactor(), "Planned share %", "plannedRisks", factor);
  }

  @Test
  void informationCoefficientsAreSpearmans() {
    Table found =
        stored()
            .expectedReturns(Mean.signals(Stored.dated(REFERENCE.get("benchmark"))))
            .backtest()
            .informationCoefficients();
    assertThat(Arrays.copyOf(found.doubleColumn("IC").asDoubleArray(), 3))
        .containsExactly(Stored.vector(REFERENCE.get("coefficients")), within(1e-12));
  }

  private static double lead(Table returns, int row) {
    double own = returns.doubleColumn("Plan").getDouble(row);
    return own
        - (returns.containsColumn("Benchmark") ? returns.doubleColumn("Benchmark").get(row) : 0);
  }

  private static void assertAddsUp(Attribution parts, double whole) {
    for (Table table : List.of(parts.byAsset(), parts.byGroup(), parts.byFactor())) {
      assertThat(Vectors.sum(table.doubleColumn(CONTRIBUTION).asDoubleArray()))
          .as(table.name())
          .isCloseTo(100 * whole, EXACTLY);
    }
  }

  /** Checks the whole test and each year against the wealth. */
  private static void assertAddsUp(Backtest test) {
    Table returns = test.returns();
    ToDoubleFunction<String> grown =
        name ->
            returns.containsColumn(name)
                ? returns.doubleColumn(name).removeMissing().add(1).product()
                : 1;
    Attribution parts = test.attribution();
    assertAddsUp(parts, grown.applyAsDouble("Plan") - grown.applyAsDouble("Benchmark"));
    Table years = test.yearlyReturns();
    for (int k = 0; k < years.rowCount() && !Double.isNaN(lead(years, k)); k++) {
      assertAddsUp(parts.year(years.dateColumn(0).get(k).getYear()), lead(years, k));
    }
    assertThat(parts.toJson()).contains("byYear");
  }

  @Property(tries = 40, seed = "23", shrinking = ShrinkingMode.OFF)
  void thePartsAddUpUnderAnyMandate(@ForAll long seed) {
    RandomMandate drawn = new RandomMandate(seed, 54);
    SplittableRandom random = new SplittableRandom(seed);
    Portfolio model =
        random.nextBoolean() ? drawn.model.currentHoldings(drawn.drawHoldings()) : drawn.model;
    model = model.tradeDelay(random.nextInt(5));
    model =
        random.nextBoolean() ? model.covariance(Covariance.factors(random.nextInt(1, 4))) : model;
    if (random.nextInt(3) == 0 && drawn.steps.indexOf("active") < 0) {
      model = model.track(drawn.prices.select("S0").toReturns());
    }
    assertAddsUp(model.backtest());
  }

  @Property(tries = 8, seed = "24", shrinking = ShrinkingMode.OFF)
  void andUnderEveryDatedInputAlsoInAWalkForward(@ForAll @IntRange(max = 1_000_000) int seed) {
    Portfolio model =
        new DatedMarket(seed, DatedMarket.Input.RETURNS, DatedMarket.ROWS, true)
            .model(seed % 2 == 0)
            .tradeDelay(seed % 3);
    assertAddsUp(model.backtest());
    Backtest walked =
        Study.of(
                Map.of(
                    "One",
                    model,
                    "Two",
                    model.tradeDelay(1).rebalanceEvery(5).track(Benchmark.riskParity()),
                    "Three",
                    model.maximizeUtility(9)))
            .walkForward(Period.ofMonths(4));
    assertAddsUp(walked);
    assertThat(walked.tearSheet().toString()).contains("Attribution", "The choices");
  }

  @Test
  void andAfterRuin() {
    Returns returns =
        Prices.example()
            .select("AAPL", "KO")
            .between("2000", "2006")
            .toReturns()
            .resample(Frequency.MONTHLY);
    Backtest test =
        Portfolio.fromReturns(returns)
            .window(24)
            .rebalanceEvery(12)
            .weightBounds("AAPL", -3, -3)
            .backtest();
    assertThat(test.attribution().total()).isEqualTo(-1);
    assertThat(cell(test.attribution().byAsset(), "Loss beyond the wealth", CONTRIBUTION))
        .isPositive();
    assertAddsUp(test);
  }

  @Test
  void eachKindOfCostIsWhatWasPaid() {
    Returns returns =
        Prices.example()
            .select("AAPL", "KO", "XOM")
            .between("2014-12", "2019")
            .toReturns()
            .resample(Frequency.MONTHLY);
    Portfolio model =
        Portfolio.fromReturns(returns)
            .window(12)
            .startAt("2017")
            .rebalanceEvery(1)
            .initialWealth(1e6)
            .weightBounds("AAPL", 0.8, 0.8)
            .weightBounds("XOM", -0.3, -0.3);
    Backtest test = model.tradingCosts(20).borrowCost(0.02).marketImpact(1e8).backtest();
    Table costs = test.attribution().costs();
    double turnover = test.summary().doubleColumn("Turnover %").get(0) / 100;
    assertThat(cell(costs, "A year", "Trading costs bp")).isCloseTo(20 * turnover, within(1e-9));
    assertThat(cell(costs, "2018", "Borrow fees bp")).isCloseTo(0.3 * 200, withinPercentage(0.5));
    assertThat(cell(costs, "A year", "Before costs %"))
        .isCloseTo(
            model.tradingCosts(0).backtest().summary().doubleColumn("Return %").get(0),
            within(0.1));
    Table assets = test.attribution().byAsset();
    assertThat(
            Stream.of("Trading costs", "Borrow fees", "Market impact")
                .mapToDouble(kind -> cell(assets, kind, CONTRIBUTION))
                .sum())
        .isCloseTo(-100 * test.summary().doubleColumn("Costs").get(0) / 1e6, EXACTLY);
    assertThat(Vectors.sum(assets.doubleColumn("Share of risk %").asDoubleArray()))
        .isCloseTo(100, EXACTLY);
  }

  @Test
  void anEstimatedFactorCanBeLimitedAndTheFirstIsLikeBeta() {
    Portfolio model =
        Portfolio.fromReturns(Prices.example().between("2018", "2020").toReturns())
            .covariance(Covariance.factors(3))
            .minimizeRisk()
            .tradingCosts(0);
    Table exposures =
        model
            .exposureLimit("Factor 1", 0.9, 0.9)
            .exposureLimit("factor 2", 0, 0)
            .backtest()
            .attribution()
            .exposures();
    assertThat(exposures.doubleColumn("Factor 1").asList())
        .allSatisfy(own -> assertThat(own).isCloseTo(0.9, within(1e-8)));
    assertThat(exposures.doubleColumn("Factor 2").asList())
        .allSatisfy(own -> assertThat(own).isCloseTo(0, within(1e-8)));
    assertThat(
            model
                .weightBounds(0.05, 0.05)
                .backtest()
                .attribution()
                .exposures()
                .doubleColumn("Factor 1")
                .asList())
        .allSatisfy(own -> assertThat(own).isBetween(0.5, 1.0));
  }

  @Test
  void aPlanThatIsItsIndexHasNoActiveExposure() {
    Returns stocks = Prices.example().between("2018", "2020").toReturns();
    Portfolio model =
        Portfolio.fromReturns(stocks)
            .rebalanceEvery(1)
            .periods(60)
            .weightBounds(0.05, 0.05)
            .tradingCosts(0);
    Returns index =
        Returns.of(
            Table.create(
                stocks.table().column(0),
                DoubleColumn.create(
                    "Mean",
                    Arrays.stream(stocks.matrix().toArray())
                        .mapToDouble(row -> Vectors.sum(row) / 20))));
    Table exposures =
        model.covariance(Covariance.factors(2)).track(index).backtest().attribution().exposures();
    assertThat(exposures.doubleColumn("Factor 1").asList())
        .allSatisfy(own -> assertThat(own).isCloseTo(0, within(0.05)));
  }
}
