package fusefolio.internal.taxplan;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Relief;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.Method;
import fusefolio.internal.term.Counts;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a search with taxes found.
 *
 * @param best the best plan, or null
 * @param bound a value that no plan is under, which is infinite if none exists
 * @param orders the lots of each asset that today's orders may sell, in turn
 * @param portions the share of each lot that its turn takes. A cap on gains can make the best plan
 *     sell parts of several lots, and then all but the last have under 1
 */
public record TaxSearch(
    @Nullable Found best, double bound, int[][] orders, double[][] portions, String route) {
  /**
   * The default budget of a search by lots is this over its variables. Any lies within two ends.
   */
  private static final double WORK_OF_LOTS = 6e4;

  /**
   * A model with fewer variables may be proven, and its budget grows with the square of the ratio.
   */
  private static final double PROVABLE = 500;

  private static final int LEAST_USUAL = 12;
  private static final int MOST_USUAL = 5000;

  private static final int SHARE_OF_MANY = 10;

  /** Takes γ, or null for the risk of one row and no costs. */
  public static TaxSearch of(Mandate mandate, @Nullable Double aversion, Method method, Log log) {
    TaxProblem problem = new TaxProblem(mandate);
    if (OnePeriod.fits(problem)) {
      Tree<?> tree = FamilySearch.run(problem, aversion, method, log);
      if (tree.best() != null || tree.bound() == Double.POSITIVE_INFINITY) {
        return of(problem, tree, "dual Newton on sides, branch and bound");
      }
    }
    return byLots(mandate, aversion, method, log);
  }

  /** Does the same by the search that takes any mandate. */
  public static TaxSearch byLots(
      Mandate mandate, @Nullable Double aversion, Method method, Log log) {
    TaxProblem problem = new TaxProblem(mandate);
    LotModel model = new LotModel(problem, aversion);
    Tree<LotSearch.Branch> tree =
        new Tree<>(
            new LotSearch(model, guide(problem, aversion, method, log), method, log),
            LotSearch.Branch.ROOT,
            log);
    double size = model.model.size();
    double longer = mandate.policy.counts().oneOfMany() ? 1 : Math.max(1, PROVABLE / size);
    tree.spend(budget(mandate, longer * longer * WORK_OF_LOTS / size));
    return of(problem, tree, "a variable for each lot, branch and bound");
  }

  /** Plans the first of several periods alone, with the risk of all that must keep to its sides. */
  private static @Nullable Found guide(
      TaxProblem problem, @Nullable Double aversion, Method method, Log log) {
    if (problem.periods == 1 || aversion == null) {
      return null;
    }
    Mandate mandate = problem.mandate;
    TaxProblem first =
        new TaxProblem(mandate.firstPeriod(mandate.policy.amongMany(), mandate.relief));
    long bound = 1 + IntStream.range(1, problem.periods).filter(j -> problem.washes(j, 0)).count();
    return OnePeriod.fits(first)
        ? FamilySearch.run(first, aversion * bound, method, log).best()
        : null;
  }

  static int budget(Mandate mandate, double affordable) {
    Counts counts = mandate.policy.counts();
    Integer given = counts.budget();
    double usual = Math.min(MOST_USUAL, affordable) / (counts.oneOfMany() ? SHARE_OF_MANY : 1);
    return given != null ? given : (int) Math.max(LEAST_USUAL, usual);
  }

  private static TaxSearch of(TaxProblem problem, Tree<?> tree, String route) {
    Found best = tree.best();
    int[][] orders = new int[problem.size.length][];
    double[][] portions = new double[orders.length][];
    for (int i = 0; i < orders.length; i++) {
      int asset = i;
      boolean clears =
          best != null
              && IntStream.range(0, problem.size[i].length)
                  .anyMatch(l -> best.sold()[0][asset][l] > 0 && !problem.maySell(asset, l, 0));
      orders[i] = clears ? problem.clearingOrder(i) : problem.order(i, 0);
      portions[i] =
          best != null && problem.namesLots()
              ? arrange(
                  orders[i], Vectors.quotient(best.sold()[0][i], problem.size[i]), problem.gain[i])
              : Vectors.filled(problem.size[i].length, 1);
    }
    return new TaxSearch(best, tree.bound(), orders, portions, route);
  }

  /**
   * Puts the lots that are sold whole first, and then those sold in part, by their gains. So a
   * portion that is rounded up lowers the gain. Returns the portions.
   *
   * @param sold the share of each lot that the plan sells
   */
  private static double[] arrange(int[] order, double[] sold, double[] gains) {
    double[] ranks = new double[sold.length];
    Arrays.setAll(
        ranks,
        l ->
            sold[l] >= 1 - Relief.ROUNDING
                ? Double.NEGATIVE_INFINITY
                : sold[l] > Relief.ROUNDING ? gains[l] : Double.POSITIVE_INFINITY);
    IntArrays.stableSort(order, (a, b) -> Double.compare(ranks[a], ranks[b]));
    double[] portions = Vectors.filled(sold.length, 1);
    for (int k = 0; k + 1 < order.length; k++) {
      if (Double.isFinite(ranks[order[k]]) && Double.isFinite(ranks[order[k + 1]])) {
        portions[order[k]] = sold[order[k]];
      }
    }
    return portions;
  }

  /** Returns the day of each period's trades. */
  public static LocalDate[] dates(Mandate mandate) {
    return TaxProblem.dates(mandate);
  }
}
