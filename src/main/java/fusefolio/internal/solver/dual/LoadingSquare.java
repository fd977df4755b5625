package fusefolio.internal.solver.dual;

import fusefolio.internal.dense.Products;
import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The sum {@code Σ share · loadings · loadingsᵀ} over the runs that span some blocks. Late steps
 * change few of them, so it is updated from the last step's sum where that is cheaper.
 */
final class LoadingSquare {
  /** An update that takes away more than this share of the diagonal would leave its rounding. */
  private static final double MOST_REMOVED = 0.5;

  final double[][] sum;

  /** By chain: what each was last added with. A share of zero stands for one that was not. */
  private final double[] shares;

  private final double[][] loadings;

  /** Rows to work in, which all sums of a solve share. */
  private final List<double[]> spare;

  LoadingSquare(int chains, int width, List<double[]> spare) {
    this.spare = spare;
    sum = new double[width][width];
    shares = new double[chains];
    loadings = new double[chains][];
  }

  /** Makes it the sum over some chains, each with its loadings and its share. */
  void setTo(int[] members, double[][] rows, double[] wanted) {
    double[] change = Vectors.scaled(shares, -1);
    double before = Vectors.sum(shares);
    Arrays.fill(shares, 0);
    for (int m = 0; m < members.length; m++) {
      change[members[m]] += wanted[m];
      shares[members[m]] = wanted[m];
      loadings[members[m]] = rows[m];
    }
    int changed = 0;
    double removed = 0;
    for (double own : change) {
      changed += own != 0 ? 1 : 0;
      removed -= Math.min(0, own);
    }
    if (changed >= members.length || removed > MOST_REMOVED * before) {
      for (double[] row : sum) {
        Arrays.fill(row, 0);
      }
      add(shares, members.length);
    } else {
      add(change, changed);
    }
  }

  private void add(double[] factors, int count) {
    double[][] rows = new double[count][];
    double[][] scaled = new double[count][];
    for (int i = 0, k = 0; k < count; i++) {
      if (factors[i] != 0) {
        rows[k] = loadings[i];
        scaled[k] = spareRow(k);
        for (int f = 0; f < sum.length; f++) {
          scaled[k][f] = factors[i] * rows[k][f];
        }
        k++;
      }
    }
    Products.addLower(sum, scaled, rows, sum.length, count);
    Products.mirror(sum);
  }

  private double[] spareRow(int k) {
    if (k == spare.size()) {
      spare.add(new double[sum.length]);
    } else if (spare.get(k).length < sum.length) {
      spare.set(k, new double[sum.length]);
    }
    return spare.get(k);
  }
}
