package fusefolio.internal.counts;

import fusefolio.NotConvergedException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound. It takes the branch of the lowest bound next, or the newest while there is no
 * plan at all.
 */
final class Tree {
  /** The tangents that are tried at the root, where they serve every branch. */
  private static final int ROOT_TANGENTS = 15;

  /**
   * A branch that waits.
   *
   * @param plain whether to solve it without the perspective, as only then it can give a plan
   */
  private record Node(
      Choices choices,
      double bound,
      Trials.Trial parent,
      Perspective.@Nullable Tangent tangent,
      boolean plain,
      long number) {}

  /**
   * Past so many weights in the parents of waiting branches, new ones start from the root, which
   * spares memory.
   */
  private static final long MOST_REMEMBERED = 4_000_000;

  private final Trials.Trial start;
  private final Trials trials;
  private final Rules rules;
  private final @Nullable Perspective perspective;
  private final PriorityQueue<Node> waiting =
      new PriorityQueue<>(
          Comparator.comparingDouble(Node::bound).thenComparingLong(node -> -node.number()));
  private final Deque<Node> plunge = new ArrayDeque<>();
  private long nodes;

  /** The lowest bound of any branch that was given up. */
  private double closed = Double.POSITIVE_INFINITY;

  Tree(Trials trials, Trials.Trial root) {
    this.trials = trials;
    rules = trials.rules;
    start = root;
    perspective =
        trials.relaxation.isQuadratic()
                && trials.hasBudget()
                && root.relaxed().bound() < trials.cutoff()
            ? Perspective.of(rules, root)
            : null;
    waiting.add(new Node(root.choices(), root.relaxed().bound(), root, null, false, nodes++));
  }

  /**
   * Raises the root's bound, and returns the shares behind it, which are a good guess at the
   * assets.
   */
  Perspective.@Nullable Shares sharpenRoot() {
    Node root = waiting.element();
    Rules.Branch branch = rules.settle(root.choices);
    try {
      for (int k = 0;
          branch != null
              && perspective != null
              && k < ROOT_TANGENTS
              && trials.hasBudget()
              && root.bound < trials.cutoff();
          k++) {
        Perspective.Shares shares =
            perspective.shares(root.choices, root.parent.weights(), root.tangent);
        Trials.Trial at =
            shares == null
                ? null
                : trials.solve(branch, perspective.addedCurvature(shares), root.parent.relaxed());
        if (at == null || shares == null) {
          break;
        }
        Perspective.Tangent tangent = perspective.tangent(at.relaxed(), shares);
        root = new Node(root.choices, Math.max(root.bound, tangent.bound()), at, tangent, false, 0);
        waiting.clear();
        waiting.add(root);
      }
    } catch (NotConvergedException unknown) {
      return null;
    }
    return root.tangent == null ? null : root.tangent.shares();
  }

  boolean isDone() {
    return waiting.isEmpty() && plunge.isEmpty();
  }

  /** Returns a value that no plan is under. */
  double bound() {
    return Stream.concat(waiting.stream(), plunge.stream())
        .mapToDouble(Node::bound)
        .reduce(closed, Math::min);
  }

  /** Works until so many solves are spent. Closing a branch by its bound is free. */
  void grow(int until) {
    while (!isDone()) {
      if (trials.best() != null) {
        waiting.addAll(plunge);
        plunge.clear();
      }
      Queue<Node> queue = plunge.isEmpty() ? waiting : plunge;
      if (queue.element().bound >= trials.cutoff()) {
        close(queue.remove().bound);
      } else if (trials.spent() < until && trials.hasBudget()) {
        visit(queue.remove());
      } else {
        return;
      }
    }
  }

  private void close(double bound) {
    closed = Math.min(closed, bound);
  }

  private void visit(Node node) {
    Rules.Branch branch = trials.settle(node.choices);
    if (branch == null) {
      return;
    }
    Perspective.Shares shares =
        perspective == null || node.plain
            ? null
            : perspective.shares(branch.choices(), node.parent.weights(), node.tangent);
    try {
      if (perspective == null || shares == null) {
        Trials.Trial at =
            isAnswered(node, branch)
                ? new Trials.Trial(branch.choices(), node.parent.relaxed(), node.parent.worth())
                : trials.solve(branch, null, node.parent.relaxed());
        if (at != null) {
          split(at, at.choices(), Math.max(node.bound, at.relaxed().bound()), null);
        }
      } else {
        Trials.Trial at =
            trials.solve(branch, perspective.addedCurvature(shares), node.parent.relaxed());
        if (at != null) {
          tighten(at, node.bound, perspective, perspective.tangent(at.relaxed(), shares));
        }
      }
    } catch (NotConvergedException unknown) {
      close(node.bound);
    }
  }

  /** Tells whether the parent's answer is the branch's too. */
  private boolean isAnswered(Node node, Rules.Branch branch) {
    return node.tangent == null
        && branch.box().contains(node.parent.weights())
        && rules.fees(branch.choices()) == rules.fees(node.parent.choices());
  }

  private void tighten(
      Trials.Trial at, double inherited, Perspective by, Perspective.Tangent tangent) {
    double bound = Math.max(inherited, tangent.bound());
    List<Choices.Step> forced =
        bound < trials.cutoff() ? by.forced(tangent, trials.cutoff()) : List.of();
    if (!forced.isEmpty()) {
      close(trials.cutoff());
    }
    split(at, at.choices().with(forced), bound, tangent);
  }

  private void split(
      Trials.Trial at, Choices choices, double bound, Perspective.@Nullable Tangent tangent) {
    Choices.Step step =
        bound < trials.cutoff() ? Branching.next(rules, choices, at.weights()) : null;
    if (step == null) {
      if (tangent != null && bound < trials.cutoff()) {
        add(new Node(choices, bound, at, tangent, true, nodes++));
      } else {
        close(bound);
      }
      return;
    }
    for (Choice choice : Branching.alternatives(rules, step)) {
      add(
          new Node(
              choices.with(List.of(new Choices.Step(step.rule(), step.asset(), choice))),
              bound,
              at,
              tangent,
              false,
              nodes++));
    }
  }

  private void add(Node node) {
    if (trials.best() == null) {
      plunge.push(node);
    } else if ((long) waiting.size() * rules.periods() * rules.current.length < MOST_REMEMBERED) {
      waiting.add(node);
    } else {
      waiting.add(new Node(node.choices, node.bound, start, null, node.plain, node.number));
    }
  }
}
