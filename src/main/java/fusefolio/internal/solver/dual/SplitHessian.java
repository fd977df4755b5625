package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Definiteness;
import fusefolio.internal.linalg.DenseSymmetric;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.BlockQuadratic;
import java.util.Arrays;
import java.util.List;

/**
 * The Hessian split in two: a diagonal that is each variable's own, and the part that the chains
 * share.
 */
final class SplitHessian {
  /**
   * The least eigenvalue that stocks' correlations usually have, and the least that helps more than
   * a proximal term.
   */
  private static final double USUAL_SHARE = 0.08;

  private static final double LEAST_SHARE = 0.03;

  private final Chains chains;
  private final List<Symmetric> blocks;
  private final int factors;
  private final boolean[] repeats;
  private final boolean oneBlock;
  private final boolean hasLoadings;

  /** The diagonals of the two parts. */
  final double[] own;

  final double[] variance;

  /** The mean of the whole diagonal. */
  final double curvature;

  /** By block and chain; each is found when it is first needed. */
  private final double[][][] loadings;

  private SplitHessian(
      Chains chains, double[] own, double[] variance, double curvature, boolean hasLoadings) {
    this.chains = chains;
    this.own = own;
    this.variance = variance;
    this.curvature = curvature;
    blocks = chains.blocks;
    loadings = new double[blocks.size()][][];
    repeats = new boolean[blocks.size()];
    boolean allLoadings = hasLoadings;
    int most = 0;
    int distinct = 0;
    for (int j = 0; j < loadings.length; j++) {
      repeats[j] =
          chains.repeats(j)
              || (hasLoadings && j > 0 && blocks.get(j).hasLoadingsOf(blocks.get(j - 1)));
      loadings[j] = repeats(j) ? loadings[j - 1] : new double[chains.width][];
      allLoadings &= blocks.get(j).hasLoadings();
      most = Math.max(most, blocks.get(j).factors());
      distinct += repeats(j) ? 0 : 1;
    }
    this.hasLoadings = allLoadings;
    factors = most;
    oneBlock = distinct == 1;
  }

  static SplitHessian of(Chains chains, BlockQuadratic loss) {
    double[] own = loss.leastCurvature();
    boolean found = false;
    for (int j = 0; j < chains.length; j++) {
      int at = chains.begin + j * chains.width;
      if (chains.repeats(j)) {
        System.arraycopy(own, at - chains.width, own, at, chains.width);
      } else if (chains.blocks.get(j) instanceof DenseSymmetric block
          && block.leastCurvature(0) == 0
          && block.factors() >= block.size()) {
        double share = spareShare(block);
        for (int i = 0; i < block.size(); i++) {
          own[at + i] = share * block.diagonal(i);
        }
        found |= share > 0;
      }
    }
    double[] diagonal = loss.diagonal();
    double mean = Vectors.sum(diagonal) / (chains.end - chains.begin);
    return new SplitHessian(chains, own, Vectors.difference(diagonal, own), mean, !found);
  }

  /** Returns the same split on some of the chains, given their variables. */
  SplitHessian on(Chains part, int[] variables) {
    return new SplitHessian(
        part,
        Vectors.select(own, variables),
        Vectors.select(variance, variables),
        curvature,
        hasLoadings);
  }

  /**
   * Returns a share of its diagonal that a matrix can lose and stay semidefinite, or zero if that
   * is too small to help.
   */
  private static double spareShare(DenseSymmetric block) {
    for (double share = USUAL_SHARE; share > LEAST_SHARE; share /= 2) {
      if (Definiteness.canSpare(block.rows(), share)) {
        return share;
      }
    }
    return 0;
  }

  /** Tells whether a block has the shared part of the one before it. */
  boolean repeats(int block) {
    return repeats[block];
  }

  boolean isOneBlock() {
    return oneBlock;
  }

  int factors() {
    return factors;
  }

  boolean hasLoadings() {
    return hasLoadings;
  }

  double[] loadings(int block, int chain) {
    if (loadings[block][chain] == null) {
      loadings[block][chain] = new double[factors];
      if (chain < blocks.get(block).size()) {
        blocks.get(block).loadings(chain, loadings[block][chain]);
      }
    }
    return loadings[block][chain];
  }

  /** Writes the shared part times a point. */
  void times(double[] x, double[] out) {
    for (int j = 0; j < blocks.size(); j++) {
      int at = chains.begin + j * chains.width;
      int before = at - chains.width;
      if (repeats(j) && Arrays.equals(x, before, at, x, at, at + chains.width)) {
        System.arraycopy(out, before, out, at, chains.width);
      } else {
        blocks.get(j).multiply(x, at, out);
        for (int v = at; v < at + blocks.get(j).size(); v++) {
          out[v] -= own[v] * x[v];
        }
      }
    }
  }

  /** Writes the loss's whole gradient at a point into an array of zeros. */
  void writeGradient(double[] x, double[] out) {
    times(x, out);
    for (int v = chains.begin; v < chains.end; v++) {
      out[v] += own[v] * x[v] + chains.linear[v];
    }
  }
}
