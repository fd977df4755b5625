package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Log;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Puts a price on all that ties the chains together, minimises each chain on its own, and moves the
 * prices by Newton's method until the chains agree with them. A variable on a kink costs the
 * equations nothing.
 *
 * <p>The constants set only the pace, and were chosen on seeded random mandates.
 */
public final class DualNewton {
  /**
   * The first stiffness of the springs. It grows with the root of all forces over a variable's own,
   * as the model nears a linear one.
   */
  private static final double FIRST_STIFFNESS = 0.02;

  /**
   * The springs soften when a step that has not stalled gains less than this many times their
   * stretch, and much faster once that and the miss of the ties are slight.
   */
  private static final double SETTLING = 2;

  private static final double STALLED_STEP = 0.1;
  private static final double SOFTENING = 0.5;
  private static final double SLIGHT_STRETCH = 1e-4;
  private static final double SLIGHT_MISS = 1e-3;
  private static final double FAST_SOFTENING = 0.03;

  /**
   * Every second step that kinks cut shorter than this stiffens them, unless it is one of the last.
   */
  private static final double SHORT_STEP = 0.6;

  private static final double STIFFENING = 4;
  private static final double LAST_STEPS = 1e-9;

  /**
   * The range of the radius, in typical forces, and its least value after the springs have
   * softened.
   */
  private static final double LEAST_RADIUS = 1e-4;

  private static final double GREATEST_RADIUS = 1e3;
  private static final double FRESH_RADIUS = 1e-2;

  /**
   * The relative gain of a step, and the relative miss of the ties, under which the face is
   * probably the last.
   */
  private static final double SETTLED_GAIN = 1e-13;

  private static final double SETTLED_MISS = 1e-5;

  /** A gain under this is rounding, and one over that has run away. */
  private static final double NO_GAIN = 1e-20;

  private static final double RUNAWAY = 1e20;

  /** What a forbidden fall costs, in typical forces. */
  private static final double BAN = 100;

  /**
   * The tries to finish before another method takes over. They fail where the optimum is
   * degenerate.
   */
  private static final int MOST_TRIES = 5;

  /** The bookkeeping for one variable in a step, in multiplications. */
  private static final double OVERHEAD = 200;

  private final DualPoint at;
  private final ProximalTerm springs;
  private final Log log;

  /** The size of the objective, which gains are relative to. */
  private final double energy;

  /** The most that a multiplier changes in a step where no run answers it, in typical forces. */
  private double radius = 1;

  private int shortSteps;
  private int steps;

  /** The last step that halved the residual. */
  private int lastProgress;

  private double leastResidual = Double.POSITIVE_INFINITY;

  private DualNewton(Chains chains, SplitHessian shared, DualPoint at, Candidate start, Log log) {
    this.at = at;
    this.log = log;
    energy = at.typicalForce * at.size * chains.length;
    springs =
        new ProximalTerm(
            chains,
            shared,
            Arrays.copyOf(start.values(), chains.end),
            FIRST_STIFFNESS * Math.sqrt(at.typicalForce / at.ownForce),
            at.sweep.curvature);
    chains.priceBans(BAN * at.typicalForce);
  }

  /**
   * Returns null for a model of another shape, and for one without the curvature or the start that
   * give it a scale.
   */
  public static @Nullable DualNewton of(Model model, Candidate start, Log log) {
    Chains chains = Chains.of(model);
    if (chains == null) {
      return null;
    }
    CouplingRows ties = CouplingRows.of(chains);
    SplitHessian shared = new SplitHessian(ties.chains());
    DualPoint at = new DualPoint(ties, shared, start);
    return at.ownForce > 0 ? new DualNewton(ties.chains(), shared, at, start, log) : null;
  }

  public int steps() {
    return steps;
  }

  public double leastResidual() {
    return leastResidual;
  }

  public int stepsWithoutProgress() {
    return steps - lastProgress;
  }

  /** Returns the cost so far, in multiplications. */
  public double effort() {
    return at.step.work + OVERHEAD * steps * at.sweep.x.length;
  }

  /**
   * Offers each point that looks optimal while the budget lasts, and returns true as soon as one is
   * accepted.
   */
  public boolean search(Predicate<DualNewton> budget, Predicate<Candidate> accepted) {
    at.solveChains(springs);
    boolean careful = false;
    for (int tries = 0; tries < MOST_TRIES && budget.test(this); ) {
      count();
      double gain = at.aim(radius * at.typicalForce, careful) / energy;
      if (!(Math.abs(gain) < RUNAWAY)) {
        return false;
      }
      double residual = Math.max(Math.sqrt(Math.abs(gain)), at.step.miss / at.size);
      if (residual < leastResidual / 2) {
        leastResidual = residual;
        lastProgress = steps;
      }
      log.iteration(true, at.objective, residual);
      boolean settled = Math.abs(gain) < SETTLED_GAIN && at.step.miss < SETTLED_MISS * at.size;

      Candidate point = settled ? at.finish() : null;

      if (point != null && accepted.test(point)) {
        return true;
      }
      if (settled) {
        tries++;
        at.step.loosen();
      }
      careful = gain <= 0 && !settled && !careful;
      if (!careful) {
        adapt(gain, at.follow(Math.max(gain, NO_GAIN) * energy), settled);
      }
    }
    return false;
  }

  private void count() {
    steps++;
    log.step();
  }

  /** Fits the radius and the springs to how a step went. */
  private void adapt(double gain, double length, boolean settled) {
    radius =
        Vectors.clamp(
            radius * (length == 1 ? 2 : Math.max(0.25, Math.sqrt(length))),
            LEAST_RADIUS,
            GREATEST_RADIUS);
    double stretch = springs.stretch(at.sweep.x) / energy;

    if (springs.any()
        && (settled
            || (length > STALLED_STEP
                && Math.abs(gain) < Math.max(SETTLING * stretch, LAST_STEPS)))) {
      count();
      at.recentre(
          springs,
          stretch < SLIGHT_STRETCH && at.step.miss < SLIGHT_MISS * at.size
              ? FAST_SOFTENING
              : SOFTENING,
          radius * at.typicalForce);
      radius = Math.max(radius, FRESH_RADIUS);
      shortSteps = 0;
    } else if (length < SHORT_STEP && ++shortSteps > 1 && gain > LAST_STEPS) {
      springs.scale(STIFFENING);
      at.solveChains(springs);
      shortSteps = 0;
    }
  }
}
