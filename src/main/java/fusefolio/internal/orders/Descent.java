package fusefolio.internal.orders;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.PeriodLimits;
import fusefolio.internal.support.Interrupts;
import it.unimi.dsi.fastutil.doubles.DoubleLinkedOpenHashSet;
import it.unimi.dsi.fastutil.doubles.DoubleSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Improves a draft by changing one order, or two that keep the cash about as it is. */
final class Descent {
  /** A gain under this is not worth a move. It is a miss of about a millionth of the account. */
  private static final double LEAST_GAIN = 1e-12;

  /**
   * Each step that is tried is this many times the one before, from a lot up to the whole account.
   */
  private static final double STEP = 4;

  private static final int MOST_PASSES = 60;

  /** The most pairs of assets in a pass, and the most assets outside the plan that begin one. */
  private static final int MOST_PAIRS = 4000;

  private static final int MOST_UNPLANNED = 30;

  /** The distance of a miss of about 0.3% of the account. */
  private static final double NEAR = 1e-5;

  private final Draft draft;
  private final Desk desk;
  private final double wealth;

  /** The lowest trade in each asset, under a ban on its sale or on shorts. */
  private final double[] lowest;

  /** The highest, under a ban on its purchase. */
  private final double[] highest;

  private final int[] firsts;

  /** A draft that keeps every limit is left as it is once it is this near to the plan. */
  private final double nearEnough;

  private boolean begun;

  /** The assets that may be traded. */
  final int[] assets;

  Descent(Draft draft, Desk desk, Mandate mandate) {
    this.draft = draft;
    this.desk = desk;
    wealth = mandate.initialWealth;
    PeriodLimits limits = mandate.limits(0);
    lowest = new double[mandate.risky];
    highest = new double[mandate.risky];
    for (int i = 0; i < lowest.length; i++) {
      double unshorted =
          limits.low[i] < 0 ? Double.NEGATIVE_INFINITY : Math.min(0, desk.closing(i));
      lowest[i] = limits.leastTrade[i] == 0 ? 0 : unshorted;
      highest[i] = limits.mostTrade[i] == 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    assets =
        IntStream.range(0, mandate.risky)
            .filter(i -> !Double.isNaN(desk.prices()[i]) && !limits.isPinned(i))
            .toArray();
    firsts =
        IntStream.concat(
                Arrays.stream(assets).filter(draft.distance::isPlanned),
                Arrays.stream(assets)
                    .filter(i -> !draft.distance.isPlanned(i))
                    .limit(MOST_UNPLANNED))
            .toArray();
    nearEnough = mandate.policy.isTaxed() ? Math.min(NEAR, halfALotEach()) : 0;
  }

  /** The distance knows nothing of tax, so moves that gain less than this could well cost more. */
  private double halfALotEach() {
    return Arrays.stream(assets)
        .filter(i -> draft.distance.wanted(i) != 0)
        .mapToDouble(i -> Math.pow(desk.lots()[i] * desk.prices()[i] / wealth / 2, 2))
        .sum();
  }

  /** Returns the orders next to a trade, no order, and the one that closes the position. */
  private double[] around(int asset, double trade) {
    double[] trades = {desk.below(asset, trade), desk.above(asset, trade), 0, desk.closing(asset)};
    for (int k = 0; k < trades.length; k++) {
      trades[k] = Vectors.clamp(trades[k], lowest[asset], highest[asset]);
    }
    return trades;
  }

  /** Returns the order that is nearest to the plan's trade. */
  double nearest(int asset) {
    double wanted = draft.distance.wanted(asset);
    return Arrays.stream(around(asset, wanted))
        .reduce((a, b) -> Math.abs(b - wanted) < Math.abs(a - wanted) ? b : a)
        .orElseThrow();
  }

  /** Returns the other orders that are worth a try in an asset. */
  double[] options(int asset) {
    return options(asset, Double.POSITIVE_INFINITY);
  }

  /** Leaves out those that add more than some room to the asset's own distance. */
  private double[] options(int asset, double room) {
    double now = draft.traded[asset];
    double price = desk.prices()[asset];
    DoubleSet options = new DoubleLinkedOpenHashSet();
    DoubleConsumer near =
        trade -> {
          for (double order : around(asset, trade)) {
            if (order != now) {
              options.add(order);
            }
          }
        };
    near.accept(draft.distance.wanted(asset));
    near.accept(now + draft.distance.idle() / price);
    near.accept(-desk.held()[asset]);
    double reach = Math.min(wealth, draft.distance.reach(asset, now, room));
    for (double step = desk.lots()[asset];
        step * price < STEP * reach || step == desk.lots()[asset];
        step *= STEP) {
      near.accept(now + step);
      near.accept(now - step);
    }
    return options.toDoubleArray();
  }

  /**
   * Tells whether a draft with taxes is so near to its plan that pairs can wait for dearer limits.
   */
  boolean isNear() {
    return nearEnough > 0 && draft.distance.of(draft.traded) <= NEAR;
  }

  /** Tries pairs only until so much work is done. */
  void run(long pairsUntil) {
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      draft.refresh();
      boolean isDone =
          begun
              && nearEnough > 0
              && draft.penalty() == 0
              && draft.distance.of(draft.traded) <= nearEnough;
      begun = true;
      if (isDone || (!singles() && !pairs(pass, pairsUntil))) {
        break;
      }
    }
    draft.refresh();
  }

