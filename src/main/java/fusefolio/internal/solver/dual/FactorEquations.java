package fusefolio.internal.solver.dual;

import fusefolio.internal.dense.Products;
import fusefolio.internal.linalg.Envelope;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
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
  private final CouplingRows ties;
  private final SplitHessian shared;
  private final int factors;
  private final int blocks;
  private final Envelope matrix = new Envelope();
  private final int[] tieOrder;

  /** The column of each held tie, and of each block's first factor. */
  private final int[] tieColumn;

  private final int[] blockColumn;
  private int order;

  /** One over each run's curvature. */
  private double[] give = new double[0];

  /**
   * Each run's loadings, and the distance between two blocks' among them. That is zero if all
   * blocks are the same.
   */
  private double[][] loadings = new double[0][];

  private final int stride;

  /** The runs that span the same blocks. */
  private final List<int[]> spans = new ArrayList<>();

  FactorEquations(CouplingRows ties, SplitHessian shared) {
    this.ties = ties;
    this.shared = shared;
    factors = shared.factors();
    blocks = ties.chains().length;
    stride = shared.isOneBlock() ? 0 : factors;
    tieOrder = Ordering.sortedBy(ties.period());
    tieColumn = new int[ties.count()];
    blockColumn = new int[blocks];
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
      double after = (j + 1 < blocks ? blockColumn[j + 1] : order) - blockColumn[reach[j]];
      work +=
          (after * after * after - before * before * before) / 6
              + PER_ENTRY * (after * after - before * before) / 2;
    }
    for (int run = 0; run < runs.count; run++) {
      double width = factors * (shared.isOneBlock() ? 1.0 : runs.last[run] - runs.first[run] + 1);
      work += width * (width / 2 + PER_ENTRY * 2 * (runs.last[run] - runs.first[run] + 1));
    }
    return work;
  }

  private void number(boolean[] held) {
    order = 0;
    int next = 0;
    for (int j = 0; j < blocks; j++) {
      blockColumn[j] = order;
      order += factors;
      for (; next < tieOrder.length && ties.period()[tieOrder[next]] == j; next++) {
        tieColumn[tieOrder[next]] = held[tieOrder[next]] ? order++ : Chains.NONE;
      }
    }
  }

  @Override
  public void factor(Runs runs, double[] curvature, boolean[] held, double[] compliance) {
    number(held);
    matrix.reset(order);
    int[] reach = reaches(runs);
    for (int j = 0; j < blocks; j++) {
      for (int c = blockColumn[j]; c < (j + 1 < blocks ? blockColumn[j + 1] : order); c++) {
        matrix.reach(c, blockColumn[reach[j]]);
      }
    }
    give = new double[runs.count];
    Sparse rates = runs.rates;
    for (int run = 0; run < runs.count; run++) {
      give[run] = 1 / runs.sum(run, curvature);
      for (int k = rates.start()[run]; k < rates.start()[run + 1]; k++) {
        matrix.reach(tieColumn[rates.index()[k]], blockColumn[runs.first[run]]);
      }
    }
    matrix.allocate();
    findSpans(runs);
    loadings = new double[runs.count][];
    for (int[] alike : spans) {
      addRuns(runs, alike);
    }
    for (int j = 0; j < blocks; j++) {
      for (int f = 0; f < factors; f++) {
        matrix.regularise(blockColumn[j] + f, 1);
      }
    }
    for (int tie = 0; tie < held.length; tie++) {
      if (held[tie]) {
        matrix.regularise(tieColumn[tie], compliance[tie]);
      }
    }
    matrix.factor();
  }

  private void findSpans(Runs runs) {
    spans.clear();
    for (int last = 0; last < blocks; last++) {
      int[] count = new int[last + 1];
      int[][] byFirst = new int[last + 1][];
      for (int run = runs.from[last]; run < runs.from[last + 1]; run++) {
        count[runs.first[run]]++;
      }
      for (int run = runs.from[last]; run < runs.from[last + 1]; run++) {
        int first = runs.first[run];
        if (byFirst[first] == null) {
          byFirst[first] = new int[count[first]];
          spans.add(byFirst[first]);
        }
        byFirst[first][--count[first]] = run;
      }
    }
  }

  private int width(Runs runs, int run) {
    return factors + stride * (runs.last[run] - runs.first[run]);
  }

  /** Returns a run's loadings in all of its blocks, or in one if they are the same in each. */
  private double[] loadings(Runs runs, int run) {
    if (shared.isOneBlock()) {
      return shared.loadings(0, runs.chain[run]);
    }
    double[] all = new double[(runs.last[run] - runs.first[run] + 1) * factors];
    for (int j = runs.first[run]; j <= runs.last[run]; j++) {
      System.arraycopy(
          shared.loadings(j, runs.chain[run]), 0, all, (j - runs.first[run]) * factors, factors);
    }
    return all;
  }

  /** Adds runs that span the same blocks. */
  private void addRuns(Runs runs, int[] alike) {
    int first = runs.first[alike[0]];
    int last = runs.last[alike[0]];
    int width = width(runs, alike[0]);
    double[][] plain = new double[alike.length][];
    double[][] scaled = new double[alike.length][];
    for (int a = 0; a < alike.length; a++) {
      loadings[alike[a]] = loadings(runs, alike[a]);
      plain[a] = loadings[alike[a]];
      scaled[a] = Vectors.scaled(plain[a], give[alike[a]]);
    }
    addTies(runs, alike, scaled);
    double[][] square = new double[width][width];
    Products.addLower(square, scaled, plain, width, alike.length);
    Products.mirror(square);
    for (int j = first; j <= last; j++) {
      for (int f = 0; f < factors; f++) {
        for (int l = first; l <= j; l++) {
          matrix.addAll(
              blockColumn[j] + f,
              blockColumn[l],
              square[(j - first) * stride + f],
              (l - first) * stride,
              l < j ? factors : f + 1);
        }
      }
    }
  }

  /** Adds the products of the ties with each other and with the factors. */
  private void addTies(Runs runs, int[] alike, double[][] scaled) {
    Sparse rates = runs.rates;
    int[] count = new int[ties.count()];
    double[][] own = new double[count.length][];
    double[][][] whose = new double[count.length][][];
    for (int a = 0; a < alike.length; a++) {
      int run = alike[a];
      for (int k = rates.start()[run]; k < rates.start()[run + 1]; k++) {
        int tie = rates.index()[k];
        if (count[tie] == 0) {
          own[tie] = new double[alike.length];
          whose[tie] = new double[alike.length][];
        }
        if (count[tie] == 0 || whose[tie][count[tie] - 1] != scaled[a]) {
          whose[tie][count[tie]++] = scaled[a];
        }
        own[tie][count[tie] - 1] += rates.value()[k];
        double rate = give[run] * rates.value()[k];
        for (int l = rates.start()[run]; l <= k; l++) {
          int other = rates.index()[l];
          matrix.add(
              tieColumn[tie],
              tieColumn[other],
              (other == tie && l < k ? 2 * rate : rate) * rates.value()[l]);
        }
      }
    }
    for (int tie = 0; tie < count.length; tie++) {
      if (count[tie] > 0) {
        double[] sum = new double[scaled[0].length];
        Products.addCombination(sum, 0, sum.length, own[tie], whose[tie], count[tie]);
        for (int j = runs.first[alike[0]], at = 0; j <= runs.last[alike[0]]; j++, at += stride) {
          for (int f = 0; f < factors; f++) {
            matrix.add(tieColumn[tie], blockColumn[j] + f, sum[at + f]);
          }
        }
      }
    }
  }

  @Override
  public void solve(Runs runs, double[] push, double[] gap) {
    double[] all = new double[order];
    double[] change = Vectors.scaled(gap, -1);
    double[] alone = Vectors.product(push, give, runs.count);
    runs.rates.addTransposeTimes(alone, change);
    for (int[] alike : spans) {
      double[] sum = new double[width(runs, alike[0])];
      Products.addCombination(
          sum,
          0,
          sum.length,
          Vectors.select(alone, alike),
          Arrays.stream(alike).mapToObj(run -> loadings[run]).toArray(double[][]::new),
          alike.length);
      for (int j = runs.first[alike[0]], at = 0; j <= runs.last[alike[0]]; j++, at += stride) {
        for (int f = 0; f < factors; f++) {
          all[blockColumn[j] + f] += sum[at + f];
        }
      }
    }
    for (int tie = 0; tie < gap.length; tie++) {
      if (tieColumn[tie] != Chains.NONE) {
        all[tieColumn[tie]] = change[tie];
      }
    }
    matrix.solve(all);
    for (int tie = 0; tie < gap.length; tie++) {
      gap[tie] = tieColumn[tie] == Chains.NONE ? 0 : all[tieColumn[tie]];
    }
    for (int[] alike : spans) {
      double[] prices = new double[width(runs, alike[0])];
      for (int j = runs.first[alike[0]], at = 0; j <= runs.last[alike[0]]; j++, at += stride) {
        for (int f = 0; f < factors; f++) {
          prices[at + f] += all[blockColumn[j] + f];
        }
      }
      for (int run : alike) {
        push[run] =
            alone[run]
                - give[run] * (runs.rates.dot(run, gap) + Vectors.dot(loadings[run], prices));
      }
    }
  }
}
