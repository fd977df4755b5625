package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fusefolio.internal.linalg.Vectors;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Ordinary mandates in which the letter of a step and its purpose could part. */
class ManagersExpectationsTest {
  private static final Prices PRICES =
      Prices.example()
          .select("AAPL", "KO", "XOM", "JNJ", "GE", "MSFT")
          .between("2002", "2022")
          .resample(Frequency.MONTHLY);
  private static final Portfolio MODEL = Portfolio.fromReturns(PRICES.toReturns());
  private static final Map<String, Double> MARKET =
      Map.of("AAPL", 0.3, "KO", 0.1, "XOM", 0.15, "JNJ", 0.15, "GE", 0.05, "MSFT", 0.25);
  private static final Account SAVINGS = Account.of(Map.of()).cash(1e5);

  private static List<Caution.Kind> kinds(Displayable result) {
    return result.cautions().stream().map(Caution::kind).toList();
  }

  private static Prices without(String asset, int from, int to) {
    Table table = PRICES.table();
    IntStream.range(from, to).forEach(table.doubleColumn(asset)::setMissing);
    return Prices.of(table);
  }

  private static Mean signals(double value, String... dates) {
    Table table =
        Table.create(
            DateColumn.create("Date", Arrays.stream(dates).map(LocalDate::parse).toList()));
    PRICES
        .assets()
        .forEach(
            name ->
                table.addColumns(DoubleColumn.create(name, Vectors.filled(dates.length, value))));
    return Mean.signals(table);
  }

  @Test
  void aTrackerWithCashInvests() {
    assertThat(
            MODEL
                .longOnly()
                .cash(0.03)
                .track(MARKET)
                .orders(SAVINGS, PRICES)
                .plan()
                .trackingError())
        .isLessThan(0.005);
  }

  @Test
  void theBestRatioWithCashAndImpactIsFullyInvested() {
    Portfolio model = MODEL.longOnly().maximizeSharpe().cash(0.03).planAhead(1);
    Plan plan = model.marketImpact(1e8).orders(SAVINGS, PRICES).plan();
    assertThat(plan.holdings().get(0, 6)).isZero();
    assertThat(plan.volatility())
        .isCloseTo(model.orders(SAVINGS, PRICES).plan().volatility(), within(0.001));
    assertThatThrownBy(
            () -> model.marketImpact(1e8).weightBounds("Cash", 0, 1).orders(SAVINGS, PRICES))
        .hasMessageContaining("targetVolatility");
  }

  @Test
  void withoutViewsTheMarketIsHeldAtAnyRateOfCash() {
    Plan plan =
        MODEL
            .expectedReturns(Mean.blackLitterman(Views.around(MARKET)))
            .cash(0.04)
            .maximizeUtility(2.5)
            .planAhead(1)
            .solve();
    MARKET.forEach(
        (name, weight) ->
            assertThat(plan.holdings().get(0, plan.assets().indexOf(name)))
                .isCloseTo(weight, within(0.005)));
  }

  @Test
  void aYoungStockIsNeverSoldAgainstALimitOrInSilence() {
    Prices prices = without("AAPL", 0, 170);
    Portfolio model = Portfolio.fromReturns(prices.toReturns(Gaps.FILL)).longOnly();
    Account account = Account.of(Map.of("AAPL", 300, "KO", 200));
    for (Portfolio limited : List.of(model.noTrade("aapl"), model.buyOnly())) {
      assertThatThrownBy(() -> limited.orders(account, prices))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContainingAll("AAPL", "Shorten the window");
    }
    Orders orders = model.orders(account, prices);
    assertThat(kinds(orders)).contains(Caution.Kind.ASSET_CANNOT_BE_HELD);
    assertThat(orders.outlook().doubleColumn("Volatility %").isMissing(0)).isTrue();
    assertThat(orders.toString()).doesNotContain("NaN");
  }

  @Test
  void driftDoesNotFreezeABacktest() {
    Backtest slow = MODEL.weightBounds(0, 0.2).maxTurnover(0.03).backtest();
    assertThat(slow.failures().rowCount()).isZero();
    assertThat(kinds(slow)).contains(Caution.Kind.LIMIT_OUT_OF_REACH);
    assertThat(
            MODEL
                .weightBounds(0, 0.3)
                .weightBounds("AAPL", 0.1, 0.1)
                .buyOnly("AAPL")
                .backtest()
                .failures()
                .rowCount())
        .isZero();
  }

  @Test
  void aDelistedStockIsSoldWhateverTheLimitsOnTrades() {
    Portfolio model =
        Portfolio.fromReturns(without("GE", 210, 252).toReturns(Gaps.FILL))
            .longOnly()
            .startAt("2019-03")
            .rebalanceEvery(3)
            .currentHoldings(Map.of("GE", 0.4, "KO", 0.6))
            .maxTurnover(0.05)
            .noTrade("GE");
    Backtest backtest = model.backtest();
    assertThat(backtest.failures().rowCount()).isZero();
    assertThat(backtest.holdings().get(backtest.periods().size() - 1, 4)).isZero();
  }

  @Test
  void aBacktestHoldsTheLeastRiskWhereItsVolatilityIsOutOfReach() {
    Backtest backtest = MODEL.longOnly().targetVolatility(0.05).planAhead(1).backtest();
    assertThat(backtest.failures().rowCount()).isZero();
    DoubleColumn wealth = backtest.summary().doubleColumn("Final wealth");
    assertThat(wealth.getDouble(0) / wealth.getDouble(3)).isCloseTo(1, within(0.005));
  }

  @Test
  void moneyThatACapKeepsFromBeingInvestedIsNamed() {
    assertThatThrownBy(() -> MODEL.longOnly().maxTurnover(0.2).orders(SAVINGS, PRICES))
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining("cash(rate)");
  }

  @Test
  void doubtfulSignalsGetACaution() {
    Portfolio model = MODEL.longOnly().maximizeUtility(5).planAhead(1);
    assertThat(kinds(model.expectedReturns(signals(0.08, "2022-10-31", "2022-11-30")).solve()))
        .isEmpty();
    assertThat(kinds(model.expectedReturns(signals(8, "2022-10-31", "2022-11-30")).solve()))
        .containsExactly(Caution.Kind.LOOKS_LIKE_A_PERCENTAGE);
    assertThat(kinds(model.expectedReturns(signals(0.08, "2004-10-31", "2004-11-30")).solve()))
        .containsExactly(Caution.Kind.OLD_SIGNAL);
    assertThat(kinds(model.expectedReturns(signals(0.08, "2022-11-30", "2022-12-31")).solve()))
        .containsExactly(Caution.Kind.OLD_SIGNAL);
  }
}
