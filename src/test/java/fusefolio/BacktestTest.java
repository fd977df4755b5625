package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class BacktestTest {
  private static final Prices PRICES = Prices.example().between("2016", "2020");

  private static double cell(Table summary, int row, String column) {
    return summary.numberColumn(column).getDouble(row);
  }

  @Test
  void wealthAndCostsMatchACaseWorkedByHand() {
    double[][] rows = {{0.01, -0.02}, {-0.01, 0.03}, {0.20, -0.10}, {-0.05, 0.10}};
    Backtest backtest =
        Portfolio.fromReturns(rows)
            .window(2)
            .rebalanceEvery(1)
            .initialWealth(101)
            .weightBounds(0.5, 0.5)
            .noTarget()
            .tradingCosts(100)
            .backtest();

    // 101 buys 50 of each and pays 1. They become 60 and 45, so 7.5 of the first is sold, which
    // nets 7.425.
    double bought = 7.425 / 1.01;
    double last = 52.5 * 0.95 + (45 + bought) * 1.1;
    assertThat(backtest.holdings().row(0)).containsExactly(new double[] {50, 50}, within(1e-8));
    assertThat(backtest.holdings().row(1))
        .containsExactly(new double[] {52.5, 45 + bought}, within(1e-8));
    assertThat(backtest.wealth().doubleColumn("Plan").asDoubleArray())
        .containsExactly(new double[] {105, last}, within(1e-8));
    assertThat(backtest.wealth().doubleColumn("Buy and hold").asDoubleArray())
        .containsExactly(new double[] {105, 57 + 49.5}, within(1e-8));
    Table summary = backtest.summary();
    double[] gains = {105.0 / 101 - 1, last / 105 - 1};
    double volatility = Math.abs(gains[0] - gains[1]) / Math.sqrt(2);
    assertThat(cell(summary, 0, "Costs")).isCloseTo(1 + 0.01 * (7.5 + bought), within(1e-8));
    assertThat(cell(summary, 0, "Trades")).isEqualTo(4);
    assertThat(cell(summary, 0, "Turnover %"))
        .isCloseTo(100 * (100.0 / 101 + (7.5 + bought) / 105) / 2, within(1e-6));
    assertThat(cell(summary, 0, "Return %"))
        .isCloseTo(100 * (Math.sqrt(last / 101) - 1), within(1e-6));
    assertThat(cell(summary, 0, "Sharpe"))
        .isCloseTo((gains[0] + gains[1]) / 2 / volatility, within(1e-6));
    assertThat(summary.stringColumn(0).asList())
        .containsExactly("Plan", "Equal weights", "Buy and hold", "Minimum variance");
  }

  /** Returns the prices with every one from a row on changed, or for some assets removed. */
  private static Returns changedFrom(Table prices, int row) {
    Table changed = prices.copy();
    SplittableRandom random = new SplittableRandom(1);
    for (int c = 1; c < changed.columnCount(); c++) {
      for (int t = row; t < changed.rowCount(); t++) {
        changed.doubleColumn(c).set(t, c % 3 == 0 ? Double.NaN : 50 + random.nextDouble());
      }
    }
    return Prices.of(changed).toReturns();
  }

  @Test
  void noHoldingDependsOnALaterRow() {
    Table prices = PRICES.table();
    int date = 7;
    int row = 1 + 252 + 63 * date;
    // A holiday and a longer silence just before the date, which only later rows tell from
    // delistings.
    prices.doubleColumn(3).setMissing(row - 1);
    IntStream.range(row - 9, row).forEach(prices.doubleColumn(6)::setMissing);
    List<UnaryOperator<Portfolio>> models =
        List.of(
            UnaryOperator.identity(),
            model ->
                model
                    .longOnly()
                    .cash(0.02)
                    .riskAversion(5)
                    .targetWealth(1.2)
                    .targetAsFloor()
                    .covariance(Covariance.ledoitWolf()));
    for (UnaryOperator<Portfolio> settings : models) {
      double[][] real =
          settings
              .apply(Portfolio.fromReturns(Prices.of(prices).toReturns()))
              .backtest()
              .holdings()
              .toArray();
      double[][] other =
          settings
              .apply(Portfolio.fromReturns(changedFrom(prices, row)))
              .backtest()
              .holdings()
              .toArray();

      assertThat(Arrays.copyOf(other, date + 1)).isDeepEqualTo(Arrays.copyOf(real, date + 1));
      assertThat(other[date + 1]).isNotEqualTo(real[date + 1]);
    }
  }

  @Test
  void theChoiceOfPenaltiesNeverSeesTheLaterSpan() {
    Tuning real = Portfolio.fromReturns(PRICES.toReturns()).tune("2019");
    int row = PRICES.labels().indexOf(real.test().periods().get(0));
    Tuning other = Portfolio.fromReturns(changedFrom(PRICES.table(), row)).tune("2019");

    assertThat(real.test().periods().get(0)).startsWith("2019");
    assertThat(other.scores().doubleColumn("Sharpe").asDoubleArray())
        .isEqualTo(real.scores().doubleColumn("Sharpe").asDoubleArray())
        .hasSize(36);
    Table chosen =
        real.scores()
            .where(
                real.scores()
                    .doubleColumn("tau1")
                    .isEqualTo(real.tau1())
                    .and(real.scores().doubleColumn("tau2").isEqualTo(real.tau2())));
    assertThat(cell(chosen, 0, "Sharpe"))
        .isCloseTo(real.scores().doubleColumn("Sharpe").max(), within(1e-7));
  }

  @Test
  void aDateWithoutAPlanHoldsAndIsListedOrStops() {
    Portfolio model =
        Portfolio.fromReturns(PRICES.toReturns())
            .weightBounds(0, 0.2)
            .targetReturn(0.4)
            .targetAsFloor();
    Backtest held = model.backtest();
    List<String> failed = held.failures().stringColumn("Date").asList();

    assertThat(failed).isNotEmpty().hasSizeLessThan(held.periods().size());
    assertThat(held.toString()).contains("had no plan on", failed.get(0));
    assertThatThrownBy(() -> model.backtest(OnFailure.STOP))
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContainingAll("stopped on " + failed.get(0), "can be at most");
  }

  @Test
  void aProhibitivePenaltyMeansNoTradeAfterTheFirst() {
    Backtest backtest =
        Portfolio.fromReturns(PRICES.toReturns())
            .longOnly()
            .noTarget()
            .driftAware()
            .fusedLasso(0, 10)
            .backtest();
    assertThat(cell(backtest.summary(), 0, "Trades"))
        .isEqualTo(
            (double) Arrays.stream(backtest.holdings().row(0)).filter(money -> money != 0).count());
  }

  @Test
  void ruinEndsAStrategyAndIsListed() {
    double[][] rows = {{0.01, -0.02}, {-0.01, 0.03}, {-0.6, 0.1}, {0.1, 0.1}};
    Backtest backtest =
        Portfolio.fromReturns(rows)
            .window(2)
            .rebalanceEvery(1)
            .weightBounds("Asset 1", 2, 2)
            .noTarget()
            .backtest();

    assertThat(backtest.wealth().doubleColumn("Plan").asDoubleArray()).containsExactly(0, 0);
    assertThat(backtest.failures().stringColumn("Reason").get(0)).contains("All wealth was lost");
    assertThat(cell(backtest.summary(), 0, "Drawdown %")).isEqualTo(100);
  }
}
