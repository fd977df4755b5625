package fusefolio;

import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fusefolio.cli.Run;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Each price and threshold is checked by solving again. */
class ExplanationTest {
  private static final Returns RETURNS = Prices.example().toReturns().resample(Frequency.MONTHLY);
  private static final double STEP = 1e-7;

  /** A model whose limits can be widened one at a time. */
  private record Draw(long seed, List<String> assets, Map<String, Double> forecasts) {
    static Draw of(long seed) {
      Random random = new Random(seed);
      List<String> assets = new ArrayList<>(RETURNS.assets());
      Collections.shuffle(assets, random);
      Map<String, Double> forecasts = new TreeMap<>();
      assets
          .subList(0, 10)
          .forEach(asset -> forecasts.put(asset, 0.08 + 0.03 * random.nextGaussian()));
      return new Draw(seed, List.copyOf(assets.subList(0, 10)), forecasts);
    }

    Draw moving(String asset, double by) {
      Map<String, Double> moved = new TreeMap<>(forecasts);
      moved.merge(asset, by, Double::sum);
      return new Draw(seed, assets, moved);
    }

    /** Takes the words of the limit to widen: its name, any asset, and its side. */
    Portfolio model(String wider) {
      Random random = new Random(~seed);
      ToDoubleBiFunction<String, Double> end =
          (words, level) ->
              level
                  + (wider.matches(".*" + words + ".*")
                      ? words.endsWith("most") ? STEP : -STEP
                      : 0);
      Portfolio model =
          Portfolio.fromReturns(RETURNS.select(assets))
              .window(60)
              .rebalanceEvery(3)
              .planAhead(1 + random.nextInt(4))
              .expectedReturns(Mean.forecasts(forecasts))
              .tradingCosts(random.nextBoolean() ? 10 : 150);
      model =
          random.nextInt(4) == 0
              ? model.minimizeRisk()
              : model.maximizeUtility(1 + random.nextInt(8));
      // A cap of a fifth or a quarter is filled exactly, which leaves many multipliers.
      double cap = random.nextBoolean() ? 0.2 : 0.25;
      double floor = random.nextInt(4) == 0 ? -0.1 : 0;
      double trade = random.nextInt(4) == 0 ? 0.03 : 9;
      for (String asset : assets) {
        model =
            model.weightBounds(
                asset,
                end.applyAsDouble("weight bounds\\|" + asset + "\\|at least", floor),
                end.applyAsDouble("weight bounds\\|" + asset + "\\|at most", cap));
        if (trade < 1) {
          model =
              model.tradeBounds(
                  asset,
                  end.applyAsDouble("trad.*\\|" + asset + "\\|at least", -trade),
                  end.applyAsDouble("trad.*\\|" + asset + "\\|at most", trade));
        }
      }
      Map<String, Double> scores = new TreeMap<>();
      assets.forEach(asset -> scores.put(asset, 3.0 * (scores.size() % 5)));
      List<UnaryOperator<Portfolio>> steps =
          List.of(
              own ->
                  own.groupLimit(
                      "some",
                      end.applyAsDouble("some.*least", 0.35),
                      end.applyAsDouble("some.*most", 0.4),
                      assets.subList(3, 8)),
              own ->
                  own.exposureLimit(
                      "carbon",
                      end.applyAsDouble("carbon.*least", 5.5),
                      end.applyAsDouble("carbon.*most", 6.0),
                      scores),
              own -> own.maxTurnover(end.applyAsDouble("turnover.*most", 0.1)),
              own -> own.maxGrossExposure(end.applyAsDouble("gross.*most", 1.2)),
              own -> own.targetReturn(end.applyAsDouble("target.*least", 0.085)),
              own ->
                  own.cash(0.03)
                      .weightBounds(
                          "Cash",
                          end.applyAsDouble("Cash.*least", -0.05),
                          end.applyAsDouble("Cash.*most", 0.1))
                      .cashBorrowRate(0.04),
              own -> own.forecastDecay(0.8),
              own -> own.returnUncertainty(0.01).borrowCost(0.02),
              own -> own.track(Map.of(assets.get(0), 0.5, assets.get(9), 0.5)));
      for (UnaryOperator<Portfolio> step : steps) {
        model = random.nextInt(3) == 0 ? step.apply(model) : model;
      }
      Portfolio held =
          model.currentHoldings(
              assets.subList(0, 5).stream().collect(Collectors.toMap(own -> own, unused -> 2e5)));
      return random.nextInt(4) == 0
          ? model
          : random.nextInt(4) == 0 ? held.marketImpact(1e7) : held;
    }
  }

  private static Optional<Plan> solved(Portfolio model) {
    try {
      return Optional.of(model.solve());
    } catch (InfeasibleException none) {
      return Optional.empty();
    }
  }

  /** Returns the yearly figure for a unit of the objective. */
  private static double yearly(Plan plan, String measure) {
    int periods = plan.periods().size();
    DoubleColumn risks =
        plan.risk()
            .doubleColumn(measure.equals("tracking error") ? "Tracking error %" : "Volatility %");
    return measure.equals("utility")
        ? 4.0 / periods
        : 12.0 / periods / (risks.quadraticMean() / 100);
  }

