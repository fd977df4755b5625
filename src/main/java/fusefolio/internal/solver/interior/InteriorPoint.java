package fusefolio.internal.solver.interior;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Loss;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Scales;
import fusefolio.internal.problem.SeparableCost;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.form.Crossover;
import fusefolio.internal.solver.form.Damping;
import fusefolio.internal.solver.form.Hinges;
import fusefolio.internal.solver.form.Mehrotra;
import fusefolio.internal.solver.form.Prepared;
import java.util.Arrays;

/**
 * The interior-point method in doubles. It only finds the face; another method makes the answer
 * exact.
 */
public final class InteriorPoint extends Mehrotra {
  /**
   * How many times softer than the loss the first springs are, and how far inside its kink each
   * part starts, in the variables' size.
   */
  private static final double SOFT = 10;

  private static final double FIRST_DEPTH = 0.3;

  /** The iterations without a better residual after which the method stops. */
  private static final int PATIENCE = 8;

  public final Model model;
  public final Hinges hinges;
  private final Scales scales;
  public final HingeSystem system;

  /** The curvature that springs and proximal terms are relative to. */
  public final double curvature;

  public final double[] x;
  public final double[] z;
  private final double[] dx;
  private final double[] dz;
  private final double[] gradient;
  private final double[] scratch;

  /** Each hinge's form less its offset. */
  private final double[] distance;

  /** The least residual of this run, and the least {@link #imbalance}. */
  private double best;

  private double leastImbalance;

  /** The larger of the two residuals besides the gap. Early on the gap may grow while they fall. */
  private double imbalance;

  /**
   * The gradient and the value at zero of a quadratic loss, which give its value from its gradient
   * anywhere.
   */
  private final double[] linear;

  private final double constant;

  public InteriorPoint(Model model, Log log) {
    this(model, new Hinges(model, model.differences(), model.differenceWeight()), log);
  }

  private InteriorPoint(Model model, Hinges hinges, Log log) {
    super(hinges, log, PATIENCE, false);
    this.model = model;
    this.hinges = hinges;
    scales = new Scales(model);
    curvature = Prepared.curvature(model, scales);
    linear = model.loss().gradientAtZero();
    constant = model.loss().value(new double[model.size()]);
    system = new HingeSystem(model, hinges, scales, curvature);
    x = new double[hinges.forms.columns()];
    dx = new double[x.length];
    gradient = new double[x.length];
    z = new double[hinges.count()];
    dz = new double[z.length];
    distance = new double[z.length];
    scratch = new double[z.length];

    for (int i = 0; i < model.size(); i++) {
      x[i] = Vectors.clamp(0, model.lower()[i], model.upper()[i]);
    }
    if (parts.owner.length > 0) {
      begin();
    }
  }

  /**
   * Starts from the minimiser with every hinge replaced by a quadratic, and parts of that point's
   * size.
   */
  private void begin() {
    evaluate();
    double typical = scales.size(x) / model.loss().blockWidth();
    Arrays.fill(scratch, 0);
    for (int h : parts.owner) {
      // A quadratic that is much steeper than its penalty would start the path far from the answer.
      boolean isPenalty = Double.isFinite(hinges.high[h] - hinges.low[h]);
      scratch[h] = SOFT * Math.max(1 / curvature, isPenalty ? typical / hinges.steepest(h) : 0);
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
              + FIRST_DEPTH * size * Math.min(1, force / parts.room[k]);
    }
    parts.move(0);
  }

  /**
   * Iterates until the relative residual and duality gap are under {@code tolerance}, they stop
   * falling, or the log has {@code mostIterations}. It returns whether it reached the tolerance,
   * and can be called again with a tighter tolerance.
   */
  @CanIgnoreReturnValue
  public boolean run(double tolerance, int mostIterations) {
    best = Double.POSITIVE_INFINITY;
    leastImbalance = Double.POSITIVE_INFINITY;
    idle = 0;
    return parts.owner.length == 0 || iterate(tolerance, mostIterations);
  }

