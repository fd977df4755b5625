package fusefolio;

import static fusefolio.Solver.PAPER_SB;
import static fusefolio.Solver.PAPER_SBSA;
import static fusefolio.Solver.PAPER_SBSA_LSA;
import static fusefolio.Solver.SBSA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Period;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.Table;

class PortfolioTest {
  static final Returns EXAMPLE = Prices.example().toReturns();
  private static final double[][] ROWS = RandomMarket.returns(new SplittableRandom(1), 60, 6, 0.05);
  private static final Portfolio SMALL =
      Portfolio.fromReturns(ROWS).window(36).rebalanceEvery(6).fusedLasso(1e-3, 1e-3);
  private static final Matrix IDENTITY = Matrix.eye(2);

  @Test
  void twoAssetsAndOnePeriodAreFixedByTheBudgetAndTheTarget() {
    Plan plan =
        Portfolio.fromMoments(List.of(IDENTITY), Matrix.of(new double[][] {{0, 0.1}}))
            .targetWealth(1.15)
            .fusedLasso(0.1, 0)
            .solve();

    assertThat(plan.holdings().row(0)).containsExactly(new double[] {-0.5, 1.5}, within(1e-10));
    assertThat(plan.objective()).isCloseTo(0.5 * 2.5 + 0.1 * 2, within(1e-10));
    assertThat(plan.metrics().riskRatio()).isCloseTo(0.5 / 2.5, within(1e-10));
    assertThat(plan.metrics().shorts()).isEqualTo(2);
    assertThat(plan.metrics().transactions()).isEqualTo(3);
    assertThat(plan.metrics().grossExposure()).isCloseTo(2, within(1e-10));
  }

  @Test
  void aTableAloneIsEnoughAndThePlanShowsTheDefaults() {
    Plan plan = Portfolio.fromReturns(EXAMPLE.table()).fusedLasso(1e-2, 1e-2).solve(SBSA);

    assertThat(plan.certificate().isOptimal()).isTrue();
    assertThat(plan.isInSample()).isTrue();
    assertThat(plan.toString())
        .contains(
            "252 daily rows (default)",
            "every 63 daily rows (default)",
            "In-sample",
            "Certified optimal");
    assertThat(plan.weights().dateColumn("Date").get(0)).isEqualTo(EXAMPLE.dates().get(252));
  }

  @Test
  void calendarPeriodsBeginOnTheFirstTradingDay() {
    Plan plan =
        Portfolio.fromReturns(EXAMPLE)
            .window(Period.ofYears(2))
            .rebalanceEvery(Period.ofMonths(6))
            .startAt("2020")
            .periods(3)
            .solve();
    assertThat(plan.periods()).containsExactly("2020-01-02", "2020-07-01", "2021-01-04");
  }

  @Test
  void stepsAndResultsLeaveTheirSourceUnchanged() {
    Plan plan = SMALL.solve();
    double first = plan.holdings().get(0, 0);
    plan.holdings().set(0, 0, 99);

    assertThat(SMALL.fusedLasso(1, 1).solve().objective()).isGreaterThan(plan.objective());
    assertThat(SMALL.solve().objective()).isEqualTo(plan.objective());
    assertThat(plan.holdings().get(0, 0)).isEqualTo(first);
  }

