package fusefolio.internal.solver.precise;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideSum;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Tangent;
import fusefolio.internal.solver.form.Damping;
import fusefolio.internal.solver.form.Hinges;
import java.util.Arrays;

/** The variables and the hinges' multipliers, with the residuals of Newton's equations there. */
final class Position {
  private final Model model;
  private final Hinges hinges;
  private final Units units;
  private final Newton newton;
  final WideVector x;
  final WideVector z;

  /** {@code ∇f + Bᵀz}, and each hinge's offset less its form, at the last {@link #measure}. */
  WideVector force;

  WideVector shortfall;
  private Tangent tangent;

  Position(Model model, Hinges hinges, Units units, Newton newton, WideVector x, WideVector z) {
    this.model = model;
    this.hinges = hinges;
    this.units = units;
    this.newton = newton;
    this.x = x;
    this.z = z;
    measure();
  }

  Position copy() {
    return new Position(model, hinges, units, newton, x.copy(), z.copy());
  }

  void measure() {
    tangent = model.loss().tangent(x.slice(0, model.size()));
    force = tangent.gradient().slice(0, x.size());
    force.addTransposeTimes(hinges.forms, z);
    for (int i = 0; i < x.size(); i++) {
      if (newton.isFixed(i)) {
        force.set(i, 0, 0);
      }
    }
    shortfall = WideVector.of(Arrays.copyOf(hinges.offset, z.size()));
    shortfall.addScaled(-1, x.times(hinges.forms));
  }

  double objective() {
    return tangent.value() + model.penalty(x.high());
  }

  /** Returns the largest force, or the largest of some misses of the hinges, in natural units. */
  double residual(double[] misses) {
    return Math.max(
        Vectors.largest(Vectors.product(force.high(), units.variable(), x.size()))
            / units.objective(),
        Vectors.largest(Vectors.quotient(misses, units.hinge())));
  }

  /**
   * Moves along a step, and returns its length. It is shortened until a loss that is not quadratic
   * stays near its quadratic model, or errs by little against the gap.
   */
  double move(Newton.Step step, double longest, double gap) {
    double length = model.loss().isQuadratic() ? longest : damped(step.dx(), longest, gap);
    x.addScaled(length, step.dx());
    z.addScaled(length, step.dz());
    measure();
    return length;
  }

  private double damped(WideVector dx, double longest, double gap) {
    WideSum slope = new WideSum();
    for (int i = 0; i < model.size(); i++) {
      slope.addProduct(
          tangent.gradient().high()[i], tangent.gradient().low()[i], dx.high()[i], dx.low()[i]);
    }
    double bend = newton.bend(dx.high());
    return Damping.shorten(
        longest,
        length -> {
          WideVector trial = x.copy();
          trial.addScaled(length, dx);
          Tangent there = model.loss().tangent(trial.slice(0, model.size()));
          return there.value() - tangent.value() - length * slope.value()
              <= length * (Damping.ALLOWED * bend + gap / 4)
                  + Damping.NOISE * Math.abs(tangent.value())
                  + tangent.rounding();
        });
  }
}