  @Override
  protected Status measure(double tolerance) {
    evaluate();
    if (!(residual > tolerance)) {
      return residual <= tolerance ? Status.CONVERGED : Status.BROKEN;
    }
    if (residual >= 0.9 * best && !(imbalance < 0.9 * leastImbalance && imbalance > tolerance)) {
      return Status.IDLE;
    }
    best = Math.min(best, residual);
    leastImbalance = Math.min(leastImbalance, imbalance);
    return Status.IMPROVED;
  }

  private void evaluate() {
    Arrays.fill(gradient, 0);
    model.loss().gradient(x, gradient);
    double force = Math.sqrt(scales.curvature()) * scales.pull(x, gradient);
    double penalty = model.penalty(x);
    objective =
        penalty
            + (model.loss().isQuadratic()
                ? constant
                    + (Vectors.dot(linear, x) + Vectors.dot(gradient, 0, x, 0, linear.length)) / 2
                : model.loss().value(x));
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
    double stationarity = largestResidual() / (force + Vectors.largest(z) + Double.MIN_NORMAL);

    imbalance = Math.max(stationarity, Vectors.largest(scratch) / size);
    residual = Math.max(gap, imbalance);
  }

  /**
   * Leaves out the variables with a separable cost. Near zero theirs fade slowly, and are harmless.
   */
  private double largestResidual() {
    SeparableCost cost = model.loss().cost();
    double largest = 0;
    for (int i = 0; i < gradient.length; i++) {
      largest = cost.has(i) ? largest : Math.max(largest, Math.abs(gradient[i]));
    }
    return largest;
  }

  /**
   * Shortens a step until a loss that is not quadratic stays near its quadratic model, or errs by
   * little against the gap.
   */
  private double trusted(double longest, double gap) {
    Loss loss = model.loss();
    // The barrier already keeps a separable cost from zero, where alone it curves fast.
    if (loss.base().isQuadratic()) {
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

  @Override
  protected void factor(double mean) {
    parts.compliances(scratch);
    system.factor(model.loss().cost().isEmpty() ? x : secantPoint(model.loss().cost()), scratch);
  }

  @Override
  protected void move(double longest, double gap) {
    double length = trusted(longest, gap);
    Vectors.addScaled(x, length, dx);
    Vectors.addScaled(z, length, dz);
    parts.move(length);
  }

  /**
   * Returns where each cost curves as its secant does towards the slope that all but its bound ask
   * for.
   */
  private double[] secantPoint(SeparableCost cost) {
    double[] unbalanced = gradient.clone();
    for (int h = 0; h < z.length; h++) {
      if (hinges.source[h] == Hinges.Source.VARIABLE) {
        unbalanced[hinges.index[h]] -= z[h];
      }
    }
    double[] point = x.clone();
    for (int i = 0; i < point.length; i++) {
      point[i] = cost.has(i) ? cost.secantPoint(i, x[i], unbalanced[i]) : x[i];
    }
    return point;
  }

  @Override
  protected double direction(double target) {
    parts.aim(target, scratch);
    Vectors.addScaled(scratch, -1, distance);
    system.solve(gradient, scratch, dx, dz);
    return parts.follow(dz);
  }

  /** Returns the size of the variables. */
  public double size() {
    return scales.size(x);
  }

  /**
   * Returns the current point in the units of the active set, moved onto the face that the iterates
   * are approaching.
   */
  public Candidate onFace(Prepared prepared) {
    Hinges own =
        prepared.isPlain()
            ? hinges
            : new Hinges(prepared.model(), prepared.links().matrix(), prepared.links().weight);
    return Crossover.onFace(
        prepared.model(),
        own,
        sides(),
        Vectors.quotient(Arrays.copyOf(x, model.size()), prepared.unit()),
        z);
  }
}
