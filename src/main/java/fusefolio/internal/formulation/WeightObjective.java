package fusefolio.internal.formulation;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.EmbeddedSymmetric;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Loss;
import fusefolio.internal.problem.LossWithCost;
import fusefolio.internal.problem.PowerCost;
import fusefolio.internal.term.Cost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The objective of the model in weights: the risk, the expected return, and each cost. */
final class WeightObjective {
  /** The trade, as a fraction of wealth, at which market impact's curvature serves as a scale. */
  private static final double TYPICAL_TRADE = 0.01;

  private final Mandate mandate;
  private final WeightLayout at;
  private final List<Symmetric> blocks = new ArrayList<>();
  private final double[] linear;
  private double @Nullable [] impact;
  private double constant;

  /** The benchmark times the last block. */
  private double[] tracked = {};

  /** The l1 weight of each variable. */
  final double[] weight;

  /** That of each trade that counts, by period and then by asset. */
  final double[] tradeWeight;

  /** Takes γ, or null for the risk of one row. */
  WeightObjective(Mandate mandate, WeightLayout at, @Nullable Double aversion) {
    this.mandate = mandate;
    this.at = at;
    linear = new double[at.size()];
    weight = new double[at.size()];
    tradeWeight = new double[(at.periods - at.firstTraded()) * mandate.risky];
    List<Cost> costs = List.of();
    for (int j = 0; j < at.periods; j++) {
      Moments period = mandate.forecast.period(j);
      addRisk(j, aversion == null ? 1 : aversion * period.rows());
      if (mandate.policy.objective().seeksReturn()) {
        add(linear, at.weight(j, 0), -1, period.returns());
      }
      costs = mandate.repeats(j) ? costs : mandate.costs(j);
      for (Cost cost : costs) {
        if (j >= at.firstTraded() || !cost.quantity().isOfTrades()) {
          add(j, cost);
        }
      }
    }
    for (int k = 0; at.hasTrades && k < tradeWeight.length; k++) {
      int purchase = at.purchase(at.firstTraded(), k);
      Arrays.fill(linear, purchase, purchase + 2, tradeWeight[k]);
    }
    for (int g = 0; g < at.goals.size(); g++) {
      weight[at.miss(g)] = at.goals.get(g).price();
    }
  }

  private static void add(double[] sums, int from, double factor, double[] values) {
    for (int i = 0; i < values.length; i++) {
      sums[from + i] += factor * values[i];
    }
  }

  void addAtTheEnd(double[] costs) {
    add(linear, linear.length - costs.length, 1, costs);
  }

  private void addRisk(int j, double factor) {
    if (!mandate.policy.objective().isOfVariance()) {
      blocks.add(j == 0 ? EmbeddedSymmetric.zero(mandate.risky) : blocks.get(0));
      return;
    }
    Moments period = mandate.forecast.period(j);
    Symmetric own = period.risk();
    @SuppressWarnings("ReferenceEquality") // The periods of a causal plan share one matrix.
    boolean asBefore =
        j > 0
            && own == mandate.forecast.period(j - 1).risk()
            && period.rows() == mandate.forecast.period(j - 1).rows();
    Symmetric block = asBefore ? blocks.get(j - 1) : factor == 1 ? own : own.scaled(factor);
    blocks.add(block);
    double[] benchmark = mandate.benchmark(j);
    if (benchmark != null) {
      WideVector risky = WideVector.of(Arrays.copyOf(benchmark, mandate.risky));
      tracked =
          asBefore && Arrays.equals(benchmark, mandate.benchmark(j - 1))
              ? tracked
              : block.times(risky, new double[mandate.risky]).high();
      add(linear, at.weight(j, 0), -1, tracked);
      constant += Vectors.dot(tracked, benchmark) / 2;
    }
  }

  private void add(int j, Cost cost) {
    double[] rates = cost.rates();
    switch (cost.quantity()) {
      case WEIGHT -> add(linear, at.weight(j, 0), 1, rates);
      case SIZE -> add(weight, at.weight(j, 0), 1, rates);
      case SHORT -> addOnShorts(j, rates);
      case TRADE -> add(tradeWeight, (j - at.firstTraded()) * mandate.risky, 1, rates);
      case IMPACT -> addImpact(j, rates);
      default -> throw new IllegalArgumentException("No cost can be on " + cost.quantity() + ".");
    }
  }

  /** The short part of a weight is {@code (|w| − w) / 2}. */
  private void addOnShorts(int j, double[] rates) {
    for (int i = 0; i < rates.length; i++) {
      double half = mandate.low(j, i) < 0 ? rates[i] / 2 : 0;
      weight[at.weight(j, i)] += half;
      linear[at.weight(j, i)] -= half;
    }
  }

  private void addImpact(int j, double[] rates) {
    impact = impact == null ? new double[at.size()] : impact;
    for (int i = 0; i < rates.length; i++) {
      impact[at.purchase(j, i)] += rates[i];
      impact[at.purchase(j, i) + 1] += rates[i];
    }
  }

  Loss loss() {
    Loss quadratic = new BlockQuadratic(blocks, at.stride, at.skipped, linear, constant, true);
    return impact != null && Vectors.largest(impact) > 0
        ? LossWithCost.of(quadratic, new PowerCost(impact, TYPICAL_TRADE))
        : quadratic;
  }
}
