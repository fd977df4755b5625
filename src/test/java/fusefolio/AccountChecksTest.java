package fusefolio;

import static fusefolio.Caution.Kind.DATES_DISAGREE;
import static fusefolio.Caution.Kind.DOES_NOT_RECONCILE;
import static fusefolio.Caution.Kind.MIXED_CURRENCIES;
import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fusefolio.internal.linalg.Vectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Orders are checked against what the account's export says. In the files a tilde ends a line. */
class AccountChecksTest {
  static final Prices PRICES = Prices.example().between("2017", "2022");
  static final Portfolio MODEL = Portfolio.fromReturns(PRICES.toReturns());
  static final Map<String, Double> FIVE =
      Map.of("AAPL", 0.2, "KO", 0.2, "XOM", 0.2, "JNJ", 0.2, "MSFT", 0.2);

  /** About 73,142 in each. */
  static final Map<String, Integer> ON_MODEL =
      Map.of("AAPL", 582, "KO", 1168, "XOM", 686, "JNJ", 420, "MSFT", 313);

  private static final String HEADER = "Symbol,Quantity,Price,Value~";
  @TempDir Path folder;

  /** Returns the messages of one kind. */
  static String said(List<Caution> cautions, Caution.Kind kind) {
    return cautions.stream()
        .filter(own -> own.kind() == kind)
        .map(Caution::message)
        .collect(Collectors.joining(" "));
  }

  private Path file(String content) throws IOException {
    return Files.writeString(folder.resolve("held.csv"), content.replace('~', '\n'));
  }

  @Test
  void aNameThatFitsSeveralAccountsIsRefused() {
    Path file = CasesTest.FOLDER.resolve("shares_accounts_with_like_names.csv");
    assertInvalid(() -> Account.read(file, ReadOptions.defaults().section("A")), "A1, A10, A11");
  }

  @Test
  void lotsWithoutASymbolTakeTheNameThatIsGiven() {
    Path file = CasesTest.FOLDER.resolve("lots_fidelity_no_symbol.csv");
    assertThat(Account.read(file, ReadOptions.defaults().asset("ZORP")).shares())
        .isEqualTo(Map.of("ZORP", 120.0));
  }

  @Test
  void pledgedSharesAndCurrenciesAreNamed() {
    assertThat(Account.read(CasesTest.FOLDER.resolve("shares_zerodha_pledged.csv")).toString())
        .contains("pledged", "50 ZORP");
    assertThat(
            said(
                Account.read(CasesTest.FOLDER.resolve("shares_degiro_two_currencies.csv"))
                    .cautions(),
                MIXED_CURRENCIES))
        .contains("EUR", "USD");
  }

  @Test
  void aPriceInAnotherUnitIsRefusedUnlessTrusted() throws IOException {
    Path file = file(HEADER + "KO,1000,0.626,626~XOM,10,106.63,1066.3");
    assertInvalid(
        () -> MODEL.orders(Account.read(file), PRICES),
        "KO at 0.626 and at 62.61",
        "ReadOptions.trusted");
    Orders orders = MODEL.orders(Account.read(file, ReadOptions.defaults().trusted()), PRICES);
    assertThat(said(orders.cautions(), DOES_NOT_RECONCILE)).contains("KO at 0.626 and at 62.61");
  }

  @ParameterizedTest
  @CsvSource({"52, true", "75, true", "61, false", "65, false"})
  void aPriceThatIsFarOffIsCautionedAndOneFromLastWeekIsNot(int price, boolean cautioned)
      throws IOException {
    Account account = Account.read(file(HEADER + "KO,1000," + price + "," + 1000 * price));
    assertThat(said(MODEL.orders(account, PRICES).cautions(), DOES_NOT_RECONCILE).contains("KO"))
        .isEqualTo(cautioned);
  }

  @Test
  void theExportsOwnValuesAndTotalAreChecked() throws IOException {
    assertThat(
            said(
                Account.read(file(HEADER + "KO,100,62.61,62610~XOM,10,106.63,1066.3")).cautions(),
                DOES_NOT_RECONCILE))
        .contains("'KO'", "62,610.00");
    assertThat(
            said(
                Account.read(
                        file(HEADER + "KO,100,62.61,6261~XOM,10,106.63,1066.3~Total,,,9327.30"))
                    .cautions(),
                DOES_NOT_RECONCILE))
        .contains("9,327.30", "7,327.30");
  }

