package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import fusefolio.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Period;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** What a taxable client would expect, on planted accounts. */
class TaxesTest {
  private static final Prices PRICES =
      Prices.example().select("AAPL", "JNJ", "KO", "PEP").between("2018", "2022-06-30");
  private static final LocalDate TODAY = LocalDate.of(2022, 6, 30);
  private static final Taxes US = Taxes.unitedStates(0.4, 0.2);
  private static final Portfolio BLIND =
      Portfolio.fromReturns(PRICES.toReturns())
          .track(Map.of("AAPL", 0.25, "JNJ", 0.25, "KO", 0.25, "PEP", 0.25))
          .longOnly()
          .riskAversion(200);
  private static final Portfolio MODEL = BLIND.taxes(US);

  @TempDir Path folder;

  private static double price(String asset) {
    return PRICES.table().doubleColumn(asset).get(PRICES.labels().size() - 1);
  }

  /** Takes an asset, a lot's age in days, its value and its cost as a share of that, and so on. */
  private static Account account(Object... lots) {
    Table table =
        Table.create(
            StringColumn.create("Asset"),
            DateColumn.create("Acquired"),
            DoubleColumn.create("Shares"),
            DoubleColumn.create("Cost per share"));
    for (int k = 0; k < lots.length; k += 4) {
      String asset = (String) lots[k];
      table.stringColumn(0).append(asset);
      table.dateColumn(1).append(TODAY.minusDays((Integer) lots[k + 1]));
      table.doubleColumn(2).append(Math.rint((Integer) lots[k + 2] / price(asset)));
      table.doubleColumn(3).append((Double) lots[k + 3] * price(asset));
    }
    return Account.of(table);
  }

  private static Account withALoss(Object... more) {
    return account(
        Stream.concat(
                Stream.of(
                    "AAPL", 900, 100_000, 1.0, "JNJ", 900, 100_000, 1.0, "KO", 100, 100_000, 1.5,
                    "PEP", 900, 100_000, 1.0),
                Stream.of(more))
            .toArray());
  }

  private static double heldAfter(Orders orders, String asset) {
    return orders.accountAfter().shares().getOrDefault(asset, 0.0) * price(asset);
  }

  @Test
  void aLossIsHarvestedWhereItIsWorthSomethingAndNotBoughtBack() {
    Orders harvest = MODEL.orders(withALoss(), PRICES);
    assertThat(harvest.shortTermGain()).isLessThan(-20_000);
    assertThat(harvest.tax()).isCloseTo(-1_200, within(0.01));
    assertThat(harvest.doNotBuy().row(0).getDate("Free from")).isEqualTo(TODAY.plusDays(31));
    double left = heldAfter(harvest, "KO");
    Account after = harvest.accountAfter().deposit(50_000);
    assertThat(
            heldAfter(
                MODEL.orders(after.lossesWorth(0).tradeDate(TODAY.plusDays(30)), PRICES), "KO"))
        .isLessThanOrEqualTo(left);
    assertThat(
            heldAfter(
                MODEL.orders(after.lossesWorth(0).tradeDate(TODAY.plusDays(31)), PRICES), "KO"))
        .isGreaterThan(left);
    assertThat(MODEL.orders(withALoss().lossesWorth(0), PRICES).gain()).isZero();
    assertThat(
            MODEL
                .orders(withALoss().lossesWorth(0).realizedGains(10_000, 0), PRICES)
                .schedule()
                .doubleColumn("Short-term gain")
                .get(0))
        .isCloseTo(-10_000, within(0.01));
  }

  @Test
  void aRecentPurchaseAnywhereInTheHouseholdBarsTheLoss() {
    Orders waits =
        MODEL.orders(
            withALoss("KO", 30, 1_000, 0.9).alongside("IRA", account("KO", 30, 100, 1.0)), PRICES);
    assertThat(waits.gain()).isNotNegative();
    assertThat(waits.toString()).contains("KO until " + TODAY.plusDays(1));
    assertThat(
            MODEL.orders(withALoss().alongside("IRA", account("KO", 31, 100, 1.0)), PRICES).gain())
        .isNegative();
    assertThat(
            MODEL.orders(withALoss().alongside("IRA", account("KO", 5, 100, 1.0)), PRICES).gain())
        .isZero();
    Account twin = withALoss().alongside("IRA", account("PEP", 5, 200, 1.0));
    assertThat(MODEL.orders(twin, PRICES).gain()).isNegative();
    assertThat(BLIND.taxes(US.identical("KO", "PEP")).orders(twin, PRICES).gain()).isZero();
    assertThat(
            MODEL
                .orders(
                    Account.of(Map.of()).cash(1e5).soldAtALoss("ko", TODAY.minusDays(3)), PRICES)
                .accountAfter()
                .shares())
        .containsOnlyKeys("AAPL", "JNJ", "PEP");
  }