  /** Moves the assets in the order of their gains, each if it still gains. */
  private boolean singles() {
    double[] gains = new double[draft.traded.length];
    double room = draft.mostSharedGain();
    for (int i : assets) {
      Interrupts.check();
      if (leastOwnChange(i) < room) {
        gains[i] = draft.change(i, best(i, options(i, room)));
      }
    }
    int[] order =
        Arrays.stream(assets)
            .filter(i -> gains[i] < -LEAST_GAIN)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> gains[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    for (int i : order) {
      draft.set(i, best(i, options(i, draft.mostSharedGain())));
    }
    return order.length > 0;
  }

  private double leastOwnChange(int asset) {
    return draft.distance.leastOwnChange(asset, draft.traded[asset]);
  }

  private double best(int asset, double[] trades) {
    double best = draft.traded[asset];
    double least = -LEAST_GAIN;
    for (double trade : trades) {
      double change = trade == best ? 0 : draft.change(asset, trade);
      if (change < least) {
        least = change;
        best = trade;
      }
    }
    return best;
  }

  private boolean pairs(int pass, long until) {
    int stride = 1 + (int) ((long) firsts.length * assets.length / MOST_PAIRS);
    boolean moved = false;
    double shared = draft.mostSharedGain();
    for (int k = 0; k < firsts.length && draft.work < until; k++) {
      Interrupts.check();
      if (pair(firsts[k], (pass + k) % stride, stride, shared)) {
        moved = true;
        shared = draft.mostSharedGain();
      }
    }
    return moved;
  }

  /** Makes the best move of one asset together with one of every so many others, if it gains. */
  private boolean pair(int first, int offset, int stride, double shared) {
    double now = draft.traded[first];
    double before = draft.penalty();
    double least = -LEAST_GAIN - Draft.ROUNDING * before;
    int partner = first;
    double[] trades = {now, now};
    double[] leastOwn = new double[assets.length];
    double lowestOwn = 0;
    for (int k = offset; k < assets.length; k += stride) {
      leastOwn[k] = leastOwnChange(assets[k]);
      lowestOwn = Math.min(lowestOwn, leastOwn[k]);
    }
    for (double trade : options(first)) {
      double room = shared - draft.distance.ownChange(first, now, trade);
      if (room <= lowestOwn) {
        continue;
      }
      double change = draft.change(first, trade);
      draft.set(first, trade);
      for (int k = offset; k < assets.length; k += stride) {
        int other = assets[k];
        if (other == first || room <= leastOwn[k]) {
          continue;
        }
        double answer =
            best(
                other,
                around(
                    other,
                    draft.traded[other]
                        - (trade - now) * desk.prices()[first] / desk.prices()[other]));
        double both = answer == draft.traded[other] ? 0 : change + draft.change(other, answer);
        if (both < least) {
          least = both;
          partner = other;
          trades = new double[] {trade, answer};
        }
      }
      draft.set(first, now);
    }
    draft.set(first, trades[0]);
    draft.set(partner, trades[1]);
    return partner != first;
  }
}
