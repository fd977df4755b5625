package fusefolio.internal.counts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses what to branch on. */
final class Branching {
  /**
   * The ranks of a count that is passed, of a size that is too small, and of a fee that is not yet
   * paid.
   */
  private static final double OVER_COUNT = 4;

  private static final double TOO_SMALL = 2;

  private Branching() {}

  /**
   * Returns an open choice that some weights leave unpaid or break a rule by, as they would have
   * it; or null. Under a count it is the largest size, whose closing lifts the bound most.
   */
  static Choices.@Nullable Step next(Rules rules, Choices choices, double[][] weights) {
    Choices.Step best = null;
    double bestRank = 0;
    for (int t = 0; t < rules.cardinalities.size(); t++) {
      CardinalityRule rule = rules.cardinalities.get(t);
      boolean over = rule.count(weights) > rule.most();
      for (int i = 0; i < rule.width(); i++) {
        double size = choices.isOpen(t, i) ? rule.size(weights, i) : 0;
        double rank =
            size == 0
                ? 0
                : rank(
                    rule,
                    i,
                    Math.abs(size),
                    rules.importance[i],
                    over,
                    rule.isTooSmall(weights, i));
        if (rank > bestRank) {
          bestRank = rank;
          best = new Choices.Step(t, i, rule.counting(i, size));
        }
      }
    }
    return best;
  }

  private static double rank(
      CardinalityRule rule,
      int asset,
      double size,
      double importance,
      boolean over,
      boolean tooSmall) {
    double weight = 1 - 1 / (1 + size * importance) + Double.MIN_NORMAL;
    if (over) {
      return OVER_COUNT + weight;
    }
    if (tooSmall) {
      return TOO_SMALL + Math.min(size, rule.least()[asset] - size);
    }
    return rule.fee() > 0 ? weight : 0;
  }

  /** Returns the choices that together cover a step's asset, its own last. */
  static List<Choice> alternatives(Rules rules, Choices.Step step) {
    if (step.choice() == Choice.COUNTED) {
      return List.of(Choice.ZERO, Choice.COUNTED);
    }
    Choice opposite = step.choice() == Choice.UP ? Choice.DOWN : Choice.UP;
    CardinalityRule rule = rules.cardinalities.get(step.rule());
    double rest = rule.ofTrades() ? rule.current()[step.asset()] : 0;
    double room =
        opposite == Choice.UP
            ? rules.box.high()[rule.period()][step.asset()] - rest
            : rest - rules.box.low()[rule.period()][step.asset()];
    return room > 0
        ? List.of(opposite, Choice.ZERO, step.choice())
        : List.of(Choice.ZERO, step.choice());
  }
}
