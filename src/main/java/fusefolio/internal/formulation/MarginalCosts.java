package fusefolio.internal.formulation;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a small change in each weight of an answer costs, with every limit at its multiplier. */
public final class MarginalCosts {
  private final NodeSubproblem model;
  private final WeightLayout at;
  private final double[] multipliers;
  private final double[] slopes;
  private final double[] magnitudes;

  public MarginalCosts(NodeSubproblem model, Candidate answer) {
    this.model = model;
    at = model.at;
    multipliers = answer.rowMultipliers().clone();
    Arrays.setAll(multipliers, r -> model.joinsPeriods(r) ? 0 : multipliers[r]);
    slopes = new double[at.size()];
    magnitudes = model.whole.weight().clone();
    model.whole.loss().gradient(answer.values(), slopes);
    for (int k = 0; k < answer.planes().size(); k++) {
      model.whole.risks().get(k).addSlopes(answer.planes().get(k), slopes);
    }
    model.whole.rows().linear().addTransposeTimes(multipliers, slopes);
    model.whole.rows().absolute().addTransposeTimes(multipliers, magnitudes);
  }

  /** Returns the slope of the smooth terms. */
  public double slope(int period, int asset) {
    return slopes[at.weight(period, asset)];
  }

  /** Returns the cost of the weight's magnitude. */
  public double holding(int period, int asset) {
    return magnitudes[at.weight(period, asset)];
  }

  /** Returns the cost of its trade's magnitude, which is zero outside the plan's periods. */
  public double trading(int period, int asset) {
    int risky = model.mandate.risky;
    if (period < at.firstTraded() || period >= at.periods || asset >= risky) {
      return 0;
    }
    return at.hasTrades
        ? slopes[at.purchase(period, asset)]
        : model.whole.differenceWeight()[(period - at.firstTraded()) * risky + asset];
  }

  /**
   * Returns the rows that bind one period's weights, each by asset and with a largest entry of one.
   */
  public List<double[]> binding(int period) {
    Rows rows = model.whole.rows();
    Sparse linear = rows.linear();
    int from = at.weight(period, 0);
    List<double[]> binding = new ArrayList<>();
    for (int r = 0; r < rows.count(); r++) {
      if ((multipliers[r] != 0 || rows.isEquality(r))
          && linear.length(r) > 0
          && rows.absolute().length(r) == 0
          && linear.index()[linear.start()[r]] >= from
          && linear.index()[linear.start()[r + 1] - 1] < from + at.stride) {
        double[] row = new double[at.stride];
        double norm = rows.norm(r);
        for (int k = linear.start()[r]; k < linear.start()[r + 1]; k++) {
          row[linear.index()[k] - from] = linear.value()[k] / norm;
        }
        binding.add(row);
      }
    }
    return binding;
  }
}
