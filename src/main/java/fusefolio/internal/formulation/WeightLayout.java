package fusefolio.internal.formulation;

import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.Relief;
import fusefolio.internal.term.Limit;
import fusefolio.internal.term.Quantity;
import java.util.List;

/**
 * The variables of the model in weights. They run period by period, an asset each, after a fixed
 * period of the current weights. A cap on turnover and market impact need each purchase and each
 * sale as a variable too. Those come next, then the miss of each goal of a recovery, and last any
 * that a caller adds.
 */
final class WeightLayout {
  final int periods;
  final int stride;
  final int skipped;
  final boolean hasTrades;
  final List<Relief.Goal> goals;
  private final int risky;

  private final int added;

  WeightLayout(Mandate mandate, int added) {
    this.added = added;
    Policy policy = mandate.policy;
    risky = mandate.risky;
    periods = mandate.forecast.length();
    // Returns beside an index have a column for cash, whether or not it can be held.
    stride = policy.objective().index() == null ? mandate.forecast.width() : risky + 1;
    skipped = mandate.holdings == null ? 0 : 1;
    hasTrades =
        firstTraded() < periods
            && (!mandate.limits(0).capsOnTrades().isEmpty()
                || !mandate.limits(periods - 1).capsOnTrades().isEmpty()
                || (policy.weighsCosts() && policy.terms().prices(Quantity.IMPACT)));
    goals =
        mandate.relief == null
            ? List.of()
            : mandate.relief.goals().stream()
                .filter(goal -> !(goal.limit() instanceof Limit.OnRisk))
                .toList();
  }

  /**
   * Returns the first period whose trades count. Without current holdings the first purchase is
   * free.
   */
  int firstTraded() {
    return 1 - skipped;
  }

  /** Returns the variable of an asset's weight, in a period from −1 on. */
  int weight(int period, int asset) {
    return (period + skipped) * stride + asset;
  }

  /** Returns the variable of a purchase. That of the sale is the next one. */
  int purchase(int period, int asset) {
    return weight(periods, 0) + 2 * ((period - firstTraded()) * risky + asset);
  }

  /** Returns the variable of a goal's miss. */
  int miss(int goal) {
    return (hasTrades ? purchase(periods, 0) : weight(periods, 0)) + goal;
  }

  int size() {
    return miss(goals.size()) + added;
  }
}
