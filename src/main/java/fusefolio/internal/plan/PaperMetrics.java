package fusefolio.internal.plan;

import fusefolio.Metrics;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Text;
import java.util.Arrays;

/** Table 5.2's figures, counted as its printed values need; see {@code docs/model.md}. */
public record PaperMetrics(
    double riskRatio,
    double densityPercent,
    int shorts,
    int transactions,
    int maxPerAsset,
    int maxPerPeriod,
    int naiveTransactions,
    double grossExposure)
    implements Metrics {

  /** Measures a plan, with the threshold as a share of its initial wealth. */
  public static Metrics of(Allocation plan, double threshold) {
    return of(plan, plan.holdings(), threshold);
  }

  /** Measures any holdings under a plan's estimates. */
  public static Metrics of(Allocation plan, double[][] holdings, double threshold) {
    double least = threshold * plan.initialWealth();
    double[][] positions = positions(plan, holdings, least);
    int[][] changes = changes(positions, least);
    double[][] naive = plan.naive().holdings();
    long held =
        Arrays.stream(positions)
            .flatMapToDouble(Arrays::stream)
            .filter(value -> value != 0)
            .count();
    long shorts =
        Arrays.stream(positions).flatMapToDouble(Arrays::stream).filter(value -> value < 0).count();
    return new PaperMetrics(
        Vectors.sum(plan.variances(naive)) / Vectors.sum(plan.variances(holdings)),
        100.0 * held / positions.length / positions[0].length,
        (int) shorts,
        Arrays.stream(changes[0]).sum(),
        Arrays.stream(changes[0]).max().orElseThrow(),
        Arrays.stream(changes[1]).max().orElseThrow(),
        Arrays.stream(changes(positions(plan, naive, 0), 0)[0]).sum(),
        Arrays.stream(holdings)
            .mapToDouble(row -> Vectors.sumOfMagnitudes(row) / Math.abs(Vectors.sum(row)))
            .max()
            .orElseThrow());
  }

  /** Returns the holdings without those under {@code least}, and then the last of them revalued. */
  private static double[][] positions(Allocation plan, double[][] holdings, double least) {
    double[][] positions = new double[holdings.length + 1][];
    for (int j = 0; j < holdings.length; j++) {
      positions[j] =
          Arrays.stream(holdings[j]).map(value -> Math.abs(value) < least ? 0 : value).toArray();
    }
    positions[holdings.length] = plan.grown(positions, holdings.length - 1);
    return positions;
  }

  /** Counts the changes that reach {@code least}: by asset, then by date. */
  private static int[][] changes(double[][] positions, double least) {
    int[] byAsset = new int[positions[0].length];
    int[] byDate = new int[positions.length];
    for (int j = 0; j < byDate.length; j++) {
      for (int i = 0; i < byAsset.length; i++) {
        double change = Math.abs(positions[j][i] - (j == 0 ? 0 : positions[j - 1][i]));
        if (change > 0 && change >= least) {
          byAsset[i]++;
          byDate[j]++;
        }
      }
    }
    return new int[][] {byAsset, byDate};
  }

  @Override
  public String toString() {
    return Text.format(
        "risk ratio %.3f, density %.1f%%, %s, %s (naive %,d), at most %d in one asset and %d on one"
            + " date, gross exposure %.2f",
        riskRatio,
        densityPercent,
        Text.count(shorts, "short"),
        Text.count(transactions, "transaction"),
        naiveTransactions,
        maxPerAsset,
        maxPerPeriod,
        grossExposure);
  }
}
