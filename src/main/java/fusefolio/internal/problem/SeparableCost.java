package fusefolio.internal.problem;

/**
 * A smooth convex cost of single variables, which is zero with a slope of zero at zero, and may
 * curve without bound there. The variables that have one must be bounded below by zero, where an
 * interior path avoids that point.
 */
public interface SeparableCost {
  /** The cost of no variable. */
  SeparableCost NONE = new PowerCost(new double[0], 1);

  /** Tells whether no variable has a cost. */
  boolean isEmpty();

  /** Tells whether a variable has one. The other methods are only for those that do. */
  boolean has(int variable);

  double value(int variable, double x);

  double slope(int variable, double x);

  /** Returns the second derivative, or at zero one that serves as a scale. */
  double curvature(int variable, double x);

  /** Returns the value at which the cost has a slope; zero for one that is not positive. */
  double inverseSlope(int variable, double slope);

  /**
   * Returns the value at which the cost curves as much as it does on average while its slope falls
   * by so much, to zero at most.
   */
  double secantPoint(int variable, double x, double fall);

  /** Returns how far the variable can move before the cost has made up for a slope. */
  double reach(int variable, double x, double slope);

  /** Returns the cost of some of the variables. */
  SeparableCost select(int[] variables);
}
