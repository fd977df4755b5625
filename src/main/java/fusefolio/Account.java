package fusefolio;

import fusefolio.internal.file.holdings.Holdings;
import fusefolio.internal.file.layout.DatedRows;
import fusefolio.internal.orders.Broker;
import fusefolio.internal.orders.Client;
import fusefolio.internal.orders.Flows;
import fusefolio.internal.orders.OrderList;
import fusefolio.internal.support.CashAsset;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import fusefolio.internal.tax.ByTerm;
import fusefolio.internal.tax.Owner;
import fusefolio.internal.tax.TaxRecords;
import fusefolio.internal.tax.TradeHistory;
import fusefolio.internal.term.Exclusion;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.result.LedgerTables;
import fusefolio.internal.view.result.OrdersView;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tech.tablesaw.api.Table;

/**
 * The shares and the cash that someone holds, and their broker's terms. It is immutable.
 *
 * <pre>{@code
 * Account.of(Map.of("AAPL", 120, "KO", 300)).cash(5_000).minimumTrade(200).feePerOrder(1)
 * }</pre>
 */
public final class Account extends Displayable {
  final Client client;

  private Account(Client client) {
    this.client = client;
  }

  static Account of(Holdings holdings) {
    return new Account(Client.of(holdings));
  }

  /** Takes the shares held of each asset, by name. An entry named "Cash" is money. */
  public static Account of(Map<String, ? extends Number> shares) {
    return of(Holdings.of(Checks.finiteByName("The number of shares", shares), CashAsset::is));
  }

  /**
   * Takes a table as {@link #read(String)} takes a file. Lots have the columns Asset, Acquired,
   * Shares, and Cost per share or Basis.
   */
  public static Account of(Table positions) {
    return of(Holdings.read(positions));
  }

  /**
   * Replays a history of trades into lots, with its wash sales and its gains. The columns are Date,
   * Asset, Shares (negative for a sale, or beside an Action) and Price, and optionally Fee and
   * Account. Sales take the oldest lots, unless the taxes set a relief. Of several accounts the one
   * without a name, or else the first taxable one, is this; the others are its household.
   */
  public static Account fromTrades(Table trades, Taxes taxes) {
    return replayed(DatedRows.read(trades), taxes);
  }

  /** Replays the trades in a file. */
  public static Account fromTrades(Path file, Taxes taxes) {
    return fromTrades(file, taxes, ReadOptions.defaults());
  }

  /** Replays the trades in a file, with options such as the order of its dates. */
  public static Account fromTrades(Path file, Taxes taxes, ReadOptions options) {
    return replayed(DatedRows.read(file, options.hints), taxes);
  }

  private static Account replayed(Table dated, Taxes taxes) {
    TradeHistory history = TradeHistory.of(dated, taxes.rules);
    return of(Holdings.of(history.shares(), name -> false).noting(history.notes()))
        .with(TaxRecords.of(history.ledger()));
  }

  /**
   * Reads a broker's export of positions as it was saved, with its cash, or a file with an asset
   * and its shares in each row. Rows with a date and a cost are lots. Showing the account says what
   * was understood.
   */
  public static Account read(String file) {
    return read(Checks.path(file));
  }

  /**
   * Reads the shares and the cash in a broker's export or a plain list, as {@link #read(String)}
   * does.
   */
  public static Account read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  /** Reads the file of a name, with options such as the account or the column of shares. */
  public static Account read(String file, ReadOptions options) {
    return read(Checks.path(file), options);
  }

  /**
   * Reads such a file with a given encoding or decimal mark, column of shares or of assets, or with
   * {@code section} one sheet or account.
   */
  public static Account read(Path file, ReadOptions options) {
    return of(Holdings.read(file, options.hints));
  }

  /** Returns the number of shares held of each asset, by name and without cash. */
  public Map<String, Double> shares() {
    return Collections.unmodifiableMap(new TreeMap<>(client.holdings().shares()));
  }

  /** Returns a row for each position: Asset and Shares. */
  public Table table() {
    return OrdersView.positions(client.holdings()).table();
  }

  /** Returns the money that is not invested, before any deposit or withdrawal. */
  public double cash() {
    return client.holdings().cash();
  }

  @Override
  public List<Caution> cautions() {
    return client.holdings().cautions();
  }

  /** Sets the money that is not invested. */
  public Account cash(double money) {
    return new Account(client.with(client.holdings().withCash(Checks.finite("cash", money))));
  }

  /** Adds money that is paid in today, to be invested. */
  public Account deposit(double money) {
    return with(client.flows().plus(Checks.notNegative("deposit", money)));
  }

  /**
   * Takes money out today. The orders raise it, and {@link Orders#cashLeft()} is what remains after
   * it.
   */
  public Account withdraw(double money) {
    return with(client.flows().plus(-Checks.notNegative("withdraw", money)));
  }

  /**
   * Keeps so much money in cash, which the orders raise if they must. The plan's weights are of the
   * rest, and {@link Orders#cashLeft()} includes it.
   */
  public Account reserve(double money) {
    return with(client.flows().withReserve(Checks.notNegative("reserve", money)));
  }

  /**
   * Closes the account: the orders sell every position and cover every short, whatever the model
   * would hold. {@link Orders#cashLeft()} is then what can be paid out.
   */
  public Account close() {
    return with(client.flows().closing());
  }

  /** Sets the least value of an order. No order is smaller, even to close a position. */
  public Account minimumTrade(double money) {
    return with(client.broker().withMinimum(Checks.notNegative("minimumTrade", money)));
  }

  /**
   * Sets the fixed fee of an order, which comes on top of {@link Portfolio#tradingCosts(double)}.
   */
  public Account feePerOrder(double money) {
    return with(client.broker().withFee(Checks.notNegative("feePerOrder", money)));
  }

