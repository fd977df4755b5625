package fusefolio.internal.solver.precise;

import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.solver.interior.HingeSystem;

/**
 * The equations in doubles, with a proximal term of their own. Since the residuals have 32 digits,
 * each step still gains several.
 */
record RoundedNewton(HingeSystem system) implements Newton {
  @Override
  public void factor(WideVector x, double[] compliances, double tether) {
    system.factor(x.high(), compliances);
  }

  @Override
  public Step solve(WideVector force, WideVector gap) {
    Step step = new Step(WideVector.zeros(force.size()), WideVector.zeros(gap.size()));
    system.solve(force.high(), gap.high(), step.dx().high(), step.dz().high());
    return step;
  }

  @Override
  public double bend(double[] dx) {
    return system.curvature().bend(dx);
  }

  @Override
  public boolean isFixed(int variable) {
    return system.isFixed(variable);
  }

  @Override
  public double exactness() {
    return 1e-21;
  }
}
