package fusefolio.internal.solver.dual;

import fusefolio.internal.dense.Products;
import fusefolio.internal.linalg.Envelope;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Layout;
import fusefolio.internal.solver.form.Ordering;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The equations with an unknown for each factor of each of the {@link Stages}, which is the smaller
 * form where many runs are free. The runs are eliminated first, each adding its loadings' square
 * over its curvature.
 */
final class FactorEquations implements FaceEquations {
  /** From this many multiplications on, a group's square is kept for the next step. */
  private static final double WORTH_KEEPING = 1e5;

  private final CouplingRows coupling;
  private final SplitHessian shared;
  private final int factors;
  private final int blocks;
  private final Envelope matrix = new Envelope();
  private final int[] rowOrder;

  /** The column of each held row, and of each stage's first factor; and then the order. */
  private final int[] rowColumn;

  private final int[] stageColumn;

  /** The distance between two stages among a run's loadings, which is zero if all are the same. */
  private final int stride;

  private final List<Eliminated> eliminated = new ArrayList<>();

  /** Those of the face that was last numbered. */
  private Stages stages;

  /** The squares that are kept, by the group's first and last block. */
  private final Map<Integer, LoadingSquare> squares = new HashMap<>();

  private final List<double[]> spareRows = new ArrayList<>();

  /** Some runs with their first and last stage, their loadings and one over their curvatures. */
  private record Eliminated(
      RunGroup group, int first, int last, double[][] loadings, double[] inverse) {
    int width() {
      return loadings[0].length;
    }
  }

  FactorEquations(CouplingRows coupling, SplitHessian shared, Runs runs) {
    this.coupling = coupling;
    this.shared = shared;
    factors = shared.factors();
    blocks = coupling.chains().length;
    stride = shared.isOneBlock() ? 0 : factors;
    rowOrder = Ordering.sortedBy(coupling.period());
    rowColumn = new int[coupling.count()];
    stageColumn = new int[blocks + 1];
    stages = new Stages(runs, shared, blocks);
  }

  @Override
  public double work(Runs runs, boolean[] held) {
    number(runs, held);
    double work = 0;
    for (int s = 0; s < stages.count; s++) {
      double before = stageColumn[s] - stageColumn[stages.reach[s]];
      double after = stageColumn[s + 1] - stageColumn[stages.reach[s]];
      work +=
          (after * after * after - before * before * before) / 6
              + PER_ENTRY * (after * after - before * before) / 2;
    }
    for (int run = 0; run < runs.count; run++) {
      double width = factors + stride * (stages.of[runs.last[run]] - stages.of[runs.first[run]]);
      work += width * (width / 2 + PER_ENTRY);
    }
    return work;
  }

  private void number(Runs runs, boolean[] held) {
    stages = new Stages(runs, shared, blocks);
    int order = 0;
    int next = 0;
    for (int s = 0; s < stages.count; s++) {
      stageColumn[s] = order;
      order += factors;
      for (; next < rowOrder.length && stages.of[coupling.period()[rowOrder[next]]] == s; next++) {
        rowColumn[rowOrder[next]] = held[rowOrder[next]] ? order++ : Layout.NONE;
      }
    }
    stageColumn[stages.count] = order;
  }

  @Override
  public void factor(Runs runs, double[] curvature, boolean[] held, double[] damping) {
    number(runs, held);
    List<RunGroup> groups = RunGroup.of(runs);
    shape(runs, groups);
    eliminated.clear();
    for (RunGroup group : groups) {
      Eliminated own = eliminate(runs, group, curvature);
      eliminated.add(own);
      addFactors(own, square(runs, own));
      addRows(runs.rates, own);
    }
    regularise(held, damping);
    matrix.factor();
  }

  private void shape(Runs runs, List<RunGroup> groups) {
    matrix.reset(stageColumn[stages.count]);
    for (int s = 0; s < stages.count; s++) {
      for (int c = stageColumn[s]; c < stageColumn[s + 1]; c++) {
        matrix.reach(c, stageColumn[stages.reach[s]]);
      }
    }
    for (RunGroup group : groups) {
      for (int c = 0; c < group.examples.size(); c++) {
        reachRows(runs.rates, group.examples.getInt(c), stageColumn[stages.of[group.first]]);
      }
    }
    matrix.allocate();
  }

  private void reachRows(Sparse rates, int run, int column) {
    for (int k = rates.start()[run]; k < rates.start()[run + 1]; k++) {
      matrix.reach(rowColumn[rates.index()[k]], column);
    }
  }

