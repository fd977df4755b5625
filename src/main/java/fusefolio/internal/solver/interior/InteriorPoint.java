package fusefolio.internal.solver.interior;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Loss;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Scales;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.form.Crossover;
import fusefolio.internal.solver.form.Damping;
import fusefolio.internal.solver.form.Hinges;
import fusefolio.internal.solver.form.Parts;
import fusefolio.internal.solver.form.Prepared;
import java.util.Arrays;

/**
 * Mehrotra's predictor-corrector method on {@link Hinges}. It only finds the face of a dense or
 * degenerate problem; the active set makes the answer exact.
 */
public final class InteriorPoint {
  /** The share of the way to the boundary that a step goes. */
  private static final double STEP_SHARE = 0.995;

  /** The iterations without a better residual after which the method stops. */
  private static final int PATIENCE = 8;

  private final Model model;
  private final Hinges hinges;
  private final Scales scales;
  private final HingeSystem system;
  private final Log log;
  private final double[] x;
  private final double[] z;
  private final double[] dx;
  private final double[] dz;
  private final double[] gradient;
  private final double[] scratch;

  private final Parts parts;

  /** Each hinge's form less its offset. */
  private final double[] distance;

  private double objective;

  public InteriorPoint(Prepared prepared, Log log) {
    model = prepared.model();
    scales = prepared.scales();
    this.log = log;
    hinges = new Hinges(model, prepared.links().matrix(), prepared.links().weight);
    double curvature = prepared.curvature();
    system = new HingeSystem(model, hinges, scales, curvature);
    x = new double[hinges.forms.columns()];
    dx = new double[x.length];
    gradient = new double[x.length];
    z = new double[hinges.count()];
    dz = new double[z.length];
    distance = new double[z.length];
    scratch = new double[z.length];
    parts = new Parts(hinges);
    begin(curvature);
  }

  /**
   * Starts from the minimiser with every hinge replaced by a spring, and parts of that point's
   * size.
   */
  private void begin(double curvature) {
    for (int i = 0; i < model.size(); i++) {
      x[i] = Vectors.clamp(0, model.lower()[i], model.upper()[i]);
    }
    measure();
    Arrays.fill(scratch, 0);
    for (int h : parts.owner) {
      scratch[h] = 10 / curvature;
    }
    log.step();
    system.factor(x, scratch);
    for (int h = 0; h < z.length; h++) {
      scratch[h] = -distance[h];
    }
    system.solve(gradient, scratch, dx, dz);
    Vectors.addScaled(x, trusted(1, 0), dx);
    double mean = Vectors.sumOfMagnitudes(x) / x.length;
    double size = mean > 0 ? mean : scales.size(x);
    double force = curvature * size + Vectors.sum(model.weight()) / model.size();
    for (int k = 0; k < parts.owner.length; k++) {
      int h = parts.owner[k];
      double sign = parts.sign[k];
      double slope = hinges.slope(h, sign);
      boolean oneSided = Double.isInfinite(hinges.high[h] - hinges.low[h]);
      z[h] = oneSided ? slope - sign * force : 0;
      parts.room[k] = oneSided ? force : sign * slope;
      parts.part[k] =
          Math.max(0, sign * (hinges.forms.dot(h, x) - hinges.offset[h]))
              + size * Math.min(1, force / parts.room[k]);
    }
    parts.move(0);
  }

  /**
   * Iterates until the relative residual and duality gap are under {@code tolerance}, they stop
   * falling, or the log has {@code mostIterations}. It can be called again with a tighter
   * tolerance.
   */
  public void run(double tolerance, int mostIterations) {
    double best = Double.POSITIVE_INFINITY;
    for (int idle = 0; idle < PATIENCE && log.iterations() < mostIterations; idle++) {
      double residual = measure();

      if (!(residual > tolerance)) {
        return;
      }
      if (residual < 0.9 * best) {
        best = residual;
        idle = 0;
      }
      log.iteration(false, objective, residual);
      step();
    }
  }

  /** Evaluates the residuals, and returns the largest relative one. */
  private double measure() {
    Arrays.fill(gradient, 0);
    model.loss().gradient(x, gradient);
    double force = Math.sqrt(scales.curvature()) * scales.pull(x, gradient);
    double penalty = model.penalty(x);
    objective = model.loss().value(x) + penalty;
    hinges.forms.addTransposeTimes(z, gradient);
    for (int i = 0; i < x.length; i++) {
      if (system.isFixed(i)) {
        gradient[i] = 0;
      }
    }
    for (int h = 0; h < z.length; h++) {
      distance[h] = hinges.forms.dot(h, x) - hinges.offset[h];
      scratch[h] = distance[h];
    }
    for (int k = 0; k < parts.owner.length; k++) {
      scratch[parts.owner[k]] -= parts.sign[k] * parts.part[k];
    }
    double size = scales.size(x);
    double gap = parts.gap() / (penalty > 0 ? penalty : force * size + Double.MIN_NORMAL);
    double stationarity =
        Vectors.largest(gradient) / (force + Vectors.largest(z) + Double.MIN_NORMAL);
    return Math.max(gap, Math.max(stationarity, Vectors.largest(scratch) / size));
  }

  /**
   * Shortens a step until a loss that is not quadratic stays near its quadratic model, or errs by
   * little against the gap.
   */
  private double trusted(double longest, double gap) {
    Loss loss = model.loss();
    if (loss.isQuadratic()) {
      return longest;
    }
    double[] work = new double[x.length];
    loss.gradient(x, work);
    double slope = Vectors.dot(work, dx);
    loss.hessianTimes(x, dx, work);
    double curvature = Vectors.dot(work, dx);
    double value = loss.value(x);
    return Damping.shorten(
        longest,
        length -> {
          Arrays.setAll(work, i -> x[i] + length * dx[i]);
          return loss.value(work) - value - length * slope
              <= length * (Damping.ALLOWED * curvature + gap / 4) + Damping.NOISE * Math.abs(value);
        });
  }

  private void step() {
    log.step();
    parts.compliances(scratch);
    system.factor(x, scratch);
    parts.forgetDirection();
    double now = parts.gap();
    double then = parts.gapAfter(Math.min(1, direction(0)));
    double target = now > 0 ? Math.pow(then / now, 3) * now / parts.owner.length : 0;
    double length = trusted(Math.min(1, STEP_SHARE * direction(target)), now);
    Vectors.addScaled(x, length, dx);
    Vectors.addScaled(z, length, dz);
    parts.move(length);
  }

  /** Finds the direction towards {@code part · room = target}, and returns the longest step. */
  private double direction(double target) {
    parts.aim(target, scratch);
    Vectors.addScaled(scratch, -1, distance);
    system.solve(gradient, scratch, dx, dz);
    return parts.follow(dz);
  }

  /** Returns the current point, moved onto the face that the iterates are approaching. */
  public Candidate onFace() {
    return Crossover.onFace(model, hinges, parts.sides(), x, z);
  }
}
