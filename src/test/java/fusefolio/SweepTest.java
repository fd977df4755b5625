package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fusefolio.internal.support.Parallel;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class SweepTest {
  private static final Portfolio MODEL =
      Portfolio.fromReturns(PortfolioTest.EXAMPLE.resample(Frequency.MONTHLY)).startAt("2015");

  private static double[] objectives(int threads) {
    System.setProperty("fusefolio.threads", String.valueOf(threads));
    try {
      return MODEL.grid(5).table().doubleColumn("Objective").asDoubleArray();
    } finally {
      System.clearProperty("fusefolio.threads");
    }
  }

  @Test
  void warmStartsGiveTheColdOptimaOnAnyNumberOfThreads() {
    Table grid = MODEL.driftAware().grid(4).table();
    grid.forEach(
        row ->
            assertThat(row.getDouble("Objective"))
                .isCloseTo(
                    MODEL
                        .driftAware()
                        .fusedLasso(row.getDouble("tau1"), row.getDouble("tau2"))
                        .solve()
                        .objective(),
                    withinPercentage(1e-6)));
    assertThat(objectives(3)).isEqualTo(objectives(1)).hasSize(25);
  }

  @Test
  void aGoalPicksTheLeastRiskAmongThePlansThatMeetIt() {
    PenaltyGrid grid = MODEL.grid();
    Metrics chosen =
        grid.choose(Goal.atMostHoldings(6), Goal.atMostTrades(25), Goal.noShorts()).metrics();
    Table table = grid.table();
    double legendTop = grid.riskChart().getStyler().getMax();
    assertThat(legendTop).isGreaterThanOrEqualTo(table.doubleColumn("Risk ratio").max());
    assertThat(String.valueOf(legendTop)).hasSizeLessThan(5);
    Table meeting =
        table.where(
            table
                .intColumn("Holdings")
                .isLessThan(7)
                .and(table.intColumn("Trades").isLessThan(26))
                .and(table.intColumn("Shorts").isZero()));

    assertThat(chosen.maxHoldings()).isLessThanOrEqualTo(6);
    assertThat(chosen.riskRatio())
        .isCloseTo(meeting.doubleColumn("Risk ratio").max(), within(1e-6));
    assertThatThrownBy(() -> grid.choose(Goal.atMostTrades(1)))
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining("the fewest is");
  }

  @Test
  void theFrontierRisesInWealthAndRisk() {
    Frontier frontier = MODEL.weightBounds(0, 0.3).fusedLasso(0, 0).frontier(8);
    assertThat(frontier.table().doubleColumn("Expected wealth").asDoubleArray())
        .hasSize(8)
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(frontier.table().doubleColumn("Risk").asDoubleArray()).isSorted();
    assertThat(frontier.plan(7).finalWealth())
        .isCloseTo(frontier.table().doubleColumn("Expected wealth").max(), withinPercentage(1e-6));
  }

  @Test
  void anInterruptReachesTheWorkers() throws InterruptedException {
    System.setProperty("fusefolio.threads", "2");
    Thread caller = Thread.currentThread();
    CountDownLatch stopped = new CountDownLatch(1);
    try {
      assertThatThrownBy(
              () ->
                  Parallel.map(
                      "Waiting",
                      4,
                      task -> {
                        if (task == 0) {
                          caller.interrupt();
                        }
                        while (!Thread.currentThread().isInterrupted()) {
                          Thread.onSpinWait();
                        }
                        stopped.countDown();
                        return task;
                      }))
          .isInstanceOf(CancellationException.class);
    } finally {
      System.clearProperty("fusefolio.threads");
    }
    assertThat(Thread.interrupted()).isTrue();
    assertThat(stopped.await(1, TimeUnit.MINUTES)).isTrue();
  }
}
