package fusefolio.internal.backtest;

import fusefolio.InfeasibleException;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Assets that can be held on a date and have any risk to spread.
 *
 * @param positions their places among all assets, rising
 */
record RiskyAssets(Moments known, int[] positions) {
  /** A variance under this share of the greatest is what rounding leaves of a constant return. */
  private static final double NO_RISK = 1e-20;

  /** Finds them all, and throws {@link InfeasibleException} if there is none. */
  static RiskyAssets of(Moments known) {
    Symmetric all = known.covariance();
    int[] available = IntStream.range(0, all.size()).filter(i -> known.available()[i]).toArray();
    double least = NO_RISK * Arrays.stream(available).mapToDouble(all::diagonal).max().orElse(0);
    int[] risky = Arrays.stream(available).filter(i -> all.diagonal(i) > least).toArray();
    if (risky.length == 0) {
      throw new InfeasibleException(
          "No asset has any risk on " + known.label() + ", so there is none to spread.");
    }
    return new RiskyAssets(known, risky);
  }

  boolean contains(int asset) {
    return Arrays.binarySearch(positions, asset) >= 0;
  }

  double[] volatilities() {
    return Arrays.stream(positions)
        .mapToDouble(i -> Math.sqrt(known.covariance().diagonal(i)))
        .toArray();
  }

  /** Turns a size for each of these into weights of all assets but cash, which add up to one. */
  double[] weights(double[] sizes) {
    double[] weights = new double[known.covariance().size()];
    double total = Vectors.sum(sizes);
    for (int k = 0; k < positions.length; k++) {
      weights[positions[k]] = sizes[k] / total;
    }
    return weights;
  }
}
