package fusefolio.internal.solver.dual;

import fusefolio.internal.dense.Products;
import fusefolio.internal.linalg.Envelope;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Layout;
import fusefolio.internal.solver.form.Ordering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The equations with an unknown for each factor of each block, which is the smaller form where many
 * runs are free. The runs are eliminated first, each adding its loadings' square over its
 * curvature.
 */
final class FactorEquations implements FaceEquations {
  private final CouplingRows coupling;
  private final SplitHessian shared;
  private final int factors;
  private final int blocks;
  private final Envelope matrix = new Envelope();
  private final int[] rowOrder;

  /** The column of each held row, and of each block's first factor; and then the order. */
  private final int[] rowColumn;

  private final int[] blockColumn;

  /** The distance between two blocks among a run's loadings, which is zero if all are the same. */
  private final int stride;

  private final List<Eliminated> eliminated = new ArrayList<>();

  /** Rows to reuse for the loadings over their curvatures. */
  private double[][] scaled = {};

  /** Some runs, each with its loadings and with one over its curvature. */
  private record Eliminated(RunGroup group, double[][] loadings, double[] inverse) {
    int width() {
      return loadings[0].length;
    }
  }

  FactorEquations(CouplingRows coupling, SplitHessian shared) {
    this.coupling = coupling;
    this.shared = shared;
    factors = shared.factors();
    blocks = coupling.chains().length;
    stride = shared.isOneBlock() ? 0 : factors;
    rowOrder = Ordering.sortedBy(coupling.period());
    rowColumn = new int[coupling.count()];
    blockColumn = new int[blocks + 1];
  }

  /** Returns the earliest block that a run joins to each. */
  private int[] reaches(Runs runs) {
    int[] reach = Vectors.indices(blocks);
    for (int run = 0; run < runs.count; run++) {
      reach[runs.last[run]] = Math.min(reach[runs.last[run]], runs.first[run]);
    }
    for (int j = blocks - 2; j >= 0; j--) {
      reach[j] = Math.min(reach[j], reach[j + 1]);
    }
    return reach;
  }

  @Override
  public double work(Runs runs, boolean[] held) {
    number(held);
    int[] reach = reaches(runs);
    double work = 0;
    for (int j = 0; j < blocks; j++) {
      double before = blockColumn[j] - blockColumn[reach[j]];
      double after = blockColumn[j + 1] - blockColumn[reach[j]];
      work +=
          (after * after * after - before * before * before) / 6
              + PER_ENTRY * (after * after - before * before) / 2;
    }
    for (int run = 0; run < runs.count; run++) {
      double width = factors + stride * (runs.last[run] - runs.first[run]);
      work += width * (width / 2 + PER_ENTRY);
    }
    return work;
  }

  private void number(boolean[] held) {
    int order = 0;
    int next = 0;
    for (int j = 0; j < blocks; j++) {
      blockColumn[j] = order;
      order += factors;
      for (; next < rowOrder.length && coupling.period()[rowOrder[next]] == j; next++) {
        rowColumn[rowOrder[next]] = held[rowOrder[next]] ? order++ : Layout.NONE;
      }
    }
    blockColumn[blocks] = order;
  }

  @Override
  public void factor(Runs runs, double[] curvature, boolean[] held, double[] damping) {
    number(held);
    List<RunGroup> groups = RunGroup.of(runs);
    shape(runs, groups);
    eliminated.clear();
    for (RunGroup group : groups) {
      Eliminated own = eliminate(runs, group, curvature);
      eliminated.add(own);
      addFactors(own);
      addRows(runs.rates, own);
    }
    regularise(held, damping);
    matrix.factor();
  }