  @Test
  void aReinvestedDividendIsSoldWithTheLossThatItWouldWash() {
    Orders orders = MODEL.orders(withALoss("KO", 10, 120, 0.9), PRICES);
    assertThat(orders.lots().dateColumn("Acquired").asList())
        .contains(TODAY.minusDays(10), TODAY.minusDays(100));
    assertThat(orders.gain())
        .isCloseTo(MODEL.orders(withALoss("KO", 40, 120, 0.9), PRICES).gain(), withinPercentage(1));
    assertThat(orders.accountAfter().realized().doubleColumn("Disallowed").sum()).isZero();
  }

  @Test
  void noTaxIsPaidForADefaultFloorAndNoWithdrawalIsBorrowed() {
    Account account = account("AAPL", 900, 400_000, 0.2);
    assertThat(
            Portfolio.fromReturns(PRICES.toReturns())
                .taxes(US)
                .riskAversion(1)
                .orders(account, PRICES)
                .gain())
        .isZero();
    Portfolio late = MODEL.startAt("2021");
    assertThatThrownBy(() -> late.maxGains(5_000).backtest(account.withdraw(100_000), PRICES))
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining("maxGains");
    Table after = late.backtest(account, PRICES).afterTax();
    assertThat(
            after
                .doubleColumn("Wealth")
                .get(after.stringColumn("Strategy").indexOf("Buy and hold")))
        .isCloseTo(account.shares().get("AAPL") * price("AAPL"), within(0.01));
  }

  @Test
  void anIraAndAMisspeltLossAreCautioned() throws IOException {
    Account ira =
        Account.read(
            Files.writeString(
                folder.resolve("a.csv"),
                "Account,Asset,Acquired,Shares,Basis\nRoth_IRA,KO,2019-01-02,3000,90000\n"));
    assertThat(MODEL.orders(ira, PRICES).cautions())
        .singleElement()
        .asString()
        .contains("Roth_IRA pays no tax");
    assertThat(MODEL.orders(ira.taxRates(0, 0).soldAtALoss("PEPP", TODAY), PRICES).cautions())
        .singleElement()
        .asString()
        .contains("PEPP bars no purchase");
  }

  @Test
  void aPlanWaitsForALotToTurnLongTerm() {
    Portfolio patient = MODEL.riskAversion(20).rebalanceEvery(Period.ofMonths(1)).planAhead(24);
    Table schedule = patient.orders(account("AAPL", 350, 400_000, 0.3), PRICES).schedule();
    assertThat(schedule.doubleColumn("Short-term gain").sum()).isZero();
    assertThat(schedule.doubleColumn("Long-term gain").get(1)).isGreaterThan(50_000);
    assertThat(patient.orders(account("AAPL", 370, 400_000, 0.3), PRICES).longTermGain())
        .isGreaterThan(50_000);
  }

  @Test
  void aSaleJustBeforeItsLotTurnsLongTermIsPointedOut() {
    Orders orders = MODEL.riskAversion(5_000).orders(account("AAPL", 350, 400_000, 0.3), PRICES);
    assertThat(orders.toString())
        .containsIgnoringWhitespaces(
            String.format(
                Locale.ROOT,
                "AAPL from %s (waiting saves %,.0f)",
                TODAY.plusDays(16),
                0.2 * orders.gain()));
  }

  @Test
  void aTransitionUsesEachYearsBudget() {
    Orders orders =
        MODEL
            .maxGains(50_000)
            .rebalanceEvery(Period.ofYears(1))
            .planAhead(3)
            .orders(account("AAPL", 900, 400_000, 0.2).realizedGains(0, 20_000), PRICES);
    assertThat(orders.schedule().doubleColumn("Long-term gain").asDoubleArray())
        .containsExactly(new double[] {30_000, 50_000, 50_000}, within(0.01));
    assertThat(orders.gainsBudgetLeft()).isBetween(0.0, price("AAPL"));
    assertThat(orders.tax()).isCloseTo(0.2 * orders.gain(), within(1e-6));
  }

