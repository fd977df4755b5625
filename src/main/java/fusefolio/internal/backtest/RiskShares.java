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
    double[] weights = new double[walk.returns().width()];
    double[] total = new double[rows];
    for (int i = 0; i < weights.length; i++) {
      Interrupts.check();
      double[] held = drifted(walk, track, i);
      weights[i] = Figures.mean(held);
      Vectors.addScaled(total, 1, contributions(walk, i, held));
    }
    double deviation = Figures.deviation(total);
    double[] shares = new double[weights.length];
    for (int i = 0; i < shares.length; i++) {
      Interrupts.check();
      double[] own = contributions(walk, i, drifted(walk, track, i));
      shares[i] = Figures.perRisk(Figures.covariance(own, total) / deviation, deviation);
    }
    return new RiskShares(weights, shares);
  }

  /** Returns an asset's weight as each row begins. */
  private static double[] drifted(Walk walk, Track track, int asset) {
    int first = walk.slots().get(0).row();
    double[] weights = new double[track.wealth().length - 1];
    for (int j = 0; j < walk.slots().size(); j++) {
      double position = track.steps().get(j).after()[asset];
      for (int t = walk.slots().get(j).row(); t < walk.slots().get(j).end() && position != 0; t++) {
        double wealth = track.wealth()[t - first];
        weights[t - first] = wealth > 0 ? position / wealth : 0;
        position *= 1 + earned(walk, t, asset);
      }
    }
    return weights;
  }

  private static double[] contributions(Walk walk, int asset, double[] weights) {
    int first = walk.slots().get(0).row();
    double[] contributions = new double[weights.length];
    Arrays.setAll(
        contributions, t -> weights[t] == 0 ? 0 : weights[t] * earned(walk, first + t, asset));
    return contributions;
  }

  private static double earned(Walk walk, int row, int asset) {
    double value = walk.returns().rows()[row][asset];
    return Double.isNaN(value) ? 0 : value;
  }
}