  @Test
  void eachPriceAgreesWithSolvingAgainUnderAWiderLimit() {
    Map<String, Integer> priced = new TreeMap<>();
    for (long seed = 0; seed < 300; seed++) {
      Draw draw = Draw.of(seed);
      for (Plan plan : solved(draw.model("")).stream().toList()) {
        Explanation why = plan.why();
        for (Row row : why.limits()) {
          String words =
              String.join(
                  "|", row.getString("Limit"), row.getString("Asset"), row.getString("Side"));
          double gain =
              (plan.objective() - draw.model(words).solve().objective())
                  / STEP
                  * 0.01
                  * 1e4
                  * yearly(plan, why.measure());
          assertThat(row.getDouble("Gain bp"))
              .as("%d: %s", seed, words)
              .isCloseTo(gain, within(1e-3 * (1 + gain)));
          priced.merge(
              row.getString("Limit").replaceAll(" \\(.*", ""), gain > 0.01 ? 1 : 0, Integer::sum);
        }
      }
    }
    assertThat(priced).hasSize(8).allSatisfy((limit, count) -> assertThat(count).isGreaterThan(3));
  }

  @Test
  void aPlanChangesJustPastEachThresholdAndNotBefore() {
    int checked = 0;
    for (long seed = 0; seed < 120; seed++) {
      Draw draw = Draw.of(seed);
      for (Plan plan : solved(draw.model("")).stream().toList()) {
        Explanation why = plan.why();
        if (why.limits().stringColumn("Limit").contains("the target")) {
          continue;
        }
        for (Row row : why.thresholds()) {
          String asset = row.getString("Asset");
          DoubleColumn path = plan.weights().doubleColumn(asset);
          // Another return on a holding could make a target bind.
          boolean alone = path.abs().max() == 0 || plan.settings().get("Target").equals("none");
          for (String column :
              alone && path.range() < 1e-10
                  ? List.of("Rise to buy %", "Fall to sell %")
                  : List.<String>of()) {
            double way = (column.startsWith("Rise") ? 0.01 : -0.01) * row.getDouble(column);
            DoubleUnaryOperator change =
                by ->
                    draw.moving(asset, by)
                        .model("")
                        .solve()
                        .weights()
                        .doubleColumn(asset)
                        .subtract(path)
                        .abs()
                        .max();
            if (Math.abs(way) > 1e-5 && Math.abs(way) < 0.5) {
              assertThat(change.applyAsDouble(0.99 * way))
                  .as("%d: %s", seed, asset)
                  .isLessThan(1e-8);
              assertThat(change.applyAsDouble(1.01 * way))
                  .as("%d: %s", seed, asset)
                  .isGreaterThan(1e-8);
              checked++;
            }
          }
        }
      }
    }
    assertThat(checked).isGreaterThan(150);
  }

  @Test
  void everyRandomMandateExplainsItsPlanAndItsOrders() {
    int explained = 0;
    for (long seed = 0; seed < 200; seed++) {
      RandomMandate drawn = new RandomMandate(seed, 40);
      Portfolio model = seed % 4 == 0 ? drawn.model.maximizeSharpe() : drawn.model;
      Account account =
          Account.of(Map.of("S0", 500, "S1", 500, "S2", 500, "S3", 500))
              .cash(1000)
              .feePerOrder(seed % 2.0)
              .minimumTrade(seed % 3 * 500.0);
      Orders orders;
      try {
        orders = model.orders(account, drawn.prices);
      } catch (InfeasibleException | NotConvergedException none) {
        continue;
      }
      assertThatCode(orders::why).as("%d: %s", seed, drawn.steps).doesNotThrowAnyException();
      explained++;
    }
    assertThat(explained).isGreaterThan(120);
  }

  @Test
  void theHoldingsAgreeWithTheEstimatesAndThePageHasThem() {
    Plan plan =
        Portfolio.fromReturns(RETURNS)
            .maximizeUtility(5)
            .weightBounds(0, 0.15)
            .noTrade("KO")
            .decide();
    Table holdings = plan.why().holdings();
    assertThat(holdings.doubleColumn("Share of risk %").sum()).isCloseTo(100, within(1e-9));
    assertThat(
            holdings.doubleColumn("Weight %").multiply(holdings.doubleColumn("Return %")).sum()
                / 1e4)
        .isCloseTo(plan.expectedReturn(), within(1e-12));
    Table thresholds = plan.why().thresholds();
    assertThat(
            thresholds
                .where(thresholds.stringColumn("Asset").isEqualTo("KO"))
                .getString(0, "Barred by"))
        .isEqualTo("the ban on trading");
    assertThat(plan.toHtml()).contains("Limits that bind", "Rise to buy");
    assertThat(Run.of("decide --maximize-utility 5 --weight-bounds 0:0.15 --why").out())
        .contains("Limits that bind");
    assertInvalid(() -> Portfolio.fromReturns(RETURNS).solve().why(), "minimizeRisk()");
  }

  @Test
  void aTurnoverCapOfZeroHasItsPrice() {
    Portfolio model =
        Portfolio.fromReturns(Prices.example().toReturns().resample(Frequency.MONTHLY))
            .maximizeUtility(5)
            .longOnly()
            .planAhead(1)
            .currentHoldings(Map.of("AAPL", 100));
    Plan still = model.maxTurnover(0).decide();
    double gain = (still.objective() - model.maxTurnover(1e-6).decide().objective()) * 1e8;
    assertThat(still.why().limits().doubleColumn("Gain bp").getDouble(0))
        .isCloseTo(gain, withinPercentage(0.1));
  }
}
