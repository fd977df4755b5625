package fusefolio.internal.formulation;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.support.Interrupts;
import java.util.function.IntToDoubleFunction;

/** Where a search starts. */
final class StartingWeights {
  private static final double START_SHARE_OF_BOUND = 0.75;

  private StartingWeights() {}

  /**
   * Returns weights in the calmest assets and the most promising ones, as many as the upper bounds
   * need, so that the first face is near every row.
   */
  static double[] of(Mandate mandate) {
    double[] variance = new double[mandate.risky];
    double[] gain = new double[mandate.risky];
    for (Moments period : mandate.forecast.periods()) {
      for (int i = 0; i < gain.length; i++) {
        variance[i] += period.available()[i] ? period.covariance().diagonal(i) : 1;
        gain[i] += period.returns()[i];
      }
    }
    double[] high = mandate.limits(0).high.clone();
    for (int j = 1; j < mandate.forecast.length(); j++) {
      for (int i = 0; i < high.length; i++) {
        high[i] = Math.max(high[i], mandate.high(j, i));
      }
    }
    double[] weights = new double[mandate.forecast.width()];
    fillHalf(mandate, high, weights, i -> variance[i]);
    fillHalf(mandate, high, weights, i -> -gain[i]);
    return weights;
  }

  /**
   * Adds half of the wealth to the assets of least rank that have none yet, each to a little under
   * its bound.
   */
  private static void fillHalf(
      Mandate mandate, double[] high, double[] weights, IntToDoubleFunction rank) {
    double left = 0.5;
    while (left > 0) {
      Interrupts.check();
      int best = -1;
      for (int i = 0; i < mandate.risky; i++) {
        if (weights[i] == 0
            && high[i] > 0
            && (best < 0 || rank.applyAsDouble(i) < rank.applyAsDouble(best))) {
          best = i;
        }
      }
      if (best < 0) {
        return;
      }
      weights[best] = Math.min(left, START_SHARE_OF_BOUND * high[best]);
      left -= weights[best];
    }
  }
}
