package fusefolio.internal.solver.activeset;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Subspace;
import fusefolio.internal.solver.form.Links;
import java.util.Arrays;

/**
 * The unknowns of an iterate's face: one for each group of free variables that fused edges join. On
 * the face both l1 terms are linear. Groups and held rows are numbered by their last variable, so
 * the runs of a portfolio are eliminated by their last period.
 */
final class Face {
  private static final int UNSEEN = -2;
  static final int HELD = -1;

  private final Subproblem problem;
  private final Iterate at;
  private final double[] ones;

  /**
   * The variables that are free or nonzero, in order of elimination. It may hold some that have
   * since vanished.
   */
  final int[] support;

  int supportCount;

  /** The group and the matrix column of each supported variable, or {@link #HELD}. */
  final int[] group;

  final int[] column;

  int groups;

  /**
   * The members of group {@code g} are listed from {@code firstMember[g]} to {@code firstMember[g +
   * 1]}.
   */
  final int[] members;

  int[] firstMember = new int[1];
  int[] groupColumn = new int[0];

  /** The slope of the l1 terms along each group, and the range in which it holds. */
  double[] slope = new double[0];

  double[] low = new double[0];
  double[] high = new double[0];

  /** The edges with a nonzero sign that touch a group. */
  final int[] openEdges;

  int openEdgeCount;

  /** The matrix column of each row, or {@link #HELD} for a row that is slack. */
  final int[] rowColumn;

  /** The number of groups and held rows. */
  int order;

  Face(Subproblem problem, Iterate at) {
    this.problem = problem;
    this.at = at;
    int size = at.x.length;
    ones = Vectors.filled(size, 1);
    support = new int[size];
    members = new int[size];
    group = new int[size];
    column = new int[size];
    Arrays.fill(group, HELD);
    openEdges = new int[at.edgeSign.length];
    rowColumn = new int[at.y.length];
  }

  /** Lists the support anew. It must follow every change that frees a variable. */
  void findSupport() {
    for (int s = 0; s < supportCount; s++) {
      group[support[s]] = HELD;
    }
    int count = 0;
    for (int i = 0; i < support.length; i++) {
      if (!at.fixed[i] || at.x[i] != 0) {
        support[count++] = i;
      }
    }
    supportCount = count;
    if (slope.length < count) {
      int capacity = Math.min(2 * count, support.length);
      slope = new double[capacity];
      low = new double[capacity];
      high = new double[capacity];
      groupColumn = new int[capacity];
      firstMember = new int[capacity + 1];
    }
  }

  /** Finds the groups and numbers the unknowns. */
  void build() {
    int kept = 0;
    for (int s = 0; s < supportCount; s++) {
      int i = support[s];
      group[i] = at.fixed[i] ? HELD : UNSEEN;
      if (!at.fixed[i] || at.x[i] != 0) {
        support[kept++] = i;
      }
    }
    supportCount = kept;
    groups = 0;
    openEdgeCount = 0;
    for (int s = supportCount - 1; s >= 0; s--) {
      if (group[support[s]] == UNSEEN) {
        gatherGroup(support[s]);
      }
    }
    numberUnknowns();
  }

  /**
   * Collects the group whose last variable is given. One that is fused to a fixed variable is fixed
   * too.
   */
  private void gatherGroup(int last) {
    Links links = problem.links;
    int g = groups;
    int end = firstMember[g];
    int edgesBefore = openEdgeCount;
    boolean pinned = false;
    double edgeSlope = 0;
    members[end++] = last;
    group[last] = g;
    for (int next = firstMember[g]; next < end; next++) {
      int i = members[next];
      for (int k = links.start[i]; k < links.start[i + 1]; k++) {
        int e = links.edge[k];
        int other = links.other(e, i);
        if (at.edgeSign[e] != 0) {
          edgeSlope += (other < i ? 1 : -1) * at.edgeSign[e] * links.weight[e];
          if (group[other] < 0) {
            openEdges[openEdgeCount++] = e;
          }
        } else if (group[other] == UNSEEN) {
          group[other] = g;
          members[end++] = other;
        } else if (group[other] == HELD) {
          pinned = true;
        }
      }
    }
    if (pinned) {
      openEdgeCount = edgesBefore;
      for (int k = firstMember[g]; k < end; k++) {
        at.fixed[members[k]] = true;
        group[members[k]] = HELD;
      }
    } else {
      firstMember[++groups] = end;
      describeGroup(g, edgeSlope);
    }
  }

  private void describeGroup(int g, double edgeSlope) {
    Model model = problem.model;
    double sum = edgeSlope;
    double from = Double.NEGATIVE_INFINITY;
    double to = Double.POSITIVE_INFINITY;
    for (int k = firstMember[g]; k < firstMember[g + 1]; k++) {
      int i = members[k];
      sum += at.side[i] * model.weight()[i];
      if (model.lower()[i] > from) {
        from = model.lower()[i];
      }
      if (model.upper()[i] < to) {
        to = model.upper()[i];
      }
      if (problem.bendsAtZero(i)) {
        if (at.side[i] > 0 && from < 0) {
          from = 0;
        } else if (at.side[i] < 0 && to > 0) {
          to = 0;
        }
      }
    }
    slope[g] = sum;
    low[g] = from;
    high[g] = to;
  }

  private void numberUnknowns() {
    order = 0;
    int g = groups - 1;
    for (int r : problem.rowOrder) {
      if (at.rowSide[r] == 0) {
        rowColumn[r] = HELD;
        continue;
      }
      while (g >= 0 && members[firstMember[g]] <= problem.rowEnd[r]) {
        groupColumn[g--] = order++;
      }
      rowColumn[r] = order++;
    }
    while (g >= 0) {
      groupColumn[g--] = order++;
    }
    for (int s = 0; s < supportCount; s++) {
      int i = support[s];
      column[i] = group[i] == HELD ? HELD : groupColumn[group[i]];
    }
  }

  double value(int g) {
    return at.x[members[firstMember[g]]];
  }

  int size(int g) {
    return firstMember[g + 1] - firstMember[g];
  }

  /** Gives every member of a group one value. */
  void move(int g, double value, boolean fix) {
    for (int k = firstMember[g]; k < firstMember[g + 1]; k++) {
      int i = members[k];
      at.x[i] = value;
      at.fixed[i] = fix;
      if (value != 0) {
        at.side[i] = Iterate.sign(value);
      }
    }
  }

  Subspace subspace() {
    return new Subspace(support, supportCount, column, ones, order);
  }

  /** Returns the two l1 terms. */
  double penalty() {
    Links links = problem.links;
    double sum = 0;
    for (int s = 0; s < supportCount; s++) {
      int i = support[s];
      double value = at.x[i];
      sum += problem.model.weight()[i] * Math.abs(value);
      for (int k = links.start[i]; k < links.start[i + 1]; k++) {
        int e = links.edge[k];
        int other = links.other(e, i);
        if (value != 0 && (other < i || at.x[other] == 0)) {
          sum += links.weight[e] * Math.abs(value - at.x[other]);
        }
      }
    }
    return sum;
  }
}
