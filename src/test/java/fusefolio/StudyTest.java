package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import fusefolio.internal.statistics.DeflatedSharpe;
import fusefolio.internal.support.Progress;
import java.time.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

/** Several strategies together, the walk forward, and the two tests of luck. */
class StudyTest {
  private static final Returns RETURNS =
      Prices.example()
          .select("AAPL", "JNJ", "KO", "XOM", "WMT")
          .between("2005", "2020")
          .toReturns()
          .resample(Frequency.MONTHLY);
  private static final Portfolio MODEL =
      Portfolio.fromReturns(RETURNS).window(36).rebalanceEvery(3).longOnly().maximizeUtility(5);

  /** Has a strategy for each asset, which holds only that. */
  private static Study ofEachAsset(Portfolio base, List<String> assets) {
    return Study.of(
        base.longOnly().planAhead(1),
        Study.vary("", (model, asset) -> model.weightBounds(asset, 1, 1), assets));
  }

  private static Study ofEachAsset(double[][] rows) {
    Returns returns = Returns.of(rows);
    return ofEachAsset(
        Portfolio.fromReturns(returns).window(10).rebalanceEvery(1000).tradingCosts(0),
        returns.assets());
  }

  private static double[] plan(Table table) {
    return table.doubleColumn("Plan").asDoubleArray();
  }

