package fusefolio.internal.solver.activeset;

import fusefolio.internal.problem.Scales;

/**
 * The scales of the solver's own tolerances at one point.
 *
 * @param pull see {@link Scales#pull}
 * @param reaction the largest force that the rows exert
 * @param size the size of the variables
 */
record Forces(Scales scales, double pull, double reaction, double size) {

  /** Returns the size of the forces on a variable. */
  double on(int i) {
    double own = scales.root(i) * pull;
    double shared = reaction * scales.unit(i);
    return (own > shared ? own : shared) + Double.MIN_NORMAL;
  }

  /** Returns the size of the forces on a variable, in the model's own units. */
  double onOriginal(int i) {
    return on(i) / scales.unit(i);
  }

  /** Returns the distance by which a variable can move with a relative effect of one. */
  double reach(int i) {
    return Math.min(size / scales.unit(i), on(i) / (scales.root(i) * scales.root(i)));
  }
}
