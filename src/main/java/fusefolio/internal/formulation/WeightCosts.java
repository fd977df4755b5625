package fusefolio.internal.formulation;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.mandate.Costs;
import fusefolio.internal.mandate.Frictions;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Loss;
import fusefolio.internal.problem.PowerCosts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The objective of the model in weights, term by term. */
final class WeightCosts {
  /** The trade, as a fraction of wealth, at which market impact's curvature serves as a scale. */
  private static final double TYPICAL_TRADE = 0.01;

  private final Mandate mandate;
  private final WeightLayout at;
  private final List<Symmetric> blocks = new ArrayList<>();
  private final double[] linear;
  private final double[] impact;
  private double constant;

  /** The l1 weight of each variable, and of each asset's trade. */
  final double[] weight;

  final double[] tradeWeight;

  /** Takes γ, or null for the risk of one row and no costs. */
  WeightCosts(Mandate mandate, WeightLayout at, @Nullable Double aversion) {
    this.mandate = mandate;
    this.at = at;
    linear = new double[at.size()];
    impact = new double[at.size()];
    weight = new double[at.size()];
    Costs.Penalties penalties = mandate.penalties.times(1 / mandate.initialWealth);
    tradeWeight = Vectors.filled(mandate.risky, penalties.trading());
    Frictions frictions = mandate.terms.costs().frictions();
    if (aversion != null) {
      Vectors.addScaled(tradeWeight, 1, frictions.rates(mandate.riskyAssets()));
    }
    for (int j = 0; j < at.periods; j++) {
      Moments period = mandate.forecast.period(j);
      addRisk(j, aversion == null ? 1 : aversion * period.rows());
      Arrays.fill(weight, at.weight(j, 0), at.weight(j, mandate.risky), penalties.holding());
      for (int i = 0; mandate.terms.objective().seeksReturn() && i < period.returns().length; i++) {
        linear[at.weight(j, i)] -= period.returns()[i];
      }
      if (aversion != null && frictions.borrowing().isGiven()) {
        addBorrowing(j, frictions.fees(mandate.riskyAssets()));
      }
      if (at.hasTrades && j >= at.firstTraded()) {
        addTrades(
            j,
            aversion == null
                ? new double[mandate.risky]
                : frictions.impact(mandate.riskyAssets(), period));
      }
    }
  }

  private void addRisk(int j, double factor) {
    Moments period = mandate.forecast.period(j);
    Symmetric own = period.risk();
    @SuppressWarnings("ReferenceEquality") // The periods of a causal plan share one matrix.
    boolean asBefore =
        j > 0
            && own == mandate.forecast.period(j - 1).risk()
            && period.rows() == mandate.forecast.period(j - 1).rows();
    Symmetric block = asBefore ? blocks.get(j - 1) : factor == 1 ? own : own.scaled(factor);
    blocks.add(block);
    double[] benchmark = mandate.benchmark;
    if (benchmark != null) {
      double[] pull =
          block
              .times(
                  WideVector.of(Arrays.copyOf(benchmark, mandate.risky)), new double[mandate.risky])
              .high();
      for (int i = 0; i < pull.length; i++) {
        linear[at.weight(j, i)] -= pull[i];
      }
      constant += Vectors.dot(pull, benchmark) / 2;
    }
  }

  /** The short part of a weight is {@code (|w| − w) / 2}. */
  private void addBorrowing(int j, double[] fees) {
    for (int i = 0; i < fees.length; i++) {
      double half = mandate.low(j, i) < 0 ? fees[i] * mandate.forecast.period(j).years() / 2 : 0;
      weight[at.weight(j, i)] += half;
      linear[at.weight(j, i)] -= half;
    }
  }

  private void addTrades(int j, double[] inMoney) {
    for (int i = 0; i < mandate.risky; i++) {
      int purchase = at.purchase(j, i);
      Arrays.fill(linear, purchase, purchase + 2, tradeWeight[i]);
      Arrays.fill(impact, purchase, purchase + 2, inMoney[i] * Math.sqrt(mandate.initialWealth));
    }
  }

  Loss loss() {
    Loss quadratic = new BlockQuadratic(blocks, at.stride, at.skipped, linear, constant, true);
    return Vectors.largest(impact) > 0
        ? new PowerCosts(quadratic, impact, TYPICAL_TRADE)
        : quadratic;
  }
}
