package fusefolio.internal.orders;

import fusefolio.Caution;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Tariff;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.PlanCautions;
import fusefolio.internal.support.Remark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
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
    double cashLeft,
    List<Caution> cautions) {

  /** A broker's terms, in money. */
  public record Broker(double minimumTrade, double feePerOrder) {}

  /**
   * Rounds each trade to whole shares, drops the small ones, and trims purchases until the cash
   * covers them and the fees. A position that the plan closes is closed whole, with any fraction of
   * a share.
   */
  public static OrderList of(
      Allocation plan,
      double[] prices,
      double[] held,
      double cash,
      Broker broker,
      boolean replacesHoldings) {
    double[] targets = plan.holdings()[0];
    Tariff rates =
        Tariff.of(
            plan.terms().costs().frictions(),
            plan.mandate().riskyAssets(),
            plan.forecast().period(0));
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
    List<Caution> cautions = new ArrayList<>(PlanCautions.of(plan, true));
    if (replacesHoldings) {
      cautions.add(
          Remark.unused(
              "Orders start from the account, so currentHoldings only set the wealth that the"
                  + " penalties and targets are for."));
    }
    return new OrderList(plan, prices, held, traded, orders.fees, orders.cashLeft, cautions);
  }

  /** Returns the weights after the orders and their fees, without cash. */
  public double[] weightsAfter() {
    double wealth = plan.initialWealth() - Vectors.sum(fees);
    return IntStream.range(0, held.length)
        .mapToDouble(i -> held[i] + traded[i] == 0 ? 0 : (held[i] + traded[i]) * prices[i] / wealth)
        .toArray();
  }

  private static OrderList priced(
      Allocation plan,
      double[] prices,
      double[] held,
      double[] traded,
      double cash,
      Tariff rates,
      Broker broker) {
    double[] fees =
        IntStream.range(0, traded.length)
            .mapToDouble(
                i -> traded[i] == 0 ? 0 : broker.feePerOrder() + rates.of(i, traded[i] * prices[i]))
            .toArray();
    double spent =
        IntStream.range(0, traded.length)
            .filter(i -> traded[i] != 0)
            .mapToDouble(i -> traded[i] * prices[i] + fees[i])
            .sum();
    return new OrderList(plan, prices, held, traded, fees, cash - spent, List.of());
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
