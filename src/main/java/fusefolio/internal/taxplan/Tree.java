package fusefolio.internal.taxplan;

import fusefolio.Certificate;
import fusefolio.internal.solver.Log;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound. It follows each branch's first child down to a plan, and then goes on from the
 * lowest bound, or from the newest branch while it has no plan. It counts solves, and reads no
 * clock.
 */
final class Tree<N> {
  /** Without any plan, a search may go on for this many times its budget. */
  private static final int GRACE = 10;

  /** But not past this many solves, unless its budget does. */
  private static final int MOST_GRACE = 500;

  /**
   * What a branch came to.
   *
   * @param bound a value that none of its plans is under, which is infinite if it has none
   * @param children branches that cover it, the likeliest first; none if it needs no more work
   */
  record Visit<N>(double bound, List<N> children, @Nullable Found plan) {}

  /** Works out branches. */
  interface Brancher<N> {
    /** May stop as soon as its bound reaches the cutoff. */
    Visit<N> visit(N branch, double cutoff);
  }

  private record Waiting<N>(N branch, double bound, long number) {}

  private final Brancher<N> brancher;
  private final Log log;
  private final PriorityQueue<Waiting<N>> waiting =
      new PriorityQueue<>(
          Comparator.<Waiting<N>>comparingDouble(Waiting::bound)
              .thenComparingLong(own -> -own.number));
  private final Deque<Waiting<N>> plunge = new ArrayDeque<>();
  private @Nullable Found best;
  private long branches;

  /** The lowest bound of any branch that is done with. */
  private double closed = Double.POSITIVE_INFINITY;

  Tree(Brancher<N> brancher, N root, Log log) {
    this.brancher = brancher;
    this.log = log;
    plunge.push(new Waiting<>(root, Double.NEGATIVE_INFINITY, branches++));
  }

  void offer(@Nullable Found plan) {
    best = plan != null && (best == null || plan.value() < best.value()) ? plan : best;
  }

  @Nullable Found best() {
    return best;
  }

  private double cutoff() {
    return best == null ? Double.POSITIVE_INFINITY : cutoff(best);
  }

  /** Returns the bound from which a branch has nothing better than a plan, within the tolerance. */
  static double cutoff(Found plan) {
    return plan.value()
        - (Certificate.TOLERANCE * Math.abs(plan.value())
                + plan.answer().certificate().resolution())
            / 2;
  }

  /** Returns a value that no plan is under. */
  double bound() {
    return Stream.concat(waiting.stream(), plunge.stream())
        .mapToDouble(Waiting::bound)
        .reduce(best == null ? closed : Math.min(closed, best.value()), Math::min);
  }

  /** Works for so many more of the log's steps. */
  void spend(int budget) {
    int before = log.steps();
    while (!(plunge.isEmpty() && waiting.isEmpty())) {
      Queue<Waiting<N>> queue = plunge.isEmpty() ? waiting : plunge;
      if (queue.element().bound >= cutoff()) {
        closed = Math.min(closed, queue.remove().bound);
      } else if (log.steps() - before
          < (best == null
              ? Math.max(budget, Math.min(MOST_GRACE, (long) GRACE * budget))
              : budget)) {
        visit(queue.remove());
      } else {
        return;
      }
    }
  }

  private void visit(Waiting<N> next) {
    Visit<N> visit = brancher.visit(next.branch, cutoff());
    double bound = Math.max(next.bound, visit.bound);
    offer(visit.plan);
    if (visit.children.isEmpty()) {
      closed = Math.min(closed, bound);
    }
    for (int k = visit.children.size() - 1; k >= 0; k--) {
      plunge.push(new Waiting<>(visit.children.get(k), bound, branches++));
    }
    while (best != null && plunge.size() > Math.min(1, visit.children.size())) {
      waiting.add(plunge.removeLast());
    }
  }
}
