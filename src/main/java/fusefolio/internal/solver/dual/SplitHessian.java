package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Definiteness;
import fusefolio.internal.linalg.DenseSymmetric;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Hessian split in two: a diagonal that is each variable's own, and the part that the chains
 * share.
 */
final class SplitHessian {
  /**
   * The least eigenvalue that stocks' correlations usually have, and the least that helps more than
   * a spring.
   */
  private static final double USUAL_SHARE = 0.08;

  private static final double LEAST_SHARE = 0.03;

  private final Chains chains;
  private final List<Symmetric> blocks;
  private final int factors;
  private final boolean oneBlock;
  private final boolean hasLoadings;

  /** The diagonals of the two parts. */
  final double[] own;

  final double[] variance;

  /** The mean of the whole diagonal. */
  final double curvature;

  /** By block and chain; each is found when it is first needed. */
  private final double[][][] loadings;

  SplitHessian(Chains chains) {
    this.chains = chains;
    blocks = chains.loss.blocks();
    own = chains.loss.leastCurvature();
    boolean found = false;
    for (int j = 0; j < blocks.size(); j++) {
      int at = chains.begin + j * chains.width;
      if (repeats(j)) {
        System.arraycopy(own, at - chains.width, own, at, chains.width);
      } else if (blocks.get(j) instanceof DenseSymmetric block
          && block.leastCurvature(0) == 0
          && block.factors() >= block.size()) {
        double share = spareShare(block);
        for (int i = 0; i < block.size(); i++) {
          own[at + i] = share * block.diagonal(i);
        }
        found |= share > 0;
      }
    }
    hasLoadings = !found && blocks.stream().allMatch(Symmetric::hasLoadings);
    variance = Vectors.difference(chains.loss.diagonal(), own);
    curvature = (Vectors.sum(own) + Vectors.sum(variance)) / (chains.end - chains.begin);
    factors = blocks.stream().mapToInt(Symmetric::factors).max().orElseThrow();
    oneBlock = IntStream.range(1, blocks.size()).allMatch(this::repeats);
    loadings = new double[blocks.size()][][];
    for (int j = 0; j < loadings.length; j++) {
      loadings[j] = repeats(j) ? loadings[j - 1] : new double[chains.width][];
    }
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

  /** Tells whether a block is the one before it. */
  boolean repeats(int block) {
    return chains.loss.repeats(block);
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
}