  @Test
  void tradesAreSelfFinancingAfterTheFirstPurchase() {
    Table trades = SMALL.solve().trades();
    assertThat(trades.doubleColumn("Trade").sum()).isCloseTo(1, within(1e-9));
    assertThat(
            trades
                .where(trades.stringColumn("Period").isEqualTo("row 37"))
                .doubleColumn("Trade")
                .sum())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void paperSolversApproachTheCertifiedOptimum() {
    double best = SMALL.solve().objective();
    for (Solver solver :
        List.of(
            PAPER_SB,
            PAPER_SBSA,
            PAPER_SBSA_LSA,
            PAPER_SBSA
                .withStrictSafeguard(true)
                .withLambda(2)
                .withWarmStart(2)
                .withGamma(5, 0.8, 1.2, 1)
                .withLineSearch(0.01, 0.3)
                .withConjugateGradients(1e-4, 1))) {
      assertThat(SMALL.solve(solver.withTolerance(1e-8).withFista(1e-10, 5000)).objective())
          .isCloseTo(best, withinPercentage(1e-3));
    }
  }

  @Test
  void theLastStepOfLsaIsAnAccelerationAndSbHasNone() {
    List<Diagnostics.Iteration> history =
        SMALL.solve(PAPER_SBSA_LSA.withWarmStart(10_000)).diagnostics().history();
    assertThat(history.get(history.size() - 1).accelerated()).isTrue();
    assertThat(SMALL.solve(PAPER_SB).diagnostics().history())
        .noneMatch(Diagnostics.Iteration::accelerated);
  }

  @Test
  void runningOutOfIterationsGivesNoPlan() {
    for (Solver solver : List.of(SBSA, PAPER_SB)) {
      assertThatThrownBy(() -> SMALL.solve(solver.withMaxIterations(1)))
          .isInstanceOf(NotConvergedException.class)
          .hasMessageContaining("NOT certified");
    }
  }

  @Test
  void anIndefiniteCovarianceGivesItsEigenvalueAndARepairThatWorks() {
    Matrix indefinite = Matrix.of(new double[][] {{1, 2}, {2, 1}});
    Matrix returns = Matrix.of(new double[][] {{0.1, 0.2}});
    assertInvalid(
        () -> Portfolio.fromMoments(List.of(indefinite), returns),
        "period 1",
        "eigenvalue is -1",
        "Covariance.nearestSemidefinite");

    Matrix repaired = Covariance.nearestSemidefinite(indefinite);
    assertThat(repaired.row(0)).containsExactly(new double[] {1.5, 1.5}, within(1e-12));
    assertThat(Portfolio.fromMoments(List.of(repaired), returns).solve().certificate().isOptimal())
        .isTrue();
  }

  @Test
  void anUnreachableTargetIsInfeasibleAndSaysWhatCanBeReached() {
    assertThatThrownBy(
            () ->
                Portfolio.fromMoments(List.of(IDENTITY), Matrix.of(new double[][] {{0.1, 0.1}}))
                    .targetWealth(2)
                    .solve())
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContainingAll("target wealth 2", "1.1");
  }

  @Test
  void badInputNamesTheValueAndTheWayOut() {
    double[][] holed = Arrays.stream(ROWS).map(double[]::clone).toArray(double[][]::new);
    holed[7][2] = Double.NaN;
    assertInvalid(() -> Portfolio.fromReturns(holed).solve(), "Asset 3", "row 8", "NaN");
    assertInvalid(() -> SMALL.window(61).solve(), "61 rows", "60 rows", "Shorten");
    assertInvalid(() -> SMALL.periods(9).solve(), "periods is 9", "room for 4");
    assertInvalid(() -> SMALL.fusedLasso(-0.5, 0), "tau1 is -0.5");
    assertInvalid(() -> SMALL.fusedLasso(0, Double.NaN), "tau2 is NaN");
    assertInvalid(
        () -> Portfolio.fromReturns(new double[][] {{0.1}, {-0.1}, {0.02}, {0.03}}).solve(),
        "one asset",
        "at least two");
    assertInvalid(
        () -> Portfolio.fromReturns(EXAMPLE).startAt("1990-03").solve(), "1990-03", "1991-01-02");
    assertInvalid(
        () ->
            Portfolio.fromMoments(
                List.of(Matrix.of(new double[][] {{1, Double.NaN}, {0, 1}})),
                Matrix.of(new double[][] {{0, 0}})),
        "NaN at (Asset 1, Asset 2)");
    assertInvalid(() -> SBSA.withLambda(2), "PAPER_*");
  }

  static void assertInvalid(Runnable call, String... parts) {
    assertThatThrownBy(call::run)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(parts);
  }
}
