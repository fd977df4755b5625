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
import fusefolio.internal.support.Text;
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
  private final @Nullable TaxBook taxes;
  private final Map<String, Setup> settled = new HashMap<>();
  private final Map<Caution.Kind, Caution> cautions = new EnumMap<>(Caution.Kind.class);
  private final DoubleArrayList gaps = new DoubleArrayList();
  private final Compliance compliance = new Compliance();
  private double worstInMoney;
  private @Nullable Mandate asked;
  private @Nullable Allocation last;

  private PlanStrategy(Walk walk, @Nullable TaxBook taxes) {
    this.walk = walk;
    this.taxes = taxes;
  }

  static Track blindToTax(Walk walk) {
    return Simulation.run(walk, Rivals.BLIND, new PlanStrategy(walk, null));
  }

  static Track run(Walk walk) {
    PlanStrategy strategy = new PlanStrategy(walk, TaxBook.of(walk));
    Track track = Simulation.run(walk, "Plan", strategy, strategy.taxes);
    double[] gaps = strategy.gaps.toDoubleArray();
    List<Caution> all = new ArrayList<>(strategy.cautions.values());
    strategy.compliance.caution().ifPresent(all::add);
    (strategy.taxes == null
            ? PlanCautions.unproven(gaps)
            : PlanCautions.unproven(gaps, Text.format("%,.2f in money", strategy.worstInMoney)))
        .ifPresent(all::add);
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
    boolean weighsTax =
        taxes != null
            && policy.taxation().rules() != null
            && (date > 0 || !isFree(policy, held, date));
    if (taxes != null && weighsTax) {
      policy =
          policy.with(
              policy.taxation().at(taxes.position(walk.dayBefore(walk.slots().get(date).row()))));
    }
    asked =
        new Mandate(
            setup.rolling().ahead(known, setup.ahead()),
            policy.scaledTo(
                Vectors.sum(positions), !weighsTax && isFree(policy, held, date) ? null : held));
    Allocation plan = Recovery.inBacktest(asked, last);
    last = plan;
    gaps.add(plan.certificate().gap());
    worstInMoney = Math.max(worstInMoney, plan.certificate().errorBound() * plan.initialWealth());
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
    return targets(plan, positions);
  }

  private double[] targets(Allocation plan, double[] positions) {
    return taxes == null
        ? Arrays.copyOf(plan.holdings()[0], positions.length)
        : taxes.follow(plan, positions);
  }

  @Override
  public double[] withoutAPlan(double[] positions) {
    return Recovery.holding(Objects.requireNonNull(asked), last)
        .map(plan -> targets(plan, positions))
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
