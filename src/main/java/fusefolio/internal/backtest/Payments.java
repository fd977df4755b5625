package fusefolio.internal.backtest;

import fusefolio.internal.mandate.Tariff;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The money that a strategy paid and received in each row, beside what its assets earned. The costs
 * of a trade belong to the first row that it earns.
 *
 * @param costs by the heading of each kind
 * @param interest what its cash earned
 */
public record Payments(Map<String, double[]> costs, double[] interest) {
  static Payments none(int rows) {
    return new Payments(new LinkedHashMap<>(), new double[rows]);
  }

  /** Notes what a tariff charges for some trades or positions. */
  void charge(int row, Tariff tariff, double[] money) {
    for (int k = 0; k < tariff.costs().size(); k++) {
      double[] paid =
          costs.computeIfAbsent(
              tariff.terms().get(k).heading(), kind -> new double[interest.length]);
      for (int i = 0; i < money.length; i++) {
        paid[row] += money[i] == 0 ? 0 : tariff.costs().get(k).of(i, money[i], 0);
      }
    }
  }

  /** Returns the tax in each row, which from then on is one of the kinds. */
  double[] tax() {
    return costs.computeIfAbsent("Tax", kind -> new double[interest.length]);
  }

  public double paid(int row) {
    double sum = 0;
    for (double[] kind : costs.values()) {
      sum += kind[row];
    }
    return sum;
  }
}
