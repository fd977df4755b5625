package fusefolio.internal.formulation;

import fusefolio.InfeasibleException;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.PeriodLimits;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Limit;
import fusefolio.internal.term.Quantity;
import fusefolio.internal.term.Range;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Finds the clashes among one period's limits that a sum shows. */
record LimitSums(Mandate mandate, int period) {
  /** A bound beyond this counts as none, since its rounding would swallow the others in a sum. */
  static final double OPEN = 1e3;

  /**
   * The summed bounds of some assets, with the infinite ones counted apart so that a part can be
   * taken away.
   */
  private record Total(int assets, double lows, int openBelow, double highs, int openAbove) {
    double low() {
      return openBelow > 0 ? Double.NEGATIVE_INFINITY : lows;
    }

    double high() {
      return openAbove > 0 ? Double.POSITIVE_INFINITY : highs;
    }

    Total without(Total part) {
      return new Total(
          assets - part.assets,
          lows - part.lows,
          openBelow - part.openBelow,
          highs - part.highs,
          openAbove - part.openAbove);
    }
  }

  /** Returns the share of the wealth that the weights add up to. */
  private double invested() {
    return mandate.policy.counts().invested();
  }

  void check() {
    int width = mandate.forecast.width();
    for (int i = 0; i < width; i++) {
      if (mandate.low(period, i) > mandate.high(period, i)) {
        throw crossedBounds(i);
      }
    }
    Total all = total(Vectors.indices(width));

    require(
        all.low(),
        invested(),
        () ->
            "the lower weight bounds of the "
                + assets()
                + " add up to %s, and there is only %s of wealth");
    require(
        invested(),
        all.high(),
        () ->
            "%s of wealth must be held, and the upper weight bounds of the "
                + assets()
                + " add up to %s");
    double cash = mandate.risky < width ? mandate.high(period, mandate.risky) : 0;
    require(
        invested() - cash,
        mandate.limits(period).most(Quantity.SIZE),
        () -> "%s of wealth must be in assets other than cash, and gross exposure is capped at %s");
    List<Limit.Total> groups = mandate.limits(period).groups();
    for (Limit.Total group : groups) {
      check(group, all);
    }
    checkDisjointGroups(groups, all);
  }

  private InfeasibleException crossedBounds(int i) {
    return clash(
        Text.format(
            "%s must be at %s or more by %s, and at most %s by %s",
            Text.quote(mandate.forecast.assets().get(i)),
            Text.percent(mandate.low(period, i)),
            source(i, Limit::low, mandate.low(period, i)),
            Text.percent(mandate.high(period, i)),
            source(i, Limit::high, mandate.high(period, i))));
  }

  /** Names the limit that gives an asset one of its bounds. */
  private String source(int asset, Function<Limit, double[]> ends, double bound) {
    double now = mandate.current()[asset];
    return mandate.limits(period).all.stream()
        .filter(limit -> limit instanceof Limit.Bounds own && !own.isOpen(asset))
        .filter(
            limit -> ends.apply(limit)[asset] + (limit.quantity().isOfTrades() ? now : 0) == bound)
        .map(Limit::name)
        .findFirst()
        .orElse("its bounds");
  }

  /** Tells whether the limits on single trades narrow the bounds of any weight. */
  private boolean boundsTrades() {
    PeriodLimits limits = mandate.limits(period);
    return IntStream.range(0, mandate.risky)
        .anyMatch(
            i ->
                !limits.isBuyOnly(i)
                    && Double.isFinite(Math.min(-limits.leastTrade[i], limits.mostTrade[i])));
  }

  String withinBounds() {
    return boundsTrades() ? "within the bounds on weights and trades" : "within the weight bounds";
  }

  private String assets() {
    return Text.count(mandate.forecast.period(period).availableCount(), "asset")
        + (boundsTrades() ? ", as far as they may be traded," : "");
  }

  private static String name(Limit.Total group) {
    return group.label().get().replace("%", "%%");
  }

  private void check(Limit.Total group, Total all) {
    Total members = total(group.sum().assets());
    Total others = all.without(members);
    Range range = group.range();
    require(
        range.low(),
        members.high(),
        () -> name(group) + " needs at least %s, and its assets' upper bounds add up to %s");
    require(
        members.low(),
        range.high(),
        () ->
            "the lower bounds of the assets in "
                + name(group)
                + " add up to %s, and it may hold at most %s");
    require(
        range.low(),
        invested() - others.low(),
        () -> name(group) + " needs at least %s, and the other assets' lower bounds leave %s");
    require(
        invested() - others.high(),
        range.high(),
        () ->
            "the other assets' upper bounds leave %s for "
                + name(group)
                + ", which may hold at most %s");
  }

  /**
   * Adds up the limits of groups that share no asset, with the bounds of the assets in none of
   * them.
   */
  private void checkDisjointGroups(List<Limit.Total> groups, Total all) {
    Total rest = all;
    double floors = 0;
    double caps = 0;
    BitSet taken = new BitSet();
    List<Limit.Total> disjoint = new ArrayList<>();
    for (Limit.Total group : groups) {
      BitSet own = new BitSet();
      for (int i : group.sum().assets()) {
        own.set(i);
      }
      if (!own.intersects(taken)) {
        Total members = total(group.sum().assets());
        taken.or(own);
        rest = rest.without(members);
        floors += Math.max(group.range().low(), members.low());
        caps += Math.min(group.range().high(), members.high());
        disjoint.add(group);
      }
    }
    String others = rest.assets() > 0 ? " and the other assets" : "";
    require(
        floors + rest.low(),
        invested(),
        () ->
            names(disjoint)
                + others
                + " need at least %s together, and there is only %s of wealth");
    require(
        invested(),
        caps + rest.high(),
        () ->
            "%s of wealth must be held, and "
                + names(disjoint)
                + others
                + " may hold at most %s together");
  }

  private static String names(List<Limit.Total> groups) {
    return Text.list(groups.stream().map(Limit::name).toList()).replace("%", "%%");
  }

  private Total total(int[] assets) {
    Interrupts.check();
    double lows = 0;
    double highs = 0;
    int openBelow = 0;
    int openAbove = 0;
    for (int i : assets) {
      double low = mandate.low(period, i);
      double high = mandate.high(period, i);
      lows += low < -OPEN ? 0 : low;
      openBelow += low < -OPEN ? 1 : 0;
      highs += high > OPEN ? 0 : high;
      openAbove += high > OPEN ? 1 : 0;
    }
    return new Total(assets.length, lows, openBelow, highs, openAbove);
  }

  /** Refuses the model unless {@code needed ≤ allowed}; the reason has a place for each. */
  private void require(double needed, double allowed, Supplier<String> reason) {
    if (needed > allowed + Feasibility.SLACK) {
      throw clash(
          String.format(
              Locale.ROOT,
              reason.get(),
              Text.number(100 * needed) + "%",
              Text.number(100 * allowed) + "%"));
    }
  }

  InfeasibleException clash(String reason) {
    return new InfeasibleException(
        "No portfolio meets the limits on "
            + mandate.forecast.period(period).label()
            + ": "
            + reason
            + ". Loosen one of them.");
  }
}
