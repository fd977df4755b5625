package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Envelope;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.problem.Layout;
import fusefolio.internal.solver.form.Ordering;
import fusefolio.internal.support.Interrupts;
import java.util.List;

/**
 * The equations with an unknown for each run, which is the smaller form where few runs are free.
 */
final class RunEquations implements FaceEquations {
  private final CouplingRows coupling;
  private final SplitHessian shared;
  private final Symmetric.Entries[] entries;
  private final Envelope matrix = new Envelope();
  private final int[] rowColumn;
  private final int[] rowOrder;
  private int[] column = new int[0];
  private int order;

  RunEquations(CouplingRows coupling, SplitHessian shared) {
    this.coupling = coupling;
    this.shared = shared;
    List<Symmetric> blocks = coupling.chains().blocks;
    entries = new Symmetric.Entries[blocks.size()];
    for (int j = 0; j < entries.length; j++) {
      entries[j] = shared.repeats(j) ? entries[j - 1] : blocks.get(j).entries();
    }
    rowColumn = new int[coupling.count()];
    rowOrder = Ordering.sortedBy(coupling.period());
  }

  @Override
  public double work(Runs runs, boolean[] held) {
    double work = 0;
    for (int run = 0; run < runs.count; run++) {
      double length = run - runs.from[runs.first[run]];
      work += length * (length / 2 + PER_ENTRY + shared.factors());
    }
    return work;
  }

  @Override
  public void factor(Runs runs, double[] curvature, boolean[] held, double[] damping) {
    number(runs, held);
    shape(runs);
    for (int from = 0, to = 1; from < entries.length; from = to++) {
      while (to < entries.length && shared.repeats(to)) {
        to++;
      }
      addBlocks(runs, from, to - 1);
    }
    for (int run = 0; run < runs.count; run++) {
      matrix.regularise(column[run], runs.sum(run, curvature));
      addRates(runs.rates, run);
    }
    for (int row = 0; row < held.length; row++) {
      if (held[row]) {
        matrix.regularise(rowColumn[row], -damping[row]);
      }
    }
    matrix.factor();
  }

  private void shape(Runs runs) {
    matrix.reset(order);
    Sparse rates = runs.rates;
    for (int run = 0; run < runs.count; run++) {
      matrix.reach(column[run], column[runs.from[runs.first[run]]]);
      for (int k = rates.start()[run]; k < rates.start()[run + 1]; k++) {
        matrix.reach(column[run], rowColumn[rates.index()[k]]);
      }
    }
    matrix.allocate();
  }

  private void addRates(Sparse rates, int run) {
    for (int k = rates.start()[run]; k < rates.start()[run + 1]; k++) {
      matrix.add(column[run], rowColumn[rates.index()[k]], rates.value()[k]);
    }
  }

  /**
   * Puts each row after the runs that end with its block, which keeps the work linear in the
   * blocks.
   */
  private void number(Runs runs, boolean[] held) {
    column = new int[runs.count];
    order = 0;
    int run = 0;
    for (int row : rowOrder) {
      for (; run < runs.from[coupling.period()[row] + 1]; run++) {
        column[run] = order++;
      }
      rowColumn[row] = held[row] ? order++ : Layout.NONE;
    }
    for (; run < runs.count; run++) {
      column[run] = order++;
    }
  }

  /** Adds the shared part of some blocks that are all alike. */
  private void addBlocks(Runs runs, int from, int to) {
    int size = coupling.chains().blocks.get(from).size();
    int[] members = new int[runs.count - runs.from[from]];
    int[] slot = new int[members.length];
    int count = 0;
    for (int run = runs.from[from]; run < runs.count; run++) {
      if (runs.first[run] <= to && runs.chain[run] < size) {
        members[count] = run;
        slot[count] = entries[from].slot(runs.chain[run]);
        count += slot[count] == Symmetric.Entries.ZERO ? 0 : 1;
      }
    }
    for (int a = 0; a < count; a++) {
      Interrupts.check();
      int run = members[a];
      double[] row = entries[from].row(slot[a]);
      int first = Math.max(from, runs.first[run]);
      double own =
          shared.variance[runs.head(run) + (first - runs.first[run]) * coupling.chains().width];
      for (int b = a; b >= 0 && runs.last[members[b]] >= first; b--) {
        int other = members[b];
        int overlap = Math.min(to, runs.last[other]) - Math.max(first, runs.first[other]) + 1;
        matrix.add(column[run], column[other], overlap * (a == b ? own : row[slot[b]]));
      }
    }
  }

  @Override
  public void solve(Runs runs, double[] residual, double[] gap) {
    double[] all = new double[order];
    for (int run = 0; run < runs.count; run++) {
      all[column[run]] = residual[run];
    }
    for (int row = 0; row < gap.length; row++) {
      if (rowColumn[row] != Layout.NONE) {
        all[rowColumn[row]] = gap[row];
      }
    }
    matrix.solve(all);
    for (int run = 0; run < runs.count; run++) {
      residual[run] = all[column[run]];
    }
    for (int row = 0; row < gap.length; row++) {
      gap[row] = rowColumn[row] == Layout.NONE ? 0 : all[rowColumn[row]];
    }
  }
}
