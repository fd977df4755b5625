package fusefolio.internal.tuning;

import fusefolio.Caution;
import fusefolio.FusefolioException;
import fusefolio.InfeasibleException;
import fusefolio.NotConvergedException;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.PlanCautions;
import fusefolio.internal.plan.Planner;
import fusefolio.internal.solver.route.TunedMethod;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Parallel;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.SizeLimits;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Counts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One model, solved under rising caps on its holdings. A cap without a plan is left out, and has a
 * caution.
 */
public record CapSweep(List<Allocation> plans, List<Caution> cautions) {
  /** By default each cap is a third more than the one before, once that is over one more. */
  private static final int GROWTH = 3;

  /** Up to this many holdings, the default has every cap. */
  private static final int EVERY_CAP = 20;

  /**
   * Each search also starts from the plan before, so a higher cap never gives a worse objective.
   */
  public static CapSweep of(Forecast forecast, Policy given, int[] asked) {
    Policy policy =
        given.inWeights() || given.objective().kind() == Objective.Kind.PAPER
            ? given
            : given.with(given.objective().as(Objective.Kind.RISK, 0));
    Arrays.stream(asked).forEach(cap -> Checks.atLeast("A cap on the holdings", cap, 1));
    SizeLimits.sweep("caps", asked.length);
    int[] caps =
        asked.length > 0
            ? Arrays.stream(asked).sorted().distinct().toArray()
            : upTo(
                Planner.solve(
                        forecast,
                        policy.with(policy.counts().withHoldings(Counts.ANY)),
                        TunedMethod.standard())
                    .mostHeld());
    List<Allocation> plans = new ArrayList<>();
    List<Caution> cautions = new ArrayList<>();
    Map<Integer, FusefolioException> failures = new LinkedHashMap<>();
    Parallel.inTurn(
        "Solving for each cap",
        caps.length,
        k -> {
          try {
            return plans.add(
                Planner.solve(
                    forecast,
                    policy.with(policy.counts().withHoldings(caps[k])),
                    TunedMethod.standard(),
                    plans.isEmpty() ? null : plans.get(plans.size() - 1)));
          } catch (InfeasibleException | NotConvergedException none) {
            failures.put(caps[k], none);
            return false;
          }
        });
    if (!failures.isEmpty()) {
      FusefolioException last = List.copyOf(failures.values()).get(failures.size() - 1);
      if (plans.isEmpty()) {
        throw last;
      }
      cautions.add(
          Remark.of(
              Caution.Kind.LIMIT_OUT_OF_REACH,
              "There is no row for the caps %s. At the last of them: %s",
              Text.list(failures.keySet().stream().map(String::valueOf).toList()),
              last.getMessage()));
    }
    if (policy.counts().holdings() < Counts.ANY) {
      cautions.add(
          Remark.unused(
              "The curve runs through the caps, so the model's own maxHoldings is not used."));
    }
    PlanCautions.unproven(plans.stream().mapToDouble(plan -> plan.certificate().gap()).toArray())
        .ifPresent(cautions::add);
    cautions.addAll(PlanCautions.of(plans.get(plans.size() - 1), false));
    return new CapSweep(plans, cautions);
  }

  private static int[] upTo(int most) {
    return IntStream.concat(
            IntStream.iterate(
                1,
                cap -> cap < most,
                cap -> cap + (most <= EVERY_CAP ? 1 : Math.max(1, cap / GROWTH))),
            IntStream.of(Math.max(1, most)))
        .toArray();
  }
}
