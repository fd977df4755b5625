package fusefolio.internal.linalg;

import fusefolio.internal.support.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An order of elimination that keeps a sparse factor small: always the node with the fewest
 * neighbours. An eliminated node stays as a clique of its neighbours, and degrees are bounded from
 * the cliques' sizes, as Amestoy, Davis and Duff do.
 */
final class MinimumDegree {
  /** A node with this many times the root of the order in neighbours goes last, unexamined. */
  private static final int DENSE = 10;

  private static final int[] ABSORBED = {};

  private final IntArrayList[] neighbours;
  private final IntArrayList[] cliques;
  private final int[][] members;
  private final int[] degree;
  private final boolean[] gone;

  /** The last pivot that met each node or clique, and a clique's members outside that pivot's. */
  private final int[] metBy;

  private final int[] outside;
  private final LongHeapPriorityQueue queue = new LongHeapPriorityQueue();
  private final IntArrayList order = new IntArrayList();

  private MinimumDegree(int size) {
    neighbours = new IntArrayList[size];
    cliques = new IntArrayList[size];
    members = new int[size][];
    degree = new int[size];
    gone = new boolean[size];
    metBy = new int[size];
    Arrays.fill(metBy, -1);
    outside = new int[size];
  }

  /** Orders the nodes of a matrix that has both triangles and no diagonal. */
  static int[] order(Sparse pattern) {
    return new MinimumDegree(pattern.rows()).run(pattern);
  }

  private int[] run(Sparse pattern) {
    int size = pattern.rows();
    int[] dense =
        IntStream.range(0, size).filter(i -> pattern.length(i) > DENSE * Math.sqrt(size)).toArray();
    for (int i : dense) {
      gone[i] = true;
    }
    for (int i = 0; i < size; i++) {
      if (!gone[i]) {
        neighbours[i] = new IntArrayList(pattern.index(), pattern.start()[i], pattern.length(i));
        neighbours[i].removeIf((int other) -> gone[other]);
        cliques[i] = new IntArrayList(2);
        enqueue(i, neighbours[i].size());
      }
    }
    while (order.size() + dense.length < size) {
      long key = queue.dequeueLong();
      int pivot = (int) key;
      if (!gone[pivot] && degree[pivot] == key >>> Integer.SIZE) {
        Interrupts.check();
        eliminate(pivot);
      }
    }
    order.addElements(order.size(), dense);
    return order.toIntArray();
  }

  private void enqueue(int node, int count) {
    degree[node] = count;
    queue.enqueue((long) count << Integer.SIZE | node);
  }

  private void remove(int node) {
    gone[node] = true;
    order.add(node);
  }

  private void eliminate(int pivot) {
    remove(pivot);
    IntArrayList clique = new IntArrayList();
    gather(neighbours[pivot].toIntArray(), pivot, clique);
    for (int old : cliques[pivot].toIntArray()) {
      gather(members[old], pivot, clique);
      members[old] = ABSORBED;
    }
    int[] nodes = clique.toIntArray();
    for (int i : nodes) {
      for (int k = 0; k < cliques[i].size(); k++) {
        int other = cliques[i].getInt(k);
        outside[other] = (metBy[other] == pivot ? outside[other] : members[other].length) - 1;
        metBy[other] = pivot;
      }
    }
    for (int i : nodes) {
      neighbours[i].removeIf((int other) -> gone[other] || metBy[other] == pivot);
      cliques[i].removeIf((int other) -> outside[other] <= 0);
      // A node with no neighbour outside the new clique makes no fill, so it goes at once.
      if (neighbours[i].isEmpty() && cliques[i].isEmpty()) {
        remove(i);
      }
    }
    clique.removeIf((int i) -> gone[i]);
    members[pivot] = clique.toIntArray();
    for (int i : members[pivot]) {
      long count = neighbours[i].size() + clique.size() - 1L;
      for (int k = 0; k < cliques[i].size(); k++) {
        count += outside[cliques[i].getInt(k)];
      }
      cliques[i].add(pivot);
      enqueue(i, (int) Math.min(count, gone.length - order.size()));
    }
  }

  private void gather(int[] nodes, int pivot, IntArrayList clique) {
    for (int i : nodes) {
      if (!gone[i] && metBy[i] != pivot) {
        metBy[i] = pivot;
        clique.add(i);
      }
    }
  }
}
