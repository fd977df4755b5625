package fusefolio.internal.orders;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.term.Counts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An account at the latest prices, and the orders that its broker takes. Arrays are by asset,
 * without cash.
 *
 * @param prices NaN for an asset that is neither held nor available
 * @param held the shares
 * @param flows what is paid in, taken out and set aside, which the cash allows for already
 */
public record Desk(
    double[] prices, double[] held, double cash, Flows flows, double[] lots, Broker broker) {
  /**
   * A lot of this share of the account changes which assets are worth holding, and is more than
   * rounding.
   */
  private static final double COARSE = 0.01;

  /** Cash under this many fixed fees is not worth an order of its own. */
  private static final double FEES_IN_AN_ORDER = 50;

  /** A count of lots this near to a whole number is that number. */
  private static final double WHOLE = 1e-6;

  /** Returns what the flows have added to the cash. */
  double flow() {
    return flows.planned();
  }

  /** Returns the money in an asset after a trade. */
  double value(int asset, double trade) {
    return held[asset] + trade == 0 ? 0 : (held[asset] + trade) * prices[asset];
  }

  double wealth() {
    return cash + IntStream.range(0, held.length).mapToDouble(i -> value(i, 0)).sum();
  }

  private double shares(int asset, double count) {
    return Math.rint(count * lots[asset] * Broker.PARTS) / Broker.PARTS + 0.0;
  }

  /** Returns the shares in the smallest order of whole lots. */
  double smallest(int asset) {
    double count = Math.max(1, Math.floor(broker.minimumTrade() / prices[asset] / lots[asset]));
    return shares(
        asset, shares(asset, count) * prices[asset] < broker.minimumTrade() ? count + 1 : count);
  }

  /** Returns the largest trade up to some shares that is an order of whole lots, or none. */
  double below(int asset, double wanted) {
    double trade = shares(asset, Math.floor(wanted / lots[asset] + WHOLE));
    if (trade == 0 || Math.abs(trade) * prices[asset] >= broker.minimumTrade()) {
      return trade;
    }
    return trade > 0 ? 0 : -smallest(asset);
  }

  double above(int asset, double wanted) {
    return 0 - below(asset, -wanted);
  }

  /**
   * Returns the trade that closes a position, with any odd lot; or none if that is under the
   * minimum.
   */
  double closing(int asset) {
    return Math.abs(value(asset, 0)) >= broker.minimumTrade() ? 0 - held[asset] : 0;
  }

  /** Tells whether a position is too small for an order to close it. */
  boolean isStuck(int asset) {
    return held[asset] != 0 && closing(asset) == 0;
  }

  /**
   * Returns the counts to plan under, in turn, until one has a plan. A little cash may stay idle
   * before the broker's terms are given up.
   */
  List<Counts> attempts(Counts asked) {
    Counts.Dealing own = dealing();
    double share = cash / wealth();
    boolean mayIdle = share > 0 && share <= OrderLimits.IDLE;
    List<Counts> all = new ArrayList<>();
    if (own != null) {
      all.add(asked.with(own));
    }
    if (own != null && own.spare() == 0 && mayIdle) {
      all.add(asked.with(new Counts.Dealing(own.least(), own.fee(), share)));
    }
    all.add(asked);
    if (mayIdle) {
      all.add(asked.with(new Counts.Dealing(new double[held.length], 0, share)));
    }
    return all;
  }

  /** Returns what the plan must know of these terms, or null if rounding will do. */
  private Counts.@Nullable Dealing dealing() {
    double wealth = wealth();
    double[] least = new double[held.length];
    for (int i = 0; i < least.length; i++) {
      double smallest =
          Math.min(smallest(i), closing(i) == 0 ? Double.POSITIVE_INFINITY : Math.abs(held[i]))
              * prices[i]
              / wealth;
      least[i] = smallest >= (broker.minimumTrade() > 0 ? 0 : COARSE) ? smallest : 0;
    }
    double useful = Math.max(broker.minimumTrade(), FEES_IN_AN_ORDER * broker.feePerOrder());
    double spare = cash > 0 && cash < Math.min(useful, wealth / 2) ? cash / wealth : 0;
    return Vectors.largest(least) > 0 || broker.feePerOrder() > 0
        ? new Counts.Dealing(least, broker.feePerOrder() / wealth, spare)
        : null;
  }

  /** Returns what is held, in money by name. */
  Map<String, Double> money(List<String> assets) {
    Map<String, Double> money = new HashMap<>();
    IntStream.range(0, held.length)
        .filter(i -> held[i] != 0)
        .forEach(i -> money.put(assets.get(i), value(i, 0)));
    return money;
  }
}
