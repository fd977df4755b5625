package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Mandates on the bundled prices whose limits the market breaks. */
class RecoveryTest {
  private static final Prices PRICES = Prices.example().resample(Frequency.MONTHLY);
  private static final Returns RETURNS = Prices.example().toReturns().resample(Frequency.MONTHLY);
  private static final Portfolio SLOW =
      Portfolio.fromReturns(RETURNS)
          .rebalanceEvery(Frequency.QUARTERLY)
          .maximizeUtility(5)
          .maxTurnover(0.1);
  private static final Map<String, Integer> EQUAL =
      RETURNS.assets().stream().collect(Collectors.toMap(name -> name, name -> 1));

  private static String missed(Displayable result) {
    return result.cautions().stream()
        .filter(caution -> caution.kind() == Caution.Kind.LIMIT_OUT_OF_REACH)
        .map(Caution::message)
        .collect(Collectors.joining(" "));
  }

  private static Stream<double[]> weights(Backtest test) {
    return Arrays.stream(test.holdings().toArray())
        .map(row -> Vectors.scaled(row, 1 / Vectors.sum(row)));
  }

  @Test
  void activeBoundsYieldAsTheSameWeightBoundsDo() {
    Backtest active = SLOW.track(EQUAL).activeWeightBounds(-0.02, 0.02).backtest(OnFailure.STOP);
    Backtest plain = SLOW.track(EQUAL).weightBounds(0.03, 0.07).backtest(OnFailure.STOP);

    assertThat(active.holdings().sub(plain.holdings()).normFro()).isLessThan(1e-6);
    assertThat(missed(active)).contains("the active weight bounds on ", " of 92 dates");
    assertThat(missed(plain)).contains("the weight bounds on ");
  }

  @Test
  void aBacktestThatMaySellNothingHoldsOnEveryDate() {
    Backtest test =
        Portfolio.fromReturns(RETURNS)
            .window(60)
            .startAt("2015")
            .planAhead(2)
            .weightBounds(0, 0.1)
            .groupLimit("tech", 0.15, 0.2, "AAPL", "MSFT", "AMD", "UNH")
            .buyOnly()
            .backtest();

    assertThat(test.failures().rowCount()).isZero();
    assertThat(missed(test)).contains("the group 'tech'");
  }

  @Test
  void aFloorOnCashIsRegainedAfterAWithdrawalAsFastAsTheCapAllows() {
    Account account = Account.of(Map.of("KO", 1000, "PG", 400, "JNJ", 400, "XOM", 600));
    Portfolio model = SLOW.longOnly().cash(0.02).weightBounds("Cash", 0.05, 1).maxTurnover(0.05);
    Orders orders = model.orders(account.withdraw(5000), PRICES);

    double wealth = 1000 * 62.609 + 400 * 149.133 + 400 * 174.085 + 600 * 106.627 - 5000;
    assertThat(orders.cashLeft()).isCloseTo(0.05 * wealth - 5000, withinPercentage(2));
    assertThat(missed(orders)).contains("the bounds on cash");
    assertThatThrownBy(() -> model.orders(account.withdraw(50_000), PRICES))
        .hasMessageContaining("that sum is 24.3% of it");
  }

  @Test
  void wholeSharesMissAGroupBeforeTheyMissABoundOnTrades() {
    Orders orders =
        Portfolio.fromReturns(RETURNS)
            .window(60)
            .maximizeUtility(5)
            .weightBounds(0, 0.3)
            .groupLimit("tech", 0, 0.2, "MSFT")
            .tradeBounds(-0.02, 0.02)
            .orders(Account.of(Map.of("CVX", 12, "KO", 46, "MSFT", 9, "PG", 21)), PRICES);

    // One share is 2.3% of the account.
    assertThat(orders.table().stringColumn("Asset").asList()).doesNotContain("MSFT");
    assertThat(missed(orders)).contains("the group 'tech'").doesNotContain("bounds on trading");
  }

