package fusefolio;

import static fusefolio.AccountChecksTest.said;
import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Forecasts, signals and estimates that would give a confident wrong plan. */
class ForecastChecksTest {
  private static final Prices PRICES = Prices.example();
  private static final Returns MONTHLY = PRICES.toReturns().resample(Frequency.MONTHLY);
  private static final Portfolio THREE =
      Portfolio.fromReturns(MONTHLY.select("KO", "PEP", "PG")).maximizeUtility(5).longOnly();

  @Test
  void aWorseForecastNeverGetsMoreWeight() {
    double before = 1;
    for (double forecast : new double[] {0.1, 0, -0.5, -0.9, -0.99, -1}) {
      double weight =
          THREE
              .expectedReturns(Mean.forecasts(Map.of("KO", -0.9, "PEP", forecast, "PG", -0.9)))
              .decide()
              .firstWeights()
              .getOrDefault("PEP", 0.0);
      assertThat(weight).isLessThanOrEqualTo(before + 1e-9);
      before = weight;
    }
    assertThat(before).isZero();
    assertInvalid(
        () -> Mean.forecasts(Map.of("KO", -0.9, "PEP", -1.5)), "'PEP'", "Scores need scaling");
  }

  private static Plan onSignals(ToDoubleFunction<LocalDate> ofKo) {
    List<LocalDate> dates = MONTHLY.dates();
    Table signals =
        Table.create(
            DateColumn.create("Date", dates),
            DoubleColumn.create("KO", dates.stream().mapToDouble(ofKo)));
    Stream.of("PEP", "PG")
        .forEach(
            name ->
                signals.addColumns(
                    DoubleColumn.create(name, dates.stream().mapToDouble(unused -> 0.05))));
    return THREE.expectedReturns(Mean.signals(signals)).decide();
  }

  @Test
  void aSignalThatEndedLongAgoCountsAsTheOthersDo() {
    Plan ended = onSignals(date -> date.getYear() < 2010 ? 0.4 : Double.NaN);
    Plan neutral = onSignals(unused -> 0.05);
    assertThat(ended.firstWeights().get("KO"))
        .isCloseTo(neutral.firstWeights().get("KO"), within(1e-9));
    assertThat(said(ended.cautions(), Caution.Kind.OLD_SIGNAL))
        .contains("KO (2009-12-31)")
        .doesNotContain("PEP");
    assertThat(neutral.cautions()).isEmpty();
    assertInvalid(() -> onSignals(unused -> -1.5), "KO", "scaling");
  }

  @Test
  void aDecisionIsThePlanOfTheOrdersAndUsesNoHindsight() {
    Portfolio model = Portfolio.fromReturns(MONTHLY).weightBounds(0, 0.15);
    Plan today = model.decide();
    assertThat(today.periods().get(0)).isEqualTo("2022-12-28");
    assertThat(today.isInSample()).isFalse();
    assertThat(today.cautions()).isEmpty();
    Plan ofOrders =
        model
            .tradingCosts(0)
            .fusedLasso(0, 0)
            .orders(Account.of(Map.of()).cash(1e6), PRICES)
            .plan();
    model
        .tradingCosts(0)
        .fusedLasso(0, 0)
        .decide()
        .firstWeights()
        .forEach(
            (asset, weight) ->
                assertThat(weight).isCloseTo(ofOrders.firstWeights().get(asset), within(1e-7)));
  }

  @Test
  void everyResultWithHindsightSaysSo() {
    Portfolio study = THREE.startAt("2015");
    for (Displayable result :
        List.of(
            study.solve(),
            study.grid(2),
            study.frontier(3),
            study.holdingsCurve(1, 2),
            study.compare(Solver.SBSA),
            Portfolio.fromReturns(MONTHLY.dropMostVolatile(2)).decide())) {
      assertThat(said(result.cautions(), Caution.Kind.HINDSIGHT))
          .as(result.getClass().getName())
          .isNotEmpty();
    }
    assertThat(THREE.planAhead(2).solve().cautions()).isEmpty();
    assertThat(study.backtest().cautions()).isEmpty();
  }

