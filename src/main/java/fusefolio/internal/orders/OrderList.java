package fusefolio.internal.orders;

import fusefolio.internal.plan.Allocation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The first trades of a plan, in whole shares.
 *
 * @param held the shares held, by asset
 * @param traded the shares to buy, or to sell if negative
 */
public record OrderList(
    Allocation plan,
    double[] prices,
    double[] held,
    double[] traded,
    double[] fees,
    double cashLeft) {

  /** A broker's terms, in money. */
  public record Broker(double minimumTrade, double feePerOrder) {}

  /**
   * Rounds each trade to whole shares, drops the small ones, and trims purchases until the cash
   * covers them and the fees. A position that the plan closes is closed whole, with any fraction of
   * a share.
   */
  public static OrderList of(
      Allocation plan, double[] prices, double[] held, double cash, Broker broker) {
    double[] targets = plan.holdings()[0];
    double[] rates = plan.terms().costs().rates(plan.forecast().assets().subList(0, prices.length));
    double[] traded = new double[prices.length];
    for (int i = 0; i < traded.length; i++) {
      double shares = targets[i] == 0 ? -held[i] : Math.rint(targets[i] / prices[i] - held[i]);
      // Rounding must not turn a long position into a short one, or the reverse.
      if ((held[i] + shares) * targets[i] < 0) {
        shares += Math.signum(targets[i]);
      }
      traded[i] = Math.abs(shares * prices[i]) >= broker.minimumTrade() ? shares + 0.0 : 0;
    }
    double borrowed = targets.length > prices.length ? Math.max(0, -targets[prices.length]) : 0;
    OrderList orders = priced(plan, prices, held, traded, cash, rates, broker);
    while (orders.cashLeft < -borrowed && orders.trim(-borrowed - orders.cashLeft, broker)) {
      orders = priced(plan, prices, held, traded, cash, rates, broker);
    }
    return orders;
  }

  private static OrderList priced(
      Allocation plan,
      double[] prices,
      double[] held,
      double[] traded,
      double cash,
      double[] rates,
      Broker broker) {
    double[] fees =
        IntStream.range(0, traded.length)
            .mapToDouble(
                i ->
                    traded[i] == 0
                        ? 0
                        : broker.feePerOrder() + rates[i] * Math.abs(traded[i] * prices[i]))
            .toArray();
    double spent =
        IntStream.range(0, traded.length)
            .filter(i -> traded[i] != 0)
            .mapToDouble(i -> traded[i] * prices[i] + fees[i])
            .sum();
    return new OrderList(plan, prices, held, traded, fees, cash - spent);
  }

  /**
   * Cuts the purchase that would stay nearest to its target, and returns false if there is no
   * purchase.
   */
  private boolean trim(double lacking, Broker broker) {
    int[] purchases = IntStream.range(0, traded.length).filter(i -> traded[i] > 0).toArray();
    if (purchases.length == 0) {
      return false;
    }
    IntToDoubleFunction cut =
        i -> Math.min(traded[i], Math.max(1, Math.floor(lacking / purchases.length / prices[i])));
    int i =
        Arrays.stream(purchases)
            .boxed()
            .min(
                Comparator.comparingDouble(
                    k ->
                        plan.holdings()[0][k]
                            - (held[k] + traded[k] - cut.applyAsDouble(k)) * prices[k]))
            .orElseThrow();
    double left = Math.floor(traded[i] - cut.applyAsDouble(i));
    traded[i] = left * prices[i] >= broker.minimumTrade() ? left : 0;
    return true;
  }
}