  @Test
  void aWithdrawalPastTheCapIsRefusedAndClosingIsCautioned() {
    Account account = account("AAPL", 900, 400_000, 0.2);
    assertThatThrownBy(() -> MODEL.maxGains(1_000).orders(account.withdraw(50_000), PRICES))
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining("maxGains");
    Orders closing = MODEL.maxGains(1_000).orders(account.close(), PRICES);
    assertThat(closing.cautions()).extracting(Caution::kind).contains(Caution.Kind.TAX_RULE_BROKEN);
    assertThat(closing.gain()).isCloseTo(0.8 * closing.accountValue(), within(0.01));
  }

  @Test
  void withoutTaxesOrdersShowTheGainOfTheOldestLots() {
    Orders orders =
        BLIND.orders(account("AAPL", 900, 350_000, 0.2, "AAPL", 100, 50_000, 2.0), PRICES);
    assertThat(orders.gain())
        .isCloseTo(0.8 * orders.table().doubleColumn("Value").get(0), within(0.01));
    assertThat(orders.toString()).containsIgnoringWhitespaces("first in, first out");
  }

  @Test
  void theCurveBuysLessRiskWithMoreTax() {
    Table curve = MODEL.maxGains(0).taxCurve(account("AAPL", 900, 400_000, 0.2), PRICES).table();
    assertThat(curve.doubleColumn("Tax").asList()).isSorted().startsWith(0.0);
    assertThat(curve.doubleColumn("Tax").max()).isCloseTo(0.2 * 0.8 * 300_000, withinPercentage(1));
    assertThat(curve.doubleColumn("Tracking error %").asList())
        .isSortedAccordingTo(Comparator.reverseOrder());
  }

  @Test
  void buyingAndHoldingPaysOnlyOnSellingAll() {
    Backtest test = BLIND.tradingCosts(0).initialWealth(1e6).taxes(US).backtest();
    Table after = test.afterTax();
    Row held = after.row(after.stringColumn("Strategy").indexOf("Buy and hold"));
    assertThat(held.getDouble("Tax so far")).isZero();
    assertThat(held.getDouble("Tax on selling all"))
        .isCloseTo(0.2 * (held.getDouble("Wealth") - 1e6), within(0.01));
    assertThat(after.stringColumn("Strategy").asList())
        .startsWith("Plan", "Blind to tax")
        .doesNotContain("Benchmark");
    assertThat(after.doubleColumn("Tax so far").get(0))
        .isLessThan(after.doubleColumn("Tax so far").get(1));
    assertThat(
            BLIND
                .tradingCosts(0)
                .initialWealth(1e6)
                .planAhead(1)
                .taxes(Taxes.flat(0))
                .backtest()
                .wealth()
                .doubleColumn("Plan")
                .asDoubleArray())
        .containsExactly(
            BLIND
                .tradingCosts(0)
                .initialWealth(1e6)
                .planAhead(1)
                .backtest()
                .wealth()
                .doubleColumn("Plan")
                .asDoubleArray(),
            within(0.5));
  }

  @Test
  void aStudyPaysEachStrategysOwnTaxAndADelistedGainPassesTheCap() {
    Portfolio base = BLIND.initialWealth(1e6).planAhead(1);
    Study study =
        Study.of(
            base,
            Study.vary("Rate", (model, rate) -> model.taxes(Taxes.flat(rate)), List.of(0.1, 0.4)));
    assertThat(study.wealth().doubleColumn(2).asDoubleArray())
        .isEqualTo(
            base.taxes(Taxes.flat(0.4)).backtest().wealth().doubleColumn("Plan").asDoubleArray());
    Table members =
        Table.create(
            StringColumn.create("Asset", "AAPL", "JNJ", "KO", "PEP"),
            StringColumn.create("Start", "2010-01-01", "2010-01-01", "2010-01-01", "2010-01-01"),
            StringColumn.create("End", "2021-12-31", "", "", ""));
    Orders orders =
        MODEL
            .universe(members)
            .maxGains(1_000)
            .orders(account("AAPL", 900, 100_000, 0.2, "KO", 900, 300_000, 0.2), PRICES);
    assertThat(orders.lots().stringColumn("Asset").asList()).containsExactly("AAPL");
    assertThat(orders.cautions()).extracting(Caution::kind).contains(Caution.Kind.TAX_RULE_BROKEN);
  }

