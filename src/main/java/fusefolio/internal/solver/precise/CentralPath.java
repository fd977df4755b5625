package fusefolio.internal.solver.precise;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.form.Hinges;
import fusefolio.internal.solver.form.Parts;

/**
 * Mehrotra's predictor-corrector method on the hinges, with its point and multipliers in 32 digits.
 */
final class CentralPath {
  /** The share of the way to the boundary that a step goes. */
  private static final double STEP_SHARE = 0.995;

  /** A corrected step shorter than this gives way to one towards the middle of the path. */
  private static final double SHORT_STEP = 0.2;

  private static final double CENTRING = 0.5;

  /** The iterations without a better residual after which the method stops. */
  private static final int PATIENCE = 12;

  /** The growth of the residuals, over their best, that ends it at once. */
  private static final double BREAKDOWN = 1e15;

  /**
   * Where the optima run off to infinity, the path would too. A spring that fades with the gap
   * holds it within this many times the size of the start.
   */
  private static final double RANGE = 30;

  /** An objective of zero is measured against this share of its natural size. */
  private static final double LEAST_OBJECTIVE = 1e-10;

  /** The residual that a gradient in doubles can reach. */
  private static final double NOISY_RESIDUAL = 1e-13;

  private final Hinges hinges;
  private final Units units;
  private final Newton newton;
  private final Log log;
  final Position at;
  final Parts parts;
  private double best = Double.POSITIVE_INFINITY;

  /** The stiffness of a spring to zero, for each unit of {@code part · room}. */
  private double tether;

  private double merit;
  private int idle;

  /**
   * Starts from the minimiser with every hinge replaced by a spring, and expects an answer of at
   * least {@code reach} in natural units.
   */
  CentralPath(Model model, Hinges hinges, Units units, Newton newton, double reach, Log log) {
    this.hinges = hinges;
    this.units = units;
    this.newton = newton;
    this.log = log;
    double[] x = new double[hinges.forms.columns()];
    for (int i = 0; i < model.size(); i++) {
      x[i] = newton.isFixed(i) ? model.lower()[i] : 0;
    }
    at =
        new Position(
            model, hinges, units, newton, WideVector.of(x), WideVector.zeros(hinges.count()));
    parts = new Parts(hinges);
    double[] springs = new double[hinges.count()];
    WideVector pull = at.shortfall.copy();
    for (int h : parts.owner) {
      springs[h] = units.compliance(h);
      // A limit that zero keeps may be arbitrarily far, so its spring pulls towards zero.
      if (Double.isFinite(hinges.slope(h, -pull.high()[h]))) {
        pull.set(h, 0, 0);
      }
    }
    log.step();
    newton.factor(at.x, springs, 0);
    at.move(
        new Newton.Step(newton.solve(at.force, pull).dx(), WideVector.zeros(springs.length)), 1, 0);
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

  /**
   * Iterates until the gap and the residuals are under a tolerance, and returns true. It returns
   * false once they stop falling, or the log has {@code mostIterations}.
   */
  boolean run(double tolerance, int mostIterations) {
    for (; idle < PATIENCE && log.iterations() < mostIterations; idle++) {
      double[] misses = at.shortfall.high().clone();
      for (int k = 0; k < parts.owner.length; k++) {
        misses[parts.owner[k]] += parts.sign[k] * parts.part[k];
      }
      for (int k = 0; k < parts.owner.length; k++) {
        double rounding = NOISY_RESIDUAL * parts.part[k];
        misses[parts.owner[k]] -= Vectors.clamp(misses[parts.owner[k]], -rounding, rounding);
      }
      double residual = at.residual(misses);
      double objective = at.objective();
      double gap = parts.gap() / (Math.abs(objective) + LEAST_OBJECTIVE * units.objective());
      if (gap <= tolerance && residual <= Math.max(tolerance, NOISY_RESIDUAL)) {
        return true;
      }
      merit = residual + parts.gap() / units.objective();
      if (hasBrokenDown()) {
        return false;
      }
      if (merit < 0.9 * best) {
        best = merit;
        idle = 0;
      }
      log.iteration(false, objective, Math.max(gap, residual));
      step();
    }
    return false;
  }

  /** Tells whether the residuals have grown so far that the point is worthless. */
  boolean hasBrokenDown() {
    return !(merit <= BREAKDOWN * best);
  }

  private void step() {
    log.step();
    double[] compliances = new double[hinges.count()];
    parts.compliances(compliances);
    double gap = parts.gap();
    double mean = gap / Math.max(1, parts.owner.length);
    newton.factor(at.x, compliances, tether * mean);
    parts.forgetDirection();
    Direction direction = direction(0);
    if (gap > 0) {
      double share = Math.pow(parts.gapAfter(direction.length) / gap, 3);
      direction = direction(Math.min(1, share) * mean);
      if (direction.length < SHORT_STEP || parts.gapAfter(direction.length) > gap) {
        parts.forgetDirection();
        direction = direction(CENTRING * mean);
      }
    }
    parts.move(at.move(direction.step, direction.length, gap));
    for (int k = 0; k < parts.owner.length; k++) {
      int h = parts.owner[k];
      double room = -parts.sign[k] * at.z.plus(h, -hinges.slope(h, parts.sign[k]));
      parts.room[k] = room > 0 ? room : parts.room[k];
    }
  }

  private record Direction(Newton.Step step, double length) {}

  private Direction direction(double target) {
    WideVector gap = WideVector.zeros(hinges.count());
    parts.aim(target, gap.high());
    gap.addScaled(1, at.shortfall);
    WideVector force = at.force.copy();
    for (int i = 0; i < force.size(); i++) {
      force.addProduct(i, tether * target * units.stiffness(i), at.x.high()[i], at.x.low()[i]);
    }
    Newton.Step step = newton.solve(force, gap);
    return new Direction(step, Math.min(1, STEP_SHARE * parts.follow(step.dz().high())));
  }
}