  private void shape(Runs runs, List<RunGroup> groups) {
    matrix.reset(blockColumn[blocks]);
    int[] reach = reaches(runs);
    for (int c = 0, j = 0; c < blockColumn[blocks]; c++) {
      while (c >= blockColumn[j + 1]) {
        j++;
      }
      matrix.reach(c, blockColumn[reach[j]]);
    }
    for (RunGroup group : groups) {
      for (int c = 0; c < group.examples.size(); c++) {
        reachRows(runs.rates, group.examples.getInt(c), blockColumn[group.first]);
      }
    }
    matrix.allocate();
  }

  private void reachRows(Sparse rates, int run, int column) {
    for (int k = rates.start()[run]; k < rates.start()[run + 1]; k++) {
      matrix.reach(rowColumn[rates.index()[k]], column);
    }
  }

  private void regularise(boolean[] held, double[] damping) {
    for (int j = 0; j < blocks; j++) {
      for (int f = 0; f < factors; f++) {
        matrix.regularise(blockColumn[j] + f, 1);
      }
    }
    for (int row = 0; row < held.length; row++) {
      if (held[row]) {
        matrix.regularise(rowColumn[row], damping[row]);
      }
    }
  }

  private Eliminated eliminate(Runs runs, RunGroup group, double[] curvature) {
    Eliminated own =
        new Eliminated(group, new double[group.runs.length][], new double[group.runs.length]);
    for (int m = 0; m < group.runs.length; m++) {
      own.loadings[m] = loadings(runs.chain[group.runs[m]], group);
      own.inverse[m] = 1 / runs.sum(group.runs[m], curvature);
    }
    return own;
  }

  /** Returns a chain's loadings in some blocks, or in one if they are the same in each. */
  private double[] loadings(int chain, RunGroup group) {
    if (stride == 0 || group.first == group.last) {
      return shared.loadings(group.first, chain);
    }
    double[] all = new double[(group.last - group.first + 1) * factors];
    for (int j = group.first; j <= group.last; j++) {
      System.arraycopy(shared.loadings(j, chain), 0, all, (j - group.first) * factors, factors);
    }
    return all;
  }

  /** Writes each member's loadings over its curvature into {@link #scaled}. */
  private void scale(Eliminated own) {
    scaled =
        scaled.length < own.inverse.length ? Arrays.copyOf(scaled, own.inverse.length) : scaled;
    for (int m = 0; m < own.inverse.length; m++) {
      double[] loadings = own.loadings[m];
      double[] row =
          scaled[m] == null || scaled[m].length != loadings.length
              ? new double[loadings.length]
              : scaled[m];
      for (int f = 0; f < row.length; f++) {
        row[f] = own.inverse[m] * loadings[f];
      }
      scaled[m] = row;
    }
  }

  /** Adds the products of the factors with each other. */
  private void addFactors(Eliminated own) {
    scale(own);
    double[][] square = new double[own.width()][own.width()];
    Products.addLower(square, scaled, own.loadings, own.width(), own.inverse.length);
    Products.mirror(square);
    for (int j = own.group.first; j <= own.group.last; j++) {
      for (int l = own.group.first; l <= j; l++) {
        addBlock(square, own.group.first, j, l);
      }
    }
  }

  private void addBlock(double[][] square, int first, int j, int l) {
    for (int f = 0; f < factors; f++) {
      matrix.addAll(
          blockColumn[j] + f,
          blockColumn[l],
          square[(j - first) * stride + f],
          (l - first) * stride,
          l < j ? factors : f + 1);
    }
  }

  /** Adds the products of the coupling rows with each other and with the factors. */
  private void addRows(Sparse rates, Eliminated own) {
    RunGroup group = own.group;
    double[] inverse = group.byClass(own.inverse);
    double[][] sums = new double[inverse.length][];
    for (int m = 0; m < group.classOf.length; m++) {
      // The first member's row is used up, and collects the others of its class.
      if (sums[group.classOf[m]] == null) {
        sums[group.classOf[m]] = scaled[m];
      } else {
        Vectors.addScaled(sums[group.classOf[m]], 1, scaled[m]);
      }
    }
    double[][] byRow = new double[coupling.count()][];
    for (int c = 0; c < sums.length; c++) {
      addClass(rates, group.examples.getInt(c), inverse[c], sums[c], byRow);
    }
    for (int row = 0; row < byRow.length; row++) {
      if (byRow[row] != null) {
        addRowAndFactors(rowColumn[row], byRow[row], group);
      }
    }
  }

