package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideSum;
import fusefolio.internal.problem.Layout;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.solver.form.Ordering;

/**
 * The rows that couple the chains. Each is a sum over the variables, over their magnitudes and over
 * the magnitudes of the edges' changes, so its multiplier adds to the chains' slopes, l1 weights
 * and edge costs.
 *
 * @param period the last block that each row reaches
 * @param norm each row's largest coefficient
 */
record CouplingRows(
    Chains chains,
    double[] lower,
    double[] upper,
    int[] period,
    double[] norm,
    Sparse linear,
    Sparse absolute,
    Sparse changes) {

  static CouplingRows of(Model model, Layout layout, Chains chains, Edges edges) {
    Rows all = model.rows();
    int[] rows = edges.others.toIntArray();
    Sparse.Builder changes = new Sparse.Builder(edges.edgeOfPart.length / 2);
    int[] period = new int[rows.length];
    double[] norm = new double[rows.length];
    int[] plain = rows.clone();
    for (int row = 0; row < rows.length; row++) {
      Sparse linear = all.linear();
      int last = Ordering.last(all.absolute(), rows[row]);
      if (layout.kinds()[rows[row]] == Layout.Kind.MOVEMENT) {
        plain[row] = Layout.NONE;
        for (int k = linear.start()[rows[row]]; k < linear.start()[rows[row] + 1]; k += 2) {
          int edge = edges.edgeOfPart[linear.index()[k] - chains.end];
          changes.add(edge, linear.value()[k]);
          last = Math.max(last, edge);
        }
      } else {
        last = Math.max(last, Ordering.last(linear, rows[row]));
      }
      changes.endRow();
      period[row] = Math.max(0, last - chains.begin) / chains.width;
      norm[row] = all.norm(rows[row]);
    }
    return new CouplingRows(
        chains,
        Vectors.select(all.lower(), rows),
        Vectors.select(all.upper(), rows),
        period,
        norm,
        all.linear().select(plain),
        all.absolute().select(rows),
        changes.build(chains.end));
  }

  /** Returns the same rows on some chains, given the place of each variable among theirs or −1. */
  CouplingRows on(Chains part, int[] place) {
    return new CouplingRows(
        part,
        lower,
        upper,
        period,
        norm,
        linear.selectColumns(place, part.end),
        absolute.selectColumns(place, part.end),
        changes.selectColumns(place, part.end));
  }

  int count() {
    return lower.length;
  }

  /** Returns the limit on a side. */
  double limit(int row, double side) {
    return side > 0 ? upper[row] : lower[row];
  }

  double value(int row, double[] x) {
    double sum = linear.dot(row, x) + absolute.terms(row, x);
    for (int k = changes.start()[row]; k < changes.start()[row + 1]; k++) {
      sum += changes.value()[k] * Math.abs(chains.change(x, changes.index()[k]));
    }
    return sum;
  }

  /** Does {@link #value} without the rounding of a long sum. */
  double exactValue(int row, double[] x) {
    WideSum sum = new WideSum();
    for (int k = linear.start()[row]; k < linear.start()[row + 1]; k++) {
      if (x[linear.index()[k]] != 0) {
        sum.add(linear.value()[k] * x[linear.index()[k]]);
      }
    }
    for (int k = absolute.start()[row]; k < absolute.start()[row + 1]; k++) {
      sum.add(absolute.value()[k] * Math.abs(x[absolute.index()[k]]));
    }
    for (int k = changes.start()[row]; k < changes.start()[row + 1]; k++) {
      sum.add(changes.value()[k] * Math.abs(chains.change(x, changes.index()[k])));
    }
    return sum.value();
  }

  boolean isEquality(int row) {
    return lower[row] == upper[row];
  }

  /**
   * Estimates the multipliers of a cold start. Each equality gets the one that best balances a
   * gradient, over the variables that a point holds.
   */
  void estimateMultipliers(double[] x, double[] gradient, double[] y) {
    for (int row = 0; row < y.length; row++) {
      double product = 0;
      double square = 0;
      for (int k = linear.start()[row]; isEquality(row) && k < linear.start()[row + 1]; k++) {
        int v = linear.index()[k];
        double weighted = Math.abs(x[v]) * linear.value()[k];
        product += weighted * (gradient[v] + Math.signum(x[v]) * chains.weight[v]);
        square += weighted * linear.value()[k];
      }
      y[row] = square > 0 ? -product / square : y[row];
    }
    if (changes.entries() > 0) {
      estimateCaps(x, gradient, y);
    }
  }

  /**
   * Gives each cap on changes what a typical change would gain over the blocks from its own on.
   * From zero, all changes would crowd into the first block without a price, and the prices would
   * be found one block after another.
   */
  private void estimateCaps(double[] x, double[] gradient, double[] y) {
    double[] reduced = gradient.clone();
    linear.addTransposeTimes(y, reduced);
    double[] gain = new double[chains.length + 1];
    for (int j = chains.length - 1; j >= 0; j--) {
      double sum = 0;
      double size = Double.MIN_NORMAL;
      for (int i = 0, v = chains.begin + j * chains.width; i < chains.width; i++, v++) {
        sum += Math.abs(x[v] * reduced[v]);
        size += Math.abs(x[v]);
      }
      gain[j] = gain[j + 1] + sum / size;
    }
    for (int row = 0; row < y.length; row++) {
      y[row] = changes.length(row) > 0 ? gain[period[row]] / norm[row] : y[row];
    }
  }
}
