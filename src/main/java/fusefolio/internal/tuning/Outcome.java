package fusefolio.internal.tuning;

import fusefolio.Caution;
import fusefolio.Metrics;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Outlook;
import fusefolio.internal.plan.PaperMetrics;
import fusefolio.internal.plan.PlanCautions;
import java.util.List;

/**
 * The figures of one plan in a sweep. Its holdings are not kept.
 *
 * @param variance the plan's summed variance, in money
 * @param outlook over all its periods
 * @param trades what the model penalises: real trades if it is drift-aware, else the paper's
 *     transactions
 * @param merit what a choice among plans seeks the most of
 */
public record Outcome(
    double objective,
    double variance,
    double finalWealth,
    Outlook outlook,
    Metrics metrics,
    int trades,
    double merit,
    double gap,
    List<Caution> cautions) {

  public static Outcome of(Allocation plan) {
    Metrics metrics = PaperMetrics.of(plan, Allocation.THRESHOLD);
    double variance = Vectors.sum(plan.variances(plan.holdings()));
    Outlook outlook = Outlook.overall(plan.mandate(), plan.weights());
    return new Outcome(
        plan.answer().objective(),
        variance,
        plan.finalWealth(),
        outlook,
        metrics,
        plan.policy().tradeoff().onRealTrades() ? metrics.realTrades() : metrics.transactions(),
        plan.policy().inWeights() ? merit(plan, outlook) : -variance,
        plan.certificate().gap(),
        PlanCautions.ofResult(plan));
  }

  /** Returns how well a plan in weights serves its objective, penalties and costs aside. */
  private static double merit(Allocation plan, Outlook outlook) {
    Objective objective = plan.policy().objective();
    return switch (objective.kind()) {
      case UTILITY ->
          outlook.expectedReturn()
              - objective.value()
                  * outlook.risk()
                  * (objective.measure().isQuadratic()
                      ? outlook.risk() / 2
                      : plan.forecast().period(0).rows() / plan.forecast().period(0).years());
      case SHARPE ->
          (outlook.expectedReturn()
                  - plan.policy()
                      .interest()
                      .hurdle()
                      .on(plan.forecast().period(0).origin().close()))
              / outlook.risk();
      case VOLATILITY, RETURN -> outlook.expectedReturn();
      default -> -outlook.risk();
    };
  }
}
