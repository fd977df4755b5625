package fusefolio.internal.backtest;

import fusefolio.InfeasibleException;
import fusefolio.NotConvergedException;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.SizeLimits;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Long-only weights that spread the risk, from a period's covariance. */
public final class RiskParity {
  /** The relative change of a weight at which the sweeps end, and the most of them. */
  private static final double SETTLED = 1e-13;

  private static final int MOST_SWEEPS = 20_000;

  private final Moments known;

  /** The assets that can be held and have any risk to spread. */
  private final int[] assets;

  private final double[][] covariance;

  private RiskParity(Moments known) {
    this.known = known;
    Symmetric all = known.covariance();
    assets =
        IntStream.range(0, all.size())
            .filter(i -> known.available()[i] && all.diagonal(i) > 0)
            .toArray();
    if (assets.length == 0) {
      throw new InfeasibleException(
          "No asset has any risk on " + known.label() + ", so there is none to spread.");
    }
    SizeLimits.denseMatrix(assets.length);
    Symmetric.Entries entries = all.entries();
    int[] slots = Arrays.stream(assets).map(entries::slot).toArray();
    covariance =
        Arrays.stream(slots)
            .mapToObj(slot -> Vectors.select(entries.row(slot), slots))
            .toArray(double[][]::new);
  }

  /** Returns the weights with which every asset adds as much to the variance. */
  public static double[] equalContributions(Moments known) {
    RiskParity parity = new RiskParity(known);
    return parity.spread(parity.equalised());
  }

  /** Returns López de Prado's hierarchical risk parity, with single linkage. */
  public static double[] hierarchical(Moments known) {
    RiskParity parity = new RiskParity(known);
    double[] weights = new double[parity.assets.length];
    parity.bisect(Clusters.order(parity.covariance), 1, weights);
    return parity.spread(weights);
  }

  private double[] spread(double[] own) {
    double[] weights = new double[known.returns().length];
    double total = Vectors.sum(own);
    for (int k = 0; k < assets.length; k++) {
      weights[assets[k]] = own[k] / total;
    }
    return weights;
  }

  /** Solves {@code x[i] · (Cx)[i] = 1} for one asset after another. */
  private double[] equalised() {
    double[] x = new double[assets.length];
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      Interrupts.check();
      double change = 0;
      for (int i = 0; i < x.length; i++) {
        double others = Vectors.dot(covariance[i], x) - covariance[i][i] * x[i];
        double root = Math.sqrt(others * others + 4 * covariance[i][i]);
        double next = others > 0 ? 2 / (others + root) : (root - others) / (2 * covariance[i][i]);
        change = Math.max(change, Math.abs(next - x[i]) / next);
        x[i] = next;
      }
      if (change <= SETTLED) {
        return x;
      }
    }
    throw new NotConvergedException(
        "Risk parity has no weights on "
            + known.label()
            + ": some long positions together have almost no risk. Use Covariance.ledoitWolf().");
  }

  /** Splits a weight between the halves of a list, against their variances. */
  private void bisect(int[] members, double weight, double[] weights) {
    if (members.length == 1) {
      weights[members[0]] = weight;
      return;
    }
    int[] first = Arrays.copyOf(members, members.length / 2);
    int[] second = Arrays.copyOfRange(members, first.length, members.length);
    double ofSecond = variance(second);
    double both = variance(first) + ofSecond;
    double share = both > 0 ? ofSecond / both : 0.5;
    bisect(first, share * weight, weights);
    bisect(second, (1 - share) * weight, weights);
  }

  /** Returns the variance of some assets, each weighted by the inverse of its own. */
  private double variance(int[] members) {
    Interrupts.check();
    double[] inverse = Arrays.stream(members).mapToDouble(i -> 1 / covariance[i][i]).toArray();
    double[] moves =
        Arrays.stream(members)
            .mapToDouble(i -> Vectors.dot(Vectors.select(covariance[i], members), inverse))
            .toArray();
    return Math.max(0, Vectors.dot(moves, inverse)) / Math.pow(Vectors.sum(inverse), 2);
  }
}
