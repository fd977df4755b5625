package fusefolio.internal.counts;

import fusefolio.InfeasibleException;
import fusefolio.NotConvergedException;
import fusefolio.internal.formulation.Box;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Counts;
import fusefolio.internal.term.Limit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says why counts leave no plan. */
public final class CountClash {
  /** Sums of weights that miss by less than this are rounding. */
  private static final double SLACK = 1e-9;

  private final Mandate mandate;
  private final Counts counts;
  private final Box box;

  public CountClash(Mandate mandate, Box box) {
    this.mandate = mandate;
    this.box = box;
    counts = mandate.policy.counts();
  }

  /** Throws if a sum shows that the first period has no plan. */
  public void check() {
    Stream.<Supplier<Optional<String>>>of(
            this::tooFewForTheWealth,
            this::tooLargeAPosition,
            this::tooFewForTheGroups,
            this::tooFewTrades,
            this::tooFewForTheCash,
            this::tooLittleTurnover)
        .flatMap(reason -> reason.get().stream())
        .findFirst()
        .ifPresent(
            reason -> {
              throw clash(reason);
            });
  }

  /**
   * Returns the error for a search that has ruled out every choice of assets, for any aim that is
   * named.
   */
  public InfeasibleException proven(String aim) {
    return clash(
        "the search has ruled out every choice of assets with "
            + asked()
            + aim
            + ", though the other limits alone can hold"
            + others());
  }

  /** Returns the error for a search that ended without a plan, and without that proof. */
  public NotConvergedException unknown(int solves) {
    return new NotConvergedException(
        Text.format(
            "No plan from %s with %s was found in %s, but one may exist. Raise searchBudget, or"
                + " loosen a limit.",
            mandate.forecast.period(0).label(), asked(), Text.count(solves, "solve")));
  }

  private String others() {
    String listed = mandate.policy.with(Counts.NONE).describeLimits();
    return listed.isEmpty() ? "" : " (" + listed + ")";
  }

  private String asked() {
    return counts.describe().isEmpty()
        ? "the broker's terms"
        : String.join(" and ", counts.describe());
  }

  private InfeasibleException clash(String reason) {
    return new InfeasibleException(
        "No portfolio meets the limits on "
            + mandate.forecast.period(0).label()
            + ": "
            + reason
            + ". Loosen one of them.");
  }

  private double mustInvest() {
    return counts.invested()
        - (mandate.risky < box.high()[0].length ? box.high()[0][mandate.risky] : 0);
  }

  /**
   * Returns the fewest of some assets whose upper bounds add up to a weight, or one more than all.
   */
  private int needed(IntStream assets, double weight) {
    return needed(assets.mapToDouble(i -> box.high()[0][i]), weight);
  }

  private static int needed(DoubleStream rooms, double weight) {
    double[] caps = rooms.map(room -> Math.max(0, room)).sorted().toArray();
    int count = 0;
    for (double left = weight; left > SLACK && count <= caps.length; count++) {
      left -= count < caps.length ? caps[caps.length - 1 - count] : 0;
    }
    return count;
  }

  private Optional<String> tooFewForTheWealth() {
    int needed = needed(IntStream.range(0, mandate.risky), mustInvest());
    long forced =
        IntStream.range(0, mandate.risky)
            .filter(i -> box.low()[0][i] > 0 || box.high()[0][i] < 0)
            .count();
    if (forced > counts.holdings()) {
      return Optional.of(
          Text.format(
              "their bounds or noTrade keep %d assets away from zero, and maxHoldings is %d",
              forced, counts.holdings()));
    }
    return needed > counts.holdings()
        ? Optional.of(
            Text.format(
                "within the upper weight bounds it takes %d holdings to invest %s of wealth, and"
                    + " maxHoldings is %d",
                needed, Text.percent(mustInvest()), counts.holdings()))
        : Optional.empty();
  }

