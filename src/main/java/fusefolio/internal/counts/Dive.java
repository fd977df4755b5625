package fusefolio.internal.counts;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a relaxed plan into one that keeps the rules: it closes a few of the smallest sizes, solves
 * again, and so on.
 */
final class Dive {
  /** The shares of a surplus, and of the sizes that are too small, that are decided at once. */
  private static final int PART_OF_SURPLUS = 3;

  private static final int PART_OF_SMALL = 2;

  private record Ranked(Choices.Step step, double rank) {}

  private final Trials trials;
  private final Rules rules;
  private final boolean tradesFirst;

  Dive(Trials trials, boolean tradesFirst) {
    this.trials = trials;
    this.tradesFirst = tradesFirst;
    rules = trials.rules;
  }

  /**
   * Returns null at a dead end, or once the plan cannot come under a value. Only a search without
   * any plan may overrun its budget.
   */
  @CanIgnoreReturnValue
  Trials.@Nullable Trial from(Choices choices, Relaxation.Relaxed near, double cutoff) {
    Trials.Trial at = trials.attempt(choices, near);
    while (at != null && at.relaxed().value() < cutoff) {
      List<Choices.Step> steps = next(at);
      if (steps.isEmpty() || (!trials.hasBudget() && trials.best() != null)) {
        return at.worth() < cutoff ? at : null;
      }
      at = take(at, steps);
    }
    return null;
  }

  /** Takes as many of the first steps as leave a plan, or else the opposite of the first. */
  private Trials.@Nullable Trial take(Trials.Trial at, List<Choices.Step> steps) {
    for (int count = steps.size(); count > 0; count /= 2) {
      Trials.Trial next = trials.attempt(at.choices().with(steps.subList(0, count)), at.relaxed());
      if (next != null) {
        return next;
      }
    }
    Choices.Step first = steps.get(0);
    CardinalityRule rule = rules.cardinalities.get(first.rule());
    Choice other =
        first.choice() == Choice.ZERO
            ? rule.counting(first.asset(), rule.size(at.weights(), first.asset()))
            : Choice.ZERO;
    return trials.attempt(
        at.choices().with(List.of(new Choices.Step(first.rule(), first.asset(), other))),
        at.relaxed());
  }

  private List<Choices.Step> next(Trials.Trial at) {
    List<Ranked> steps = surplus(at, tradesFirst);
    steps = steps.isEmpty() ? surplus(at, !tradesFirst) : steps;
    steps = steps.isEmpty() ? small(at) : steps;
    return steps.stream()
        .sorted(Comparator.comparingDouble(Ranked::rank))
        .map(Ranked::step)
        .toList();
  }

  private IntStream undecided(Trials.Trial at, int t) {
    return IntStream.range(0, rules.mandate.risky)
        .filter(
            i ->
                at.choices().isOpen(t, i) && rules.cardinalities.get(t).size(at.weights(), i) != 0);
  }

  private List<Ranked> surplus(Trials.Trial at, boolean ofTrades) {
    List<Ranked> steps = new ArrayList<>();
    // Trades that one period cannot make move to the next, so theirs are settled in turn.
    for (int k = 0; k < rules.cardinalities.size() && (!ofTrades || steps.isEmpty()); k++) {
      int t = k;
      CardinalityRule rule = rules.cardinalities.get(t);
      int surplus = rule.ofTrades() == ofTrades ? rule.count(at.weights()) - rule.most() : 0;
      if (surplus > 0) {
        undecided(at, t)
            .mapToObj(i -> new Ranked(new Choices.Step(t, i, Choice.ZERO), weight(at, rule, i)))
            .sorted(Comparator.comparingDouble(Ranked::rank))
            .limit(1 + (surplus - 1) / PART_OF_SURPLUS)
            .forEach(steps::add);
      }
    }
    return steps;
  }

  /**
   * A holding is also judged by its mean over the periods, so that they tend to close the same
   * assets.
   */
  private double weight(Trials.Trial at, CardinalityRule rule, int asset) {
    double size = Math.abs(rule.size(at.weights(), asset));
    for (int j = 0; !rule.ofTrades() && j < rules.periods(); j++) {
      size += Math.abs(at.weights()[j][asset]) / rules.periods();
    }
    return size * rules.importance[asset];
  }

  /**
   * Rounds the sizes that are nearest to zero or to their least, and drops trades that cannot earn
   * their fee.
   */
  private List<Ranked> small(Trials.Trial at) {
    List<Ranked> steps = new ArrayList<>();
    for (int t = 0; t < rules.cardinalities.size(); t++) {
      CardinalityRule rule = rules.cardinalities.get(t);
      for (int i : undecided(at, t).toArray()) {
        double size = rule.size(at.weights(), i);
        double share = Math.abs(size) / rule.least()[i];
        double gain = rule.fee() > 0 ? curvature(at, i) * size * size / 2 : 0;
        if (gain < rule.fee()) {
          steps.add(new Ranked(new Choices.Step(t, i, Choice.ZERO), gain / rule.fee() / 2));
        } else if (rule.isTooSmall(at.weights(), i)) {
          steps.add(
              new Ranked(
                  new Choices.Step(t, i, share < 0.5 ? Choice.ZERO : rule.counting(i, size)),
                  Math.min(share, 1 - share)));
        }
      }
    }
    return steps.stream()
        .sorted(Comparator.comparingDouble(Ranked::rank))
        .limit(1 + steps.size() / PART_OF_SMALL)
        .toList();
  }

  private double curvature(Trials.Trial at, int asset) {
    return rules.mandate.forecast.periods().stream()
        .mapToDouble(period -> at.relaxed().riskFactor(period) * period.risk().diagonal(asset))
        .sum();
  }
}
