package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Map;
import java.util.TreeSet;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Random orders and backtests, replayed through {@link PlainLedger}. */
class TaxProperties {
  @Property(tries = 150, shrinking = ShrinkingMode.OFF, seed = "24")
  void ordersRealiseWhatTheySayAndBreakNoRule(@ForAll long seed) {
    checkOrders(seed);
  }

  @Property(tries = 30, shrinking = ShrinkingMode.OFF, seed = "24")
  void backtestsPayThePlainLedgersTaxAndBreakNoRule(@ForAll long seed) {
    checkBacktest(seed);
  }

  /** On one date its plan sells parts of two lots of a stock, right up to the cap. */
  @Example
  void aBacktestSellsThePartsOfLotsThatItsPlanChose() {
    checkBacktest(950_140);
  }

  static void checkOrders(long seed) {
    RandomTaxes drawn = new RandomTaxes(seed, 90);
    PlainLedger plain = drawn.ledger();
    Account account =
        drawn
            .account(90, plain)
            .cash(drawn.pick(0, 0, 20_000))
            .feePerOrder(drawn.pick(0, 0, 0, 5))
            .minimumTrade(drawn.pick(0, 0, 0, 1000));
    account = drawn.chance(0.2) ? account.withdraw(2_000) : account;
    Orders orders;
    try {
      orders = drawn.model.orders(account, drawn.prices);
    } catch (InfeasibleException | NotConvergedException refusal) {
      assertThat(drawn.steps)
          .as(refusal.getMessage())
          .containsPattern(
              "cap|bounds|group|turnover|holdings|trades|least|exclude|noTrade|first in|average");
      return;
    }
    LocalDate day = drawn.table.dateColumn(0).max();
    drawn.sell(plain, orders.lots(), day);
    for (Row order : orders.table()) {
      String asset = order.getString("Asset");
      if (order.getString("Action").equals("BUY")) {
        plain.buy(asset, day, order.getDouble("Shares"), order.getDouble("Price"));
      }
      assertThat(plain.shares(asset)).isCloseTo(order.getDouble("Shares after"), within(1e-9));
    }
    double[] gains = plain.gains.getOrDefault(day.getYear(), new double[2]);
    assertThat(plain.washes).as("%s", drawn.steps).isEmpty();
    assertThat(orders.shortTermGain()).isCloseTo(gains[0], within(1e-6));
    assertThat(orders.longTermGain()).isCloseTo(gains[1], within(1e-6));
    assertThat(orders.gain()).as("%s", drawn.steps).isLessThanOrEqualTo(drawn.cap + 1e-6);
    assertThat(orders.tax())
        .isCloseTo(
            plain
                .taxes(day.getYear(), day.getYear(), RandomTaxes.SHORT, drawn.longRate)
                .get(day.getYear()),
            within(1e-6));
    assertThat(orders.cashLeft()).isNotNegative();
    assertThat(orders.toString()).contains("not tax advice");
  }

  static void checkBacktest(long seed) {
    RandomTaxes drawn = new RandomTaxes(seed, 150);
    drawn.step(0.2, "delay", own -> own.tradeDelay(1));
    PlainLedger plain = drawn.ledger();
    Backtest test =
        drawn.model.backtest(
            drawn.account(RandomTaxes.WINDOW, plain).cash(drawn.pick(0, 50_000)), drawn.prices);
    Table sales = test.realized();
    Table trades = test.trades();
    for (LocalDate day : new TreeSet<>(trades.dateColumn(0).asList())) {
      // A row has the date on which its return ends, and its trades are at the close before.
      LocalDate close = day.minusWeeks(1);
      drawn.sell(plain, sales.where(sales.dateColumn("Date").isEqualTo(close)), close);
      for (Row trade : trades.where(trades.dateColumn(0).isEqualTo(day))) {
        String asset = trade.getString("Asset");
        if (drawn.assets.contains(asset)) {
          double price = drawn.price(asset, close);
          double bought = trade.getDouble("After") - trade.getDouble("Before");
          if (bought > 0) {
            plain.buy(asset, close, bought / price, price);
          }
          assertThat(plain.shares(asset) * price).isCloseTo(trade.getDouble("After"), within(1e-4));
        }
      }
    }
    assertThat(plain.washes).as("%s", drawn.steps).isEmpty();
    plain
        .gains
        .values()
        .forEach(
            year ->
                assertThat(year[0] + year[1])
                    .as("%s", drawn.steps)
                    .isLessThanOrEqualTo(drawn.cap + 0.005));
    Map<Integer, Double> taxes = plain.taxes(2015, 2017, RandomTaxes.SHORT, drawn.longRate);
    assertThat(test.taxYears().doubleColumn("Tax").asDoubleArray())
        .containsExactly(taxes.values().stream().mapToDouble(tax -> tax).toArray(), within(0.005));
    assertThat(test.afterTax().doubleColumn("Wealth").get(0))
        .isCloseTo(
            test.wealth().doubleColumn("Plan").get(test.wealth().rowCount() - 1) - taxes.get(2017),
            within(0.005));
    assertThat(test.attribution().byAsset().doubleColumn("Contribution %").sum() / 100)
        .isCloseTo(test.attribution().total(), within(1e-10));
  }
}