  /** Makes each order a multiple of so many shares (default 1), unless it closes a position. */
  public Account lotSize(double shares) {
    return with(client.broker().withLot(shares));
  }

  /** Sets the lots of some assets in shares, by name. The others keep the lot for all. */
  public Account lotSize(Map<String, ? extends Number> shares) {
    return with(client.broker().withLots(Checks.finiteByName("The lot", shares)));
  }

  /** Allows orders in fractions of a share, to four decimals. */
  public Account fractionalShares() {
    return lotSize(1 / Broker.PARTS);
  }

  /**
   * Adds assets that this account must not hold, beside the model's. Names outside the data are
   * fine.
   */
  public Account exclude(String... assets) {
    List<String> names = List.of(assets);
    return new Account(
        client.wishing(
            (model, known) -> model.with(Exclusion.NONE, old -> old.with(names, known))));
  }

  /**
   * Returns a row for each lot: Asset, Acquired, Shares, Basis (of the whole lot) and Holding from,
   * which a wash sale moves back. With a household there is also Account. {@link #read(String)}
   * reads it back.
   */
  public Table lots() {
    return LedgerTables.lots(client.records().ledger()).tableWith(cautions());
  }

  /**
   * Returns a row for each lot that its trades have sold: Date, Asset, Acquired, Shares, Proceeds,
   * Basis, Disallowed (by wash sales), Gain and Term.
   */
  public Table realized() {
    return LedgerTables.sales(client.records().ledger().sales()).table();
  }

  /**
   * Returns a row for each year of its trades, up to and with one: Year, Short-term gain, Long-term
   * gain, Offset to income, Tax, Short loss carried and Long loss carried.
   */
  public Table taxYears(int lastYear) {
    if (lastYear < 1 || lastYear > 9999) {
      throw Checks.invalid("The year is %d; give one of four digits.", lastYear);
    }
    return LedgerTables.years(client.records().ledger().years(lastYear)).table();
  }

  /**
   * Sets this year's net gains that its trades do not show; a loss is negative. They use up {@code
   * maxGains}.
   */
  public Account realizedGains(double shortTerm, double longTerm) {
    return with(
        client
            .records()
            .withGains(
                ByTerm.of(
                    Checks.finite("The short-term gain", shortTerm),
                    Checks.finite("The long-term gain", longTerm))));
  }

  /** Sets the losses from earlier years that its trades do not show, as positive sums. */
  public Account lossesCarriedForward(double shortTerm, double longTerm) {
    return with(
        client
            .records()
            .withCarried(
                ByTerm.of(
                    Checks.notNegative("The short-term loss carried", shortTerm),
                    Checks.notNegative("The long-term loss carried", longTerm))));
  }

  /**
   * Notes a recent sale at a loss, which a list of lots cannot show, so that no order buys it back.
   */
  public Account soldAtALoss(String asset, LocalDate date) {
    return with(client.records().changed(ledger -> ledger.noteLoss(asset, date)));
  }

  /**
   * Adds another account of the household, such as a spouse's or an IRA. Its recent purchases bar
   * the sale of losses here, and its recent losses bar purchases. It is not traded.
   */
  public Account alongside(String name, Account other) {
    TaxRecords theirs = other.client.records();
    if (name.isBlank()
        || !theirs.flaws().isEmpty()
        || (!theirs.hasLots() && !other.shares().isEmpty())) {
      throw Checks.invalid(
          "An account of the household needs a name, and a date and a cost for each lot, which %s"
              + " lacks. %s",
          Text.quote(name),
          Text.sentences(theirs.flaws().stream().map(Map.Entry::getValue).toList()));
    }
    return with(
        client.records().changed(ledger -> ledger.adopt(theirs.ledger(), new Owner(name, false))));
  }

  /**
   * Sets the day of the orders, for terms, wash sales and the tax year. The default is that of the
   * last prices.
   */
  public Account tradeDate(LocalDate date) {
    return with(client.records().on(date));
  }

  /** Sets this account's own rates, as fractions, in place of those of the model's taxes. */
  public Account taxRates(double shortRate, double longRate) {
    double shorter = Taxes.rate("shortRate", shortRate);
    double longer = Taxes.rate("longRate", longRate);
    return new Account(
        client.taxed(
            model -> model.changed("taxRates", rules -> rules.withRates(shorter, longer))));
  }

  /** Sets {@link Taxes#lossesWorth} for this account. */
  public Account lossesWorth(double share) {
    Taxes.worth(share);
    return new Account(
        client.taxed(model -> model.changed("lossesWorth", rules -> rules.withLossWorth(share))));
  }

  /** Sets {@link Portfolio#maxGains} for this account. */
  public Account maxGains(double money) {
    Checks.notNegative("maxGains", money);
    return new Account(client.taxed(model -> model.withMostGains(money)));
  }

  /** Returns this account once some orders are filled. */
  Account after(OrderList orders) {
    return new Account(client.after(orders));
  }

  private Account with(Broker terms) {
    return new Account(client.with(terms));
  }

  private Account with(Flows flows) {
    return new Account(client.with(flows));
  }

  private Account with(TaxRecords records) {
    return new Account(client.with(records));
  }

  @Override
  Page page() {
    return OrdersView.account(client.holdings(), client.flows().net(), client.records().ledger());
  }

  @Override
  Map<String, Object> json() {
    Map<String, Object> json = JsonText.object("shares", shares(), "cash", cash());
    if (client.records().hasLots()) {
      json.put("lots", LedgerTables.lots(client.records().ledger()).rows());
    }
    return json;
  }
}
