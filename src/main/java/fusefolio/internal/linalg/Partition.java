package fusefolio.internal.linalg;

/** Disjoint sets of the numbers from zero up to a size. */
public final class Partition {
  private final int[] parent;

  /** Puts each number in a set of its own. */
  public Partition(int size) {
    parent = Vectors.indices(size);
  }

  /** Returns the member that stands for a number's set. */
  public int root(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** Joins two sets; the root of the first stands for both. */
  public void join(int first, int second) {
    parent[root(second)] = root(first);
  }
}
