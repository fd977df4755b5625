package fusefolio.internal.backtest;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.plan.Outlook;
import fusefolio.internal.statistics.Figures;
import fusefolio.internal.support.Interrupts;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;

/**
 * What the weights that were held were expected to do on each date, and what they did. Under a
 * benchmark all is against it. Every figure is NaN once all wealth is lost.
 *
 * @param expected the return over the rows that the date's trades earned, before costs
 * @param risks the volatility or the tracking error, for a year
 * @param realised the same as it came, before costs, which are no risk that a covariance knows of
 * @param standardised each row's return before costs over the deviation that was planned for it, if
 *     any was
 */
public record Outcomes(
    double[] expected, double[] earned, double[] risks, double[] realised, double[] standardised) {
  /** A plan with less risk a year than this holds cash or its benchmark, but for rounding. */
  private static final double NO_RISK = 1e-6;

  public static Outcomes of(BacktestRun run) {
    Walk walk = run.walk();
    int dates = walk.slots().size();
    Outcomes all =
        new Outcomes(
            Vectors.filled(dates, Double.NaN),
            Vectors.filled(dates, Double.NaN),
            Vectors.filled(dates, Double.NaN),
            Vectors.filled(dates, Double.NaN),
            Vectors.filled(walk.end() - walk.first(), Double.NaN));
    double[] active = run.activeBeforeCosts();
    for (int j = 0; j < dates && Vectors.sum(run.plan().steps().get(j).after()) > 0; j++) {
      Interrupts.check();
      all.fill(run, j, active);
    }
    return all;
  }

  private void fill(BacktestRun run, int date, double[] active) {
    Walk walk = run.walk();
    Mandate mandate = walk.mandate(date);
    Moments period = mandate.forecast.period(0);
    double[] after = run.plan().steps().get(date).after();
    double[] weights = Vectors.scaled(after, 1 / Vectors.sum(after));
    Outlook outlook = Outlook.of(mandate, 0, weights);
    int from = walk.slots().get(date).row() - walk.first();
    int to = Math.min(active.length, walk.slots().get(date).end() - walk.first());
    double gain = Vectors.dot(mandate.returnsOn(0, weights), weights);
    earned[date] = run.plan().growth(from, to);
    risks[date] = outlook.volatility();
    Optional<Track> tracked = run.tracked();
    if (tracked.isPresent()) {
      Moments.Index index = period.index();
      gain -=
          index != null
              ? index.expected()
              : Vectors.dot(period.returns(), Objects.requireNonNull(mandate.benchmark));
      earned[date] -= tracked.get().growth(from, to);
      risks[date] = outlook.trackingError();
    }
    expected[date] = gain * (to - from) / period.rows();
    double[] rows = Arrays.copyOfRange(active, from, to);
    double perYear = Math.sqrt(period.rows() / period.years());
    realised[date] = perYear * Vectors.norm(rows) / Math.sqrt(rows.length);
    for (int t = from; t < to && risks[date] > NO_RISK; t++) {
      standardised[t] = active[t] * perYear / risks[date];
    }
  }

  private double[] counted() {
    return Arrays.stream(standardised).filter(Double::isFinite).toArray();
  }

  /** Returns the deviation of the standardised returns, which is one if the risks were right. */
  public double bias() {
    double[] counted = counted();
    return counted.length < 2 ? Double.NaN : Figures.deviation(counted);
  }

  /** Returns how far from one that is by chance in 19 cases of 20, given the returns' own tails. */
  public double noise() {
    double[] counted = counted();
    return Math.sqrt((Figures.standardMoment(counted, 4) - 1) / counted.length);
  }

  /** Returns the root mean square of the planned risks. */
  public double meanRisk() {
    double[] finite = Arrays.stream(risks).filter(Double::isFinite).toArray();
    return Vectors.norm(finite) / Math.sqrt(finite.length);
  }
}
