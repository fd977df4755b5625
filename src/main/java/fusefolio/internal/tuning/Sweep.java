package fusefolio.internal.tuning;

import fusefolio.Caution;
import fusefolio.Certificate;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.Target;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.PlanCautions;
import fusefolio.internal.plan.Planner;
import fusefolio.internal.plan.SettingCautions;
import fusefolio.internal.solver.route.TunedMethod;
import fusefolio.internal.support.Parallel;
import fusefolio.internal.support.Remark;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** One forecast, solved under many terms of one shape. */
public record Sweep(
    Forecast forecast, List<Policy> policy, List<Outcome> outcomes, List<Caution> remarks) {
  private static final int FRONTIER_RUN = 5;

  /** Solves a grid, a value of τ1 at a time. */
  public static Sweep ofPenalties(Forecast forecast, Policy base, Axes axes) {
    return run(
        "Solving the grid",
        forecast,
        IntStream.range(0, axes.size()).mapToObj(k -> axes.apply(base, k)).toList(),
        axes.tau2().length,
        axes.replaced(base));
  }

  /**
   * Solves for targets from the plan of least risk up to the best single asset, or as far as the
   * limits allow.
   */
  public static Sweep ofTargets(Forecast forecast, Policy base, int points) {
    List<Caution> remarks = new ArrayList<>();
    if (base.target().kind() == Target.Kind.WEALTH
        || base.target().kind() == Target.Kind.YEARLY_RETURN
        || base.objective().kind() == Objective.Kind.VOLATILITY) {
      remarks.add(
          Remark.unused("A frontier runs through the targets, so the model's own is not used."));
    }
    Policy free = base.with(base.target().as(Target.Kind.NONE, 0).asFloor(false));
    return run(
        "Solving the frontier",
        forecast,
        base.inWeights()
            ? FrontierTargets.floors(forecast, free, points)
            : FrontierTargets.finalWealths(forecast, free, points),
        FRONTIER_RUN,
        remarks);
  }

  /**
   * Solves in runs of a fixed length, each from its end, and each solve from the answer before. The
   * runs do not depend on the number of threads, so neither do the results. A search under counts
   * starts afresh, so that {@link #plan} finds the same plan.
   */
  private static Sweep run(
      String title, Forecast forecast, List<Policy> policy, int length, List<Caution> remarks) {
    List<List<Outcome>> runs =
        Parallel.map(
            title,
            (policy.size() + length - 1) / length,
            run -> {
              Deque<Outcome> outcomes = new ArrayDeque<>();
              Allocation last = null;
              for (int k = Math.min(policy.size(), (run + 1) * length) - 1;
                  k >= run * length;
                  k--) {
                last =
                    Planner.solve(
                        forecast,
                        policy.get(k).amongMany(),
                        TunedMethod.standard(),
                        policy.get(k).counts().any() ? null : last);
                outcomes.addFirst(Outcome.of(last));
              }
              return List.copyOf(outcomes);
            });
    return new Sweep(forecast, policy, runs.stream().flatMap(List::stream).toList(), remarks);
  }

  /** Returns the cautions on the settings, and the first of each kind among the plans. */
  public List<Caution> cautions() {
    List<Caution> all = new ArrayList<>(remarks);
    all.addAll(SettingCautions.of(policy.get(0), forecast, false));
    PlanCautions.unproven(outcomes.stream().mapToDouble(Outcome::gap).toArray())
        .ifPresent(all::add);
    Set<Caution.Kind> seen = EnumSet.noneOf(Caution.Kind.class);
    for (int k = 0; k < outcomes.size(); k++) {
      for (Caution caution : outcomes.get(k).cautions()) {
        if (seen.add(caution.kind())) {
          all.add(
              Remark.of(
                  caution.kind(), "First in row %d, counted from 0: %s", k, caution.message()));
        }
      }
    }
    return all;
  }

  public boolean isCertified() {
    return outcomes.stream().noneMatch(outcome -> outcome.gap() > Certificate.TOLERANCE);
  }

  /** Solves one of the plans again, in full. */
  public Allocation plan(int index) {
    return Planner.solve(forecast, policy.get(index).amongMany(), TunedMethod.standard());
  }
}
