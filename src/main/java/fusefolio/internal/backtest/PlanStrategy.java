package fusefolio.internal.backtest;

import fusefolio.Caution;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.PlanCautions;
import fusefolio.internal.plan.Recovery;
import fusefolio.internal.support.Remark;
import fusefolio.internal.term.Quantity;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Plans ahead on each date from the drifted holdings. The penalties are scaled with the wealth, so
 * that they mean the same however it has grown.
 */
final class PlanStrategy implements Strategy {
  private final Walk walk;
  private final Map<String, Setup> settled = new HashMap<>();
  private final Map<Caution.Kind, Caution> cautions = new EnumMap<>(Caution.Kind.class);
  private final DoubleArrayList gaps = new DoubleArrayList();
  private final Compliance compliance = new Compliance();
  private @Nullable Mandate asked;
  private @Nullable Allocation last;

  private PlanStrategy(Walk walk) {
    this.walk = walk;
  }

  static Track run(Walk walk) {
    PlanStrategy strategy = new PlanStrategy(walk);
    Track track = Simulation.run(walk, "Plan", strategy);
    double[] gaps = strategy.gaps.toDoubleArray();
    List<Caution> all = new ArrayList<>(strategy.cautions.values());
    strategy.compliance.caution().ifPresent(all::add);
    PlanCautions.unproven(gaps).ifPresent(all::add);
    return track.with(all, Vectors.largest(gaps));
  }

  @Override
  public double[] targets(int date, double[] positions) {
    List<String> assets = walk.returns().assets();
    Map<String, Double> held = new HashMap<>();
    for (int i = 0; i < assets.size(); i++) {
      if (positions[i] != 0) {
        held.put(assets.get(i), positions[i]);
      }
    }
    Moments known = walk.known().get(date);
    Setup given = walk.setups().get(date);
    Setup setup = settled.computeIfAbsent(given.name(), name -> given.settledOn(known));
    if (date > 0 && !given.name().equals(walk.setups().get(date - 1).name())) {
      last = null;
    }
    Policy policy = setup.policy();
    asked =
        new Mandate(
            setup.rolling().ahead(known, setup.ahead()),
            policy.scaledTo(Vectors.sum(positions), isFree(policy, held, date) ? null : held));
    Allocation plan = Recovery.inBacktest(asked, last);
    last = plan;
    gaps.add(plan.certificate().gap());
    for (Caution caution : PlanCautions.ofResult(plan)) {
      cautions.computeIfAbsent(
          caution.kind(),
          kind ->
              Remark.of(
                  kind,
                  "First in the plan of %s: %s",
                  plan.forecast().period(0).label(),
                  caution.message()));
    }
    return Arrays.copyOf(plan.holdings()[0], positions.length);
  }

  @Override
  public double[] withoutAPlan(double[] positions) {
    return Recovery.holding(Objects.requireNonNull(asked), last)
        .map(plan -> Arrays.copyOf(plan.holdings()[0], positions.length))
        .orElse(positions);
  }

  @Override
  public void traded(double[] before, double[] after) {
    compliance.check(Objects.requireNonNull(asked), before, after);
  }

  /**
   * Tells whether a date's purchase is the first, which the plan takes as free. It is paid all the
   * same, so under market impact a plan that can wait in cash knows of it.
   */
  private static boolean isFree(Policy policy, Map<String, Double> held, int date) {
    boolean canWait = policy.cashRate() != null && policy.terms().prices(Quantity.IMPACT);
    boolean mustInvest = policy.inWeights() && policy.cashRate() == null;
    return held.isEmpty() && policy.holdings() == null && (date == 0 || mustInvest) && !canWait;
  }
}
