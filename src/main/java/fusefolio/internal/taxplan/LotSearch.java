package fusefolio.internal.taxplan;

import fusefolio.NotConvergedException;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Answer;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.Method;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The search for any plan with taxes, over several periods or with any risk. It solves the {@link
 * LotModel}, and branches on its dearest conflict. Its bound knows no envelope, so it is weaker
 * than that of a {@link SideSearch} where many lots have losses.
 */
final class LotSearch implements Tree.Brancher<LotSearch.Branch> {
  /** A dive resolves this share of the conflicts at once. */
  private static final double BATCH = 0.6;

  private static final int MOST_DIVE_STEPS = 60;

  /** The variables up to which one more dive costs little. */
  private static final int SMALL = 1000;

  /** Some restrictions on top of another branch's. */
  record Branch(@Nullable Branch parent, List<Restriction> added) {
    static final Branch ROOT = new Branch(null, List.of());

    Branch with(List<Restriction> more) {
      return new Branch(this, more);
    }
  }

  /** The optimum of a branch, with its fixed fees and its conflicts. */
  private record Relaxed(Answer answer, double fees, List<Conflicts.Conflict> conflicts) {}

  private final LotModel at;
  private final Conflicts conflicts;
  private final @Nullable Found guide;
  private final Method method;
  private final Log log;
  private Candidate start;

  /** Takes a plan of the first period alone, whose sides the first plans try. */
  LotSearch(LotModel at, @Nullable Found guide, Method method, Log log) {
    this.guide = guide;
    this.at = at;
    this.method = method;
    this.log = log;
    conflicts = new Conflicts(at);
    start = Candidate.at(at.model, at.start());
  }

  private @Nullable Relaxed solve(Branch branch) {
    log.step();
    Model whole = at.model;
    double[] low = whole.lower().clone();
    double[] high = whole.upper().clone();
    BitSet taken = new BitSet();
    for (Branch own = branch; own != null; own = own.parent) {
      for (Restriction restriction : own.added) {
        Arrays.stream(restriction.zero()).forEach(variable -> high[variable] = 0);
        if (restriction.raised() >= 0) {
          low[restriction.raised()] = Math.max(low[restriction.raised()], restriction.floor());
        }
        if (restriction.place() >= 0) {
          taken.set(restriction.place());
        }
      }
    }
    if (!conflicts.settle(taken, high)) {
      return null;
    }
    Answer answer =
        Convex.solve(
            method,
            new Model(
                whole.loss(),
                whole.weight(),
                low,
                high,
                whole.differences(),
                whole.differenceWeight(),
                whole.rows(),
                whole.layout(),
                whole.risks()),
            start);
    if (answer == null) {
      return null;
    }
    start = answer.point();
    return new Relaxed(answer, conflicts.fees(taken), conflicts.of(answer.values(), taken));
  }

  @Override
  public Tree.Visit<Branch> visit(Branch branch, double cutoff) {
    Relaxed relaxed;
    try {
      relaxed = solve(branch);
    } catch (NotConvergedException unknown) {
      return new Tree.Visit<>(Double.NEGATIVE_INFINITY, List.of(), null);
    }
    if (relaxed == null) {
      return new Tree.Visit<>(Double.POSITIVE_INFINITY, List.of(), null);
    }
    double bound =
        relaxed.answer.objective() + relaxed.fees - relaxed.answer.certificate().errorBound();
    if (relaxed.conflicts.isEmpty() || bound >= cutoff) {
      return new Tree.Visit<>(
          bound,
          List.of(),
          relaxed.conflicts.isEmpty() ? at.found(relaxed.answer, relaxed.fees) : null);
    }
    Conflicts.Conflict dearest = relaxed.conflicts.get(0);
    return new Tree.Visit<>(
        bound,
        List.of(branch.with(List.of(dearest.likelier())), branch.with(List.of(dearest.other()))),
        branch.parent == null ? firstPlan(relaxed) : null);
  }

  /**
   * Dives from the guide's sides, with later losses and without them, and from the root unless that
   * is dear.
   */
  private @Nullable Found firstPlan(Relaxed root) {
    Found best = null;
    for (int k = 0; guide != null && k < 2; k++) {
      Branch branch = Branch.ROOT.with(conflicts.sidesOf(guide, k == 0));
      Relaxed relaxed = attempt(branch);
      Found own =
          relaxed == null || (best != null && relaxed.answer.objective() >= best.value())
              ? null
              : dive(branch, relaxed);
      best = own != null && (best == null || own.value() < best.value()) ? own : best;
    }
    Found blind = best == null || at.model.size() <= SMALL ? dive(Branch.ROOT, root) : null;
    return best == null || (blind != null && blind.value() < best.value()) ? blind : best;
  }

  /** Resolves many conflicts at a time, and fewer where that leaves no plan. */
  private @Nullable Found dive(Branch from, Relaxed root) {
    Branch branch = from;
    Relaxed relaxed = root;
    int batch = Integer.MAX_VALUE;
    for (int step = 0;
        step < MOST_DIVE_STEPS && !relaxed.conflicts.isEmpty() && batch >= 0;
        step++) {
      batch = Math.min(batch, (int) Math.ceil(BATCH * relaxed.conflicts.size()));
      Branch tried =
          branch.with(
              batch == 0
                  ? List.of(relaxed.conflicts.get(0).other())
                  : relaxed.conflicts.stream()
                      .limit(batch)
                      .flatMap(own -> Stream.of(own.likelier(), Restriction.zero(own.hunch())))
                      .toList());
      Relaxed next = attempt(tried);
      if (next == null) {
        batch = batch == 0 ? -1 : batch / 2;
      } else {
        branch = tried;
        relaxed = next;
        batch = Integer.MAX_VALUE;
      }
    }
    return relaxed.conflicts.isEmpty() ? at.found(relaxed.answer, relaxed.fees) : null;
  }

  private @Nullable Relaxed attempt(Branch branch) {
    try {
      return solve(branch);
    } catch (NotConvergedException unknown) {
      return null;
    }
  }
}
