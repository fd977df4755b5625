package fusefolio.internal.backtest;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.statistics.Figures;
import fusefolio.internal.support.Interrupts;
import java.util.Arrays;

/**
 * Each asset's part in what a strategy really earned. An asset's contribution to a row is its
 * drifted weight times its return.
 *
 * @param weights the mean weight over all rows
 * @param shares the covariance of its contributions with their sum over the assets, as a share of
 *     that sum's variance
 */
public record RiskShares(double[] weights, double[] shares) {
  public static RiskShares of(Walk walk, Track track) {
    int rows = track.wealth().length - 1;
    int width = walk.returns().width();
    double[] weights = new double[width];
    double[] total = new double[rows];
    Replay replay = new Replay(walk, track);
    for (int t = 0; t < rows; t++) {
      Interrupts.check();
      double[] held = Arrays.copyOf(replay.weights(t), width);
      Vectors.addScaled(weights, 1.0 / rows, held);
      total[t] = Vectors.dot(Replay.earned(walk, t), held);
    }
    double mean = Figures.mean(total);
    double deviation = Figures.deviation(total);
    double[] shares = new double[width];
    replay = new Replay(walk, track);
    for (int t = 0; t < rows; t++) {
      Interrupts.check();
      Vectors.addScaled(
          shares,
          (total[t] - mean) / (rows - 1),
          Vectors.product(Replay.earned(walk, t), replay.weights(t), width));
    }
    Arrays.setAll(shares, i -> Figures.perRisk(shares[i] / deviation, deviation));
    return new RiskShares(weights, shares);
  }
}