  @Test
  void eachOfManyAccountsGetsItsOwnOrdersAndABadOneStopsNone() {
    Map<String, Account> accounts =
        new TreeMap<>(
            Map.of(
                "a",
                withALoss().exclude("PEP"),
                "b",
                Account.of(Map.of("KO", 10)),
                "c",
                account("AAPL", 900, 400_000, 0.2).maxGains(9_000).taxRates(0.3, 0.1)));
    Portfolio firm = MODEL.exclude("JNJ", "Not in the data");
    Blotter blotter = firm.orders(Clients.of(accounts), PRICES);
    assertThat(blotter.failures().stringColumn("Account").asList()).containsExactly("b");
    assertThat(blotter.toString())
        .contains(
            "Account  Reason\nb        Taxes need lots, and the account has no dated lot of KO.");
    assertThat(blotter.accounts().doubleColumn("Tax").asDoubleArray())
        .containsExactly(
            firm.orders(accounts.get("a"), PRICES).tax(),
            firm.orders(accounts.get("c"), PRICES).tax());
    assertThat(blotter.accounts().doubleColumn("Tax").get(1)).isBetween(880.0, 900.0);
    assertThat(firm.orders(accounts.get("a"), PRICES).accountAfter().shares())
        .doesNotContainKeys("JNJ", "PEP");
    assertThat(
            blotter.totals().doubleColumn("Bought").sum()
                + blotter.totals().doubleColumn("Sold").sum())
        .isEqualTo(blotter.trades().doubleColumn("Shares").sum());
  }

  /** The dear short-term lot spares the cap, and the long-term one spares tax. */
  @Test
  void ordersSellPartsOfTwoLotsWhereThePlanDoes() {
    Account account = account("AAPL", 100, 300_000, 0.7, "AAPL", 900, 300_000, 0.5);
    int mixed = 0;
    for (double aversion = 4; aversion < 40; aversion *= 1.1) {
      Orders orders =
          MODEL
              .riskAversion(aversion)
              .maxGains(60_000)
              .rebalanceEvery(21)
              .planAhead(2)
              .orders(account, PRICES);
      Row planned = orders.schedule().row(0);
      assertThat(orders.shortTermGain())
          .isCloseTo(planned.getDouble("Short-term gain"), within(3 * price("AAPL")));
      assertThat(orders.longTermGain())
          .isCloseTo(planned.getDouble("Long-term gain"), within(3 * price("AAPL")));
      assertThat(orders.gain()).isLessThanOrEqualTo(60_000);
      assertThat(orders.lots().doubleColumn("Shares").asList()).allMatch(shares -> shares % 1 == 0);
      mixed += orders.lots().rowCount() == 2 ? 1 : 0;
    }
    assertThat(mixed).isPositive();
  }

  @Test
  void settingsMayHaveATitleAndRemarksButNoMisspeltHeading() throws IOException {
    Clients clients = Clients.of(Map.of("a", withALoss()));
    Path file = folder.resolve("settings.csv");
    Files.writeString(
        file, "Our clients\nClient name,Account,Cash,Notes\nThe trust,a,1250,calls in May\n");
    assertThat(clients.settings(file).get("a").cash()).isEqualTo(1250);
    Files.writeString(file, "Account,Max gain\na,1000\n");
    assertThatThrownBy(() -> clients.settings(file)).hasMessageContaining("'Max gain'");
  }

  @Test
  void theCommandsReachTheSame() throws IOException {
    Path lots =
        Files.writeString(
            folder.resolve("lots.csv"),
            """
            Account,Asset,Acquired,Shares,Basis
            007,KO,01/02/2019,3000,90000
            007,Cash,,500,
            B,KO,x,1,1
            B,PG,12/31/2019,1,1
            """);
    Path settings =
        Files.writeString(
            folder.resolve("own.csv"),
            "Account,Max gains,Short rate,Long rate,Exclude\n7,20000,40%,10%,JNJ|PG\n");
    Path trades = folder.resolve("trades.csv");
    Run many =
        Run.of(
            "accounts --taxes 0.4,0.2 --accounts", lots, "--settings", settings, "--csv", trades);
    Account first = Clients.read(lots.toString()).get("007");
    Orders same =
        Portfolio.fromReturns(Prices.example().toReturns())
            .taxes(Taxes.unitedStates(0.4, 0.1))
            .maxGains(20_000)
            .exclude("JNJ", "PG")
            .orders(first, Prices.example());
    assertThat(many.code()).as(many.err()).isEqualTo(5);
    assertThat(first.cash()).isEqualTo(500);
    assertThat(Files.readString(trades))
        .contains("2019-01-02", String.format(Locale.ROOT, "%.2f", same.gain()))
        .doesNotContain("JNJ");
    Run one =
        Run.of(
            "orders --taxes 0.4,0.1 --max-gains 20000 --exclude JNJ,PG --date-order mdy --account"
                + " 007 --json --shares",
            lots);
    assertThat(new ObjectMapper().readTree(one.out()).at("/gains/tax").asDouble())
        .isEqualTo(same.tax());
  }
}
