package fusefolio.internal.linalg;

import fusefolio.internal.support.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * An order of elimination that keeps a sparse factor small: always the node with the fewest
 * neighbours. An eliminated node stays as a clique of its neighbours, degrees are bounded from the
 * cliques' sizes, and nodes with the same neighbours become one, all as Amestoy, Davis and Duff do.
 */
final class MinimumDegree {
  /**
   * A node goes last, unexamined, if it has this many times the root of the order in neighbours, or
   * as many times the mean.
   */
  private static final int DENSE = 10;

  private static final int NONE = -1;

  /**
   * A live node's cliques and then its neighbours; a clique's members. Only the first {@code
   * length} count.
   */
  private final int[][] list;

  private final int[] length;
  private final int[] cliques;

  /**
   * The nodes that each stands for; zero once it is gone. A clique's summed weight is its degree,
   * or zero once it is absorbed.
   */
  private final int[] weight;

  private final int[] degree;

  /** The last pivot that met each node or clique, and a clique's weight outside that pivot's. */
  private final int[] metBy;

  private final int[] outside;

  /** The live nodes of each degree, as doubly linked lists. */
  private final int[] head;

  private final int[] next;
  private final int[] previous;
  private int least;

  /** The nodes that are eliminated with each, as a ring. */
  private final int[] twin;

  /** The clique that absorbed each. */
  private final int[] parent;

  private final int[] members;
  private final long[] keys;
  private final IntArrayList pivots = new IntArrayList();
  private int left;

  private MinimumDegree(int size) {
    list = new int[size][];
    length = new int[size];
    cliques = new int[size];
    weight = new int[size];
    degree = new int[size];
    metBy = unset(size);
    outside = new int[size];
    head = unset(size + 1);
    next = new int[size];
    previous = new int[size];
    twin = Vectors.indices(size);
    parent = unset(size);
    members = new int[size];
    keys = new long[size];
  }

  private static int[] unset(int size) {
    int[] values = new int[size];
    Arrays.fill(values, NONE);
    return values;
  }

  /** Orders the nodes of a matrix that has both triangles and no diagonal. */
  static int[] order(Sparse pattern) {
    return new MinimumDegree(pattern.rows()).run(pattern);
  }

  private int[] run(Sparse pattern) {
    int size = pattern.rows();
    double dense =
        DENSE * Math.min(Math.sqrt(size), Math.max(DENSE, (double) pattern.entries() / size));
    for (int i = 0; i < size; i++) {
      weight[i] = pattern.length(i) > dense ? 0 : 1;
      left += weight[i];
    }
    for (int i = size - 1; i >= 0; i--) {
      if (weight[i] > 0) {
        load(i, pattern);
      }
    }
    Arrays.fill(metBy, NONE);
    while (left > 0) {
      Interrupts.check();
      while (head[least] == NONE) {
        least++;
      }
      eliminate(head[least]);
    }
    IntArrayList order = childrenFirst();
    for (int i = 0; i < size; i++) {
      if (pattern.length(i) > dense) {
        order.add(i);
      }
    }
    return order.toIntArray();
  }

  private void load(int i, Sparse pattern) {
    list[i] = new int[pattern.length(i)];
    for (int k = pattern.start()[i]; k < pattern.start()[i + 1]; k++) {
      int other = pattern.index()[k];
      if (weight[other] > 0 && metBy[other] != i) {
        metBy[other] = i;
        list[i][length[i]++] = other;
      }
    }
    enlist(i, length[i]);
  }

  private void enlist(int node, int count) {
    degree[node] = count;
    previous[node] = NONE;
    next[node] = head[count];
    if (head[count] != NONE) {
      previous[head[count]] = node;
    }
    head[count] = node;
    least = Math.min(least, count);
  }

  private void delist(int node) {
    if (previous[node] == NONE) {
      head[degree[node]] = next[node];
    } else {
      next[previous[node]] = next[node];
    }
    if (next[node] != NONE) {
      previous[next[node]] = previous[node];
    }
  }

  private void eliminate(int pivot) {
    delist(pivot);
    pivots.add(pivot);
    left -= weight[pivot];
    weight[pivot] = 0;
    int count = gather(list[pivot], cliques[pivot], length[pivot], pivot, 0);
    for (int k = 0; k < cliques[pivot]; k++) {
      int old = list[pivot][k];
      if (parent[old] == NONE) {
        count = gather(list[old], 0, length[old], pivot, count);
        parent[old] = pivot;
      }
    }
    for (int m = 0; m < count; m++) {
      measureCliques(members[m], pivot);
    }
    for (int m = 0; m < count; m++) {
      keys[m] = prune(members[m], pivot) << Integer.SIZE | members[m];
    }
    joinTwins(count);
    int total = 0;
    int kept = 0;
    for (int m = 0; m < count; m++) {
      if (weight[members[m]] > 0) {
        total += weight[members[m]];
        members[kept++] = members[m];
      }
    }
    for (int m = 0; m < kept; m++) {
      int i = members[m];
      enlist(i, Math.min(degree[i] + total, left) - weight[i]);
    }
    list[pivot] = Arrays.copyOf(members, kept);
    length[pivot] = kept;
    degree[pivot] = total;
  }

