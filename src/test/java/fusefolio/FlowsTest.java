package fusefolio;

import static fusefolio.AccountChecksTest.FIVE;
import static fusefolio.AccountChecksTest.MODEL;
import static fusefolio.AccountChecksTest.ON_MODEL;
import static fusefolio.AccountChecksTest.PRICES;
import static fusefolio.AccountChecksTest.said;
import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Deposits, withdrawals, reserves and closing, and the limits that meet them. */
class FlowsTest {
  private static final Account LOPSIDED = Account.of(Map.of("AAPL", 500, "KO", 300, "XOM", 200));
  private static final double ITS_VALUE = 500 * 125.674 + 300 * 62.609 + 200 * 106.627;

  private static List<String> column(Orders orders, String name) {
    return orders.table().stringColumn(name).asList();
  }

  @Test
  void aDepositToATrackedModelBuysThatModel() {
    Orders orders =
        MODEL.track(FIVE).cash(0.04).orders(Account.of(ON_MODEL).deposit(25_000), PRICES);
    assertThat(column(orders, "Asset")).containsExactlyInAnyOrderElementsOf(FIVE.keySet());
    assertThat(orders.table().doubleColumn("Value").asList())
        .allSatisfy(value -> assertThat(value).isCloseTo(5000, within(300.0)));
    assertThat(orders.cashLeft()).isLessThan(250);
  }

  @Test
  void aHoldingOverItsBoundThatMayNotBeSoldLeavesThePurchases() {
    Orders orders = MODEL.weightBounds(0, 0.3).buyOnly().orders(LOPSIDED.deposit(10_000), PRICES);
    assertThat(column(orders, "Action")).containsOnly("BUY");
    assertThat(column(orders, "Asset")).doesNotContain("AAPL");
    assertThat(orders.cashLeft()).isLessThan(400);
    assertThat(said(orders.cautions(), Caution.Kind.LIMIT_OUT_OF_REACH))
        .contains("the weight bounds", "AAPL");
  }

  @Test
  void aClashNamesOnlyTheLimitsThatCauseIt() {
    Portfolio model =
        MODEL
            .minimizeRisk()
            .weightBounds(0, 0.3)
            .buyOnly()
            .maxGrossExposure(1.5)
            .groupLimit("drugs", 0, 0.5, "MRK", "PFE")
            .currentHoldings(Map.of("AAPL", 60, "KO", 20, "XOM", 20))
            .planAhead(1);
    assertThatThrownBy(model::solve)
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContainingAll("the weight bounds", "selling AAPL")
        .message()
        .doesNotContain("KO", "AMD", "drugs", "gross");
  }

  @Test
  void closingSellsAndCoversEverything() {
    Account account =
        Account.of(Map.of("AAPL", 10.5, "KO", -30)).cash(3000).lotSize(100).feePerOrder(1);
    Orders orders =
        MODEL
            .track(FIVE)
            .maxTurnover(0.01)
            .weightBounds(0.01, 0.3)
            .tradingCosts(10)
            .orders(account.close(), PRICES);
    assertThat(column(orders, "Action")).containsExactly("SELL", "BUY");
    assertThat(orders.table().doubleColumn("Shares").asList()).containsExactly(10.5, 30.0);
    assertThat(orders.cashLeft())
        .isCloseTo(3000 + 0.999 * 10.5 * 125.674 - 1.001 * 30 * 62.609 - 2, within(1e-6));
    assertThatThrownBy(() -> MODEL.noTrade("AAPL").orders(account.close(), PRICES))
        .hasMessageContainingAll("cannot be closed", "AAPL");
  }

  @Test
  void withdrawingNearlyAllBuysNothing() {
    assertThat(column(MODEL.orders(LOPSIDED.withdraw(0.99 * ITS_VALUE), PRICES), "Action"))
        .containsOnly("SELL");
    assertInvalid(() -> MODEL.orders(LOPSIDED.withdraw(ITS_VALUE + 1), PRICES), "close()");
  }

  @Test
  void aReserveGivesTheOrdersOfAWithdrawalAndStaysInTheAccount() {
    Orders kept = MODEL.track(FIVE).orders(Account.of(ON_MODEL).reserve(10_000), PRICES);
    Orders paid = MODEL.track(FIVE).orders(Account.of(ON_MODEL).withdraw(10_000), PRICES);
    assertThat(kept.table().print()).isEqualTo(paid.table().print());
    assertThat(kept.cashLeft()).isCloseTo(paid.cashLeft() + 10_000, within(1e-6));
  }

  @Test
  void aBoundByNameWinsOverLongOnlyInEitherOrder() {
    Portfolio greedy = MODEL.maximizeUtility(0.5).cash(0.01);
    Map<String, Double> twin =
        greedy.weightBounds(0, 9).weightBounds("Cash", -0.5, 1).decide().firstWeights();
    assertThat(twin.get("Cash")).isCloseTo(-0.5, within(1e-9));
    for (Portfolio model :
        List.of(
            greedy.longOnly().weightBounds("Cash", -0.5, 1),
            greedy.weightBounds("Cash", -0.5, 1).longOnly())) {
      model
          .decide()
          .firstWeights()
          .forEach((asset, weight) -> assertThat(weight).isCloseTo(twin.get(asset), within(1e-7)));
    }
    assertThat(greedy.longOnly().weightBounds("GE", -0.2, -0.1).decide().firstWeights().get("GE"))
        .isBetween(-0.2 - 1e-9, -0.1 + 1e-9);
  }

  @Test
  void weightsThatDoNotAddUpAreSaidToBeScaled() {
    Map<String, Double> most = Map.of("KO", 0.5, "XOM", 0.4);
    assertThat(said(MODEL.track(most).decide().cautions(), Caution.Kind.WEIGHTS_SCALED))
        .contains("90.0%");
    assertThat(
            said(
                MODEL.backtest().beside(Benchmark.weights("Model", most)).cautions(),
                Caution.Kind.WEIGHTS_SCALED))
        .contains("90.0%");
    assertThat(MODEL.track(Map.of("KO", 60, "XOM", 40)).decide().cautions()).isEmpty();
  }

  @Test
  void anAccountOnAModelWithCashStaysAsItIs() {
    Account account = Account.of(Map.of("AAPL", 239, "KO", 479)).cash(40_000);
    assertThat(
            MODEL
                .longOnly()
                .track(Map.of("AAPL", 0.3, "KO", 0.3, "Cash", 0.4))
                .orders(account, PRICES)
                .table()
                .rowCount())
        .isZero();
  }

  @Test
  void aSumThatCannotBeRaisedIsNamedWithTheLimitsInItsWay() {
    assertThatThrownBy(
            () -> MODEL.longOnly().noTrade("AAPL").orders(LOPSIDED.withdraw(50_000), PRICES))
        .hasMessageContainingAll("50,000.00 for the withdrawal", "no trade in AAPL");
    assertThatThrownBy(
            () -> MODEL.longOnly().maxTurnover(0.2).orders(LOPSIDED.reserve(30_000), PRICES))
        .hasMessageContaining("30,000.00 for the reserve");
    assertThatThrownBy(() -> MODEL.longOnly().orders(LOPSIDED.withdraw(ITS_VALUE - 20), PRICES))
        .hasMessageContainingAll("fees", "close()");
  }
}