  private Optional<String> tooLargeAPosition() {
    double[] least = mandate.limits(0).leastPositions();
    double largest = Arrays.stream(box.high()[0], 0, mandate.risky).max().orElseThrow();
    return mustInvest() > SLACK
            && largest < counts.position() - SLACK
            && IntStream.range(0, mandate.risky)
                .allMatch(i -> least[i] > 0 || box.high()[0][i] <= 0)
        ? Optional.of(
            Text.format(
                "minPosition is %s, and no weight may be over %s",
                Text.percent(counts.position()), Text.percent(largest)))
        : Optional.empty();
  }

  /** Adds up what groups that share no asset need for their floors. */
  private Optional<String> tooFewForTheGroups() {
    BitSet taken = new BitSet();
    List<String> names = new ArrayList<>();
    int needed = 0;
    for (Limit.Total group : mandate.limits(0).groups()) {
      int[] members = group.sum().assets();
      if (group.range().low() > 0
          && Arrays.stream(members).noneMatch(i -> taken.get(i) || i >= mandate.risky)) {
        Arrays.stream(members).forEach(taken::set);
        names.add(group.name());
        needed += needed(Arrays.stream(members), group.range().low());
      }
    }
    return needed > counts.holdings()
        ? Optional.of(
            Text.format(
                "the lower limits of %s take %d holdings, and maxHoldings is %d",
                Text.list(names), needed, counts.holdings()))
        : Optional.empty();
  }

  private Optional<String> tooFewTrades() {
    double[] current = mandate.current();
    int[] assets =
        IntStream.range(0, mandate.holdings == null ? 0 : mandate.risky)
            .filter(i -> mandate.forecast.period(0).available()[i])
            .toArray();
    long surplus = Arrays.stream(assets).filter(i -> current[i] != 0).count() - counts.holdings();
    long outside =
        Arrays.stream(assets)
            .filter(
                i -> current[i] < box.low()[0][i] - SLACK || current[i] > box.high()[0][i] + SLACK)
            .count();
    if (surplus > counts.trades()) {
      return Optional.of(
          Text.format(
              "coming down to %d holdings takes %d trades, and maxTrades is %d",
              counts.holdings(), surplus, counts.trades()));
    }
    return outside > counts.trades()
        ? Optional.of(
            Text.format(
                "the current weights of %s are outside their bounds, and maxTrades is %d",
                Text.count(outside, "asset"), counts.trades()))
        : Optional.empty();
  }

  private Optional<String> tooLittleTurnover() {
    double needed = Rules.turnoverToKeep(mandate, counts.holdings(), unused -> Choice.OPEN);
    double cap = mandate.mostTurnover();
    return needed > cap + SLACK
        ? Optional.of(
            Text.format(
                "coming down to %d holdings takes a turnover of %s, and the cap is %s",
                counts.holdings(), Text.percent(needed), Text.percent(cap)))
        : Optional.empty();
  }

  /** Counts the trades that it takes to invest idle money, or to raise what is lacking. */
  private Optional<String> tooFewForTheCash() {
    double[] current = mandate.current();
    double idle = counts.invested() - Vectors.sum(Arrays.copyOf(current, mandate.risky));
    double moved =
        idle
            - (mandate.risky < current.length
                ? Vectors.clamp(idle, box.low()[0][mandate.risky], box.high()[0][mandate.risky])
                : 0);
    int needed =
        needed(
            IntStream.range(0, mandate.risky)
                .mapToDouble(
                    i -> moved > 0 ? box.high()[0][i] - current[i] : current[i] - box.low()[0][i]),
            Math.abs(moved));
    return mandate.holdings != null && needed - mandate.forcedSales().length > counts.trades()
        ? Optional.of(
            Text.format(
                "within the weight bounds it takes %s to %s %s of wealth, and maxTrades is %d",
                Text.count(needed, "trade"),
                moved > 0 ? "invest" : "raise",
                Text.percent(Math.abs(moved)),
                counts.trades()))
        : Optional.empty();
  }
}
