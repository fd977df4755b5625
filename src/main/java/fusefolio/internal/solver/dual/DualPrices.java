package fusefolio.internal.solver.dual;

import java.util.Arrays;

/**
 * What each variable pays once the chains are apart, or a step in that.
 *
 * @param slope on its value
 * @param weight on its magnitude, beyond the model's l1 weight
 * @param toll on the magnitude of its edge's change, beyond the edge's own costs
 */
record DualPrices(double[] slope, double[] weight, double[] toll) {
  static DualPrices zeros(int size) {
    return new DualPrices(new double[size], new double[size], new double[size]);
  }

  /**
   * Adds what some multipliers of the ties ask to the slopes, and makes it the weights and the
   * tolls.
   */
  void price(CouplingRows ties, double[] multipliers) {
    ties.linear().addTransposeTimes(multipliers, slope);
    if (ties.hasMagnitudes()) {
      Arrays.fill(weight, 0);
      Arrays.fill(toll, 0);
      ties.absolute().addTransposeTimes(multipliers, weight);
      ties.changes().addTransposeTimes(multipliers, toll);
    }
  }
}
