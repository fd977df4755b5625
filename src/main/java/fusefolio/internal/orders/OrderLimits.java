package fusefolio.internal.orders;

import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.term.Limit;
import fusefolio.internal.term.Quantity;
import fusefolio.internal.term.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A plan's limits, as they apply in money to the account after its orders and their fees. */
final class OrderLimits {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /**
   * The share of the account that may stay idle, or else one smallest order. Beyond that, being
   * invested ranks with the limits.
   */
  static final double IDLE = 0.05;

  private final Mandate mandate;
  private final Desk desk;
  private final OrderLimit.Part fee;
  private final double wealth;
  private final int[] all;

  /**
   * The least and the greatest that the account may be worth after the fees. A limit must hold for
   * both.
   */
  private final double lean;

  private final double rich;
  private final List<OrderLimit> limits = new ArrayList<>();

  private OrderLimits(Mandate mandate, Desk desk, OrderLimit.Part fee, double lean, double rich) {
    this.mandate = mandate;
    this.desk = desk;
    this.fee = fee;
    this.lean = lean;
    this.rich = rich;
    wealth = mandate.initialWealth;
    all = IntStream.range(0, mandate.risky).filter(i -> !Double.isNaN(desk.prices()[i])).toArray();
  }

  /**
   * The list has the same limits in the same order, whatever the two wealths are.
   *
   * @param planes what stands for the limits on risk, which are no sums
   */
  static List<OrderLimit> of(
      Mandate mandate,
      Desk desk,
      OrderLimit.Part fee,
      double lean,
      double rich,
      List<Limit.Total> planes) {
    OrderLimits own = new OrderLimits(mandate, desk, fee, lean, rich);
    own.addCash();
    for (Limit limit : mandate.firstLimits()) {
      if (limit instanceof Limit.Bounds bounds) {
        own.add(bounds);
      } else if (limit instanceof Limit.Total total) {
        own.add(total);
      }
    }
    planes.forEach(own::add);
    return own.limits;
  }

  /** Trades are relative to the wealth before the fees, and weights to what they leave. */
  private double floor(Quantity quantity, double share) {
    return isOfWholeWealth(quantity) ? share * wealth : Math.max(share * lean, share * rich);
  }

  private double cap(Quantity quantity, double share) {
    return isOfWholeWealth(quantity) ? share * wealth : Math.min(share * lean, share * rich);
  }

  private static boolean isOfWholeWealth(Quantity quantity) {
    return quantity.isOfTrades() || quantity.isCount();
  }

  /**
   * Returns an asset's quantity after a trade. Each that is counted stands for the whole wealth.
   */
  private double inMoney(Quantity quantity, int asset, double trade) {
    double own =
        quantity.of(
            quantity.isOfTrades() ? trade * desk.prices()[asset] : desk.value(asset, trade), 0);
    return quantity.isCount() ? own * wealth : own;
  }

  private double outlay(int asset, double trade) {
    return trade * desk.prices()[asset] + fee.of(asset, trade);
  }

  private void addOnOutlay(String name, OrderLimit.Kind kind, double low, double high) {
    limits.add(new OrderLimit(() -> name, kind, Limit.Role.HOLDINGS, low, high, all, this::outlay));
  }

  /** The cash is what the orders leave, so its bounds are limits on their outlay. */
  private void addCash() {
    boolean isAsset = mandate.risky < mandate.forecast.width();
    double low = isAsset ? mandate.low(0, mandate.risky) : 0;
    addOnOutlay(
        low < 0 ? "the borrowing within its bound" : "the cash at zero or more",
        OrderLimit.Kind.FIRM,
        -INFINITY,
        desk.cash() - floor(Quantity.WEIGHT, Math.min(0, low)));
    if (isAsset) {
      addOnOutlay(
          "the bounds on cash",
          OrderLimit.Kind.SUM,
          desk.cash() - cap(Quantity.WEIGHT, mandate.high(0, mandate.risky)),
          desk.cash() - floor(Quantity.WEIGHT, low));
    } else {
      double order =
          Arrays.stream(all)
              .filter(i -> mandate.high(0, i) > 0)
              .mapToDouble(i -> outlay(i, desk.smallest(i)))
              .min()
              .orElse(0);
      double spare = (1 - mandate.policy.counts().invested()) * wealth;
      addOnOutlay(
          "full investment",
          OrderLimit.Kind.IDLE,
          desk.cash() - Math.max(Math.max(IDLE * wealth, spare), order),
          INFINITY);
    }
  }

  private void add(Limit.Bounds bounds) {
    Quantity quantity = bounds.quantity();
    int[] bounded = Arrays.stream(all).filter(i -> !bounds.isOpen(i)).toArray();
    double[] low = Arrays.stream(bounds.low()).map(end -> floor(quantity, end)).toArray();
    double[] high = Arrays.stream(bounds.high()).map(end -> cap(quantity, end)).toArray();
    limits.add(
        new OrderLimit(
            bounds.label(),
            bounds.role() == Limit.Role.STRUCTURE ? OrderLimit.Kind.FIRM : OrderLimit.Kind.EACH,
            bounds.role(),
            0,
            0,
            bounded,
            (i, trade) -> quantity.miss(inMoney(quantity, i, trade), low[i], high[i])));
  }

  /** The cash is the wealth less the assets, so its coefficient comes off theirs and the range. */
  private void add(Limit.Total total) {
    Sum sum = total.sum();
    double[] scores = new double[mandate.risky + 1];
    for (int k = 0; k < sum.assets().length; k++) {
      scores[sum.assets()[k]] = sum.coefficients()[k];
    }
    double ofCash = scores[mandate.risky];
    Quantity quantity = sum.quantity();
    limits.add(
        new OrderLimit(
            total.role() == Limit.Role.TARGET
                ? () -> total.name() + ", in a period's expected return,"
                : total::name,
            quantity.isCount() ? OrderLimit.Kind.FIRM : OrderLimit.Kind.SUM,
            total.role(),
            floor(quantity, total.range().low() - ofCash),
            cap(quantity, total.range().high() - ofCash),
            Arrays.stream(all).filter(i -> scores[i] != ofCash).toArray(),
            (i, trade) -> (scores[i] - ofCash) * inMoney(quantity, i, trade)));
  }
}
