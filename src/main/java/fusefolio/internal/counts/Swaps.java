package fusefolio.internal.counts;

import fusefolio.internal.formulation.MarginalCosts;
import fusefolio.internal.linalg.RowCache;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Improves a plan by swapping one asset at a time, and shakes it to leave a local optimum. */
final class Swaps {
  /** The swaps that are solved, best estimate first, before a plan counts as a local optimum. */
  private static final int TRIES = 8;

  /** A shake closes from two assets up to half of them or this many, and opens twice as many. */
  private static final int MOST_SHAKEN = 8;

  private final Trials trials;
  private final Rules rules;
  private final Dive dive;
  private final RowCache risk = new RowCache();
  private final Set<Long> seen = new HashSet<>();
  private final Random random = new Random(1);

  Swaps(Trials trials) {
    this.trials = trials;
    rules = trials.rules;
    dive = new Dive(trials, true);
  }

  private Choices pattern(Trials.Trial plan) {
    return rules.closing(rules.open(), plan.weights(), rule -> true);
  }

  void descend(Trials.@Nullable Trial start) {
    for (Trials.Trial at = start; at != null && trials.hasBudget(); ) {
      at = better(at);
    }
  }

  private Trials.@Nullable Trial better(Trials.Trial plan) {
    Choices pattern = pattern(plan);
    for (SwapScreen.Move move : promising(plan)) {
      Choices next = pattern.with(steps(move));
      Trials.Trial found =
          trials.hasBudget() && seen.add(next.fingerprint() + Double.hashCode((float) plan.worth()))
              ? dive.from(next, plan.relaxed(), Trials.under(plan))
              : null;
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** The other kind of rule is opened for both assets, and the dive mends it. */
  private List<Choices.Step> steps(SwapScreen.Move move) {
    List<Choices.Step> steps = new ArrayList<>();
    for (int t = 0; t < rules.cardinalities.size(); t++) {
      CardinalityRule rule = rules.cardinalities.get(t);
      boolean own = rule.ofTrades() == move.ofTrades();
      boolean inside = rule.period() >= move.from() && rule.period() < move.to();
      if (rule.ofTrades() ? rule.period() == move.from() || rule.period() == move.to() : inside) {
        if (move.leaving() != SwapScreen.NONE) {
          steps.add(new Choices.Step(t, move.leaving(), own ? Choice.ZERO : Choice.OPEN));
        }
        if (move.entering() != SwapScreen.NONE) {
          steps.add(new Choices.Step(t, move.entering(), Choice.OPEN));
        }
      }
    }
    return steps;
  }

  /**
   * Screens each period's trades, and the holdings of each stretch of periods that hold the same
   * assets.
   */
  private List<SwapScreen.Move> promising(Trials.Trial plan) {
    Comparator<SwapScreen.Move> order = Comparator.comparingDouble(SwapScreen.Move::change);
    PriorityQueue<SwapScreen.Move> best = new PriorityQueue<>(order.reversed());
    MarginalCosts margins =
        new MarginalCosts(plan.relaxed().model(), plan.relaxed().answer().point());
    for (CardinalityRule rule : rules.cardinalities) {
      int from = rule.period();
      if (from == 0 || rule.ofTrades() || !holdsTheSame(plan.weights(), from)) {
        int to = from + 1;
        while (to < rules.periods() && (rule.ofTrades() || holdsTheSame(plan.weights(), to))) {
          to++;
        }
        new SwapScreen(rules, plan.relaxed(), margins, rule, to, risk)
            .list(
                move -> {
                  if (move.change()
                      < (best.size() < TRIES
                          ? Double.POSITIVE_INFINITY
                          : best.element().change())) {
                    best.add(move);
                    if (best.size() > TRIES) {
                      best.remove();
                    }
                  }
                });
      }
    }
    return best.stream().sorted(order).toList();
  }

  private boolean holdsTheSame(double[][] weights, int period) {
    return IntStream.range(0, rules.mandate.risky)
        .allMatch(i -> (weights[period][i] == 0) == (weights[period - 1][i] == 0));
  }

  /** Replaces a few random assets of a plan, and descends from there. */
  void shake(Trials.Trial plan) {
    CardinalityRule rule = rules.cardinalities.get(random.nextInt(rules.cardinalities.size()));
    List<Integer> used = new ArrayList<>();
    List<Integer> unused = new ArrayList<>();
    IntStream.range(0, rule.width())
        .forEach(i -> (rule.size(plan.weights(), i) != 0 ? used : unused).add(i));
    Collections.shuffle(used, random);
    Collections.shuffle(unused, random);
    int count = 2 + random.nextInt(Math.max(1, Math.min(MOST_SHAKEN, used.size() / 2) - 1));
    List<Choices.Step> steps = new ArrayList<>();
    int from = rule.ofTrades() ? rule.period() : 0;
    for (int k = 0; k < 2 * count; k++) {
      steps.addAll(
          steps(
              new SwapScreen.Move(
                  0,
                  rule.ofTrades(),
                  from,
                  rules.periods(),
                  k < Math.min(count, used.size()) ? used.get(k) : SwapScreen.NONE,
                  k < unused.size() ? unused.get(k) : SwapScreen.NONE)));
    }
    descend(dive.from(pattern(plan).with(steps), plan.relaxed(), Double.POSITIVE_INFINITY));
  }
}
