package fusefolio.internal.formulation;

import fusefolio.InfeasibleException;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Limits;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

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
        1,
        () ->
            "the lower weight bounds of the "
                + assets()
                + " add up to %s, and there is only %s of wealth");
    require(
        1,
        all.high(),
        () ->
            "%s of wealth must be held, and the upper weight bounds of the "
                + assets()
                + " add up to %s");
    double cash = mandate.risky < width ? mandate.high(period, mandate.risky) : 0;
    require(
        1 - cash,
        mandate.gross,
        () -> "%s of wealth must be in assets other than cash, and gross exposure is capped at %s");
    for (Mandate.Group group : mandate.groups) {
      check(group, all);
    }
    checkDisjointGroups(all);
  }

  private InfeasibleException crossedBounds(int i) {
    String name = Text.quote(mandate.forecast.assets().get(i));
    String high = Text.percent(mandate.high(period, i));
    return clash(
        mandate.terms.limits().active().equals(Limits.Range.ANY)
            ? "longOnly needs "
                + name
                + " at 0% or more, and its weight bounds allow at most "
                + high
            : "its own bounds and those beside the benchmark need "
                + name
                + " at "
                + Text.percent(mandate.low(period, i))
                + " or more, and at most "
                + high);
  }

  private String assets() {
    return Text.count(mandate.forecast.period(period).availableCount(), "asset")
        + (mandate.terms.limits().trading().frozen().isEmpty()
            ? ""
            : ", with those that must not be traded,");
  }

  private static String name(Mandate.Group group) {
    return "the group " + Text.quote(group.name()).replace("%", "%%");
  }

  private void check(Mandate.Group group, Total all) {
    Total members = total(group.members());
    Total others = all.without(members);
    Limits.Range range = group.range();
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
        1 - others.low(),
        () -> name(group) + " needs at least %s, and the other assets' lower bounds leave %s");
    require(
        1 - others.high(),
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
  private void checkDisjointGroups(Total all) {
    Total rest = all;
    double floors = 0;
    double caps = 0;
    BitSet taken = new BitSet();
    List<Mandate.Group> disjoint = new ArrayList<>();
    for (Mandate.Group group : mandate.groups) {
      BitSet own = new BitSet();
      for (int i : group.members()) {
        own.set(i);
      }
      if (!own.intersects(taken)) {
        Total members = total(group.members());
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
        1,
        () ->
            names(disjoint)
                + others
                + " need at least %s together, and there is only %s of wealth");
    require(
        1,
        caps + rest.high(),
        () ->
            "%s of wealth must be held, and "
                + names(disjoint)
                + others
                + " may hold at most %s together");
  }

  private static String names(List<Mandate.Group> groups) {
    return "the groups "
        + Text.list(
                groups.stream().map(group -> group.name() + " (" + group.range() + ")").toList())
            .replace("%", "%%");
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
