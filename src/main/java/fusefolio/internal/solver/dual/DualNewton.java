package fusefolio.internal.solver.dual;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Layout;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Log;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Puts a price on all that couples the chains, minimises each chain on its own, and moves the
 * prices by Newton's method until the chains agree with them. A variable on a kink costs the
 * equations nothing, and a chain outside the {@link WorkingSet} costs a step nothing.
 *
 * <p>The constants set only the pace, and were chosen on seeded random mandates.
 */
public final class DualNewton {
  /**
   * The first strength of the proximal term. It grows with the root of a variable's whole gradient
   * over its own, as the model nears a linear one.
   */
  private static final double FIRST_STRENGTH = 0.03;

  /**
   * The term weakens when a step that has not stalled gains less than this many times its
   * displacement, and much faster once that and the miss of the rows are slight.
   */
  private static final double SETTLING = 2;

  private static final double STALLED_STEP = 0.1;
  private static final double WEAKENING = 0.5;
  private static final double SLIGHT_DISPLACEMENT = 1e-4;
  private static final double SLIGHT_MISS = 0.005;
  private static final double FAST_WEAKENING = 0.03;

  /** A point that misses the rows by this much is no centre, however far it has moved. */
  private static final double FAR_MISS = 0.5;

  /**
   * Every second step that kinks cut shorter than this strengthens it, unless it is one of the
   * last.
   */
  private static final double SHORT_STEP = 0.6;

  private static final double STRENGTHENING = 4;
  private static final double LAST_STEPS = 1e-9;

  /**
   * The radius in typical gradients: at first, its range, and its least value after the proximal
   * term has weakened.
   */
  private static final double FIRST_RADIUS = 1;

  private static final double LEAST_RADIUS = 1e-4;
  private static final double GREATEST_RADIUS = 1e3;
  private static final double FRESH_RADIUS = 1e-2;

  /**
   * The relative gain of a step, and the relative miss of the rows, under which the face is
   * probably the last.
   */
  private static final double SETTLED_GAIN = 1e-13;

  private static final double SETTLED_MISS = 1e-5;

  /** A gain under this is rounding, and one over that has run away. */
  private static final double NO_GAIN = 1e-20;

  private static final double RUNAWAY = 1e20;

  /** What a forbidden fall costs, in typical gradients. */
  private static final double BAN = 100;

  /** The steps after which the chains outside the working set are priced: at first, and again. */
  private static final int FIRST_PRICING = 2;

  private static final int PRICING_STEPS = 4;

  /**
   * The tries to finish before another method takes over. They fail where the optimum is
   * degenerate.
   */
  private static final int MOST_TRIES = 9;

  /** The bookkeeping for one variable in a step, in multiplications. */
  private static final double OVERHEAD = 200;

  private final Edges edges;
  private final WorkingSet set;
  private final Sizes sizes;
  private final Log log;
  private DualPoint at;

  /** The most that a multiplier changes in a step where no run answers it, in typical gradients. */
  private double radius = FIRST_RADIUS;

  /** It grows milder each time that a weakening has to be taken back. */
  private double fastWeakening = FAST_WEAKENING;

  private boolean weakened;
  private int shortSteps;
  private int steps;
  private int tries;
  private boolean careful;

  /** The multiplications so far, but for the equations on the present set. */
  private double effort;

  /** The last step that halved the residual, or made the proximal term weaker than ever. */
  private int lastProgress;

  private double leastResidual = Double.POSITIVE_INFINITY;
  private double leastStrength = Double.POSITIVE_INFINITY;

  /** The step after which the chains outside the set are priced again. */
  private int nextPricing = FIRST_PRICING;

  private DualNewton(
      Edges edges, WorkingSet set, Sizes sizes, double[] start, double[] y, Log log) {
    this.edges = edges;
    this.set = set;
    this.sizes = sizes;
    this.log = log;
    edges.priceBans(BAN * sizes.gradient());
    if (!set.isWhole()) {
      set.prices.price(set.whole, y);
      set.grow(sizes.block());
    }
    double strength = FIRST_STRENGTH * Math.sqrt(sizes.gradient() / sizes.ownGradient());
    at = new DualPoint(set, start, start, y, strength);
  }

  /**
   * Returns null for a model that is not in chains or not quadratic, and for one without the
   * curvature or the start that give it a scale.
   */
  public static @Nullable DualNewton of(Model model, Candidate start, Log log) {
    Layout layout = model.layout();
    if (layout == null || !(model.loss() instanceof BlockQuadratic loss)) {
      return null;
    }
    Chains chains = new Chains(model, loss);
    Edges edges = new Edges(model, layout, chains);
    if (!edges.coverAllVariables()) {
      return null;
    }
    SplitHessian hessian = SplitHessian.of(chains, loss);
    double[] x = Arrays.copyOf(start.values(), chains.end);
    WorkingSet set = new WorkingSet(CouplingRows.of(model, layout, chains, edges), hessian, x);
    hessian.writeGradient(x, set.prices.slope());
    Sizes sizes = Sizes.of(chains, hessian, x, set.prices.slope());
    double[] y = Vectors.select(start.rowMultipliers(), edges.others.toIntArray());
    if (Vectors.largest(y) == 0) {
      set.whole.estimateMultipliers(x, set.prices.slope(), y);
    }

    return sizes.ownGradient() > 0 ? new DualNewton(edges, set, sizes, x, y, log) : null;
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
    return effort + at.step.work;
  }