  @Test
  void thePapersExampleOfADeflatedRatio() {
    assertThat(DeflatedSharpe.of(2.5 / Math.sqrt(250), 0.5 / 250, 100, 1250, -3, 10).confidence())
        .isCloseTo(0.9004, within(5e-5));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void bothTestsOfLuckAreThoseOfSkfolioAndHoldout(int number) {
    JsonNode reference = Stored.read("research-references.json").get("luck").get(number);
    Study study = ofEachAsset(Stored.matrix(reference.get("returns")).toArray());
    assertThat(study.deflatedSharpeRatio())
        .isCloseTo(reference.get("deflated").asDouble(), within(1e-10));
    assertThat(study.probabilityOfOverfitting())
        .isCloseTo(reference.get("overfitting").asDouble(), within(1e-12));
  }

  private static double[][] noise(long seed, int trials, double market, double drift, double edge) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] rows = new double[260][trials];
    for (double[] row : rows) {
      double common = drift + market * random.nextGaussian();
      Arrays.setAll(row, i -> common + (i == 0 ? edge : 0) + 0.01 * random.nextGaussian());
    }
    return rows;
  }

  @ParameterizedTest
  @CsvSource({"2, 0, 0", "12, 0, 0", "6, 0.03, 0", "6, 0.01, 0.005"})
  void noiseHasASignificantWinnerNoMoreOftenThanTheLevelAllows(
      int trials, double market, double drift) {
    int seeds = 100;
    long winners =
        LongStream.range(0, seeds)
            .filter(seed -> ofEachAsset(noise(seed, trials, market, drift, 0)).isSignificant())
            .count();
    assertThat(winners).isLessThanOrEqualTo(seeds / 20);
  }

  @Test
  void aPlantedEdgeIsSignificant() {
    Study study = ofEachAsset(noise(1, 12, 0, 0, 0.005));
    assertThat(study.best()).isEqualTo("Asset 1");
    assertThat(study.isSignificant()).isTrue();
    assertThat(study.probabilityOfOverfitting()).isLessThan(0.05);
  }

  private static Study mixed() {
    return Study.of(
        MODEL,
        Study.vary("Covariance", Portfolio::covariance, Covariance.sample(), Covariance.factors(2)),
        Study.vary("Mean", Portfolio::expectedReturns, Mean.sample(), Mean.shrunk(0.8)),
        Study.vary("Cost", (model, points) -> model.tradingCosts(points), 0, 50));
  }

  @Test
  void eachStrategyIsItsOwnBacktestOnAnyNumberOfThreads() {
    Study study = mixed();
    String name = "Covariance 2 principal factors, Mean shrunk by 80.0%, Cost 50";
    Backtest alone =
        MODEL
            .covariance(Covariance.factors(2))
            .expectedReturns(Mean.shrunk(0.8))
            .tradingCosts(50)
            .backtest();
    assertThat(study.wealth().doubleColumn(name).asDoubleArray())
        .containsExactly(plan(alone.wealth()));
    assertThat(study.backtest(name).toJson()).isEqualTo(alone.toJson());
    for (String column : List.of("Sharpe", "Turnover %", "Costs", "Trades")) {
      assertThat(study.summary().numberColumn(column).getDouble(7))
          .isEqualTo(alone.summary().numberColumn(column).getDouble(0));
    }
    // A helper thread runs its own tasks in turn.
    Study inTurn = Progress.silently(StudyTest::mixed);
    assertThat(inTurn.toJson()).isEqualTo(study.toJson());
    assertThat(inTurn.walkForward(Period.ofYears(1)).toJson())
        .isEqualTo(study.walkForward(Period.ofYears(1)).toJson());
  }

  @Test
  void strategiesWithOneEstimatorShareItsEstimates() {
    AtomicInteger calls = new AtomicInteger();
    Covariance counted =
        Covariance.of(
            "counted",
            window -> {
              calls.incrementAndGet();
              return Covariance.sample().estimate(window);
            });
    Study.of(
        MODEL.covariance(counted),
        Study.vary("Gamma", Portfolio::maximizeUtility, 2.0, 5.0),
        Study.vary("Delay", Portfolio::tradeDelay, 0, 1),
        Study.vary("Mean", Portfolio::expectedReturns, Mean.sample(), Mean.shrunk(0.5)));
    assertThat(calls).hasValue(MODEL.backtest().periods().size());
  }

  @Test
  void oneThatFailsIsListedAndTheRestGoOn() {
    Map<String, Portfolio> all = new LinkedHashMap<>();
    all.put("Fine", MODEL);
    all.put("Too long", MODEL.window(1000));
    all.put("Broken", MODEL.expectedReturns(Mean.of("broken", window -> new double[-1])));
    all.put("Yearly", Portfolio.fromReturns(RETURNS.resample(Frequency.YEARLY)));
    all.put("Strict", MODEL.weightBounds(0, 50).strict());
    all.put("Later", MODEL.window(60));
    Study study = Study.of(all);
    assertThat(study.strategies()).containsExactly("Fine", "Later");
    assertThat(study.failures().stringColumn("Strategy").asList())
        .containsExactlyInAnyOrder("Too long", "Broken", "Yearly", "Strict");
    assertThat(study.cautions().get(0).kind()).isEqualTo(Caution.Kind.STRATEGY_FAILED);
    double[] own = plan(MODEL.backtest().returns());
    assertThat(study.returns().doubleColumn("Fine").asDoubleArray())
        .containsExactly(Arrays.copyOfRange(own, 24, own.length), within(1e-14));
    assertThat(study.toHtml()).contains("the rows that they all have");
    assertThatThrownBy(() -> Study.of(Map.of("Only", MODEL.window(1000))))
        .hasMessageContaining("'Only': The window");
    assertThatThrownBy(() -> Study.of(Map.of("a", MODEL, "A", MODEL)))
        .hasMessageContaining("a name of its own");
  }

  @Test
  void anInterruptStopsIt() {
    Thread caller = Thread.currentThread();
    Mean interrupting =
        Mean.of(
            "interrupting",
            window -> {
              caller.interrupt();
              return new double[5];
            });
    try {
      assertThatThrownBy(
              () ->
                  Study.of(
                      MODEL.expectedReturns(interrupting),
                      Study.vary("Gamma", Portfolio::maximizeUtility, 2.0, 5.0)))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aWalkForwardFollowsTheBestSoFarAndPaysForEachSwitch() {
    double cost = 0.01;
    Study study = ofEachAsset(MODEL.rebalanceEvery(7).tradingCosts(1e4 * cost), RETURNS.assets());
    Backtest walked = study.walkForward(Period.ofYears(1));
    Table own = study.returns();
    Table market = RETURNS.table().last(own.rowCount());
    List<String> chosen = new ArrayList<>();
    double wealth = 1;
    for (int t = 12; t < own.rowCount(); t++) {
      if (t % 12 == 0) {
        Table past = own.first(t);
        String best =
            Collections.max(
                RETURNS.assets(),
                Comparator.comparingDouble(
                    name ->
                        past.doubleColumn(name).mean()
                            / past.doubleColumn(name).standardDeviation()));
        wealth *=
            chosen.isEmpty()
                ? 1 / (1 + cost)
                : best.equals(chosen.get(chosen.size() - 1)) ? 1 : (1 - cost) / (1 + cost);
        chosen.add(best);
      }
      wealth *= 1 + market.doubleColumn(chosen.get(chosen.size() - 1)).get(t);
    }
    assertThat(Set.copyOf(chosen)).hasSizeGreaterThan(1);
    assertThat(walked.choices().stringColumn("Strategy").asList()).isEqualTo(chosen);
    assertThat(walked.summary().doubleColumn("Final wealth").get(0))
        .isCloseTo(wealth, withinPercentage(1e-8));
    assertThatThrownBy(() -> study.walkForward(Period.ofYears(50)))
        .hasMessageContaining("shorter span");
  }

  @Test
  void trackersAreJudgedByTheirTrackingError() {
    Study study =
        Study.of(
            MODEL.minimizeRisk().track(Map.of("KO", 1, "XOM", 1, "WMT", 1)),
            Study.vary("Holdings", Portfolio::maxHoldings, 1, 3, 2));
    assertThat(study.best()).isEqualTo("Holdings 3");
    assertThat(study.deflatedSharpeRatio()).isNaN();
    assertThat(study.probabilityOfOverfitting()).isZero();
  }

  @Test
  void allStrategiesCountFromOneRate() {
    Table summary = Study.of(Map.of("A", MODEL, "B", MODEL.riskFreeRate(0.05))).summary();
    assertThat(summary.doubleColumn("Sharpe").asDoubleArray())
        .containsOnly(MODEL.riskFreeRate(0.05).backtest().summary().doubleColumn("Sharpe").get(0));
  }
}
