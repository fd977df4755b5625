package fusefolio;

import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import fusefolio.internal.tuning.Outcome;
import java.util.List;
import java.util.function.ToIntFunction;

/** Something that a plan from a {@link PenaltyGrid} should meet. */
public final class Goal {
  private final String name;
  private final int most;
  private final ToIntFunction<Outcome> figure;

  private Goal(String name, int most, ToIntFunction<Outcome> figure) {
    this.name = name;
    this.most = most;
    this.figure = figure;
  }

  /** At most this many assets, cash aside, on any one date. */
  public static Goal atMostHoldings(int count) {
    return new Goal(
        "at most " + Text.count(Checks.atLeast("holdings", count, 1), "holding"),
        count,
        outcome -> outcome.metrics().maxHoldings());
  }

  /**
   * At most this many trades in the whole plan: real ones if the model is drift-aware, else the
   * paper's transactions.
   */
  public static Goal atMostTrades(int count) {
    return new Goal(
        "at most " + Text.count(Checks.atLeast("trades", count, 0), "trade"),
        count,
        Outcome::trades);
  }

  /** No short position on any date. */
  public static Goal noShorts() {
    return new Goal("no shorts", 0, outcome -> outcome.metrics().shorts());
  }

  boolean isMet(Outcome outcome) {
    return figure.applyAsInt(outcome) <= most;
  }

  /** Says how near the best of some outcomes comes. */
  String nearest(List<Outcome> outcomes) {
    return name + " (the fewest is " + outcomes.stream().mapToInt(figure).min().orElseThrow() + ")";
  }

  /** Returns the goal in words. */
  @Override
  public String toString() {
    return name;
  }
}
