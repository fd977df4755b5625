package fusefolio.internal.statistics;

import java.util.Arrays;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * Bailey and López de Prado's deflated Sharpe ratio (2014): the confidence that the best of many
 * trials has a true ratio above what luck alone would give it. All ratios are for one row.
 *
 * @param hurdle the ratio that the best of these trials is expected to show without any skill
 */
public record DeflatedSharpe(double hurdle, double confidence) {
  /** A winner is significant from this confidence on. */
  public static final double LEVEL = 0.95;

  private static final double EULER_MASCHERONI = 0.5772156649015329;
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  /**
   * Takes the winner's excess returns, and the ratios of all trials. One that is NaN counts as a
   * trial, and not in their variance.
   *
   * @param most a cap on that variance, which may be infinite
   */
  public static DeflatedSharpe of(double[] winner, double[] ratios, double most) {
    double[] known = Arrays.stream(ratios).filter(Double::isFinite).toArray();
    return of(
        Figures.sharpe(winner),
        known.length < 2 ? 0 : Math.min(most, Figures.covariance(known, known)),
        ratios.length,
        winner.length,
        Figures.standardMoment(winner, 3),
        Figures.standardMoment(winner, 4));
  }

  /** Takes the kurtosis that is 3 for normal returns. */
  public static DeflatedSharpe of(
      double best, double variance, int trials, int rows, double skewness, double kurtosis) {
    double hurdle =
        trials < 2
            ? 0
            : Math.sqrt(variance)
                * ((1 - EULER_MASCHERONI) * NORMAL.inverseCumulativeProbability(1 - 1.0 / trials)
                    + EULER_MASCHERONI
                        * NORMAL.inverseCumulativeProbability(1 - 1 / (trials * Math.E)));
    double error = Math.sqrt((1 - skewness * best + (kurtosis - 1) / 4 * best * best) / (rows - 1));
    double score = (best - hurdle) / error;
    return new DeflatedSharpe(
        hurdle,
        rows < SharpeLead.FEWEST_ROWS || !Double.isFinite(score)
            ? Double.NaN
            : NORMAL.cumulativeProbability(score));
  }

  public boolean isSignificant() {
    return confidence >= LEVEL;
  }
}