  private void addClass(Sparse rates, int run, double inverse, double[] sum, double[][] byRow) {
    for (int k = rates.start()[run]; k < rates.start()[run + 1]; k++) {
      int row = rates.index()[k];
      byRow[row] = byRow[row] == null ? new double[sum.length] : byRow[row];
      Vectors.addScaled(byRow[row], rates.value()[k], sum);
      double rate = inverse * rates.value()[k];
      for (int l = rates.start()[run]; l <= k; l++) {
        int other = rates.index()[l];
        matrix.add(
            rowColumn[row],
            rowColumn[other],
            (other == row && l < k ? 2 * rate : rate) * rates.value()[l]);
      }
    }
  }

  private void addRowAndFactors(int column, double[] products, RunGroup group) {
    for (int j = group.first, at = 0; j <= group.last; j++, at += stride) {
      for (int f = 0; f < factors; f++) {
        matrix.add(column, blockColumn[j] + f, products[at + f]);
      }
    }
  }

  @Override
  public void solve(Runs runs, double[] residual, double[] gap) {
    double[] all = new double[blockColumn[blocks]];
    double[] change = Vectors.scaled(gap, -1);
    for (Eliminated own : eliminated) {
      reduce(runs.rates, own, residual, change, all);
    }
    for (int row = 0; row < gap.length; row++) {
      if (rowColumn[row] != Layout.NONE) {
        all[rowColumn[row]] = change[row];
      }
    }
    matrix.solve(all);
    for (int row = 0; row < gap.length; row++) {
      gap[row] = rowColumn[row] == Layout.NONE ? 0 : all[rowColumn[row]];
    }
    for (Eliminated own : eliminated) {
      substitute(runs.rates, own, residual, gap, all);
    }
  }

  /** Adds what some runs would do alone to the right-hand sides of the rows and the factors. */
  private void reduce(
      Sparse rates, Eliminated own, double[] residual, double[] ofRows, double[] all) {
    RunGroup group = own.group;
    double[] alone =
        Vectors.product(Vectors.select(residual, group.runs), own.inverse, group.runs.length);
    double[] byClass = group.byClass(alone);
    for (int c = 0; c < byClass.length; c++) {
      rates.addRow(group.examples.getInt(c), byClass[c], ofRows);
    }
    double[] sum = new double[own.width()];
    Products.addCombination(sum, 0, sum.length, alone, own.loadings, alone.length);
    for (int j = group.first, at = 0; j <= group.last; j++, at += stride) {
      for (int f = 0; f < factors; f++) {
        all[blockColumn[j] + f] += sum[at + f];
      }
    }
  }

  /** Replaces the residuals of some runs by their moves. */
  private void substitute(
      Sparse rates, Eliminated own, double[] residual, double[] ofRows, double[] all) {
    RunGroup group = own.group;
    double[] prices = new double[own.width()];
    for (int j = group.first, at = 0; j <= group.last; j++, at += stride) {
      for (int f = 0; f < factors; f++) {
        prices[at + f] += all[blockColumn[j] + f];
      }
    }
    double[] byClass = new double[group.examples.size()];
    for (int c = 0; c < byClass.length; c++) {
      byClass[c] = rates.dot(group.examples.getInt(c), ofRows);
    }
    for (int m = 0; m < group.runs.length; m++) {
      int run = group.runs[m];
      residual[run] =
          own.inverse[m]
              * (residual[run] - byClass[group.classOf[m]] - Vectors.dot(own.loadings[m], prices));
    }
  }
}
