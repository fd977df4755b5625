package fusefolio.internal.mandate;

import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Checks;

/**
 * The benchmark that splits its expected wealth equally among the available assets at each date,
 * and holds no cash.
 */
public record Naive(double[][] holdings, double finalWealth) {

  /** Takes the forecast without cash, and the number of columns to return. */
  static Naive of(Forecast forecast, int columns, double initialWealth) {
    double[][] holdings = new double[forecast.length()][columns];
    double wealth = initialWealth;
    for (int j = 0; j < holdings.length; j++) {
      Moments period = forecast.period(j);
      double each = wealth / period.availableCount();
      for (int i = 0; i < forecast.width(); i++) {
        holdings[j][i] = period.available()[i] ? each : 0;
      }
      wealth += Vectors.dot(period.returns(), holdings[j]);
      if (!Double.isFinite(wealth)) {
        throw Checks.invalid(
            "The expected wealth of equal weights passes the limit of a number, 1e308, in period"
                + " %,d of %,d. Plan fewer periods, or check the expected returns.",
            j + 1, holdings.length);
      }
    }
    return new Naive(holdings, wealth);
  }
}
