package fusefolio.internal.taxplan;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Relief;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.Method;
import java.util.Arrays;
import java.util.List;

/**
 * The search for the plan of one period. The dual leaves only a few assets undecided between their
 * options, about as many as there are prices, and it branches on those.
 */
final class SideSearch implements Tree.Brancher<SideSearch.Branch> {
  /** The first temperature, as a share of what a typical asset's choice is worth. */
  private static final double FIRST_HEAT = 0.1;

  private static final double COOLING = 0.1;

  /** The last, as a share of the first; and one under which it is cold enough for a first plan. */
  private static final double LAST_HEAT = 1e-9;

  private static final double PLUNGING_HEAT = 2e-2;

  /** A bound is sharp enough to branch on once the temperature is this share of its gap. */
  private static final double SHARP = 0.03;

  /**
   * The first least curvature, as a share of the mean variance. It falls with the temperature's
   * root.
   */
  private static final double FIRST_CURVATURE = 0.05;

  /** A variable is undecided if its options lie this share of a typical weight apart. */
  private static final double UNDECIDED = 1e-4;

  /** A first plan is tried once none lie further apart than this. */
  private static final double NEARLY_DECIDED = 0.2;

  /**
   * Under a count, one place may be spread thinly over many assets, and the likelier option of each
   * is to go without. After this many branches for each price without a plan, the other goes first.
   */
  private static final int PATIENCE = 3;

  /** The options that each variable may take, and the prices and the temperature to start from. */
  record Branch(int[] first, int[] last, double[] prices, double heat) {}

  private final OnePeriod plan;
  private final Dual dual;
  private final Ascent ascent;
  private final Face face;
  private final Log log;
  private final double variance;
  private final double hottest;
  private int plunges;

  /** No plan is worth as much as this, so a bound above it shows that there is none. */
  private final double ceiling;

  SideSearch(OnePeriod plan, Method method, Log log) {
    this.plan = plan;
    this.log = log;
    dual = new Dual(plan);
    face = new Face(dual, method);
    double diagonal = 0;
    double largest = 0;
    for (int i = 0; i < plan.quadratic.size(); i++) {
      diagonal += plan.quadratic.diagonal(i) / plan.quadratic.size();
      largest = Math.max(largest, plan.quadratic.diagonal(i));
    }
    variance = Math.max(diagonal, Relief.ROUNDING);
    ascent = new Ascent(dual, 1 / variance);
    double dearest = plan.constant;
    double stakes = 0;
    double reach = 0;
    for (int i = 0; i < plan.size; i++) {
      Pieces pieces = plan.pieces[i];
      double most = 0;
      for (int s = 0; s < pieces.from.length; s++) {
        most =
            Math.max(
                most, Math.max(pieces.at(s, 0, pieces.from[s]), pieces.at(s, 0, pieces.to[s])));
        reach = Math.max(reach, pieces.to[s] - pieces.from[0]);
      }
      dearest += most;
      for (int l = 0; i < plan.problem.size.length && l < plan.problem.size[i].length; l++) {
        stakes +=
            plan.problem.weight * Math.abs(plan.problem.tax(i, l, 0)) * plan.problem.size[i][l];
      }
    }
    ceiling = 1 + dearest + largest * (1 + 2 * reach) * (1 + 2 * reach);
    hottest = FIRST_HEAT * (stakes + variance / plan.size) / plan.size;
  }

  Branch root() {
    int[] last = Arrays.stream(plan.pieces).mapToInt(pieces -> pieces.options() - 1).toArray();
    double[] prices = new double[dual.length];
    double[] benchmark = plan.problem.mandate.benchmark;
    double[] guess = Arrays.copyOf(benchmark == null ? plan.problem.current : benchmark, plan.size);
    System.arraycopy(Vectors.combination(guess, plan.split.loadings()), 0, prices, 0, dual.factors);
    return new Branch(new int[plan.size], last, prices, hottest);
  }

  /** Returns the multiplications in one step of Newton's method, roughly. */
  double work() {
    return plan.size * (100 + dual.length * (4 + dual.length / 4.0));
  }

