package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.WideSum;
import fusefolio.internal.problem.Layout;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.solver.form.Ordering;

/**
 * The rows that tie chains together. Each is a sum over the variables, over their magnitudes and
 * over the magnitudes of the edges' changes, so its multiplier adds to the chains' slopes, l1
 * weights and edge costs.
 *
 * @param rows the number of each tie among the model's rows
 * @param period the last block that each tie reaches
 */
record CouplingRows(
    Chains chains,
    int[] rows,
    int[] period,
    double[] norm,
    Sparse linear,
    Sparse absolute,
    Sparse changes) {

  static CouplingRows of(Chains chains) {
    Rows all = chains.model.rows();
    int[] rows = chains.others.toIntArray();
    Sparse.Builder changes = new Sparse.Builder(chains.edgeOfPart.length / 2);
    int[] period = new int[rows.length];
    double[] norm = new double[rows.length];
    int[] plain = rows.clone();
    for (int t = 0; t < rows.length; t++) {
      int last = Ordering.last(all.linear(), rows[t]);
      if (chains.layout.kinds()[rows[t]] == Layout.Kind.MOVEMENT) {
        last = readChanges(chains, rows[t], changes);
        plain[t] = Chains.NONE;
      }
      changes.endRow();
      period[t] =
          Math.max(0, Math.max(last, Ordering.last(all.absolute(), rows[t])) - chains.begin)
              / chains.width;
      norm[t] = all.norm(rows[t]);
    }
    return new CouplingRows(
        chains,
        rows,
        period,
        norm,
        all.linear().select(plain),
        all.absolute().select(rows),
        changes.build(chains.end));
  }

  /** Reads a cap on the rises plus the falls of some edges, and returns the last of them. */
  private static int readChanges(Chains chains, int row, Sparse.Builder changes) {
    Sparse linear = chains.model.rows().linear();
    int last = 0;
    for (int k = linear.start()[row]; k < linear.start()[row + 1]; k += 2) {
      int edge = chains.edgeOfPart[linear.index()[k] - chains.end];
      changes.add(edge, linear.value()[k]);
      last = Math.max(last, edge);
    }
    return last;
  }

  int count() {
    return rows.length;
  }

  double lower(int tie) {
    return chains.model.rows().lower()[rows[tie]];
  }

  double upper(int tie) {
    return chains.model.rows().upper()[rows[tie]];
  }

  /** Returns the limit on a side. */
  double limit(int tie, double side) {
    return side > 0 ? upper(tie) : lower(tie);
  }

  double value(int tie, double[] x) {
    double sum = linear.dot(tie, x) + absolute.terms(tie, x);
    for (int k = changes.start()[tie]; k < changes.start()[tie + 1]; k++) {
      sum += changes.value()[k] * Math.abs(chains.change(x, changes.index()[k]));
    }
    return sum;
  }

  /** Does {@link #value} without the rounding of a long sum. */
  double exactValue(int tie, double[] x) {
    WideSum sum = new WideSum();
    for (int k = linear.start()[tie]; k < linear.start()[tie + 1]; k++) {
      if (x[linear.index()[k]] != 0) {
        sum.add(linear.value()[k] * x[linear.index()[k]]);
      }
    }
    for (int k = absolute.start()[tie]; k < absolute.start()[tie + 1]; k++) {
      sum.add(absolute.value()[k] * Math.abs(x[absolute.index()[k]]));
    }
    for (int k = changes.start()[tie]; k < changes.start()[tie + 1]; k++) {
      sum.add(changes.value()[k] * Math.abs(chains.change(x, changes.index()[k])));
    }
    return sum.value();
  }

  boolean isEquality(int tie) {
    return lower(tie) == upper(tie);
  }

  boolean hasMagnitudes() {
    return absolute.entries() + changes.entries() > 0;
  }
}
