package fusefolio.internal.backtest;

import fusefolio.NotConvergedException;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.SizeLimits;
import java.util.Arrays;

/** Long-only weights that spread the risk, from a period's covariance. */
public final class RiskParity {
  /** The relative change of a weight at which the sweeps end, and the most of them. */
  private static final double SETTLED = 1e-13;

  private static final int MOST_SWEEPS = 20_000;

  private final RiskyAssets risky;
  private final double[][] covariance;

  private RiskParity(RiskyAssets risky) {
    this.risky = risky;
    int[] assets = risky.positions();
    SizeLimits.denseMatrix(assets.length);
    Symmetric.Entries entries = risky.known().covariance().entries();
    int[] slots = Arrays.stream(assets).map(entries::slot).toArray();
    covariance =
        Arrays.stream(slots)
            .mapToObj(slot -> Vectors.select(entries.row(slot), slots))
            .toArray(double[][]::new);
  }

  /** Returns the weights with which every asset adds as much to the variance. */
  public static double[] equalContributions(Moments known) {
    return budgeted(RiskyAssets.of(known), Vectors.filled(known.covariance().size(), 1));
  }

  /**
   * Returns the weights of some assets whose shares of the variance are as their budgets.
   *
   * @param budgets one for each of all assets, and above zero for those that are to be held
   */
  static double[] budgeted(RiskyAssets held, double[] budgets) {
    return held.weights(
        new RiskParity(held).contributing(Vectors.select(budgets, held.positions())));
  }

  /** Returns López de Prado's hierarchical risk parity, with single linkage. */
  public static double[] hierarchical(Moments known) {
    RiskParity parity = new RiskParity(RiskyAssets.of(known));
    double[] weights = new double[parity.covariance.length];
    parity.bisect(Clusters.order(parity.covariance), 1, weights);
    return parity.risky.weights(weights);
  }

  /** Solves {@code x[i] · (Cx)[i] = budgets[i]} for one asset after another. */
  private double[] contributing(double[] budgets) {
    double[] x = new double[budgets.length];
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      Interrupts.check();
      boolean settled = true;
      for (int i = 0; i < x.length; i++) {
        double others = Vectors.dot(covariance[i], x) - covariance[i][i] * x[i];
        double root = Math.sqrt(others * others + 4 * covariance[i][i] * budgets[i]);
        double next =
            others > 0
                ? 2 * budgets[i] / (others + root)
                : (root - others) / (2 * covariance[i][i]);
        settled &= Math.abs(next - x[i]) <= SETTLED * next;
        x[i] = next;
      }
      if (settled) {
        return x;
      }
    }
    throw new NotConvergedException(
        "No weights give each asset its share of the risk on "
            + risky.known().label()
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
