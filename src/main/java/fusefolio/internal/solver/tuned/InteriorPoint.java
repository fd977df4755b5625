package fusefolio.internal.solver.tuned;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Loss;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Scales;
import fusefolio.internal.solver.Log;
import java.util.Arrays;

/**
 * Mehrotra's predictor-corrector method on {@link Hinges}. It only finds the face of a dense or
 * degenerate problem; the {@link ActiveSet} makes the answer exact.
 *
 * <p>A hinge's form is split as {@code above − below}. Each part is complementary to the room
 * between the multiplier and the slope on its side, and is absent where that slope is infinite.
 */
final class InteriorPoint {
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
  private final double[] misfit;
  private final double[] scratch;

  /**
   * For each part: its hinge, 1 if it lies above the offset and −1 if below, its value and its
   * room.
   */
  private final int[] owner;

  private final double[] sign;
  private final double[] part;
  private final double[] room;
  private final double[] partStep;
  private final double[] roomStep;

  /** The parts and rooms before the last step, which tell which of the two is going to zero. */
  private final double[] lastPart;

  private final double[] lastRoom;
  private double objective;

  InteriorPoint(Prepared prepared, Log log) {
    model = prepared.model();
    scales = prepared.scales();
    this.log = log;
    hinges = new Hinges(model, prepared.links());
    double curvature = Subproblem.curvature(model, scales);
    system = new HingeSystem(model, hinges, scales, prepared.order(), curvature);
    x = new double[hinges.forms.columns()];
    dx = new double[x.length];
    gradient = new double[x.length];
    z = new double[hinges.count()];
    dz = new double[z.length];
    misfit = new double[z.length];
    scratch = new double[z.length];
    int[] owners = new int[2 * z.length];
    sign = new double[owners.length];
    int parts = 0;
    for (int h = 0; h < z.length; h++) {
      if (Double.isFinite(hinges.high[h])) {
        sign[parts] = 1;
        owners[parts++] = h;
      }
      if (Double.isFinite(hinges.low[h])) {
        sign[parts] = -1;
        owners[parts++] = h;
      }
    }
    owner = Arrays.copyOf(owners, parts);
    part = new double[parts];
    room = new double[parts];
    partStep = new double[parts];
    roomStep = new double[parts];
    lastPart = new double[parts];
    lastRoom = new double[parts];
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
    for (int h : owner) {
      scratch[h] = 10 / curvature;
    }
    log.step();
    system.factor(x, scratch);
    for (int h = 0; h < z.length; h++) {
      scratch[h] = -misfit[h];
    }
    system.solve(gradient, scratch, dx, dz);
    Vectors.addScaled(x, trusted(1, 0), dx);
    double mean = Vectors.sumOfMagnitudes(x) / x.length;
    double size = mean > 0 ? mean : scales.size(x);
    double force = curvature * size + Vectors.sum(model.weight()) / model.size();
    for (int k = 0; k < owner.length; k++) {
      int h = owner[k];
      double slope = sign[k] > 0 ? hinges.high[h] : hinges.low[h];
      boolean oneSided = Double.isInfinite(hinges.high[h] - hinges.low[h]);
      z[h] = oneSided ? slope - sign[k] * force : 0;
      room[k] = oneSided ? force : sign[k] * slope;
      part[k] =
          Math.max(0, sign[k] * (hinges.forms.dot(h, x) - hinges.offset[h]))
              + size * Math.min(1, force / room[k]);
    }
    System.arraycopy(part, 0, lastPart, 0, part.length);
    System.arraycopy(room, 0, lastRoom, 0, part.length);
  }

  /**
   * Iterates until the relative residual and duality gap are under {@code tolerance}, they stop
   * falling, or the log has {@code mostIterations}. It can be called again with a tighter
   * tolerance.
   */
  void run(double tolerance, int mostIterations) {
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
      misfit[h] = hinges.forms.dot(h, x) - hinges.offset[h];
    }
    for (int k = 0; k < owner.length; k++) {
      misfit[owner[k]] -= sign[k] * part[k];
    }
    double size = scales.size(x);
    double gap =
        Vectors.dot(part, room) / (penalty > 0 ? penalty : force * size + Double.MIN_NORMAL);
    double stationarity =
        Vectors.largest(gradient) / (force + Vectors.largest(z) + Double.MIN_NORMAL);
    return Math.max(gap, Math.max(stationarity, Vectors.largest(misfit) / size));
  }

  private void step() {
    log.step();
    Arrays.fill(scratch, 0);
    for (int k = 0; k < owner.length; k++) {
      scratch[owner[k]] += part[k] / room[k];
    }
    system.factor(x, scratch);
    Arrays.fill(partStep, 0);
    double predicted = Math.min(1, direction(0));
    double now = Vectors.dot(part, room);
    double then = 0;
    for (int k = 0; k < owner.length; k++) {
      then += (part[k] + predicted * partStep[k]) * (room[k] + predicted * roomStep[k]);
    }
    double target = now > 0 ? Math.pow(then / now, 3) * now / owner.length : 0;
    double length = trusted(Math.min(1, STEP_SHARE * direction(target)), now);
    System.arraycopy(part, 0, lastPart, 0, part.length);
    System.arraycopy(room, 0, lastRoom, 0, part.length);
    Vectors.addScaled(x, length, dx);
    Vectors.addScaled(z, length, dz);
    Vectors.addScaled(part, length, partStep);
    Vectors.addScaled(room, length, roomStep);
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

  /**
   * Finds the direction towards {@code part · room = target}, corrected by the product of the last
   * direction's steps, and returns the longest step that stays inside.
   */
  private double direction(double target) {
    for (int h = 0; h < z.length; h++) {
      scratch[h] = -misfit[h];
    }
    for (int k = 0; k < owner.length; k++) {
      partStep[k] = (target - partStep[k] * roomStep[k]) / room[k] - part[k];
      scratch[owner[k]] += sign[k] * partStep[k];
    }
    system.solve(gradient, scratch, dx, dz);
    double longest = Double.MAX_VALUE;
    for (int k = 0; k < owner.length; k++) {
      roomStep[k] = -sign[k] * dz[owner[k]];
      partStep[k] -= part[k] * roomStep[k] / room[k];
      if (part[k] + longest * partStep[k] < 0) {
        longest = -part[k] / partStep[k];
      }
      if (room[k] + longest * roomStep[k] < 0) {
        longest = -room[k] / roomStep[k];
      }
    }
    return longest;
  }

  /** Returns the current point, moved onto the face that the iterates are approaching. */
  Candidate onFace(Links links) {
    boolean[] offKink = new boolean[z.length];
    for (int k = 0; k < owner.length; k++) {
      // Tapia's indicator: of two complementary values, the one that stays shrinks more slowly.
      offKink[owner[k]] |= part[k] / lastPart[k] >= room[k] / lastRoom[k];
    }
    return Crossover.onFace(model, links, hinges, offKink, x, z);
  }
}
