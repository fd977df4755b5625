package fusefolio.internal.counts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The assets that compete for places in one period of a branch. One without a place stays at the
 * centre: zero under a cap on holdings, or its current weight under a cap on all the trades so far.
 *
 * @param rule the period's own
 * @param alone whether that is the only one that gives places
 * @param fee what a place costs
 */
record CardinalityGroup(
    int period, int rule, boolean alone, double[] centre, int[] open, int places, double fee) {

  /** Returns for each period the group, if any, whose cap allows the fewest assets. */
  static List<CardinalityGroup> all(Rules rules, Choices choices) {
    List<CardinalityGroup> all = new ArrayList<>();
    for (int j = 0; j < rules.periods(); j++) {
      int period = j;
      int[] trades = cardinalities(rules, rule -> rule.ofTrades() && rule.period() <= period);
      int[] holdings = cardinalities(rules, rule -> !rule.ofTrades() && rule.period() == period);
      boolean ofTrades =
          trades.length == j + 1
              && (holdings.length == 0 || cap(rules, trades) < cap(rules, holdings));
      int[] chosen = ofTrades ? trades : holdings;
      CardinalityGroup group =
          chosen.length == 0
              ? null
              : of(
                  rules,
                  choices,
                  j,
                  chosen,
                  ofTrades ? rules.current : new double[rules.current.length]);
      if (group != null
          && (group.open.length > group.places || (group.fee > 0 && group.places > 0))) {
        all.add(group);
      }
    }
    return all;
  }

  private static int[] cardinalities(Rules rules, Predicate<CardinalityRule> which) {
    return IntStream.range(0, rules.cardinalities.size())
        .filter(t -> which.test(rules.cardinalities.get(t)))
        .toArray();
  }

  private static long cap(Rules rules, int[] cardinalities) {
    return Arrays.stream(cardinalities).mapToLong(t -> rules.cardinalities.get(t).most()).sum();
  }

  private static CardinalityGroup of(
      Rules rules, Choices choices, int period, int[] cardinalities, double[] centre) {
    IntArrayList open = new IntArrayList();
    for (int i = 0; i < rules.mandate.risky; i++) {
      boolean free = false;
      boolean undecided = false;
      for (int t : cardinalities) {
        free |= choices.of(t, i).counts() || rules.cardinalities.get(t).exempt()[i];
        undecided |= choices.isOpen(t, i);
      }
      if (undecided && !free) {
        open.add(i);
      }
    }
    long places =
        cap(rules, cardinalities) - Arrays.stream(cardinalities).map(choices::counted).sum();
    boolean one = cardinalities.length == 1;
    return new CardinalityGroup(
        period,
        cardinalities[cardinalities.length - 1],
        one,
        centre,
        open.toIntArray(),
        (int) Math.min(places, open.size()),
        one ? rules.cardinalities.get(cardinalities[0]).fee() : 0);
  }
}
