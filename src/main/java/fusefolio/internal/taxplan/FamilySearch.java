package fusefolio.internal.taxplan;

import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The search for the plan of one period, where a purchase may wash the loss on an identical asset.
 * A {@link SideSearch} takes each asset alone, so this branches on whether a family may be bought,
 * or may be sold at a loss.
 */
final class FamilySearch implements Tree.Brancher<TaxProblem> {
  /** The default budget is this over the work of a solve. */
  private static final double WORK = 2.5e6;

  /** A plan of up to this many assets may be proven by a longer search, and gets one. */
  private static final int PROVABLE = 150;

  private static final int LONGER = 40;

  /** The families together get this many times the budget. */
  private static final int SEARCHES = 6;

  private final @Nullable Double aversion;
  private final Method method;
  private final Log log;
  private int budget;

  private FamilySearch(@Nullable Double aversion, Method method, Log log) {
    this.aversion = aversion;
    this.method = method;
    this.log = log;
  }

  static Tree<?> run(TaxProblem problem, @Nullable Double aversion, Method method, Log log) {
    FamilySearch search = new FamilySearch(aversion, method, log);
    Tree<TaxProblem> tree = new Tree<>(search, problem, log);
    tree.spend(1);
    tree.spend((int) Math.min(Integer.MAX_VALUE, (long) SEARCHES * search.budget));
    return tree;
  }

  private Tree<?> sides(TaxProblem problem) {
    SideSearch search = new SideSearch(new OnePeriod(problem, aversion), method, log);
    Tree<SideSearch.Branch> tree = new Tree<>(search, search.root(), log);
    budget =
        TaxSearch.budget(
            problem.mandate,
            (problem.mandate.risky <= PROVABLE ? LONGER : 1) * WORK / search.work());
    tree.spend(budget);
    return tree;
  }

  @Override
  public Tree.Visit<TaxProblem> visit(TaxProblem problem, double cutoff) {
    Tree<?> free = sides(problem);
    Found plan = free.best();
    List<int[]> washed = washed(problem, plan);
    if (plan == null || washed.isEmpty() || free.bound() >= cutoff) {
      return new Tree.Visit<>(free.bound(), List.of(), washed.isEmpty() ? plan : null);
    }
    int[] family = washed.get(0);
    boolean sells = sellsMore(problem, plan, family);
    return new Tree.Visit<>(
        free.bound(),
        List.of(problem.barring(family, sells), problem.barring(family, !sells)),
        Double.isInfinite(cutoff) && washed.size() > 1 ? dive(problem, plan) : null);
  }

  /** Settles all families at once, each on its likelier side, until none is washed. */
  private @Nullable Found dive(TaxProblem problem, @Nullable Found plan) {
    List<int[]> washed = washed(problem, plan);
    if (plan == null || washed.isEmpty()) {
      return plan;
    }
    TaxProblem settled = problem;
    for (int[] family : washed) {
      settled = settled.barring(family, sellsMore(problem, plan, family));
    }
    return dive(settled, sides(settled).best());
  }

  private static boolean sellsMore(TaxProblem problem, Found plan, int[] family) {
    return Arrays.stream(family).mapToDouble(i -> plan.weights()[0][i] - problem.current[i]).sum()
        < 0;
  }

  /** Returns the families that a plan both buys and sells at a loss. */
  private static List<int[]> washed(TaxProblem problem, @Nullable Found plan) {
    if (plan == null || !problem.washes(0, 0)) {
      return List.of();
    }
    int[][] families = problem.families();
    return IntStream.range(0, families.length)
        .filter(i -> families[i].length > 1 && families[i][0] == i)
        .mapToObj(i -> families[i])
        .filter(
            family ->
                Arrays.stream(family).anyMatch(i -> plan.weights()[0][i] > problem.current[i]))
        .filter(
            family ->
                Arrays.stream(family)
                    .anyMatch(
                        i ->
                            IntStream.range(0, problem.gain[i].length)
                                .anyMatch(l -> problem.gain[i][l] < 0 && plan.sold()[0][i][l] > 0)))
        .toList();
  }
}