  /**
   * Offers each point that looks optimal while the budget lasts, and returns true as soon as one is
   * accepted.
   */
  public boolean search(Predicate<DualNewton> budget, Predicate<Candidate> accepted) {
    while (tries < MOST_TRIES && budget.test(this)) {
      count();
      double gain = at.aim(sizes.block(), radius * sizes.gradient(), careful) / sizes.objective();
      if (!(Math.abs(gain) < RUNAWAY)) {
        return false;
      }
      double residual = Math.max(Math.sqrt(Math.abs(gain)), at.step.miss / sizes.block());
      if (residual < leastResidual / 2) {
        leastResidual = residual;
        lastProgress = steps;
      }
      log.iteration(true, at.objective, residual);
      boolean settled =
          Math.abs(gain) < SETTLED_GAIN && at.step.miss < SETTLED_MISS * sizes.block();
      if (settled) {
        Outcome outcome = finish(accepted);
        if (outcome == Outcome.ACCEPTED) {
          return true;
        } else if (outcome == Outcome.GROWN) {
          continue;
        }
        tries++;
        at.step.loosen();
      }
      careful = gain <= 0 && !settled && !careful;
      if (careful) {
        continue;
      }
      adapt(gain, at.follow(Math.max(gain, NO_GAIN) * sizes.objective()), settled);
      if (!set.isWhole() && steps >= nextPricing) {
        set.price(set.widened(at.guess), at.y);
        grow();
      }
    }
    return false;
  }

  private enum Outcome {
    ACCEPTED,
    GROWN,
    FAILED
  }

  private void count() {
    steps++;
    effort += OVERHEAD * at.sweep.x.length;
    log.step();
  }

  /**
   * Solves exactly on the face that was last factored, and offers that point if it is the optimum.
   */
  private Outcome finish(Predicate<Candidate> accepted) {
    Finish finish = new Finish(at.step, set.hessian, at.sweep.x, at.y);
    if (!finish.run()) {
      return Outcome.FAILED;
    }
    double[] x = set.widened(finish.x);
    DualPrices prices = set.price(x, finish.y);
    double terms =
        Vectors.largest(prices.slope())
            + Vectors.largest(finish.y)
            + Vectors.largest(set.part.chains().weight)
            + Vectors.largest(finish.x) * Vectors.largest(set.hessian.variance);
    double[] z = new EdgeMultipliers(set.whole.chains(), x, prices, terms).find();
    if (z == null) {
      return !set.isWhole() && grow() ? Outcome.GROWN : Outcome.FAILED;
    }
    return accepted.test(edges.candidate(x, finish.y, z, prices))
        ? Outcome.ACCEPTED
        : Outcome.FAILED;
  }

  /** Goes on with a larger working set, if any chain outside would move at its last prices. */
  @CanIgnoreReturnValue
  private boolean grow() {
    double[] guess = set.widened(at.guess);
    double[] centre = set.widened(at.proximal.centre);
    boolean grown = set.grow(sizes.block());
    nextPricing = steps + PRICING_STEPS;
    if (grown) {
      effort += at.step.work;
      at = new DualPoint(set, guess, centre, at.y, at.proximal.strength);
      radius = Math.max(radius, FRESH_RADIUS);
      leastResidual = Double.POSITIVE_INFINITY;

      lastProgress = steps;
    }
    return grown;
  }

  /** Fits the radius and the proximal term to how a step went. */
  private void adapt(double gain, double length, boolean settled) {
    radius =
        Vectors.clamp(
            radius * (length == 1 ? 2 : Math.max(0.25, Math.sqrt(length))),
            LEAST_RADIUS,
            GREATEST_RADIUS);
    double displacement = at.proximal.displacement(at.sweep.x) / sizes.objective();
    if (at.proximal.any()
        && (settled
            || (length > STALLED_STEP
                && at.step.miss < FAR_MISS * sizes.block()
                && Math.abs(gain) < Math.max(SETTLING * displacement, LAST_STEPS)))) {
      count();
      weakened = true;
      boolean slight =
          displacement < SLIGHT_DISPLACEMENT && at.step.miss < SLIGHT_MISS * sizes.block();
      at.recentre(slight ? fastWeakening : WEAKENING, sizes.block(), radius * sizes.gradient());
      radius = Math.max(radius, FRESH_RADIUS);
      shortSteps = 0;
      if (at.proximal.strength < leastStrength) {
        leastStrength = at.proximal.strength;
        lastProgress = steps;
      }
    } else if (length < SHORT_STEP && ++shortSteps > 1 && gain > LAST_STEPS) {
      at.proximal.scale(STRENGTHENING);
      fastWeakening = Math.min(WEAKENING, fastWeakening * (weakened ? STRENGTHENING : 1));
      weakened = false;
      at.solveChains();
      shortSteps = 0;
    }
  }
}
