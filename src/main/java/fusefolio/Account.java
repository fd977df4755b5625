package fusefolio;

import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.file.holdings.NamedNumbers;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Terms;
import fusefolio.internal.orders.Broker;
import fusefolio.internal.orders.OrderList;
import fusefolio.internal.orders.Rebalancing;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/**
 * The shares and the cash that someone holds, and their broker's terms. It is immutable.
 *
 * <pre>{@code
 * Account.of(Map.of("AAPL", 120, "KO", 300)).cash(5_000).minimumTrade(200).feePerOrder(1)
 * }</pre>
 */
public final class Account {
  private final Map<String, Double> shares;
  private final double cash;

  /** Deposits less withdrawals. */
  private final double flow;

  private final Broker broker;

  private Account(Map<String, Double> shares, double cash, double flow, Broker broker) {
    this.flow = flow;
    this.shares = shares;
    this.cash = cash;
    this.broker = broker;
  }

  /** Takes the shares held of each asset, by name. An entry named "Cash" is money. */
  public static Account of(Map<String, ? extends Number> shares) {
    Map<String, Double> held = new TreeMap<>(Checks.finiteByName("The number of shares", shares));
    double cash =
        held.entrySet().stream()
            .filter(entry -> Mandate.isCash(entry.getKey()))
            .mapToDouble(Map.Entry::getValue)
            .sum();
    held.keySet().removeIf(Mandate::isCash);
    return new Account(held, cash, 0, Broker.PLAIN);
  }

  /** Reads a file with an asset and its shares in each row. */
  public static Account read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  /** Reads such a file with a given encoding, decimal mark or sheet. */
  public static Account read(Path file, ReadOptions options) {
    return of(NamedNumbers.read(file, options.hints));
  }

  /** Sets the money that is not invested. */
  public Account cash(double money) {
    return new Account(shares, Checks.finite("cash", money), flow, broker);
  }

  /** Adds money that is paid in today, to be invested. */
  public Account deposit(double money) {
    return new Account(shares, cash, flow + Checks.notNegative("deposit", money), broker);
  }

  /**
   * Takes money out today. The orders raise it, and {@link Orders#cashLeft()} is what remains after
   * it.
   */
  public Account withdraw(double money) {
    return new Account(shares, cash, flow - Checks.notNegative("withdraw", money), broker);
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

  OrderList orders(Forecast forecast, Terms terms, Panel prices) {
    return new Rebalancing(forecast, terms, prices).orders(shares, cash, flow, broker);
  }

  private Account with(Broker terms) {
    return new Account(shares, cash, flow, terms);
  }

  @Override
  public String toString() {
    return "Account with "
        + Text.count(shares.size(), "position")
        + " and cash of "
        + Text.number(cash + flow);
  }
}
