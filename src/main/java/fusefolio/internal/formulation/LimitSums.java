package fusefolio.internal.formulation;

import fusefolio.InfeasibleException;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Limits;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** Finds the clashes among one period's limits that a sum shows. */
record LimitSums(Mandate mandate, int period) {

  void check() {
    int[] all = Vectors.indices(mandate.forecast.width());
    for (int i : all) {
      if (mandate.low(period, i) > mandate.high(period, i)) {
        throw clash(
            mandate.terms.limits().active().equals(Limits.Range.ANY)
                ? "longOnly needs "
                    + Text.quote(mandate.forecast.assets().get(i))
                    + " at 0% or more, and its weight bounds allow at most "
                    + Text.percent(mandate.high(period, i))
                : "its own bounds and those beside the benchmark need "
                    + Text.quote(mandate.forecast.assets().get(i))
                    + " at "
                    + Text.percent(mandate.low(period, i))
                    + " or more, and at most "
                    + Text.percent(mandate.high(period, i)));
      }
    }
    String assets =
        Text.count(mandate.forecast.period(period).availableCount(), "asset")
            + (mandate.terms.limits().trading().frozen().isEmpty()
                ? ""
                : ", with those that must not be traded,");
    require(
        lows(all),
        1,
        "the lower weight bounds of the "
            + assets
            + " add up to %s, and there is only %s of wealth");
    require(
        1,
        highs(all),
        "%s of wealth must be held, and the upper weight bounds of the "
            + assets
            + " add up to %s");
    double cash = mandate.risky < all.length ? mandate.high(period, mandate.risky) : 0;
    require(
        1 - cash,
        mandate.gross,
        "%s of wealth must be in assets other than cash, and gross exposure is capped at %s");
    for (Mandate.Group group : mandate.groups) {
      check(group, all);
    }
    checkDisjointGroups(all);
  }

  private void check(Mandate.Group group, int[] all) {
    String name = "the group " + Text.quote(group.name()).replace("%", "%%");
    int[] others = without(all, group.members());
    require(
        group.range().low(),
        highs(group.members()),
        name + " needs at least %s, and its assets' upper bounds add up to %s");
    require(
        lows(group.members()),
        group.range().high(),
        "the lower bounds of the assets in " + name + " add up to %s, and it may hold at most %s");
    require(
        group.range().low(),
        1 - lows(others),
        name + " needs at least %s, and the other assets' lower bounds leave %s");
    require(
        1 - highs(others),
        group.range().high(),
        "the other assets' upper bounds leave %s for " + name + ", which may hold at most %s");
  }

  /**
   * Adds up the limits of groups that share no asset, with the bounds of the assets in none of
   * them.
   */
  private void checkDisjointGroups(int[] all) {
    int[] rest = all;
    double floors = 0;
    double caps = 0;
    List<String> names = new ArrayList<>();
    for (Mandate.Group group : mandate.groups) {
      int[] fewer = without(rest, group.members());
      if (rest.length - fewer.length == group.members().length) {
        rest = fewer;
        floors += Math.max(group.range().low(), lows(group.members()));
        caps += Math.min(group.range().high(), highs(group.members()));
        names.add(group.name() + " (" + group.range() + ")");
      }
    }
    String groups =
        "the groups "
            + Text.list(names).replace("%", "%%")
            + (rest.length > 0 ? " and the other assets" : "");
    require(
        floors + lows(rest),
        1,
        groups + " need at least %s together, and there is only %s of wealth");
    require(
        1,
        caps + highs(rest),
        "%s of wealth must be held, and " + groups + " may hold at most %s together");
  }

  private static int[] without(int[] assets, int[] members) {
    Interrupts.check();
    BitSet left = new BitSet();
    Arrays.stream(assets).forEach(left::set);
    Arrays.stream(members).forEach(left::clear);
    return left.stream().toArray();
  }

  private double lows(int[] assets) {
    return Arrays.stream(assets).mapToDouble(i -> mandate.low(period, i)).sum();
  }

  private double highs(int[] assets) {
    return Arrays.stream(assets).mapToDouble(i -> mandate.high(period, i)).sum();
  }

  /** Refuses the model unless {@code needed ≤ allowed}; the reason has a place for each. */
  private void require(double needed, double allowed, String reason) {
    if (needed > allowed + Feasibility.SLACK) {
      throw clash(
          String.format(
              Locale.ROOT,
              reason,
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
