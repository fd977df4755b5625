package fusefolio.internal.solver.form;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.problem.Model;

/**
 * A difference operator read as a graph: edge {@code e} costs {@code weight[e] · |x[head[e]] −
 * x[tail[e]]|}, with {@code tail < head}. Edges of zero weight join nothing.
 */
public final class Links {
  public final int[] tail;
  public final int[] head;
  public final double[] weight;

  /**
   * The edges at variable {@code i} are {@code edge[start[i]]} up to {@code edge[start[i + 1] −
   * 1]}.
   */
  public final int[] start;

  public final int[] edge;

  /** The operator's coefficient of each edge's head. */
  public final double[] gain;

  /** Reads a model whose differences each have two entries that sum to zero, rounding aside. */
  Links(Model model) {
    Sparse differences = model.differences();
    int count = differences.rows();
    tail = new int[count];
    head = new int[count];
    weight = new double[count];
    gain = new double[count];
    start = new int[model.size() + 1];
    for (int e = 0; e < count; e++) {
      int k = differences.start()[e];
      int later = differences.index()[k] > differences.index()[k + 1] ? k : k + 1;
      head[e] = differences.index()[later];
      tail[e] = differences.index()[2 * k + 1 - later];
      gain[e] = differences.value()[later];
      weight[e] = model.differenceWeight()[e] * Math.abs(gain[e]);
      if (weight[e] > 0) {
        start[tail[e] + 1]++;
        start[head[e] + 1]++;
      }
    }
    for (int i = 0; i < model.size(); i++) {
      start[i + 1] += start[i];
    }
    edge = new int[start[model.size()]];
    int[] next = start.clone();
    for (int e = 0; e < count; e++) {
      if (weight[e] > 0) {
        edge[next[tail[e]]++] = e;
        edge[next[head[e]]++] = e;
      }
    }
  }

  public int count() {
    return tail.length;
  }

  public int variables() {
    return start.length - 1;
  }

  public int other(int e, int variable) {
    return tail[e] + head[e] - variable;
  }

  /** Tells whether every variable has at most one earlier and one later neighbour. */
  public boolean areChains() {
    for (int i = 0; i < variables(); i++) {
      int degree = start[i + 1] - start[i];
      if (degree > 2
          || (degree == 2 && (head[edge[start[i]]] == i) == (head[edge[start[i] + 1]] == i))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the matrix with a row {@code x[head] − x[tail]} for each edge. */
  public Sparse matrix() {
    Sparse.Builder rows = new Sparse.Builder(2 * count());
    for (int e = 0; e < count(); e++) {
      rows.add(tail[e], -1);
      rows.add(head[e], 1);
      rows.endRow();
    }
    return rows.build(variables());
  }
}
