package fusefolio.internal.backtest;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.solver.Answer;
import fusefolio.internal.solver.route.TunedMethod;
import java.util.Arrays;
import java.util.List;

/** Long-only weights that set each asset against its own volatility. */
public final class Diversification {
  private Diversification() {}

  /** Returns weights in proportion to {@code 1 / σ}. */
  public static double[] inverseVolatility(Moments known) {
    RiskyAssets risky = RiskyAssets.of(known);
    return risky.weights(Arrays.stream(risky.volatilities()).map(own -> 1 / own).toArray());
  }

  /**
   * Returns the weights with the greatest ratio {@code σᵀw / √(wᵀCw)} of Choueifaty and Coignard
   * (2008). The ratio does not depend on the size of {@code w}, so they are the least variance at a
   * fixed {@code σᵀw}, scaled.
   */
  public static double[] maximum(Moments known) {
    RiskyAssets risky = RiskyAssets.of(known);
    int size = risky.positions().length;
    double[] volatilities = risky.volatilities();
    double unit = Vectors.sum(volatilities) / size;
    double[] relative = Vectors.scaled(volatilities, 1 / unit);
    Symmetric covariance =
        known.covariance().select(risky.positions(), new double[size]).scaled(1 / (unit * unit));
    Model model = leastVariance(covariance, relative);
    double[] start = Vectors.quotient(Vectors.filled(size, 1.0 / size), relative);
    return risky.weights(
        Answer.of(TunedMethod.standard(), model, Candidate.at(model, start)).values());
  }

  /** States {@code min ½ wᵀCw} subject to {@code σᵀw = 1} and {@code w ≥ 0}. */
  private static Model leastVariance(Symmetric covariance, double[] volatilities) {
    int size = volatilities.length;
    Rows.Builder rows = new Rows.Builder(size);
    for (int i = 0; i < size; i++) {
      rows.add(i, volatilities[i]);
    }
    rows.endRow(1, 1);
    return Model.withoutDifferences(
        new BlockQuadratic(List.of(covariance), size, 0, new double[size], 0, true),
        new double[size],
        new double[size],
        Vectors.filled(size, Double.POSITIVE_INFINITY),
        rows.build(size));
  }
}
