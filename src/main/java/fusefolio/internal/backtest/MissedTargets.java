package fusefolio.internal.backtest;

import fusefolio.Caution;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.Target;
import fusefolio.internal.statistics.Figures;
import fusefolio.internal.statistics.SharpeLead;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.LimitTerm;
import fusefolio.internal.term.RiskLimit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says where a backtest clearly missed the risk or the return that it was asked for. */
final class MissedTargets {
  /** A risk within this factor of its target has met it, however long the backtest. */
  private static final double CLEARLY = 1.2;

  private MissedTargets() {}

  /** A walk that switches between strategies has no one target. */
  static List<Caution> of(BacktestRun run) {
    Walk walk = run.walk();
    if (walk.switches() || run.plan().isRuined() || run.active().length < SharpeLead.FEWEST_ROWS) {
      return List.of();
    }
    List<Caution> found = new ArrayList<>();
    Policy policy = walk.policy();
    Objective aim = policy.objective();
    if (aim.isOfVariance()
        && (aim.kind() == Objective.Kind.VOLATILITY || aim.kind() == Objective.Kind.RETURN)) {
      volatility(run, walk.mandate(0).policy.objective()).ifPresent(found::add);
    }
    for (LimitTerm term : policy.limitTerms()) {
      if (term instanceof RiskLimit cap) {
        level(run, cap).ifPresent(found::add);
      }
    }
    if (policy.target().kind() == Target.Kind.YEARLY_RETURN) {
      growth(run, policy.target().value()).ifPresent(found::add);
    }
    return found;
  }

  private static Optional<Caution> volatility(BacktestRun run, Objective aim) {
    Outcomes outcomes = Outcomes.of(run);
    double realised = Math.sqrt(run.walk().rowsPerYear()) * Figures.deviation(run.active());
    double margin = Math.max(CLEARLY, 1 + outcomes.noise());
    boolean above = realised > margin * aim.value();
    // A plan that could not take as much risk as it was asked to has said so already.
    if (!above && !(margin * realised < Math.min(aim.value(), outcomes.meanRisk()))) {
      return Optional.empty();
    }
    return Optional.of(
        Remark.of(
            Caution.Kind.TARGET_MISSED,
            "The plan aimed at a %s of %s, expected %s and realised %s (bias statistic %.2f). %s",
            aim.nameOfRisk(),
            Text.percent(aim.value()),
            Text.percent(outcomes.meanRisk()),
            Text.percent(realised),
            outcomes.bias(),
            outcomes.meanRisk() > margin * aim.value()
                ? "Its limits did not allow less."
                : above && outcomes.bias() < CLEARLY
                    ? "Much of that is its costs, which come in lumps."
                    : above
                        ? "An optimiser leans on the errors of its covariance. Try another"
                            + " estimator or window, or tighter bounds."
                        : "The covariance overstates the risk. Try another estimator or window."));
  }

  private static Optional<Caution> level(BacktestRun run, RiskLimit cap) {
    double realised = RiskOutcome.realised(run, cap.measure());
    return cap.most() > 0 && realised > CLEARLY * cap.most()
        ? Optional.of(
            Remark.of(
                Caution.Kind.TARGET_MISSED,
                "The plan kept its %s to %s in past scenarios, and realised %s. A level that is"
                    + " fitted to a window is often passed after it.",
                cap.measure(),
                cap.measure().format(cap.most()),
                cap.measure().format(realised)))
        : Optional.empty();
  }

  private static Optional<Caution> growth(BacktestRun run, double target) {
    double perYear = run.walk().rowsPerYear();
    double realised = run.plan().yearlyReturn(perYear);
    double error = run.plan().volatility(perYear) / Math.sqrt(run.active().length / perYear);
    return realised < target - 2 * error
        ? Optional.of(
            Remark.of(
                Caution.Kind.TARGET_MISSED,
                "The plan aimed at a return of %s and earned %s, which is further off than luck"
                    + " explains. A target is only as good as the forecasts behind it.",
                Text.percent(target),
                Text.percent(realised)))
        : Optional.empty();
  }
}
