package fusefolio.internal.solver.route;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Layout;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Separable;
import fusefolio.internal.problem.SparseQuadratic;
import fusefolio.internal.solver.activeset.ActiveSet;
import fusefolio.internal.solver.dual.DualNewton;
import fusefolio.internal.solver.form.Links;
import fusefolio.internal.solver.form.Prepared;
import fusefolio.internal.solver.interior.InteriorPoint;
import java.util.Arrays;

/**
 * A cost model in multiplications, which decides when the active set yields to the interior-point
 * start. It counts and never reads a clock, so a problem takes the same route on every machine.
 */
final class Effort {
  /** The rounds of the active set after which an interior-point start is refined. */
  static final int ROUNDS_FROM_INTERIOR = 40;

  /** The rounds after the last refinement, before the precise method takes over. */
  static final int LAST_ROUNDS = 1000;

  /**
   * The most multiplications in an iteration of the precise method: to sharpen a bound that already
   * certifies (a few hundredths of a second), and to get any answer (a minute).
   */
  static final double WORTH_A_SHARPER_BOUND = 2e7;

  static final double WORTH_AN_ANSWER = 3e10;

  /** The steps that the dual method always gets, and the most that it may take. */
  private static final int LEAST_DUAL_STEPS = 24;

  private static final int MOST_DUAL_STEPS = 200;

  /** From a relative residual this small, the dual method seldom needs over twenty more steps. */
  private static final double NEAR_THE_END = 1e-2;

  /** There it is circling if so many steps have not halved the residual. */
  private static final int CIRCLING = 36;

  /** What an entry of the Hessian counts for in those multiplications, for its memory. */
  static final double PER_ENTRY = 300;

  /** A sparse programme has this many rows, with at most this share of their entries filled. */
  private static final int MANY_ROWS = 50;

  private static final double SPARSE = 0.5;

  /** The bookkeeping for one variable in an interior-point iteration. */
  private static final double INTERIOR_OVERHEAD = 900;

  /** The long rows that reach a variable: a budget and a few limits. */
  private static final double ROWS_OF_A_VARIABLE = 3;

  /** The interior-point iterations that a polish costs. */
  private static final double POLISH_ITERATIONS = 4;

  /** The interior-point iterations whose cost the active set may spend before it yields. */
  private static final double ITERATIONS_OF_GRACE = 24;

  /** The face steps of a solve from a neighbour's answer. */
  private static final double WARM_STEPS = 25;

  /** Below this cost, about a millisecond, no switch is worth its set-up. */
  private static final double LEAST_BUDGET = 2e6;

  /** What a whole solve from a cold start takes on each route. */
  private static final double FACE_STEPS = 180;

  private static final double INTERIOR_ITERATIONS = 14;

  /** Past this many blocks, the face steps grow in proportion to them. */
  private static final double SHORT_CHAIN = 60;

  /**
   * A block holds about {@code HELD / ratio^HELD_POWER} variables, where the ratio is that of the
   * l1 weight to the gradient. Fitted to plans on FF48 and FF100.
   */
  private static final double HELD = 3.3;

  private static final double HELD_POWER = 0.4;

  /** With inequalities in every block, a block holds about this many, and the steps multiply. */
  private static final double HELD_UNDER_LIMITS = 20;

  private static final double FACE_STEPS_UNDER_LIMITS = 1000;

  private final Prepared prepared;
  private final double interiorIteration;

  Effort(Prepared prepared) {
    this.prepared = prepared;
    Links links = prepared.links();
    double span = 0;
    for (int e = 0; e < links.count(); e++) {
      span += links.head[e] - links.tail[e];
    }
    double band = Math.max(prepared.model().loss().blockWidth(), span / prepared.model().size());
    interiorIteration = interiorIteration(prepared.model(), band);
  }

  /**
   * Each variable is eliminated within a band, or else against the factors and the long rows of its
   * chain's blocks.
   */
  private static double interiorIteration(Model model, double band) {
    double square = band * band;
    if (model.loss() instanceof BlockQuadratic loss && loss.blocks().get(0).hasLoadings()) {
      double border = (loss.blocks().get(0).factors() + ROWS_OF_A_VARIABLE) * loss.blocks().size();
      square = Math.min(square, border * border);
    }
    return model.size() * (INTERIOR_OVERHEAD + square / 2);
  }

