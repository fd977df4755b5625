package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Seeded random accounts. Each list is checked from its table alone, as a broker would. */
class PlaceableOrdersTest {
  private static final Prices PRICES = Prices.example();
  private static final List<String> NAMES = PRICES.assets();
  private static final double[] LAST = PRICES.matrix().row(PRICES.labels().size() - 1);
  private static final Portfolio BASE = Portfolio.fromReturns(PRICES.toReturns()).searchBudget(60);

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("fusefolio.seeds", 150));
  }

  /** An account after a list of orders, by the broker's own sums. */
  private record Filled(double[] traded, double[] weights, double cash) {
    static Filled of(Orders orders, double[] held, double cash, double fee) {
      double[] traded = new double[held.length];
      double left = cash;
      for (Row order : orders.table()) {
        int i = NAMES.indexOf(order.getString("Asset"));
        traded[i] = order.getDouble("Shares") * (order.getString("Action").equals("BUY") ? 1 : -1);
        left -= traded[i] * LAST[i] + fee + 1e-3 * Math.abs(traded[i]) * LAST[i];
      }
      double[] money =
          IntStream.range(0, held.length)
              .mapToDouble(i -> (held[i] + traded[i]) * LAST[i])
              .toArray();
      double wealth = left + Arrays.stream(money).sum();
      return new Filled(traded, Arrays.stream(money).map(own -> own / wealth).toArray(), left);
    }
  }

  private static Account account(double[] held, double cash) {
    return Account.of(
            IntStream.range(0, held.length)
                .boxed()
                .collect(Collectors.toMap(NAMES::get, i -> held[i])))
        .cash(cash);
  }

  private static double pick(SplittableRandom random, double... values) {
    return values[random.nextInt(values.length)];
  }

  private static boolean names(Orders orders, String limit) {
    return orders.cautions().stream()
        .anyMatch(
            caution ->
                caution.kind() == Caution.Kind.LIMIT_OUT_OF_REACH
                    && caution.message().contains(limit));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void anAccountEndsWithinTheBrokersTermsAndTheLimitsOrNamesTheOneThatItMisses(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double size = RandomMarket.logUniform(random, 4e3, 2e6);
    double minimum = pick(random, 0, 0, 100, 500);
    double fee = pick(random, 0, 0, 1, 10);
    double lot = pick(random, 1, 1, 1, 1e-4, size > 1e5 ? 100 : 5);
    double[] held = new double[LAST.length];
    for (int k = random.nextInt(9); k > 0; k--) {
      int i = random.nextInt(held.length);
      // Every position is large enough to be closed, so that a list always exists.
      held[i] = (random.nextInt(8) == 0 ? -0.2 : 1) * random.nextDouble(0.02, 0.2) * size;
      held[i] =
          Math.signum(held[i])
              * (Math.ceil(Math.max(minimum, Math.abs(held[i])) / LAST[i])
                  + pick(random, 0, 0, 0, 0.25));
    }
    double invested = IntStream.range(0, held.length).mapToDouble(i -> held[i] * LAST[i]).sum();
    double cash =
        invested > 0.5 * size ? pick(random, 0, 40, -0.2 * invested, 0.3 * size) : size - invested;
    int most = (int) pick(random, 4, 6, 10, 20);
    double cap = pick(random, 1, 0.4, 1.4 / most);
    double least = pick(random, 0, 0, 0.03);
    Portfolio model =
        random.nextBoolean() ? BASE : BASE.maximizeUtility(5).expectedReturns(Mean.shrunk(0.9));
    model =
        model
            .planAhead(random.nextInt(1, 3))
            .weightBounds(0, cap)
            .maxHoldings(most)
            .minPosition(least)
            .groupLimit("health", 0.1, 0.4, "JNJ", "LLY", "MRK", "PFE", "UNH");
    Orders orders =
        (random.nextInt(5) == 0 ? model.cash(0.02) : model)
            .orders(
                account(held, cash).minimumTrade(minimum).feePerOrder(fee).lotSize(lot), PRICES);
    Filled after = Filled.of(orders, held, cash, fee);

    assertThat(orders.cashLeft()).isNotNegative().isCloseTo(after.cash, within(1e-9 * size));
    assertThat(Arrays.stream(after.weights).filter(weight -> weight != 0))
        .hasSizeLessThanOrEqualTo(most)
        .allMatch(weight -> weight > 0);
    for (int i = 0; i < held.length; i++) {
      assertThat(after.traded[i] == 0 || Math.abs(after.traded[i]) * LAST[i] >= minimum)
          .as("the minimum in %s", NAMES.get(i))
          .isTrue();
      assertThat(after.weights[i] == 0 || Math.abs(Math.IEEEremainder(after.traded[i], lot)) < 1e-9)
          .as("the lot in %s", NAMES.get(i))
          .isTrue();
    }
    double health =
        Stream.of("JNJ", "LLY", "MRK", "PFE", "UNH")
            .mapToDouble(name -> after.weights[NAMES.indexOf(name)])
            .sum();
    assertThat(names(orders, "health")).isEqualTo(health < 0.1 - 1e-10 || health > 0.4 + 1e-10);
    assertThat(names(orders, "weight bounds"))
        .isEqualTo(Arrays.stream(after.weights).anyMatch(weight -> weight > cap + 1e-10));
    assertThat(names(orders, "minPosition"))
        .isEqualTo(
            Arrays.stream(after.weights).anyMatch(weight -> weight > 0 && weight < least - 1e-10));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theLimitsAreKeptWheneverAnyListOfWholeSharesKeepsThem(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] assets =
        random.ints(0, LAST.length).distinct().filter(i -> LAST[i] > 50).limit(4).toArray();
    String[] names = Arrays.stream(assets).mapToObj(NAMES::get).toArray(String[]::new);
    double cash = random.nextDouble(800, 2500);
    double cap = random.nextDouble(0.27, 0.4);
    double floor = random.nextDouble(0.45, 0.53);
    Orders orders =
        Portfolio.fromReturns(PRICES.select(names).toReturns())
            .minimizeRisk()
            .tradingCosts(0)
            .planAhead(1)
            .weightBounds(0, cap)
            .groupLimit("pair", floor, floor + 0.05, names[0], names[1])
            .orders(Account.of(Map.of()).cash(cash), PRICES);

    double[] steps = Arrays.stream(assets).mapToDouble(i -> LAST[i] / cash).toArray();
    boolean exists =
        sums(steps[0], steps[1], cap)
            .filter(pair -> pair >= floor && pair <= floor + 0.05)
            .anyMatch(
                pair ->
                    sums(steps[2], steps[3], cap)
                        .anyMatch(rest -> pair + rest <= 1 && pair + rest >= 0.95));
    assertThat(exists && (names(orders, "weight bounds") || names(orders, "pair"))).isFalse();
  }

  private static DoubleStream sums(double first, double second, double cap) {
    return IntStream.rangeClosed(0, (int) (cap / first))
        .boxed()
        .flatMapToDouble(
            a ->
                IntStream.rangeClosed(0, (int) (cap / second))
                    .mapToDouble(b -> a * first + b * second));
  }

  @Test
  void aShortIsCoveredWhole() {
    Orders orders =
        BASE.longOnly().noTarget().orders(Account.of(Map.of("JNJ", 500, "AMD", -100)), PRICES);
    Table amd = orders.table().where(orders.table().stringColumn("Asset").isEqualTo("AMD"));
    assertThat(amd.doubleColumn("Shares").asList()).containsExactly(100.0);
    assertThat(orders.cashLeft()).isNotNegative();
  }

  @Test
  void aWithdrawalIsRaisedWithItsFees() {
    Orders orders =
        BASE.longOnly()
            .noTarget()
            .riskAversion(0.05)
            .orders(Account.of(Map.of("JNJ", 200, "KO", 300)).withdraw(3000), PRICES);
    assertThat(orders.table().stringColumn("Action").asList()).containsOnly("SELL");
    assertThat(orders.table().doubleColumn("Value").sum() - orders.fees() - 3000)
        .isCloseTo(orders.cashLeft(), within(1e-8))
        .isBetween(0.0, 175.0);
  }

  @Test
  void aCapAtTheMinimumTradeIsNamedAndTheCashInvested() {
    Orders orders =
        BASE.weightBounds(0, 0.1).orders(Account.of(Map.of()).cash(5000).minimumTrade(500), PRICES);
    assertThat(orders.cashLeft()).isBetween(0.0, 500.0);
    assertThat(orders.table().doubleColumn("Weight after").max()).isLessThan(0.12);
    assertThat(names(orders, "weight bounds")).isTrue();
  }

  @Test
  void aDepositGoesIntoFewPurchases() {
    Orders orders =
        BASE.longOnly()
            .noTarget()
            .buyOnly()
            .maxTrades(2)
            .orders(
                Account.of(Map.of("AAPL", 100, "AMD", 100)).deposit(10_000).fractionalShares(),
                PRICES);
    assertThat(orders.table().stringColumn("Action").asList()).containsExactly("BUY", "BUY");
    assertThat(orders.cashLeft()).isBetween(0.0, 10.0);
    assertThat(orders.toString())
        .as("the page has every digit of an order")
        .contains(" " + orders.table().doubleColumn("Shares").getDouble(0) + " ");
  }

  @Test
  void aHigherFixedFeeGivesFewerOrders() {
    Portfolio model = BASE.maximizeUtility(5).expectedReturns(Mean.shrunk(1)).longOnly();
    Account account = Account.of(Map.of()).cash(10_000);
    assertThat(model.orders(account.feePerOrder(50), PRICES).table().rowCount())
        .isLessThan(model.orders(account, PRICES).table().rowCount() - 1);
  }

  @Test
  void cashThatIsTooLittleForAnOrderForcesNoTrade() {
    Portfolio model = BASE.longOnly().noTarget().riskAversion(0.05);
    assertThat(
            model
                .orders(
                    Account.of(Map.of("JNJ", 200, "KO", 300)).cash(100).minimumTrade(500), PRICES)
                .table()
                .rowCount())
        .isZero();
  }

  @Test
  void aHoldingOutsideTheDataIsListedAndChangesNothing() {
    Orders with = BASE.orders(Account.of(Map.of("KO", 300, "NESN", 40)), PRICES);
    assertThat(with.leftAlone()).containsExactly(Map.entry("NESN", 40.0));
    assertThat(with.cautions())
        .extracting(Caution::kind)
        .contains(Caution.Kind.HOLDING_OUTSIDE_THE_DATA);
    assertThat(with.table().printAll())
        .isEqualTo(BASE.orders(Account.of(Map.of("KO", 300)), PRICES).table().printAll());
  }

  @Test
  void aWithdrawalThatNoOrderCanRaiseIsRefused() {
    Account account = Account.of(Map.of("KO", 5, "PG", 2)).withdraw(200).minimumTrade(500);
    assertThatThrownBy(() -> BASE.longOnly().orders(account, PRICES))
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining("cash at zero or more");
  }

  @Test
  void scrapsThatCannotBeClosedAreNamedAndNeverReplaceThePortfolio() {
    Account account =
        Account.of(Map.of("JNJ", 200, "KO", 300, "AAPL", 2, "GE", 3, "PFE", 4)).minimumTrade(500);
    assertThatThrownBy(() -> BASE.longOnly().maxHoldings(3).orders(account, PRICES))
        .hasMessageContaining("AAPL, GE, PFE");
    Orders orders = BASE.longOnly().maxHoldings(6).orders(account, PRICES);
    assertThat(orders.cautions().get(0).message()).contains("3 of the 6 places");
    assertThat(orders.table().doubleColumn("Weight after").asDoubleArray())
        .containsExactly(
            orders.table().doubleColumn("Planned weight").asDoubleArray(), within(0.01));
  }

  @Test
  void coarseLotsLeaveCashIdleBeforeTheyBuyWhatThePlanDoesNotWant() {
    Orders orders =
        BASE.planAhead(1)
            .weightBounds(0, 0.25)
            .maxHoldings(4)
            .orders(
                Account.of(Map.of("MSFT", 238, "PFE", 3758)).lotSize(100).feePerOrder(1), PRICES);
    Table bought = orders.table().where(orders.table().stringColumn("Action").isEqualTo("BUY"));
    assertThat(bought.doubleColumn("Planned weight").asList())
        .hasSizeGreaterThan(2)
        .allMatch(weight -> weight > 0);
    assertThat(bought.doubleColumn("Weight after").max()).isLessThanOrEqualTo(0.25);
  }

  @Test
  void aWithdrawalDoesNotChangeTheRiskOfWhatIsHeldNow() {
    Account account = Account.of(Map.of("JNJ", 200, "KO", 300));
    ToDoubleFunction<Account> now =
        own ->
            BASE.longOnly().orders(own, PRICES).outlook().doubleColumn("Volatility %").getDouble(0);
    assertThat(now.applyAsDouble(account.withdraw(40_000)))
        .isCloseTo(now.applyAsDouble(account), within(1e-9));
  }

  @Test
  void smallChangeIsNoReasonToRefuse() {
    Account account = Account.of(Map.of("JNJ", 200, "KO", 300)).cash(5);
    assertThat(BASE.longOnly().maxTrades(0).orders(account, PRICES).cashLeft()).isEqualTo(5);
    assertThat(BASE.longOnly().maxTurnover(0).orders(account, PRICES).cashLeft()).isEqualTo(5);
  }

  @Test
  void noBoundIsBrokenGrosslyToInvestTheCash() {
    // The cheapest lot is a quarter of the account.
    Orders orders =
        BASE.weightBounds(0, 0.1).orders(Account.of(Map.of()).cash(10_000).lotSize(100), PRICES);
    assertThat(orders.cashLeft()).isEqualTo(10_000);
    assertThat(orders.cautions().get(0).message()).contains("leaves 100.0% of the account in cash");
  }

  @Test
  void anAssetsOwnLotHoldsForItAloneAndAMisspeltOneIsRefused() {
    Account account = Account.of(Map.of()).cash(100_000).lotSize(5);
    Table orders =
        BASE.longOnly().noTarget().orders(account.lotSize(Map.of("jnj", 70)), PRICES).table();
    assertThat(
            orders
                .where(orders.stringColumn("Asset").isEqualTo("JNJ"))
                .doubleColumn("Shares")
                .asList())
        .singleElement()
        .matches(shares -> shares % 70 == 0);
    assertThat(orders.doubleColumn("Shares").asList())
        .allMatch(shares -> shares % 5 == 0)
        .anyMatch(shares -> shares % 70 != 0);
    assertThatThrownBy(() -> BASE.orders(account.lotSize(Map.of("JNJJ", 70)), PRICES))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("JNJJ");
  }
}
