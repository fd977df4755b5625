package fusefolio;

import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.file.holdings.NamedNumbers;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Terms;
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
  private final OrderList.Broker broker;

  private Account(Map<String, Double> shares, double cash, OrderList.Broker broker) {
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
    return new Account(held, cash, new OrderList.Broker(0, 0));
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
    return new Account(shares, Checks.finite("cash", money), broker);
  }

  /** Sets the least value of an order; smaller ones are left out. */
  public Account minimumTrade(double money) {
    return new Account(
        shares,
        cash,
        new OrderList.Broker(Checks.notNegative("minimumTrade", money), broker.feePerOrder()));
  }

  /**
   * Sets the fixed fee of an order, which comes on top of {@link Portfolio#tradingCosts(double)}.
   */
  public Account feePerOrder(double money) {
    return new Account(
        shares,
        cash,
        new OrderList.Broker(broker.minimumTrade(), Checks.notNegative("feePerOrder", money)));
  }

  OrderList orders(Forecast forecast, Terms terms, Panel prices) {
    return new Rebalancing(forecast, terms, prices).orders(shares, cash, broker);
  }

  @Override
  public String toString() {
    return "Account with "
        + Text.count(shares.size(), "position")
        + " and cash of "
        + Text.number(cash);
  }
}
