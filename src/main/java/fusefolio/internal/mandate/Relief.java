package fusefolio.internal.mandate;

import fusefolio.internal.term.Limit;
import fusefolio.internal.term.Sum;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * How far the limits that an account breaks give way: to where the limits on trading can bring it.
 *
 * @param from the weights without a trade, with the cash last
 * @param to the weights that are nearest to the limits, among those that can be reached
 * @param yields tells which limits may give way
 * @param standIns convex limits that lead back to those on counts and least sizes
 * @param goals the misses to minimise, while {@code to} is still to be found
 * @param opens whether a limit that is missed gives way without end, as it does for rounding
 */
public record Relief(
    double[] from,
    double[] to,
    Predicate<Limit> yields,
    List<Limit> standIns,
    List<Goal> goals,
    boolean opens) {

  /** A miss under this share of a limit's unit is rounding. */
  public static final double ROUNDING = 1e-11;

  /** The share of the way back that is not asked for, which leaves the plan some room. */
  private static final double SPARED = 1e-3;

  /** The room for the rounding of a sum, in the limit's unit. */
  private static final double MARGIN = 1e-13;

  /**
   * An element of a limit that should come back to a level.
   *
   * @param side 1 if it is above the level, and −1 if it is below
   * @param price what a unit of its miss counts for
   */
  public record Goal(Limit limit, int element, double level, int side, double price) {
    /** Returns its sum, unless it is on a risk. */
    public Sum sum() {
      return limit instanceof Limit.Total total
          ? total.sum()
          : Sum.over(limit.quantity(), new int[] {element});
    }
  }

  public Relief reaching(double[] nearest) {
    return new Relief(from, nearest, yields, standIns, List.of(), opens);
  }

  public Relief opened() {
    return new Relief(from, to, yields, standIns, goals, true);
  }

  List<Limit> withStandIns(List<Limit> stated) {
    return opens ? stated : Stream.concat(stated.stream(), standIns.stream()).toList();
  }

  /** Returns a limit with each element that cannot be regained moved to where it can get. */
  Limit of(Limit limit) {
    if (limit.role() == Limit.Role.TRADING || limit.quantity().isCount() || !yields.test(limit)) {
      return limit;
    }
    double[] low = limit.low().clone();
    double[] high = limit.high().clone();
    double margin = limit instanceof Limit.Bounds ? 0 : MARGIN * limit.norm();
    for (int k = 0; k < low.length; k++) {
      double miss = limit.miss(k, limit.quantity().isConvex() || opens ? to : from, from);
      if (miss > 0) {
        double reached = limit.value(k, to, from);
        int side = reached > high[k] ? 1 : -1;
        double way = Math.max(0, side * (limit.value(k, from, from) - reached));
        double end =
            !limit.quantity().isConvex() || (opens && miss > ROUNDING)
                ? side * Double.POSITIVE_INFINITY
                : reached + side * (margin + (miss > ROUNDING ? SPARED * way : 0));
        (side > 0 ? high : low)[k] = end;
      }
    }
    return limit.withRanges(low, high);
  }
}