  private int gather(int[] nodes, int from, int to, int pivot, int found) {
    int count = found;
    for (int k = from; k < to; k++) {
      int i = nodes[k];
      if (weight[i] > 0 && metBy[i] != pivot) {
        metBy[i] = pivot;
        members[count++] = i;
        delist(i);
      }
    }
    return count;
  }

  private void measureCliques(int node, int pivot) {
    for (int k = 0; k < cliques[node]; k++) {
      int clique = list[node][k];
      outside[clique] = (metBy[clique] == pivot ? outside[clique] : degree[clique]) - weight[node];
      metBy[clique] = pivot;
    }
  }

  /**
   * Drops what the pivot's clique covers from a node's list, adds that clique, and returns a hash
   * of the list.
   */
  private long prune(int node, int pivot) {
    int[] own = list[node];
    int kept = 0;
    long beyond = 0;
    int hash = 0;
    for (int k = 0; k < cliques[node]; k++) {
      int clique = own[k];
      if (parent[clique] == NONE && outside[clique] == 0) {
        parent[clique] = pivot;
      } else if (parent[clique] == NONE) {
        beyond += outside[clique];
        hash += clique;
        own[kept++] = clique;
      }
    }
    int keptCliques = kept;
    for (int k = cliques[node]; k < length[node]; k++) {
      int other = own[k];
      if (weight[other] > 0 && metBy[other] != pivot) {
        beyond += weight[other];
        hash += other;
        own[kept++] = other;
      }
    }
    // The pivot or a clique that it absorbed has left the list, so there is room.
    own[kept] = own[keptCliques];
    own[keptCliques] = pivot;
    cliques[node] = keptCliques + 1;
    length[node] = kept + 1;
    degree[node] = (int) Math.min(degree[node], beyond);
    if (kept == 0) {
      // A node with no neighbour outside the new clique makes no fill, so it goes at once.
      left -= weight[node];
      join(pivot, node);
    }
    return hash & Integer.MAX_VALUE;
  }

  private void join(int kept, int gone) {
    weight[gone] = 0;
    int after = twin[kept];
    twin[kept] = twin[gone];
    twin[gone] = after;
  }

  private void joinTwins(int count) {
    Arrays.sort(keys, 0, count);
    for (int a = 0; a + 1 < count; a++) {
      int i = (int) keys[a];
      for (int b = a + 1;
          weight[i] > 0 && b < count && keys[b] >> Integer.SIZE == keys[a] >> Integer.SIZE;
          b++) {
        int other = (int) keys[b];
        if (weight[other] > 0 && haveOneList(i, other)) {
          weight[i] += weight[other];
          join(i, other);
        }
      }
    }
  }

  private boolean haveOneList(int a, int b) {
    if (length[a] != length[b] || cliques[a] != cliques[b]) {
      return false;
    }
    sortList(a);
    sortList(b);
    return Arrays.equals(list[a], 0, length[a], list[b], 0, length[b]);
  }

  private void sortList(int node) {
    Arrays.sort(list[node], 0, cliques[node]);
    Arrays.sort(list[node], cliques[node], length[node]);
  }

  /**
   * Lists the nodes with each clique just after those that it absorbed, which makes the same fill
   * and wider panels.
   */
  private IntArrayList childrenFirst() {
    int[] below = new int[twin.length];
    for (int k = 0; k < pivots.size(); k++) {
      int pivot = pivots.getInt(k);
      below[pivot]++;
      if (parent[pivot] != NONE) {
        below[parent[pivot]] += below[pivot];
      }
    }
    int[] sorted = new int[pivots.size()];
    int[] free = new int[twin.length];
    for (int k = sorted.length - 1, roots = sorted.length; k >= 0; k--) {
      int pivot = pivots.getInt(k);
      free[pivot] = (parent[pivot] == NONE ? roots : free[parent[pivot]]) - 1;
      sorted[free[pivot]] = pivot;
      if (parent[pivot] == NONE) {
        roots -= below[pivot];
      } else {
        free[parent[pivot]] -= below[pivot];
      }
    }
    IntArrayList order = new IntArrayList(twin.length);
    for (int pivot : sorted) {
      order.add(pivot);
      for (int i = twin[pivot]; i != pivot; i = twin[i]) {
        order.add(i);
      }
    }
    return order;
  }
}
