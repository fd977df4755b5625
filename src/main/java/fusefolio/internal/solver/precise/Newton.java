package fusefolio.internal.solver.precise;

import fusefolio.internal.linalg.WideVector;

/** Newton's equations on the hinges, {@code H dx + Bᵀdz = −force} and {@code B dx − κ dz = gap}. */
interface Newton {
  /** The compliance of a hinge that exerts a fixed force, in natural units. */
  double SLACK = 1e80;

  /** A step of the variables and of the hinges' multipliers. */
  record Step(WideVector dx, WideVector dz) {}

  /**
   * Factors at a point, with the given compliance {@code κ} of each hinge, and a proximal term on
   * each variable whose stiffness is at least {@code tether} in natural units.
   */
  void factor(WideVector x, double[] compliances, double tether);

  Step solve(WideVector force, WideVector gap);

  /** Returns {@code dxᵀ H dx} at the point of the last factorisation. */
  double bend(double[] dx);

  boolean isFixed(int variable);

  /** Returns the residual, in natural units, that repeated steps should reach. */
  double exactness();
}
