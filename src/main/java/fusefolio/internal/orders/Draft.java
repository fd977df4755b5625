package fusefolio.internal.orders;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A list of orders that is being improved, with its distance from the plan and a price on each
 * limit that it misses.
 */
final class Draft {
  /** A miss under this share of the account is the rounding of a sum. */
  static final double ROUNDING = 1e-13;

  final double[] traded;
  final Distance distance;
  private final double wealth;
  private List<OrderLimit> limits = List.of();
  private double[] prices = {};
  private double[] sums = {};

  /** The limits that each asset has a part in. */
  private int[][] limitsOf = {};

  /** The changes that have been priced, which is the measure of work. */
  long work;

  Draft(Distance distance, int assets, double wealth) {
    this.distance = distance;
    this.wealth = wealth;
    traded = new double[assets];
  }

  /** Sets the limits, each with the price of missing it by the whole account. */
  void judgeBy(List<OrderLimit> others, double[] otherPrices) {
    limits = others;
    prices = otherPrices;
    IntArrayList[] own = new IntArrayList[traded.length];
    Arrays.setAll(own, unused -> new IntArrayList());
    for (int l = 0; l < limits.size(); l++) {
      for (int i : limits.get(l).assets()) {
        own[i].add(l);
      }
    }
    limitsOf = Arrays.stream(own).map(IntArrayList::toIntArray).toArray(int[][]::new);
    refresh();
  }

  /** Sums anew, which clears the rounding of many moves. */
  void refresh() {
    sums = limits.stream().mapToDouble(limit -> limit.sum(traded)).toArray();
    distance.reset(traded);
  }

  private double miss(int limit, double sum) {
    return Math.max(0, limits.get(limit).miss(sum) / wealth - ROUNDING);
  }

  boolean misses(int limit) {
    return miss(limit, sums[limit]) > 0;
  }

  /** Returns the priced misses. */
  double penalty() {
    return IntStream.range(0, sums.length).mapToDouble(l -> prices[l] * miss(l, sums[l])).sum();
  }

  /**
   * Returns the most that any moves can gain besides the assets' own distances. A move that adds
   * more to those need not be priced.
   */
  double mostSharedGain() {
    return distance.shared(traded) + penalty();
  }

  private double sumWith(int limit, int asset, double trade) {
    OrderLimit.Part part = limits.get(limit).part();
    return sums[limit] + (part.of(asset, trade) - part.of(asset, traded[asset]));
  }

  /** Returns what another trade in an asset would add to the distance and the penalty. */
  double change(int asset, double trade) {
    work++;
    double change = distance.change(asset, traded[asset], trade);
    for (int l : limitsOf[asset]) {
      change += prices[l] * (miss(l, sumWith(l, asset, trade)) - miss(l, sums[l]));
    }
    return change;
  }

  void set(int asset, double trade) {
    for (int l : limitsOf[asset]) {
      sums[l] = sumWith(l, asset, trade);
    }
    distance.move(asset, traded[asset], trade);
    traded[asset] = trade;
  }
}
