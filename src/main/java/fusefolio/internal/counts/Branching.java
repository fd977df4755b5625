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
    for (int t = 0; t < rules.tallies.size(); t++) {
      Tally tally = rules.tallies.get(t);
      boolean over = tally.count(weights) > tally.most();
      for (int i = 0; i < tally.width(); i++) {
        double size = choices.isOpen(t, i) ? tally.size(weights, i) : 0;
        double rank =
            size == 0
                ? 0
                : rank(
                    tally,
                    i,
                    Math.abs(size),
                    rules.importance[i],
                    over,
                    tally.isTooSmall(weights, i));
        if (rank > bestRank) {
          bestRank = rank;
          best = new Choices.Step(t, i, tally.counting(i, size));
        }
      }
    }
    return best;
  }

  private static double rank(
      Tally tally, int asset, double size, double importance, boolean over, boolean tooSmall) {
    double weight = 1 - 1 / (1 + size * importance) + Double.MIN_NORMAL;
    if (over) {
      return OVER_COUNT + weight;
    }
    if (tooSmall) {
      return TOO_SMALL + Math.min(size, tally.least()[asset] - size);
    }
    return tally.fee() > 0 ? weight : 0;
  }

  /** Returns the choices that together cover a step's asset, its own last. */
  static List<Choice> alternatives(Rules rules, Choices.Step step) {
    if (step.choice() == Choice.COUNTED) {
      return List.of(Choice.ZERO, Choice.COUNTED);
    }
    Choice opposite = step.choice() == Choice.UP ? Choice.DOWN : Choice.UP;
    Tally tally = rules.tallies.get(step.tally());
    double rest = tally.ofTrades() ? tally.current()[step.asset()] : 0;
    double room =
        opposite == Choice.UP
            ? rules.box.high()[tally.period()][step.asset()] - rest
            : rest - rules.box.low()[tally.period()][step.asset()];
    return room > 0
        ? List.of(opposite, Choice.ZERO, step.choice())
        : List.of(Choice.ZERO, step.choice());
  }
}
