package fusefolio.internal.plan;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.risk.Measure;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What is expected of some weights in one period, as fractions a year. In data without dates a
 * period counts as a year.
 *
 * @param trackingError NaN if nothing is tracked
 * @param measure the objective's
 * @param measured its value for one row, or for the semivariance the yearly downside volatility;
 *     NaN for the variance
 */
public record Outlook(
    double expectedReturn,
    double volatility,
    double trackingError,
    Measure measure,
    double measured) {

  public static Outlook of(Allocation plan, int period) {
    return of(plan.mandate(), period, plan.weights()[period]);
  }

  /**
   * Takes weights of all the forecast's assets. What they leave of the wealth is cash. With an
   * asset that has no estimates, every figure is NaN.
   */
  public static Outlook of(Mandate mandate, int j, double[] weights) {
    Moments period = mandate.forecast.period(j);
    Measure measure = mandate.policy.objective().measure();
    if (IntStream.range(0, mandate.risky)
        .anyMatch(i -> weights[i] != 0 && !period.available()[i])) {
      return new Outlook(Double.NaN, Double.NaN, Double.NaN, measure, Double.NaN);
    }
    double[] whole = Arrays.copyOf(weights, mandate.risky + 1);
    whole[mandate.risky] += 1 - Vectors.sum(whole);
    Moments.Index index = period.index();
    double[] benchmark = mandate.benchmark(j);
    double relative =
        index != null
            ? index.relative().quadraticForm(whole, 0)
            : benchmark != null
                ? period.covariance().quadraticForm(Vectors.difference(whole, benchmark), 0)
                : Double.NaN;
    double measured = measure.equals(Measure.VARIANCE) ? Double.NaN : mandate.risk(j).value(whole);
    return new Outlook(
        period.yearly(Vectors.dot(mandate.returnsOn(j, whole), whole)),
        period.volatility(period.covariance().quadraticForm(whole, 0)),
        period.volatility(relative),
        measure,
        measure.isQuadratic() ? period.volatility(2 * measured) : measured);
  }

  /**
   * Returns the objective's measure, or for the variance any tracking error, or else the
   * volatility.
   */
  public double risk() {
    return !measure.equals(Measure.VARIANCE)
        ? measured
        : Double.isNaN(trackingError) ? volatility : trackingError;
  }

  /** Returns the outlook over all of a plan's periods. */
  public static Outlook overall(Mandate mandate, double[][] weights) {
    double growth = 0;
    double variance = 0;
    double relative = 0;
    double measured = 0;
    Measure measure = mandate.policy.objective().measure();
    double years =
        IntStream.range(0, weights.length)
            .mapToDouble(j -> mandate.forecast.period(j).years())
            .sum();
    for (int j = 0; j < weights.length; j++) {
      Outlook own = of(mandate, j, weights[j]);
      double share = mandate.forecast.period(j).years() / years;
      growth += share * Math.log1p(own.expectedReturn);
      variance += share * own.volatility * own.volatility;
      measured += share * own.measured * (measure.isQuadratic() ? own.measured : 1);
      relative += share * own.trackingError * own.trackingError;
    }
    return new Outlook(
        Math.expm1(growth),
        Math.sqrt(variance),
        Math.sqrt(relative),
        measure,
        measure.isQuadratic() ? Math.sqrt(measured) : measured);
  }
}
