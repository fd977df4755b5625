package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * What each variable pays once the chains are decoupled, or a step in that. An array that no
 * coupling row adds to is empty.
 *
 * @param slope on its value
 * @param onSize on its magnitude, beyond its l1 weight
 * @param onChanges on the magnitude of its edge's change, beyond the edge's own costs
 */
record DualPrices(double[] slope, double[] onSize, double[] onChanges) {
  static DualPrices zeros(CouplingRows coupling) {
    int size = coupling.chains().end;
    return new DualPrices(
        new double[size],
        new double[coupling.absolute().entries() > 0 ? size : 0],
        new double[coupling.changes().entries() > 0 ? size : 0]);
  }

  /**
   * Adds what some multipliers of the rows ask to the slopes, and makes it the other two prices.
   */
  void price(CouplingRows coupling, double[] multipliers) {
    coupling.linear().addTransposeTimes(multipliers, slope);
    Arrays.fill(onSize, 0);
    Arrays.fill(onChanges, 0);
    coupling.absolute().addTransposeTimes(multipliers, onSize);
    coupling.changes().addTransposeTimes(multipliers, onChanges);
  }

  void addScaled(double length, DualPrices step) {
    Vectors.addScaled(slope, length, step.slope);
    Vectors.addScaled(onSize, length, step.onSize);
    Vectors.addScaled(onChanges, length, step.onChanges);
  }

  double onSize(int v) {
    return v < onSize.length ? onSize[v] : 0;
  }

  double onChange(int v) {
    return v < onChanges.length ? onChanges[v] : 0;
  }

  /** Returns all that a variable's magnitude costs. */
  double weight(Chains chains, int v) {
    return chains.weight[v] + onSize(v);
  }

  /** Returns the slope of an edge's whole cost on one side of no change. */
  double edgeSlope(Chains chains, int v, double side) {
    return side > 0 ? chains.rise[v] + onChange(v) : side < 0 ? -chains.fall[v] - onChange(v) : 0;
  }
}