  @Test
  void costsGivenAsAFractionAreCautioned() {
    assertThat(
            said(
                THREE.tradingCosts(0.001).backtest().cautions(),
                Caution.Kind.LOOKS_LIKE_A_PERCENTAGE))
        .contains("give 10");
    assertThat(THREE.tradingCosts(0.5).backtest().cautions()).isEmpty();
    assertThat(THREE.tradingCosts(0).backtest().cautions()).isEmpty();
  }

  @Test
  void aPlanInTheNullSpaceIsCautionedAndTheRemedyWorks() {
    Random random = new Random(1);
    double[][] returns = new double[36][50];
    for (double[] row : returns) {
      double market = 0.03 * random.nextGaussian();
      Arrays.setAll(row, unused -> market + 0.05 * random.nextGaussian());
    }
    Portfolio model =
        Portfolio.fromReturns(returns)
            .window(36)
            .minimizeRisk()
            .weightBounds(-1, 1)
            .fusedLasso(0, 0);
    assertThat(
            said(
                model.covariance(Covariance.sample()).decide().cautions(),
                Caution.Kind.SINGULAR_COVARIANCE))
        .contains("ledoitWolf");
    assertThat(
            said(
                model.covariance(Covariance.ledoitWolf()).decide().cautions(),
                Caution.Kind.SINGULAR_COVARIANCE))
        .isEmpty();
  }

  @Test
  void certainViewsThatContradictEachOtherAreRefused() {
    Views two =
        Views.around(Map.of("KO", 1, "PEP", 1, "PG", 1))
            .expect("KO", 0.1, 1)
            .expect("PEP", 0.05, 1);
    assertInvalid(
        () ->
            THREE
                .expectedReturns(Mean.blackLitterman(two.outperforms("PEP", "KO", 0.03, 1)))
                .decide(),
        "View 3",
        "full confidence");
    for (Views sound :
        List.of(two.outperforms("KO", "PEP", 0.05, 1), two.outperforms("PEP", "KO", 0.03, 0.5))) {
      assertThat(
              THREE.expectedReturns(Mean.blackLitterman(sound)).decide().certificate().isOptimal())
          .isTrue();
    }
  }

  @Test
  void aBacktestThatStartsInFewOfItsAssetsSaysWhenToStart() {
    Table table = PRICES.select("KO", "XOM", "PG").between("2015", "2022").table();
    table.doubleColumn("KO").setMissing(0);
    table.doubleColumn("XOM").setMissing(0);
    Portfolio model = Portfolio.fromReturns(Prices.of(table).toReturns());
    assertThat(said(model.backtest().cautions(), Caution.Kind.ASSET_CANNOT_BE_HELD))
        .contains("only 1 of 3", "2016-04-06");
    assertThat(model.startAt("2016-04-06").backtest().cautions()).isEmpty();
  }

  @Test
  void theBundledPricesRaiseNoCautionOnADefaultBacktest() {
    assertThat(Portfolio.fromReturns(PRICES.toReturns()).backtest().cautions()).isEmpty();
    assertThat(Portfolio.fromReturns(MONTHLY).backtest().cautions()).isEmpty();
  }

  /** The prices hold true falls of a third and of a half, such as AAPL's on 2000-09-29. */
  @Test
  void splitsPlantedAmongTrueCrashesAreFound() {
    Prices sound = PRICES.between("1995", "2022");
    assertThat(sound.cautions()).isEmpty();
    SplittableRandom random = new SplittableRandom(20);
    int found = 0;
    for (int k = 0; k < 100; k++) {
      int from = random.nextInt(sound.dates().size() - 500);
      Table table = sound.between(sound.dates().get(from), sound.dates().get(from + 499)).table();
      DoubleColumn split = table.doubleColumn(1 + random.nextInt(20));
      double ratio = new double[] {2, 2, 3, 4, 10, 0.1}[k % 6];
      IntStream.range(1 + random.nextInt(499), 500)
          .forEach(t -> split.set(t, split.get(t) / ratio));
      found +=
          said(Prices.of(table).cautions(), Caution.Kind.SUSPICIOUS_JUMP)
                  .contains("'" + split.name() + "'")
              ? 1
              : 0;
    }
    assertThat(found).isGreaterThanOrEqualTo(98);
  }
}
