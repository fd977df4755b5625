package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Vectors;

/**
 * The blocks of a face, merged into stages. Neighbours with the same loadings, between which no
 * free run begins or ends, move their factors alike, so one set of factors serves them all. A plan
 * that trades once and then holds has a single stage.
 */
final class Stages {
  /** The stage of each block. */
  final int[] of;

  /** The first block of each stage, and then the number of blocks. */
  private final int[] start;

  /** The earliest stage that a run joins to each. */
  final int[] reach;

  final int count;

  Stages(Runs runs, SplitHessian shared, int blocks) {
    boolean[] begins = new boolean[blocks + 1];
    for (int run = 0; run < runs.count; run++) {
      begins[runs.first[run]] = true;
      begins[runs.last[run] + 1] = true;
    }
    of = new int[blocks];
    start = new int[blocks + 1];
    int found = 0;
    for (int j = 0; j < blocks; j++) {
      if (begins[j] || !shared.repeats(j)) {
        start[found++] = j;
      }
      of[j] = found - 1;
    }
    count = found;
    start[count] = blocks;
    reach = Vectors.indices(count);
    for (int run = 0; run < runs.count; run++) {
      reach[of[runs.last[run]]] = Math.min(reach[of[runs.last[run]]], of[runs.first[run]]);
    }
    for (int s = count - 2; s >= 0; s--) {
      reach[s] = Math.min(reach[s], reach[s + 1]);
    }
  }

  int firstBlock(int stage) {
    return start[stage];
  }

  int blocks(int stage) {
    return start[stage + 1] - start[stage];
  }
}
