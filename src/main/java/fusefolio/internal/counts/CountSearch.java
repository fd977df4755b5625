package fusefolio.internal.counts;

import fusefolio.Certificate;
import fusefolio.internal.formulation.Box;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Relief;
import fusefolio.internal.solver.Log;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One search: good plans from dives and swaps, and then spells of branching and of shaking in turn.
 * It counts solves and never reads a clock.
 */
public final class CountSearch {
  /** The solves in a spell. */
  private static final int SPELL = 100;

  /**
   * Branching that has closed less than this share of its first gap gets short spells, and single
   * solves if it has closed none.
   */
  private static final double STALLED = 0.02;

  private static final int SHORT_SPELL = 10;

  /**
   * Shaking stops after so many shakes in a row without a better plan, or after more while
   * branching is stalled.
   */
  private static final int PATIENCE = 60;

  private static final int MORE_PATIENCE = 300;

  /** The share of a place from which the root's bound suggests an asset. */
  private static final double SUGGESTED = 0.1;

  /**
   * What a search found.
   *
   * @param best the best plan, or null
   * @param worth its value, with its fixed fees
   * @param bound a value that no plan is under, which is infinite if none exists
   */
  public record Result(Relaxation.@Nullable Relaxed best, double worth, double bound) {}

  private final Trials trials;
  private final Rules rules;
  private final Swaps swaps;
  private int idleShakes;

  /** Takes the number of steps that the log may reach. */
  public CountSearch(Mandate mandate, Box box, Relaxation relaxation, Log log, int until) {
    rules = new Rules(mandate, box);
    trials = new Trials(rules, relaxation, log, until);
    swaps = new Swaps(trials);
  }

  /**
   * Searches from the plan without counts, and from the holdings of another plan if one is given.
   */
  public Result run(Relaxation.Relaxed plain, double @Nullable [][] seed) {
    Rules.Branch all = rules.settle(rules.open());
    Trials.Trial root = all == null ? null : trials.solve(all, null, plain);
    if (root == null) {
      return new Result(null, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    if (root.worth() > root.relaxed().value()) {
      start(root, seed);
    }
    Tree tree = new Tree(trials, root);
    Perspective.Shares shares = tree.sharpenRoot();
    if (shares != null && trials.hasBudget()) {
      new Dive(trials, true)
          .from(suggested(root.choices(), shares), root.relaxed(), Double.POSITIVE_INFINITY);
    }
    swaps.descend(trials.best());
    alternate(tree, shares == null ? SHORT_SPELL : SPELL);
    Trials.Trial best = trials.best();
    return best == null
        ? new Result(null, Double.POSITIVE_INFINITY, tree.bound())
        : new Result(best.relaxed(), best.worth(), Math.min(best.worth(), tree.bound()));
  }

  private void start(Trials.Trial root, double @Nullable [][] seed) {
    Choices used = rules.closingUnused(root.choices(), root.weights());
    boolean both =
        rules.cardinalities.stream().map(CardinalityRule::ofTrades).distinct().count() > 1;
    for (Choices from : List.of(used, root.choices())) {
      for (boolean tradesFirst : both ? List.of(true, false) : List.of(true)) {
        if (trials.best() == null) {
          new Dive(trials, tradesFirst).from(from, root.relaxed(), Double.POSITIVE_INFINITY);
        }
      }
    }
    if (Vectors.largest(rules.current) > 0) {
      dive(Collections.nCopies(rules.periods(), rules.current).toArray(double[][]::new), root);
    }
    if (seed != null) {
      dive(seed, root);
    }
    Relief relief = rules.mandate.relief;
    if (relief != null && trials.best() == null) {
      // Going to these weights and staying there is known to keep every limit.
      double[][] known = Collections.nCopies(rules.periods(), relief.to()).toArray(double[][]::new);
      trials.attempt(rules.madeBy(root.choices(), known), root.relaxed());
    }
  }

  /** Dives among the assets that some weights hold. */
  private void dive(double[][] weights, Trials.Trial root) {
    new Dive(trials, true)
        .from(
            rules.closing(root.choices(), weights, rule -> !rule.ofTrades()),
            root.relaxed(),
            Double.POSITIVE_INFINITY);
  }

  /** Closes the assets that have next to no share of a place. */
  private Choices suggested(Choices choices, Perspective.Shares shares) {
    List<Choices.Step> steps = new ArrayList<>();
    for (CardinalityGroup group : shares.groups()) {
      for (int i : group.open()) {
        if (shares.values()[group.period()][i] < SUGGESTED && choices.isOpen(group.rule(), i)) {
          steps.add(new Choices.Step(group.rule(), i, Choice.ZERO));
        }
      }
    }
    return choices.with(steps);
  }

  private void alternate(Tree tree, int firstSpell) {
    double first = tree.bound();
    int spell = firstSpell;
    do {
      double before = trials.cutoff();
      tree.grow(trials.spent() + spell);
      double closed =
          trials.best() == null ? 1 : (tree.bound() - first) / (trials.cutoff() - first);
      spell = closed >= STALLED ? SPELL : closed > Certificate.TOLERANCE ? SHORT_SPELL : 1;
      if (!tree.isDone()) {
        if (trials.cutoff() < before) {
          swaps.descend(trials.best());
        }
        shake(trials.spent() + SPELL, spell < SPELL ? MORE_PATIENCE : PATIENCE);
      }
    } while (trials.hasBudget() && !tree.isDone());
    tree.grow(0);
  }

  private void shake(int until, int patience) {
    for (Trials.Trial best = trials.best();
        best != null && idleShakes < patience && trials.spent() < until && trials.hasBudget();
        best = trials.best()) {
      double before = trials.cutoff();
      swaps.shake(best);
      idleShakes = trials.cutoff() < before ? 0 : idleShakes + 1;
    }
  }
}
