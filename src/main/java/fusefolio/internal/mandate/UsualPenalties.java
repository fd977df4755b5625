package fusefolio.internal.mandate;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.risk.Losses;
import fusefolio.internal.risk.Measure;
import fusefolio.internal.risk.Scenarios;
import fusefolio.internal.term.TradingCosts;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import java.util.stream.IntStream;

/** The penalties that suit the data: the defaults, and the middle of a grid. */
public final class UsualPenalties {
  /**
   * In weights τ2 is the mean variance over this many times the assets. A weight is then left alone
   * within about a fifth of an equal share of its best value, and traded beyond.
   */
  private static final double NO_TRADE_BAND = 5;

  private UsualPenalties() {}

  private static double oneDigit(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(1)).doubleValue();
  }

  /** Returns their scale: the first period's mean variance to one digit, times the wealth. */
  public static Penalties scale(Policy policy, Moments first) {
    int assets = first.availableCount();
    double variance =
        IntStream.range(0, first.covariance().size())
                .mapToDouble(first.covariance()::diagonal)
                .sum()
            / assets;
    Double aversion = policy.aversion();
    double risk =
        (policy.inWeights() && aversion != null && aversion > 0
                ? aversion * first.rows() * variance
                : variance)
            * perVariance(policy, first);
    return new Penalties(
            oneDigit(risk), oneDigit(policy.inWeights() ? risk / (NO_TRADE_BAND * assets) : risk))
        .times(policy.initialWealth());
  }

  /**
   * Returns the penalties that were given, or else the defaults. Where costs count, there are none.
   */
  public static Penalties of(Policy policy, Moments first) {
    Penalties given = policy.tradeoff().penalties();
    if (!policy.inWeights() && policy.weighsCosts()) {
      return Penalties.NONE;
    }
    // A rule already says what to hold, so where trades are free nothing is to be spared.
    if (given != null
        || policy.weighsCosts()
        || (policy.objective().rule() != null && policy.terms().get(TradingCosts.USUAL).isFree())) {
      return Objects.requireNonNullElse(given, Penalties.NONE);
    }
    Penalties scale = scale(policy, first);
    TrackedWeights tracked = policy.objective().tracked();
    // τ1 keeps shorts out, which a benchmark that has some would not want. Beside cash, which has
    // no penalty, it would keep the assets out too.
    return (policy.inWeights() && policy.cashRate() != null)
            || (tracked != null && tracked.hasShorts(first))
        ? new Penalties(0, scale.trading(), true)
        : new Penalties(scale.holding(), scale.trading(), true);
  }

  /**
   * Returns the slope of a piecewise linear measure over that of half the variance, at equal
   * weights.
   */
  public static double perVariance(Policy policy, Moments first) {
    Measure measure = policy.objective().measure();
    Scenarios scenarios = first.scenarios();
    if (measure.isQuadratic() || scenarios == null) {
      return 1;
    }
    double[] equal = first.equalWeights(scenarios.width());
    double variance = first.covariance().quadraticForm(equal, 0);
    return variance > 0
        ? Math.max(
                Math.sqrt(variance),
                new Losses(measure, scenarios, scenarios.times(equal)).measured())
            / variance
        : 1;
  }
}