  @Test
  void aRefusalNamesWhatCannotGiveWay() {
    Portfolio model = SLOW.weightBounds(0, 0.3).maxTurnover(2).tradeBounds(-0.05, 0.05);
    Account account = Account.of(Map.of("AAPL", 300, "KO", 200, "XOM", -100));

    assertThatThrownBy(() -> model.orders(account, PRICES))
        .hasMessageContaining("'XOM' must be at 0.0% or more by the ban on shorts");
  }

  @Test
  void oneTradeADateIsSaidToAllowNoRebalancingWithoutCash() {
    Portfolio model =
        Portfolio.fromReturns(RETURNS).startAt("2021").planAhead(1).longOnly().maxTrades(1);

    assertThat(missed(model.backtest())).contains("maxTrades(1) allows no rebalancing");
    assertThat(missed(model.cash(0.01).backtest())).doesNotContain("maxTrades(1)");
  }

  @Test
  void aCapOnGrossExposureLowersIt() {
    Portfolio free = SLOW.weightBounds(-0.1, 0.2);
    Backtest capped = free.maxGrossExposure(1.6).backtest(OnFailure.STOP);

    double most = weights(capped).mapToDouble(Vectors::sumOfMagnitudes).max().orElseThrow();
    assertThat(capped.failures().rowCount()).isZero();
    assertThat(most)
        .isLessThan(
            weights(free.backtest()).mapToDouble(Vectors::sumOfMagnitudes).max().orElseThrow());
    assertThat(missed(capped)).contains("the cap on gross exposure (160.0%)");
  }

  @Test
  void payingTheCostsLeavesNoSliverOfAShort() {
    Backtest test =
        Portfolio.fromReturns(RETURNS)
            .weightBounds(-0.2, 0.4)
            .maxHoldings(6)
            .maxTrades(4)
            .planAhead(1)
            .maximizeUtility(5)
            .backtest(OnFailure.STOP);

    assertThat(weights(test))
        .allSatisfy(
            row ->
                assertThat(Arrays.stream(row).filter(own -> own != 0).count())
                    .isLessThanOrEqualTo(6));
  }

  @Test
  void aForcedSaleLiftsTheCapOnTurnoverOnlyForWhatCashCannotTake() {
    Table table = PRICES.table();
    IntStream.range(0, table.rowCount() - 12).forEach(table.doubleColumn("AAPL")::setMissing);
    Prices young = Prices.of(table);
    Portfolio model = Portfolio.fromReturns(young.toReturns(Gaps.FILL)).longOnly().maxTurnover(0);
    Account account = Account.of(Map.of("AAPL", 300, "KO", 1000, "PG", 600));

    Orders waiting = model.cash(0.02).orders(account, young);
    Table reinvesting = model.orders(account, young).table();

    assertThat(waiting.table().stringColumn("Asset").asList()).containsExactly("AAPL");
    assertThat(waiting.toString().replaceAll("\\s+", " "))
        .contains("outside the limits on trading");
    assertThat(reinvesting.stringColumn("Action").countOccurrences("SELL")).isEqualTo(1);
    assertThat(reinvesting.doubleColumn("Value").sum())
        .isCloseTo(2 * reinvesting.doubleColumn("Value").get(0), withinPercentage(1));
  }

  @Test
  void ordersBringAnOverweightBackAsFarAsTheCapAllows() {
    Account account =
        Account.of(Map.of("AAPL", 4000, "KO", 3000, "PG", 1000, "JNJ", 1000)).fractionalShares();
    Portfolio model =
        Portfolio.fromReturns(RETURNS).weightBounds(0, 0.3).tradingCosts(0).maxTurnover(0.1);

    Orders orders = model.orders(account, PRICES);

    Row apple =
        orders.weights().where(orders.weights().stringColumn("Asset").isEqualTo("AAPL")).row(0);
    assertThat(apple.getDouble("Now") - apple.getDouble("After the orders"))
        .isCloseTo(0.05, within(1e-4));
    assertThat(missed(orders))
        .contains("the weight bounds by ", "% of wealth (AAPL)")
        .doesNotContain("turnover (");
    assertThatThrownBy(
            () -> model.currentHoldings(Map.of("AAPL", 5, "KO", 5)).minimizeRisk().solve())
        .isInstanceOf(InfeasibleException.class);
  }

