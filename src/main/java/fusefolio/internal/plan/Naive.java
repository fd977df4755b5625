package fusefolio.internal.plan;

import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;

/**
 * The benchmark that splits its expected wealth equally among the available assets at each date.
 */
public record Naive(double[][] holdings, double finalWealth) {

  public static Naive of(Forecast forecast, double initialWealth) {
    double[][] holdings = new double[forecast.length()][forecast.width()];
    double wealth = initialWealth;
    for (int j = 0; j < holdings.length; j++) {
      Moments period = forecast.period(j);
      double each = wealth / period.availableCount();
      for (int i = 0; i < forecast.width(); i++) {
        holdings[j][i] = period.available()[i] ? each : 0;
      }
      wealth += Vectors.dot(holdings[j], period.returns());
    }
    return new Naive(holdings, wealth);
  }
}