  /** A stage's unknown is the sum of its blocks' equal ones. */
  private void regularise(boolean[] held, double[] damping) {
    for (int s = 0; s < stages.count; s++) {
      for (int f = 0; f < factors; f++) {
        matrix.regularise(stageColumn[s] + f, 1.0 / stages.blocks(s));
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
        new Eliminated(
            group,
            stages.of[group.first],
            stages.of[group.last],
            new double[group.runs.length][],
            new double[group.runs.length]);
    for (int m = 0; m < group.runs.length; m++) {
      own.loadings[m] = loadings(runs.chain[group.runs[m]], own.first, own.last);
      own.inverse[m] = 1 / runs.sum(group.runs[m], curvature);
    }
    return own;
  }

  /** Returns a chain's loadings in some stages, or in one if they are the same in each. */
  private double[] loadings(int chain, int first, int last) {
    if (stride == 0 || first == last) {
      return shared.loadings(stages.firstBlock(first), chain);
    }
    double[] all = new double[(last - first + 1) * factors];
    for (int s = first; s <= last; s++) {
      System.arraycopy(
          shared.loadings(stages.firstBlock(s), chain), 0, all, (s - first) * factors, factors);
    }
    return all;
  }

  /** Returns the sum of the members' squared loadings, each over its curvature. */
  private double[][] square(Runs runs, Eliminated own) {
    int count = own.inverse.length;
    boolean keeps = stride == 0 && (double) count * factors * factors / 2 >= WORTH_KEEPING;
    int[] members = Vectors.indices(count);
    for (int m = 0; keeps && m < count; m++) {
      members[m] = runs.chain[own.group.runs[m]];
    }
    LoadingSquare square =
        keeps
            ? squares.computeIfAbsent(
                own.group.first * blocks + own.group.last,
                unused -> new LoadingSquare(coupling.chains().width, factors, spareRows))
            : new LoadingSquare(count, own.width(), spareRows);
    square.setTo(members, own.loadings, own.inverse);
    return square.sum;
  }

  /** Adds the products of the factors with each other. */
  private void addFactors(Eliminated own, double[][] square) {
    for (int j = own.first; j <= own.last; j++) {
      for (int l = own.first; l <= j; l++) {
        addBlock(square, own.first, j, l);
      }
    }
  }

  private void addBlock(double[][] square, int first, int j, int l) {
    for (int f = 0; f < factors; f++) {
      matrix.addAll(
          stageColumn[j] + f,
          stageColumn[l],
          square[(j - first) * stride + f],
          (l - first) * stride,
          l < j ? factors : f + 1);
    }
  }

  /** Adds the products of the coupling rows with each other and with the factors. */
  private void addRows(Sparse rates, Eliminated own) {
    RunGroup group = own.group;
    double[] inverse = group.byClass(own.inverse);
    double[][] sums = new double[inverse.length][own.width()];
    for (int m = 0; m < group.classOf.length; m++) {
      Vectors.addScaled(sums[group.classOf[m]], own.inverse[m], own.loadings[m]);
    }
    double[][] byRow = new double[coupling.count()][];
    for (int c = 0; c < sums.length; c++) {
      addClass(rates, group.examples.getInt(c), inverse[c], sums[c], byRow);
    }
    for (int row = 0; row < byRow.length; row++) {
      if (byRow[row] != null) {
        addRowAndFactors(rowColumn[row], byRow[row], own);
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

  private void addRowAndFactors(int column, double[] products, Eliminated own) {
    for (int j = own.first, at = 0; j <= own.last; j++, at += stride) {
      for (int f = 0; f < factors; f++) {
        matrix.add(column, stageColumn[j] + f, products[at + f]);
      }
    }
  }

  @Override
  public void solve(Runs runs, double[] residual, double[] gap) {
    double[] all = new double[stageColumn[stages.count]];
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
    for (int j = own.first, at = 0; j <= own.last; j++, at += stride) {
      for (int f = 0; f < factors; f++) {
        all[stageColumn[j] + f] += sum[at + f];
      }
    }
  }

  /** Replaces the residuals of some runs by their moves. */
  private void substitute(
      Sparse rates, Eliminated own, double[] residual, double[] ofRows, double[] all) {
    RunGroup group = own.group;
    double[] prices = new double[own.width()];
    for (int j = own.first, at = 0; j <= own.last; j++, at += stride) {
      for (int f = 0; f < factors; f++) {
        prices[at + f] += all[stageColumn[j] + f];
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
