package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class CautionsTest {
  private static final Returns RETURNS = Prices.example().between("2018", "2022").toReturns();
  private static final Portfolio MODEL = Portfolio.fromReturns(RETURNS);

  private static void assertCautions(Displayable result, Caution.Kind kind) {
    List<Caution> found =
        result.cautions().stream().filter(caution -> caution.kind() == kind).toList();
    assertThat(found).isNotEmpty();
    assertThat(result.toString().replaceAll("\\s+", " ")).contains(found.get(0).message());
  }

  @Test
  void anOrdinaryDecisionHasNone() {
    Portfolio model = MODEL.maximizeUtility(5).weightBounds(0, 0.2).tradingCosts(5);
    assertThat(model.planAhead(3).solve().cautions()).isEmpty();
    assertThat(model.backtest().cautions()).isEmpty();
  }

  @Test
  void thePapersPlanSaysWhatItGivesUp() {
    Portfolio model =
        Portfolio.fromReturns(Prices.example().between("2016", "2017").toReturns())
            .longOnly()
            .noTarget()
            .planAhead(12);
    assertCautions(model.solve(), Caution.Kind.GIVES_UP_WEALTH);
    assertCautions(model.solve(), Caution.Kind.MORE_VOLATILE_THAN_EQUAL_WEIGHTS);
    assertThat(model.wealthFloor(1).solve().cautions())
        .noneMatch(caution -> caution.kind() == Caution.Kind.GIVES_UP_WEALTH);
  }

  @Test
  void twoNearlyEqualAssetsAreLeveraged() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] rows = RandomMarket.returns(random, 60, 3, 0.04);
    for (double[] row : rows) {
      row[1] = row[0] + 1e-4 * random.nextGaussian();
    }
    Portfolio model = Portfolio.fromReturns(rows).window(60).planAhead(1).maximizeUtility(5);
    assertCautions(model.solve(), Caution.Kind.EXTREME_LEVERAGE);
    assertThat(model.maxGrossExposure(2).solve().cautions()).isEmpty();
  }

  @Test
  void aBoundOfThirtyLooksLikeAPercentageInEveryResult() {
    Portfolio model = MODEL.weightBounds(0, 30).planAhead(1);
    for (Displayable result :
        List.of(
            model.solve(),
            model.backtest(),
            model.grid(2),
            model.frontier(2),
            model.compare(Solver.SBSA),
            model.orders(Account.of(Map.of()).cash(1e5), Prices.example()))) {
      assertCautions(result, Caution.Kind.LOOKS_LIKE_A_PERCENTAGE);
    }
  }

  @Test
  void anExpectedLossOfOverEverythingIsNamed() {
    Mean grim =
        Mean.of(
            "grim",
            window -> IntStream.range(0, 20).mapToDouble(i -> i == 0 ? -0.02 : 0.001).toArray());
    assertCautions(
        MODEL.expectedReturns(grim).minimizeRisk().longOnly().planAhead(1).solve(),
        Caution.Kind.LOSS_OVER_100_PERCENT);
  }

  @Test
  void aLimitOnAnAssetThatIsNotListedYetIsNamed() {
    Table table = Prices.example().between("2018", "2022").table();
    IntStream.range(0, 400).forEach(table.doubleColumn("KO")::setMissing);
    Portfolio model =
        Portfolio.fromReturns(Prices.of(table).toReturns(Gaps.FILL))
            .minimizeRisk()
            .weightBounds("KO", 0.1, 0.2);
    assertCautions(model.solve(), Caution.Kind.ASSET_CANNOT_BE_HELD);
  }

  @Test
  void theBetterOfTwoValuesIsOnTheEdge() {
    assertCautions(
        MODEL.maximizeUtility(1).longOnly().planAhead(1).tuneRiskAversion("2021", 2, 20),
        Caution.Kind.EDGE_OF_THE_GRID);
  }

  @Test
  void aTau1ThatHasRemovedTheShortsIsNoEdge() {
    Tuning tuning =
        MODEL.minimizeRisk().planAhead(1).tune("2021", new double[] {0.1, 1}, new double[] {0});
    assertThat(tuning.tau1()).isEqualTo(1);
    assertThat(tuning.cautions())
        .extracting(Caution::kind)
        .doesNotContain(Caution.Kind.EDGE_OF_THE_GRID);
  }

  @Test
  void aSettingThatHasNoEffectIsNamed() {
    Portfolio model = MODEL.longOnly().planAhead(2);
    for (Portfolio idle :
        List.of(
            model.riskAversion(5).fusedLasso(1e-4, 1e-4),
            model.minimizeRisk().driftAware(),
            model.maximizeUtility(3).riskAversion(5),
            model.minimizeRisk().borrowCost(0.01))) {
      assertCautions(idle.solve(), Caution.Kind.SETTING_NOT_USED);
    }
  }

  @Test
  void aVolatileFirstPeriodIsNamedThoughLaterOnesMakeUpForIt() {
    Plan plan =
        Portfolio.fromReturns(Prices.example().toReturns().resample(Frequency.MONTHLY))
            .startAt("2013")
            .fusedLasso(1e-2, 1e-2)
            .solve();
    assertCautions(plan, Caution.Kind.MORE_VOLATILE_THAN_EQUAL_WEIGHTS);
    assertThat(plan.toString()).contains("In its first period this plan's volatility is 16.3%");
  }
}