  @Test
  void limitsThatClashWhateverIsTradedDoNotYield() {
    Portfolio model = SLOW.startAt("2020").currentHoldings(Map.of("KO", 1)).weightBounds(0, 0.04);

    Backtest test = model.backtest();

    assertThat(test.failures().rowCount()).isEqualTo(test.periods().size());
    assertThat(test.cautions())
        .anyMatch(
            caution ->
                caution.kind() == Caution.Kind.DATES_WITHOUT_A_PLAN
                    && caution.message().contains("add up to 80%"));
    assertThatThrownBy(() -> model.orders(Account.of(Map.of("KO", 100)), PRICES))
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining("add up to 80%");
  }

  @Test
  void aBacktestInvestsIdleMoneyAsFastAsItMay() {
    Backtest test =
        SLOW.startAt("2018")
            .longOnly()
            .tradingCosts(0)
            .currentHoldings(Map.of("Cash", 1))
            .backtest(OnFailure.STOP);

    assertThat(Arrays.stream(test.holdings().row(0), 0, 20).sum()).isCloseTo(0.1, within(2e-4));
    assertThat(missed(test)).contains("full investment");
  }

  @Test
  void aWithdrawalIsNeverPaidByBorrowingBeyondTheBound() {
    Portfolio model =
        Portfolio.fromReturns(RETURNS)
            .weightBounds(0, 2)
            .cash(0.02)
            .weightBounds("Cash", -0.1, 1)
            .maxTurnover(0.01);

    assertThatThrownBy(() -> model.orders(Account.of(Map.of("KO", 1000)).withdraw(20_000), PRICES))
        .isInstanceOf(InfeasibleException.class);
    assertThat(missed(model.orders(Account.of(Map.of("KO", 1000)).cash(-20_000), PRICES)))
        .contains("the bounds on cash");
  }

  @Test
  void aRuinedBacktestHasACaution() {
    Backtest test = Portfolio.fromReturns(RETURNS).maximizeUtility(0.2).planAhead(1).backtest();

    assertThat(test.wealth().doubleColumn("Plan").min()).isZero();
    assertThat(test.cautions())
        .extracting(Caution::message)
        .anyMatch(message -> message.startsWith("Plan lost all wealth on "));
  }

  @Test
  void aDepositThatTheBoundsOnTradesCannotInvestIsToldToWaitInCash() {
    Portfolio model = Portfolio.fromReturns(RETURNS).longOnly().tradeBounds(-0.01, 0.01);
    Account account = Account.of(Map.of("KO", 1000)).deposit(100_000);

    assertThatThrownBy(() -> model.orders(account, PRICES)).hasMessageContaining("cash(rate)");
    assertThatThrownBy(() -> model.tradeBounds("Cash", -0.1, 0.1))
        .hasMessageContaining("weightBounds(\"Cash\"");
  }

  private static final List<String> TEN =
      List.of("AAPL", "AMD", "BAC", "GE", "JNJ", "KO", "MSFT", "PG", "RRC", "XOM");
  private static final Portfolio FEW =
      Portfolio.fromReturns(RETURNS.select(TEN)).window(36).rebalanceEvery(3);
  private static final Map<String, Double> TWO = Map.of("KO", 0.5, "PG", 0.5);

  private static long datesWith(Backtest test, Predicate<Map<String, Double>> fault) {
    return test.periods().stream().map(test::weightsOn).filter(fault).count();
  }

