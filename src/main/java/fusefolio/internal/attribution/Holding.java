package fusefolio.internal.attribution;

import fusefolio.internal.backtest.Replay;
import fusefolio.internal.backtest.Track;
import fusefolio.internal.linalg.Vectors;

/**
 * What a strategy held in one row, and what that earned before costs. Cash is last.
 *
 * @param earned each weight times its return
 */
record Holding(double[] weights, double[] earned) {
  static Holding of(Replay replay, Track track, int row, double[] returns) {
    double[] weights = replay.weights(row);
    double[] earned = new double[weights.length];
    for (int i = 0; i < returns.length; i++) {
      earned[i] = weights[i] * returns[i];
    }
    double wealth = track.wealth()[row];
    earned[returns.length] = wealth > 0 ? track.payments().interest()[row] / wealth : 0;
    return new Holding(weights, earned);
  }

  /** An index has no weights to set beside these, so each is set beside its whole return. */
  Holding ofIndex(double indexReturn) {
    return new Holding(new double[weights.length], Vectors.scaled(weights, indexReturn));
  }

  static Holding nothing(int width) {
    return new Holding(new double[width], new double[width]);
  }
}
