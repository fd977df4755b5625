package fusefolio.internal.orders;

import fusefolio.internal.linalg.RowCache;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.plan.Allocation;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How far a list of orders leaves an account from its plan. It is the variance of the difference,
 * in mean variances, plus prices on each weight's own miss, on idle cash and on what the plan did
 * not ask for.
 */
final class Distance {
  /** The price of a weight's own squared miss, and of that of cash. */
  private static final double OWN = 0.3;

  private static final double CASH = 1;

  /** The price of an order or a position that the plan has not: that of leaving 3% in cash. */
  private static final double UNPLANNED = 1e-3;

  private final Desk desk;
  private final OrderLimit.Part fee;
  private final double wealth;
  private final double[] planned;
  private final double[] plannedTrades;
  private final Symmetric covariance;
  private final double unit;
  private final RowCache rows = new RowCache();

  /** The covariance times the misses, and the miss of cash. */
  private final double[] pull;

  private double idle;

  Distance(Allocation plan, Desk desk, OrderLimit.Part fee) {
    this.desk = desk;
    this.fee = fee;
    wealth = plan.initialWealth();
    planned = plan.weights()[0].clone();
    plannedTrades = plan.trades(0);
    if (plan.policy().isTaxed()) {
      payFeesByBuyingLess();
    }
    covariance = plan.forecast().period(0).covariance();
    pull = new double[desk.held().length];
    unit =
        IntStream.range(0, pull.length).mapToDouble(covariance::diagonal).sum() / pull.length
            + Double.MIN_NORMAL;
  }

  /** A larger sale would be taxed, so the purchases give way in proportion. */
  private void payFeesByBuyingLess() {
    int[] traded =
        IntStream.range(0, desk.held().length).filter(i -> plannedTrades[i] != 0).toArray();
    double fees = Arrays.stream(traded).mapToDouble(i -> fee.of(i, wanted(i))).sum();
    double bought = Arrays.stream(traded).mapToDouble(i -> Math.max(0, plannedTrades[i])).sum();
    for (int i : traded) {
      double less = bought > 2 * fees ? Math.max(0, plannedTrades[i]) * fees / bought : 0;
      plannedTrades[i] -= less;
      planned[i] -= less / wealth;
    }
  }

  /** Returns the trade in shares that would give an asset its planned weight. */
  double wanted(int asset) {
    return plannedTrades[asset] / desk.prices()[asset];
  }

  boolean isPlanned(int asset) {
    return planned[asset] != 0 || desk.held()[asset] != 0;
  }

  /** Returns the cash beyond the plan's, in money. */
  double idle() {
    return idle * wealth;
  }

  private double miss(int asset, double trade) {
    return desk.value(asset, trade) / wealth - planned[asset];
  }

  private double outlay(int asset, double trade) {
    return trade == 0 ? 0 : (trade * desk.prices()[asset] + fee.of(asset, trade)) / wealth;
  }

  private double own(int asset, double trade) {
    double value = desk.value(asset, trade);
    boolean unplanned =
        (trade != 0 && plannedTrades[asset] == 0) || (value != 0 && value * planned[asset] <= 0);
    return OWN * miss(asset, trade) * miss(asset, trade) + (unplanned ? UNPLANNED : 0);
  }

  void reset(double[] traded) {
    covariance.multiply(
        IntStream.range(0, pull.length).mapToDouble(i -> miss(i, traded[i]) / unit).toArray(),
        0,
        pull);
    idle =
        desk.cash() / wealth
            - IntStream.range(0, pull.length).mapToDouble(i -> outlay(i, traded[i])).sum()
            - (planned.length > pull.length ? planned[pull.length] : 0);
  }

  /** Returns what it would add to change one asset's trade. */
  double change(int asset, double from, double to) {
    double step = (to - from) * desk.prices()[asset] / wealth;
    double spent = outlay(asset, to) - outlay(asset, from);
    return step * (2 * pull[asset] + step * covariance.diagonal(asset) / unit)
        + own(asset, to)
        - own(asset, from)
        + CASH * spent * (spent - 2 * idle);
  }

  void move(int asset, double from, double to) {
    Vectors.addScaled(
        pull, (to - from) * desk.prices()[asset] / wealth / unit, rows.row(covariance, asset));
    idle -= outlay(asset, to) - outlay(asset, from);
  }

  /** Returns what another trade in an asset adds to the part of the distance that is its own. */
  double ownChange(int asset, double from, double to) {
    return own(asset, to) - own(asset, from);
  }

  /** Returns a figure that {@link #ownChange} is not under, for any other trade. */
  double leastOwnChange(int asset, double from) {
    return from == 0 && !isPlanned(asset) ? UNPLANNED : -own(asset, from);
  }

  /**
   * Returns the money past which any change of a trade has an {@link #ownChange} over some room.
   */
  double reach(int asset, double from, double room) {
    return wealth * (Math.sqrt((room + own(asset, from)) / OWN) + Math.abs(miss(asset, from)));
  }

  /** Returns the part of the distance that is no one asset's, for the trades that it is at. */
  double shared(double[] traded) {
    double sum = CASH * idle * idle;
    for (int i = 0; i < pull.length; i++) {
      sum += miss(i, traded[i]) * pull[i];
    }
    return sum;
  }

  /** Returns the distance of the trades that it was last reset to. */
  double of(double[] traded) {
    return shared(traded)
        + IntStream.range(0, pull.length).mapToDouble(i -> own(i, traded[i])).sum();
  }
}
