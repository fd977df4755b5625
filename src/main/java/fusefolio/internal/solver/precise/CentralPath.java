package fusefolio.internal.solver.precise;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.form.Hinges;
import fusefolio.internal.solver.form.Mehrotra;

/** The interior-point method with its point and multipliers in 32 digits. */
final class CentralPath extends Mehrotra {
  /** The iterations without a better residual after which the method stops. */
  private static final int PATIENCE = 12;

  /** The growth of the residuals, over their best, that ends it at once. */
  private static final double BREAKDOWN = 1e15;

  /**
   * Where the optima run off to infinity, the path would too. A proximal term that fades with the
   * gap holds it within this many times the size of the start.
   */
  private static final double RANGE = 30;

  /** An objective of zero is measured against this share of its natural size. */
  private static final double LEAST_OBJECTIVE = 1e-10;

  /** The residual that a gradient in doubles can reach. */
  private static final double NOISY_RESIDUAL = 1e-13;

  private final Hinges hinges;
  private final Units units;
  private final Newton newton;

  final Position at;
  private Newton.Step step;

  private double best = Double.POSITIVE_INFINITY;

  /** The curvature of a proximal term at zero, for each unit of {@code part · room}. */
  private double tether;

  private double merit;

  /**
   * Starts from the minimiser with every hinge replaced by a quadratic, and expects an answer of at
   * least {@code reach} in natural units.
   */
  CentralPath(Model model, Hinges hinges, Units units, Newton newton, double reach, Log log) {
    super(hinges, log, PATIENCE, true);
    this.hinges = hinges;
    this.units = units;
    this.newton = newton;

    double[] x = new double[hinges.forms.columns()];
    for (int i = 0; i < model.size(); i++) {
      x[i] = newton.isFixed(i) ? model.lower()[i] : 0;
    }
    at =
        new Position(
            model, hinges, units, newton, WideVector.of(x), WideVector.zeros(hinges.count()));

    double[] springs = new double[hinges.count()];
    WideVector pull = at.shortfall.copy();
    for (int h : parts.owner) {
      springs[h] = units.compliance(h);
      // A limit that zero keeps may be arbitrarily far, so its quadratic pulls towards zero.
      if (Double.isFinite(hinges.slope(h, -pull.high()[h]))) {
        pull.set(h, 0, 0);
      }
    }
    log.step();
    newton.factor(at.x, springs, 0);
    step = new Newton.Step(newton.solve(at.force, pull).dx(), WideVector.zeros(springs.length));
    at.move(step, 1, 0);
    centre(reach);
  }

  /** Gives every part and its room one product, larger than the solution is likely to need. */
  private void centre(double reach) {
    double size = Math.max(reach, Vectors.largest(Vectors.quotient(at.x.high(), units.variable())));
    tether = 1 / (units.objective() * Math.pow(RANGE * size, 2));
    double product = size * units.objective() * Math.max(size, at.residual(new double[0]));
    for (int h : parts.owner) {
      product = Math.max(product, hinges.steepest(h) * Math.abs(at.shortfall.high()[h]));
    }

    for (int k = 0; k < parts.owner.length; k++) {
      int h = parts.owner[k];
      double sign = parts.sign[k];
      parts.room[k] = sign * hinges.slope(h, sign);
      if (Double.isInfinite(hinges.slope(h, -sign))) {
        parts.room[k] = product / (Math.abs(at.shortfall.high()[h]) + size * units.hinge()[h]);
        at.z.set(h, hinges.slope(h, sign), 0);
        at.z.add(h, -sign * parts.room[k], 0);
      }
      parts.part[k] = product / parts.room[k];
    }
    parts.move(0);
    at.measure();
  }

  /** See {@link #iterate}. */
  boolean run(double tolerance, int mostIterations) {
    return iterate(tolerance, mostIterations);
  }

  @Override
  protected Status measure(double tolerance) {
    double[] misses = at.shortfall.high().clone();
    for (int k = 0; k < parts.owner.length; k++) {
      misses[parts.owner[k]] += parts.sign[k] * parts.part[k];
    }
    for (int k = 0; k < parts.owner.length; k++) {
      double rounding = NOISY_RESIDUAL * parts.part[k];
      misses[parts.owner[k]] -= Vectors.clamp(misses[parts.owner[k]], -rounding, rounding);
    }
    double imbalance = at.residual(misses);
    objective = at.objective();
    double gap = parts.gap() / (Math.abs(objective) + LEAST_OBJECTIVE * units.objective());
    if (gap <= tolerance && imbalance <= Math.max(tolerance, NOISY_RESIDUAL)) {
      return Status.CONVERGED;
    }
    residual = Math.max(gap, imbalance);
    merit = imbalance + parts.gap() / units.objective();
    if (merit >= 0.9 * best || hasBrokenDown()) {
      return hasBrokenDown() ? Status.BROKEN : Status.IDLE;
    }
    best = merit;
    return Status.IMPROVED;
  }

  /** Tells whether the residuals have grown so far that the point is worthless. */
  boolean hasBrokenDown() {
    return !(merit <= BREAKDOWN * best);
  }

  @Override
  protected void factor(double mean) {
    double[] compliances = new double[hinges.count()];
    parts.compliances(compliances);
    newton.factor(at.x, compliances, tether * mean);
  }

  @Override
  protected void move(double length, double gap) {
    parts.move(at.move(step, length, gap));
    for (int k = 0; k < parts.owner.length; k++) {
      int h = parts.owner[k];
      double room = -parts.sign[k] * at.z.plus(h, -hinges.slope(h, parts.sign[k]));
      parts.room[k] = room > 0 ? room : parts.room[k];
    }
  }

  @Override
  protected double direction(double target) {
    WideVector gap = WideVector.zeros(hinges.count());
    parts.aim(target, gap.high());
    gap.addScaled(1, at.shortfall);
    WideVector force = at.force.copy();
    for (int i = 0; i < force.size(); i++) {
      force.addProduct(i, tether * target * units.stiffness(i), at.x.high()[i], at.x.low()[i]);
    }
    step = newton.solve(force, gap);
    return parts.follow(step.dz().high());
  }
}