  @Override
  public Tree.Visit<Branch> visit(Branch branch, double cutoff) {
    log.step();
    if (Arrays.stream(branch.last).anyMatch(option -> option < 0)) {
      return new Tree.Visit<>(Double.POSITIVE_INFINITY, List.of(), null);
    }
    dual.first = branch.first;
    dual.last = branch.last;
    double[] prices = branch.prices.clone();
    double bound = Double.NEGATIVE_INFINITY;
    Found found = null;
    boolean tried = false;
    for (double heat = branch.heat; ; heat *= COOLING) {
      bound = Math.max(bound, settle(prices, heat));
      if (bound >= Math.min(cutoff, ceiling)) {
        return new Tree.Visit<>(
            bound < ceiling ? bound : Double.POSITIVE_INFINITY, List.of(), found);
      }
      dual.value(prices);
      int undecided = undecided(UNDECIDED);
      boolean isLast = heat <= LAST_HEAT * hottest;
      boolean isSharp =
          isLast
              || (Double.isInfinite(cutoff)
                  ? heat <= PLUNGING_HEAT * hottest
                  : heat <= SHARP * (cutoff - bound));
      if (undecided >= 0 && isSharp) {
        boolean isPlunging = Double.isInfinite(cutoff) && found == null;
        List<Branch> parts =
            split(branch, undecided, prices, isPlunging ? heat : Math.min(hottest, heat / COOLING));
        if (isPlunging && undecided(NEARLY_DECIDED) < 0) {
          found = face.solve(prices.clone());
        }
        boolean isStuck = isPlunging && ++plunges > PATIENCE * dual.length && plan.hasCounts();
        return new Tree.Visit<>(
            bound, isStuck ? List.of(parts.get(1), parts.get(0)) : parts, found);
      }
      if (undecided < 0 && isSharp && (!tried || isLast)) {
        tried = true;
        double[] exact = prices.clone();
        Found own = face.solve(exact);
        found = own != null && (found == null || own.value() < found.value()) ? own : found;
        bound = Math.max(bound, dual.bound(exact));
        if (isLast || (found != null && bound >= Tree.cutoff(found))) {
          return new Tree.Visit<>(bound, List.of(), found);
        }
      }
    }
  }

  /** Moves the prices to the top of the dual at a temperature, and returns the bound there. */
  private double settle(double[] prices, double heat) {
    dual.temperature = heat;
    dual.curvature = FIRST_CURVATURE * variance * Math.sqrt(heat / hottest);
    ascent.run(prices, heat / 100, ceiling + dual.curvature * plan.size);
    System.arraycopy(dual.mean, 0, dual.centre, 0, plan.size);
    return dual.bound(prices);
  }

  /**
   * Returns the variable whose options lie furthest apart, or −1 if none pass some share of a
   * typical weight.
   */
  private int undecided(double least) {
    double scale = 1.0 / plan.size;
    double most = least * scale * least * scale;
    int found = -1;
    for (int i = 0; i < plan.size; i++) {
      double own = dual.first[i] == dual.last[i] ? 0 : dual.indecision(i, scale);
      found = own > most ? i : found;
      most = Math.max(most, own);
    }
    return found;
  }

  /** Parts a variable's options where their shares are most even, with the larger part first. */
  private List<Branch> split(Branch branch, int variable, double[] prices, double heat) {
    int cut = branch.first[variable];
    double below = 0;
    double atCut = Double.POSITIVE_INFINITY;
    for (int o = cut; o < branch.last[variable]; o++) {
      below += dual.share[variable][o];
      if (Math.abs(below - 0.5) < Math.abs(atCut - 0.5)) {
        cut = o;
        atCut = below;
      }
    }
    int[] last = branch.last.clone();
    int[] first = branch.first.clone();
    last[variable] = cut;
    first[variable] = cut + 1;

    Branch lower = new Branch(branch.first, last, prices, heat);
    Branch upper = new Branch(first, branch.last, prices, heat);
    return atCut >= 0.5 ? List.of(lower, upper) : List.of(upper, lower);
  }
}
