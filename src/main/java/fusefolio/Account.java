package fusefolio;

import fusefolio.internal.estimate.History;
import fusefolio.internal.file.holdings.Holdings;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.orders.Broker;
import fusefolio.internal.orders.Flows;
import fusefolio.internal.orders.OrderList;
import fusefolio.internal.orders.Rebalancing;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.CashAsset;
import fusefolio.internal.support.Checks;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.result.OrdersView;
import java.nio.file.Path;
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
  private final Holdings holdings;

  private final Flows flows;
  private final Broker broker;

  private Account(Holdings holdings, Flows flows, Broker broker) {
    this.holdings = holdings;
    this.flows = flows;
    this.broker = broker;
  }

  /** Takes the shares held of each asset, by name. An entry named "Cash" is money. */
  public static Account of(Map<String, ? extends Number> shares) {
    return new Account(
        Holdings.of(Checks.finiteByName("The number of shares", shares), CashAsset::is),
        Flows.NONE,
        Broker.PLAIN);
  }

  /**
   * Reads a broker's export of positions as it was saved, with its cash, or a file with an asset
   * and its shares in each row. Showing the account says what was understood.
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
    return new Account(Holdings.read(file, options.hints), Flows.NONE, Broker.PLAIN);
  }

  /** Returns the number of shares held of each asset, by name and without cash. */
  public Map<String, Double> shares() {
    return Collections.unmodifiableMap(new TreeMap<>(holdings.shares()));
  }

  /** Returns a row for each position: Asset and Shares. */
  public Table table() {
    return OrdersView.positions(holdings).table();
  }

  /** Returns the money that is not invested, before any deposit or withdrawal. */
  public double cash() {
    return holdings.cash();
  }

  @Override
  public List<Caution> cautions() {
    return holdings.cautions();
  }

  /** Sets the money that is not invested. */
  public Account cash(double money) {
    return new Account(holdings.withCash(Checks.finite("cash", money)), flows, broker);
  }

  /** Adds money that is paid in today, to be invested. */
  public Account deposit(double money) {
    return new Account(holdings, flows.plus(Checks.notNegative("deposit", money)), broker);
  }

  /**
   * Takes money out today. The orders raise it, and {@link Orders#cashLeft()} is what remains after
   * it.
   */
  public Account withdraw(double money) {
    return new Account(holdings, flows.plus(-Checks.notNegative("withdraw", money)), broker);
  }

  /**
   * Keeps so much money in cash, which the orders raise if they must. The plan's weights are of the
   * rest, and {@link Orders#cashLeft()} includes it.
   */
  public Account reserve(double money) {
    return new Account(holdings, flows.withReserve(Checks.notNegative("reserve", money)), broker);
  }

  /**
   * Closes the account: the orders sell every position and cover every short, whatever the model
   * would hold. {@link Orders#cashLeft()} is then what can be paid out.
   */
  public Account close() {
    return new Account(holdings, flows.closing(), broker);
  }

  /** Sets the least value of an order. No order is smaller, even to close a position. */
  public Account minimumTrade(double money) {
    return with(broker.withMinimum(Checks.notNegative("minimumTrade", money)));
  }

  /**
   * Sets the fixed fee of an order, which comes on top of {@link Portfolio#tradingCosts(double)}.
   */
  public Account feePerOrder(double money) {
    return with(broker.withFee(Checks.notNegative("feePerOrder", money)));
  }

  /** Makes each order a multiple of so many shares (default 1), unless it closes a position. */
  public Account lotSize(double shares) {
    return with(broker.withLot(shares));
  }

  /** Sets the lots of some assets in shares, by name. The others keep the lot for all. */
  public Account lotSize(Map<String, ? extends Number> shares) {
    return with(broker.withLots(Checks.finiteByName("The lot", shares)));
  }

  /** Allows orders in fractions of a share, to four decimals. */
  public Account fractionalShares() {
    return lotSize(1 / Broker.PARTS);
  }

  OrderList orders(History history, Policy policy, Panel prices) {
    return new Rebalancing(history.fromTheEnd(), history.returns(), policy, prices)
        .orders(holdings.speltAs(history.assets()), flows, broker);
  }

  private Account with(Broker policy) {
    return new Account(holdings, flows, policy);
  }

  @Override
  Page page() {
    return OrdersView.account(holdings, flows.net());
  }

  @Override
  Map<String, Object> json() {
    return JsonText.object("shares", shares(), "cash", cash());
  }
}
