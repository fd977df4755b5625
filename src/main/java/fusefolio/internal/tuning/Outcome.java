package fusefolio.internal.tuning;

import fusefolio.Metrics;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.PaperMetrics;

/**
 * The figures of one certified plan in a sweep. Its holdings are not kept.
 *
 * @param variance the plan's summed variance
 * @param trades what the model penalises: real trades if it is drift-aware, else the paper's
 *     transactions
 */
public record Outcome(
    double objective, double variance, double finalWealth, Metrics metrics, int trades) {

  public static Outcome of(Allocation plan) {
    Metrics metrics = PaperMetrics.of(plan, Allocation.THRESHOLD);
    return new Outcome(
        plan.answer().objective(),
        Vectors.sum(plan.variances(plan.holdings())),
        plan.finalWealth(),
        metrics,
        plan.terms().costs().onRealTrades() ? metrics.realTrades() : metrics.transactions());
  }
}
