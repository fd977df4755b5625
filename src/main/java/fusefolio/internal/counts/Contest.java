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
 * @param tally the period's own
 * @param alone whether that is the only one that gives places
 * @param fee what a place costs
 */
record Contest(
    int period, int tally, boolean alone, double[] centre, int[] open, int places, double fee) {

  /** Returns for each period the contest, if any, whose cap allows the fewest assets. */
  static List<Contest> all(Rules rules, Choices choices) {
    List<Contest> all = new ArrayList<>();
    for (int j = 0; j < rules.periods(); j++) {
      int period = j;
      int[] trades = tallies(rules, tally -> tally.ofTrades() && tally.period() <= period);
      int[] holdings = tallies(rules, tally -> !tally.ofTrades() && tally.period() == period);
      boolean ofTrades =
          trades.length == j + 1
              && (holdings.length == 0 || cap(rules, trades) < cap(rules, holdings));
      int[] chosen = ofTrades ? trades : holdings;
      Contest contest =
          chosen.length == 0
              ? null
              : of(
                  rules,
                  choices,
                  j,
                  chosen,
                  ofTrades ? rules.current : new double[rules.current.length]);
      if (contest != null
          && (contest.open.length > contest.places || (contest.fee > 0 && contest.places > 0))) {
        all.add(contest);
      }
    }
    return all;
  }

  private static int[] tallies(Rules rules, Predicate<Tally> which) {
    return IntStream.range(0, rules.tallies.size())
        .filter(t -> which.test(rules.tallies.get(t)))
        .toArray();
  }

  private static long cap(Rules rules, int[] tallies) {
    return Arrays.stream(tallies).mapToLong(t -> rules.tallies.get(t).most()).sum();
  }

  private static Contest of(
      Rules rules, Choices choices, int period, int[] tallies, double[] centre) {
    IntArrayList open = new IntArrayList();
    for (int i = 0; i < rules.mandate.risky; i++) {
      boolean free = false;
      boolean undecided = false;
      for (int t : tallies) {
        free |= choices.of(t, i).counts() || rules.tallies.get(t).exempt()[i];
        undecided |= choices.isOpen(t, i);
      }
      if (undecided && !free) {
        open.add(i);
      }
    }
    long places = cap(rules, tallies) - Arrays.stream(tallies).map(choices::counted).sum();
    boolean one = tallies.length == 1;
    return new Contest(
        period,
        tallies[tallies.length - 1],
        one,
        centre,
        open.toIntArray(),
        (int) Math.min(places, open.size()),
        one ? rules.tallies.get(tallies[0]).fee() : 0);
  }
}