  @Test
  void aMisspeltHoldingComesFirstWithTheOrderThatDependsOnIt() {
    Map<String, Integer> held = new HashMap<>(ON_MODEL);
    held.put("APPL", held.remove("AAPL"));
    Orders orders = MODEL.track(FIVE).orders(Account.of(held), PRICES);
    assertThat(orders.cautions().get(0).message())
        .contains("did you mean AAPL?")
        .containsPattern("order to buy \\d+ AAPL");
  }

  @Test
  void aWithdrawalThatNeedsAFundOutsideTheDataNamesIt() throws IOException {
    Account account =
        Account.read(file(HEADER + "KO,300,62.61,18783~VTSAX,1000,93.10,93100")).withdraw(25_000);
    assertInvalid(() -> MODEL.orders(account, PRICES), "VTSAX (worth 93,100.00)");
  }

  @Test
  void anAssetNamedCashIsThatAssetOrIsRefused() throws IOException {
    Table table = PRICES.select("KO", "JPM").table();
    table.column("JPM").setName("CASH");
    Prices prices = Prices.of(table);
    Portfolio model = Portfolio.fromReturns(prices.toReturns());
    Account plain = Account.of(Map.of("CASH", 400));
    assertInvalid(() -> model.orders(plain, prices), "'CASH'", "cash(amount)");
    for (Account account :
        List.of(plain.cash(0), Account.read(file(HEADER + "CASH,400,129.58,51832")))) {
      assertThat(model.orders(account, prices).accountValue())
          .isCloseTo(400 * 129.575, within(1e-6));
    }
  }

  @Test
  void pricesAndReturnsThatEndApartAreCautioned() {
    Account account = Account.of(Map.of()).cash(1e5);
    Prices old = PRICES.between("2017", "2020");
    Orders stale = MODEL.orders(account, old);
    assertThat(said(stale.cautions(), DATES_DISAGREE))
        .contains("2020-12-31", "2022-12-28", "old prices");
    assertThat(
            said(
                Portfolio.fromReturns(old.toReturns()).orders(account, PRICES).cautions(),
                DATES_DISAGREE))
        .contains("2020-12-31", "2022-12-28");
    Orders sound = MODEL.orders(account, PRICES);
    assertThat(sound.cautions()).isEmpty();
    assertThat(sound.toString()).containsPattern("Prices of +2022-12-28");
  }

  @Test
  void sharesAreShownWholeAndNamesComeBackAsTheyWere() {
    Account account =
        Account.of(Map.of("BTC", 0.01525217, "=SUM(A1)", 2, "+X", 3, "@Y", 4, "-Z", 5));
    assertThat(account.toString()).contains("0.01525217");
    assertThat(Account.read(Tables.writeCsv(account.table(), folder.resolve("out.csv"))).shares())
        .isEqualTo(account.shares());
  }

  @Test
  void strictModeStopsAtDoubtsThatWereNotAccepted() {
    Account doubtful = Account.of(Map.of("APPL", 10, "KO", 500));
    assertInvalid(
        () -> MODEL.strict().longOnly().orders(doubtful, PRICES),
        "HOLDING_OUTSIDE_THE_DATA",
        "strict(kinds)");
    assertThat(
            MODEL
                .strict(Caution.Kind.HOLDING_OUTSIDE_THE_DATA)
                .orders(doubtful, PRICES)
                .table()
                .print())
        .isEqualTo(MODEL.orders(doubtful, PRICES).table().print());
    assertInvalid(() -> MODEL.strict().minimizeRisk().solve(), "HINDSIGHT");
    assertThat(MODEL.strict().decide().firstWeights()).isEqualTo(MODEL.decide().firstWeights());
  }

  @Test
  void aTotalThatAlsoSumsThePricesIsNoHolding() throws IOException {
    Account account =
        Account.read(
            file(HEADER + "KO,100,62.61,6261~XOM,10,106.63,1066.3~Total,110,169.24,7327.3"));
    assertThat(account.shares()).containsOnlyKeys("KO", "XOM");
    assertThat(account.cautions()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Account,Type,Symbol,Quantity~X1,Margin,AAPL,100~X1,Short,KO,200",
        HEADER + "Long Positions,,,~AAPL,100,125.67,12567~Short Positions,,,~KO,200,62.61,12522",
        HEADER + "AAPL,100,125.67,12567~~Short Positions~" + HEADER + "KO,200,62.61,12522"
      })
  void aShortWithAPositiveQuantityIsShortAndCautioned(String content) throws IOException {
    Account account = Account.read(file(content));
    assertThat(account.shares()).isEqualTo(Map.of("AAPL", 100.0, "KO", -200.0));
    assertThat(said(account.cautions(), Caution.Kind.READING_ASSUMED))
        .contains("'KO' is listed as short");
  }

