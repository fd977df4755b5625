package fusefolio.internal.backtest;

import fusefolio.internal.linalg.Partition;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Interrupts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/** Single-linkage clustering by correlation, from the tree that spans the strongest ones. */
final class Clusters {
  private record Link(int first, int second, double correlation) {}

  private Clusters() {}

  /** Returns the leaves of the dendrogram. Of two clusters that merge, the older comes first. */
  static int[] order(double[][] covariance) {
    int size = covariance.length;
    Partition joined = new Partition(size);
    int[] age = Vectors.indices(size);
    int[][] leaves = IntStream.range(0, size).mapToObj(i -> new int[] {i}).toArray(int[][]::new);
    int merges = 0;
    for (Link link : spanningTree(covariance)) {
      int one = joined.root(link.first());
      int other = joined.root(link.second());
      int older = age[one] < age[other] ? one : other;
      int younger = one + other - older;
      leaves[older] =
          IntStream.concat(Arrays.stream(leaves[older]), Arrays.stream(leaves[younger])).toArray();
      age[older] = size + merges++;
      joined.join(older, younger);
    }
    return leaves[joined.root(0)];
  }

  /** Returns the links of Prim's tree, the strongest first. */
  private static List<Link> spanningTree(double[][] covariance) {
    List<Link> outside =
        new ArrayList<>(
            IntStream.range(1, covariance.length).mapToObj(i -> link(covariance, 0, i)).toList());
    List<Link> tree = new ArrayList<>();
    Comparator<Link> strength = Comparator.comparingDouble(Link::correlation);
    while (!outside.isEmpty()) {
      Interrupts.check();
      Link next = Collections.max(outside, strength);
      outside.remove(next);
      tree.add(next);
      outside.replaceAll(
          old ->
              BinaryOperator.maxBy(strength)
                  .apply(old, link(covariance, next.second(), old.second())));
    }
    tree.sort(strength.reversed());
    return tree;
  }

  private static Link link(double[][] covariance, int first, int second) {
    return new Link(
        first,
        second,
        covariance[first][second]
            / Math.sqrt(covariance[first][first] * covariance[second][second]));
  }
}
