package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Sparse;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * The runs that span the same blocks. Among them, those with the same rates in every coupling row
 * form a class, as the free assets of one sector do, and a class enters the rows' equations as one.
 */
final class RunGroup {
  final int first;
  final int last;
  final int[] runs;

  /** The class of each member, and one run of each class. */
  final int[] classOf;

  final IntArrayList examples = new IntArrayList();

  private RunGroup(int first, int last, int[] runs, Sparse rates) {
    this.first = first;
    this.last = last;
    this.runs = runs;
    classOf = new int[runs.length];
    // An open hash table of the classes, counted from one.
    int[] table = new int[4 * Integer.highestOneBit(runs.length)];
    for (int m = 0; m < runs.length; m++) {
      classOf[m] = classOf(runs[m], rates, table);
    }
  }

  private int classOf(int run, Sparse rates, int[] table) {
    int slot = rates.hashOfRow(run) & (table.length - 1);
    while (table[slot] > 0 && !rates.haveSameEntries(run, examples.getInt(table[slot] - 1))) {
      slot = (slot + 1) & (table.length - 1);
    }
    if (table[slot] == 0) {
      examples.add(run);
      table[slot] = examples.size();
    }
    return table[slot] - 1;
  }

  static List<RunGroup> of(Runs all) {
    List<RunGroup> groups = new ArrayList<>();
    for (int last = 0; last + 1 < all.from.length; last++) {
      int[][] byFirst = byFirst(all, last);
      for (int first = 0; first <= last; first++) {
        if (byFirst[first] != null) {
          groups.add(new RunGroup(first, last, byFirst[first], all.rates));
        }
      }
    }
    return groups;
  }

  /** Sorts the runs that end with a block by their first. */
  private static int[][] byFirst(Runs all, int last) {
    int[] count = new int[last + 1];
    int[][] byFirst = new int[last + 1][];
    for (int run = all.from[last]; run < all.from[last + 1]; run++) {
      count[all.first[run]]++;
    }
    for (int run = all.from[last]; run < all.from[last + 1]; run++) {
      int first = all.first[run];
      byFirst[first] = byFirst[first] == null ? new int[count[first]] : byFirst[first];
      byFirst[first][--count[first]] = run;
    }
    return byFirst;
  }

  /** Adds up a value of each member by class. */
  double[] byClass(double[] values) {
    double[] sums = new double[examples.size()];
    for (int m = 0; m < values.length; m++) {
      sums[classOf[m]] += values[m];
    }
    return sums;
  }
}
