package fusefolio.internal.backtest;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.estimate.Rolling;
import fusefolio.internal.estimate.Timing;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.UsualPenalties;

/**
 * What decides a backtest's trades on a date: how to estimate, and what to ask for.
 *
 * @param policy the user's model, which also gives the start, the costs and the rates of interest
 */
public record Setup(String name, Rolling rolling, Policy policy) {
  public Setup with(Policy other) {
    return new Setup(name, rolling, other);
  }

  /** Returns the periods that each date's plan looks ahead. */
  public int ahead() {
    Timing timing = rolling.history().timing();
    return (policy.taxation().rules() == null ? timing : timing.forTaxes()).aheadOrDefault();
  }

  public int delay() {
    return rolling.history().timing().delay();
  }

  /** Returns it with the default penalties of a first window, which then stay. */
  public Setup settledOn(Moments first) {
    return policy.weighsCosts()
        ? this
        : with(policy.with(policy.tradeoff().with(UsualPenalties.of(policy, first))));
  }
}
