package fusefolio.internal.problem;

import fusefolio.internal.linalg.WideVector;

/**
 * A solver's evidence for its answer: a nearby point, with multipliers, in 32 digits. The
 * certificate takes its lower bound from it, so the rounding of the answer does not spoil the
 * bound.
 *
 * @param leeway for each row, the miss that the solver puts down to rounding elsewhere in the data
 */
public record Witness(WideVector point, WideVector rows, WideVector differences, double[] leeway) {

  public Witness(WideVector point, WideVector rows, WideVector differences) {
    this(point, rows, differences, new double[rows.size()]);
  }

  public Witness at(WideVector other) {
    return new Witness(other, rows, differences, leeway);
  }
}