  /**
   * The dual method may spend what the interior-point route would cost, and twice that once its end
   * is near, unless it circles there.
   */
  static boolean allowsMore(Model model, DualNewton search) {
    boolean near = search.leastResidual() < NEAR_THE_END;
    if (near && search.stepsWithoutProgress() > CIRCLING) {
      return false;
    }
    double allowance = near ? 2 : 1;
    return search.steps() < allowance * LEAST_DUAL_STEPS
        || (search.steps() < MOST_DUAL_STEPS
            && search.effort()
                < allowance
                    * INTERIOR_ITERATIONS
                    * interiorIteration(model, model.loss().blockWidth()));
  }

  /**
   * Tells whether one step of the active set on the face ahead would cost more than all of a
   * polish.
   */
  boolean favoursPolish(InteriorPoint interior) {
    double blocks = (double) prepared.model().size() / prepared.model().loss().blockWidth();
    long used =
        Arrays.stream(interior.onFace(prepared).values()).filter(value -> value != 0).count();
    return faceStep(blocks, used / blocks) > POLISH_ITERATIONS * interiorIteration;
  }

  /** Tells whether a model is a sparse programme, which only a sparse factor can profit from. */
  static boolean isSparseProgramme(Model model) {
    if (!model.loss().isBanded()) {
      return true;
    }
    Sparse rows = model.rows().linear();
    return (model.loss() instanceof SparseQuadratic || model.loss() instanceof Separable)
        && rows.rows() >= MANY_ROWS
        && (rows.entries() < SPARSE * rows.rows() * rows.columns() || rows.rows() > rows.columns());
  }

  boolean allowsMore(ActiveSet search) {
    return search.effort() < Math.max(LEAST_BUDGET, ITERATIONS_OF_GRACE * interiorIteration);
  }

  /**
   * Predicts, for a loss of many blocks and a start of the right size, whether the interior-point
   * route is cheaper.
   */
  boolean favoursInterior(Candidate start) {
    Model model = prepared.model();
    int width = model.loss().blockWidth();
    double blocks = (double) model.size() / width;
    if (width == 1 || blocks < 2) {
      return false;
    }
    double weight = 0;
    double size = 0;
    double signed = 0;
    double used = 0;
    for (int i = 0; i < model.size(); i++) {
      weight += model.weight()[i] / prepared.unit()[i];
      size += Math.abs(start.values()[i]) * prepared.unit()[i];
      signed += model.lower()[i] < 0 ? 1 : 0;
      used += start.values()[i] != 0 ? 1 : 0;
    }
    if (Vectors.largest(start.rowMultipliers()) > 0) {
      return WARM_STEPS * faceStep(blocks, used / blocks) > INTERIOR_ITERATIONS * interiorIteration;
    }
    double ratio = weight / model.size() / (prepared.scales().curvature() * size / blocks);
    double held = Math.min(signed / blocks, HELD / Math.pow(ratio, HELD_POWER));
    boolean limited = model.rows().count() > 2 * blocks + 1;
    double active =
        limited
            ? FACE_STEPS_UNDER_LIMITS
                * faceStep(blocks, Math.max(held, Math.min(width, HELD_UNDER_LIMITS)))
            : FACE_STEPS * Math.max(1, blocks / SHORT_CHAIN) * faceStep(blocks, held);
    return active > INTERIOR_ITERATIONS * interiorIteration;
  }

  private static double faceStep(double blocks, double held) {
    return blocks * (ActiveSet.OVERHEAD * held + held * held * held / 2);
  }

  /** The dual method needs chains, and far fewer rows across them than variables. */
  static boolean suitsDual(Model model) {
    Layout layout = model.layout();
    if (layout == null) {
      return false;
    }
    int across = 0;
    for (int edge : layout.edges()) {
      across += edge == Layout.NONE ? 1 : 0;
    }
    return 2 * across <= model.size() || across <= MANY_ROWS;
  }
}