  @Test
  void optionsAndBondsUnderAStocksTickerAreLeftAlone() throws IOException {
    Account account =
        Account.read(
            file(
                "Symbol,Type,Quantity,Price,Value~AAPL,Stock,100,125.67,12567~AAPL,Call,5,0.45,225~XOM,Corporate"
                    + " Bond,10000,98.5,9850~KO,Bond Fund,10,62.61,626.1"));
    assertThat(account.cautions()).isEmpty();
    Orders orders = MODEL.orders(account.close(), PRICES);
    assertThat(orders.table().doubleColumn("Shares").asList()).containsExactly(100.0, 10.0);
    assertThat(orders.leftAlone())
        .containsOnlyKeys("Call of AAPL in row 3", "Corporate Bond of XOM in row 4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Total Equities,,,25089",
        "Equity Subtotal,,,25089",
        "Accrued Dividends,,,88",
        "Cash available to withdraw,,,700"
      })
  void sumsAndAsidesAreLeftOut(String row) throws IOException {
    Account account =
        Account.read(
            file(
                HEADER
                    + "Technology,,,12567~AAPL,100,125.67,12567~KO,200,62.61,12522~"
                    + row
                    + "~Cash,,,1000~Total,,,26089"));
    assertThat(account.shares()).containsOnlyKeys("AAPL", "KO");
    assertThat(account.cash()).isEqualTo(1000);
    assertThat(account.cautions()).isEmpty();
  }

  @Test
  void aValueWithoutSharesThatSumsNothingIsRefused() throws IOException {
    Path file = file(HEADER + "AAPL,100,125.67,12567~VTSAX,,,9310");
    assertInvalid(() -> Account.read(file), "row 3");
  }

  @Test
  void cashInAnotherCurrencyIsNotCountedOneForOne() throws IOException {
    assertThat(
            said(
                Account.read(file(HEADER + "AAPL,100,$125.67,$12567~Cash,,,\u20ac10000"))
                    .cautions(),
                MIXED_CURRENCIES))
        .contains("EUR");
    Table rates = PRICES.select("KO").table();
    rates.replaceColumn(
        "KO", DoubleColumn.create("EURUSD", Vectors.filled(rates.rowCount(), 1.06)));
    Prices euros =
        PRICES
            .select("AAPL", "KO")
            .inCurrency("EUR", Prices.of(rates), Map.of("AAPL", "USD", "KO", "USD"));
    Portfolio model = Portfolio.fromReturns(euros.toReturns());
    Account account =
        Account.read(file("Symbol,Quantity,Value,Currency~AAPL,100,12567,USD~Cash,,10600,USD"));
    assertInvalid(() -> model.orders(account, euros), "cash is in USD", "prices are in EUR");
    assertThat(model.orders(account.cash(10_000), euros).accountValue())
        .isCloseTo(10_000 + 12_567.4 / 1.06, within(1e-6));
  }

  @Test
  void aFundsBondsAndNamesakesAreNotItsStocks() throws IOException {
    String stocks =
        "Ticker,Name,Asset Class,Weight (%)~AAPL,Apple,Equity,30~MRK,Merck & Co,Equity,30~";
    for (String other :
        List.of("JPM,JPMORGAN 6.4% 2038,Fixed Income,40", "MRK,Merck KGaA,Equity,40")) {
      Plan plan = MODEL.track(file(stocks + other)).decide();
      assertThat(plan.firstWeights().get("AAPL")).isCloseTo(0.5, within(1e-6));
      assertThat(said(plan.cautions(), Caution.Kind.WEIGHTS_SCALED)).contains("40.0%", "row 4");
    }
    assertThat(
            MODEL
                .track(file(stocks + "KO,Coke,Equity,39~PG,P&G,Equity,<0.01%~USD,USD CASH,Cash,1"))
                .decide()
                .cautions())
        .isEmpty();
  }
}