  /** Each new position is built in steps, so the way back takes as long as without a least size. */
  @Test
  void aLeastPositionDoesNotBlockTheWayBack() {
    Portfolio twin =
        FEW.maximizeUtility(5)
            .weightBounds(0, 0.3)
            .maxTurnover(0.08)
            .currentHoldings(TWO)
            .startAt("2008")
            .periods(40);
    Predicate<Map<String, Double>> over = held -> held.values().stream().anyMatch(w -> w > 0.32);
    assertThat(datesWith(twin.minPosition(0.05).backtest(), over))
        .isCloseTo(datesWith(twin.backtest(), over), within(2L));
  }

  /** Two positions of a quarter take five dates to sell, and one more if they grow meanwhile. */
  @Test
  void surplusPositionsAreClosedAsFastAsTheyMayBe() {
    Backtest test =
        FEW.maximizeUtility(5)
            .longOnly()
            .maxHoldings(2)
            .tradeBounds(-0.05, 0.05)
            .currentHoldings(Map.of("KO", 0.25, "GE", 0.25, "PG", 0.25, "XOM", 0.25))
            .startAt("2008")
            .periods(16)
            .backtest();
    assertThat(datesWith(test, held -> held.values().stream().filter(w -> w > 1e-9).count() > 2))
        .isBetween(3L, 6L);
  }

  @Test
  void aPlaceIsFreedForAnAssetThatAnotherLimitNeeds() {
    Backtest test =
        FEW.maximizeUtility(5)
            .longOnly()
            .maxHoldings(2)
            .groupLimit("tech", 0.2, 1, "AAPL", "MSFT")
            .maxTurnover(0.1)
            .planAhead(1)
            .currentHoldings(TWO)
            .startAt("2008")
            .periods(24)
            .backtest();
    assertThat(
            datesWith(
                test,
                held -> held.getOrDefault("AAPL", 0.0) + held.getOrDefault("MSFT", 0.0) < 0.19))
        .isBetween(1L, 14L);
  }

  @Test
  void aFirstDateWithoutAPlanKeepsTheCapOnCash() {
    Backtest test =
        FEW.window(12)
            .maximizeSharpe()
            .cash(0.02)
            .weightBounds(0, 0.15)
            .weightBounds("Cash", 0, 0.05)
            .startAt("2009-01")
            .periods(6)
            .backtest();
    assertThat(datesWith(test, held -> held.getOrDefault("Cash", 0.0) > 0.0501)).isZero();
  }

  @Test
  void theBestRatioReportsNoLimitThatNobodySet() {
    assertThat(
            missed(
                FEW.maximizeSharpe()
                    .cash(0.02)
                    .weightBounds(0, 0.3)
                    .orders(Account.of(Map.of("AAPL", 300, "KO", 200)), PRICES)))
        .isEmpty();
  }

  @Test
  void theBestRatioOfAnAccountThatCannotTradeIsToHold() {
    double[] scores = {0.2, 0.3, 0.1, 1, 0.3, 0.5, 0.1, 0.5, 2, 2};
    Map<String, Double> carbon =
        IntStream.range(0, 10).boxed().collect(Collectors.toMap(TEN::get, i -> scores[i]));
    Orders orders =
        FEW.maximizeSharpe()
            .tradingCosts(0)
            .weightBounds(0, 0.3)
            .exposureLimit("carbon", 0.55, 0.6, carbon)
            .buyOnly()
            .orders(Account.of(Map.of("AAPL", 600, "KO", 900, "XOM", 800)), PRICES);
    assertThat(orders.table().rowCount()).isZero();
    assertThat(missed(orders)).contains("carbon", "the weight bounds");
  }

  @Test
  void aDepositMendsWhatItCanThoughNothingMayBeSold() {
    Orders orders =
        FEW.maximizeUtility(5)
            .weightBounds(0, 0.3)
            .groupLimit("banks", 0.1, 1, "BAC")
            .buyOnly()
            .orders(
                Account.of(Map.of("AAPL", 600, "KO", 300)).deposit(20_000).fractionalShares(),
                PRICES);
    assertThat(missed(orders)).contains("AAPL").doesNotContain("banks");
  }
}
