package fusefolio.internal.plan;

import fusefolio.Metrics;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Table 5.2's figures, counted as its printed values need; see {@code docs/model.md}. Cash is not
 * counted.
 */
public record PaperMetrics(
    double riskRatio,
    double densityPercent,
    int shorts,
    int transactions,
    int maxPerAsset,
    int maxPerPeriod,
    int naiveTransactions,
    int realTrades,
    int maxHoldings,
    double grossExposure)
    implements Metrics {

  /** Measures a plan, with the threshold as a share of its initial wealth. */
  public static Metrics of(Allocation plan, double threshold) {
    return of(plan, plan.holdings(), threshold);
  }

  /** Measures any holdings under a plan's estimates. */
  public static Metrics of(Allocation plan, double[][] holdings, double threshold) {
    double least = threshold * plan.initialWealth();
    Counts own = new Counts(plan, holdings, least);
    int risky = plan.mandate().risky;
    return new PaperMetrics(
        Vectors.sum(plan.variances(plan.naive().holdings()))
            / Vectors.sum(plan.variances(holdings)),
        100.0 * Arrays.stream(own.heldByDate).sum() / own.heldByDate.length / risky,
        own.shorts,
        Arrays.stream(own.changesByAsset).sum(),
        Arrays.stream(own.changesByAsset).max().orElseThrow(),
        Arrays.stream(own.changesByDate).max().orElseThrow(),
        Arrays.stream(new Counts(plan, plan.naive().holdings(), 0).changesByAsset).sum(),
        IntStream.range(0, holdings.length)
            .map(j -> reaching(plan.trades(holdings, j), risky, least))
            .sum(),
        Arrays.stream(own.heldByDate).max().orElseThrow(),
        Arrays.stream(holdings)
            .mapToDouble(
                row ->
                    Vectors.sumOfMagnitudes(Arrays.copyOf(row, risky)) / Math.abs(Vectors.sum(row)))
            .filter(gross -> !Double.isNaN(gross))
            .max()
            .orElse(0));
  }

  private static boolean reaches(double value, double least) {
    return value != 0 && Math.abs(value) >= least;
  }

  private static int reaching(double[] values, int count, double least) {
    int reaching = 0;
    for (int i = 0; i < count; i++) {
      reaching += reaches(values[i], least) ? 1 : 0;
    }
    return reaching;
  }

  /**
   * Counts over the holdings without those under {@code least}, and then the last of them revalued.
   */
  private static final class Counts {
    final int[] heldByDate;
    final int[] changesByDate;
    final int[] changesByAsset;
    int shorts;

    Counts(Allocation plan, double[][] holdings, double least) {
      int periods = holdings.length;
      heldByDate = new int[periods + 1];
      changesByDate = new int[periods + 1];
      changesByAsset = new int[plan.mandate().risky];
      double[] last = plan.before(0);
      for (int j = 0; j <= periods; j++) {
        // In weights a change of a holding is a trade, and the last date has none.
        double[] trades =
            !plan.policy().inWeights()
                ? null
                : j < periods ? plan.trades(holdings, j) : new double[last.length];
        for (int i = 0; i < changesByAsset.length; i++) {
          double position =
              j == periods
                  ? last[i] * (1 + plan.forecast().period(j - 1).returns()[i])
                  : reaches(holdings[j][i], least) ? holdings[j][i] : 0;
          heldByDate[j] += position != 0 ? 1 : 0;
          shorts += position < 0 ? 1 : 0;
          if (reaches(trades == null ? position - last[i] : trades[i], least)) {
            changesByAsset[i]++;
            changesByDate[j]++;
          }
          last[i] = position;
        }
      }
    }
  }

  @Override
  public String toString() {
    return Text.format(
        "risk ratio %.3f, density %.1f%%, %s, %s (naive %,d), at most %d in one asset and %d on one"
            + " date, %s, at most %s, gross exposure %.2f",
        riskRatio,
        densityPercent,
        Text.count(shorts, "short"),
        Text.count(transactions, "transaction"),
        naiveTransactions,
        maxPerAsset,
        maxPerPeriod,
        Text.count(realTrades, "real trade"),
        Text.count(maxHoldings, "holding"),
        grossExposure);
  }
}
