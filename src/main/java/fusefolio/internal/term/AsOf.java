package fusefolio.internal.term;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.risk.Measure;
import fusefolio.internal.risk.ScenarioRisk;
import fusefolio.internal.risk.Scenarios;
import fusefolio.internal.series.DatedTable;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.support.Checks;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a term may read: all that is known when a period begins.
 *
 * @param assets their names, with any cash last
 * @param risky the number of assets without cash
 * @param close the day as of which dated inputs are read, unless the data have no dates
 * @param years the time for which the weights are held
 * @param wealth the money that a weight of one stands for
 * @param cashRate the yearly rate of cash, if it is an asset
 * @param benchmark the weights that are tracked, if any
 */
public record AsOf(
    NameIndex assets,
    int risky,
    Moments moments,
    @Nullable LocalDate close,
    double years,
    double wealth,
    @Nullable Double cashRate,
    double @Nullable [] benchmark) {

  /** Returns the number of assets, with any cash. */
  int width() {
    return cashRate == null ? risky : risky + 1;
  }

  List<String> riskyAssets() {
    return assets.subList(0, risky);
  }

  /** Returns a field of a dated table by asset, without cash, and NaN where it has nothing. */
  double[] read(DatedTable table, int field) {
    return table.on(riskyAssets(), close, field);
  }

  /** Refuses values of a table that are missing for an asset that can be held. */
  void require(DatedTable table, double[] values) {
    table.require(riskyAssets(), i -> Double.isNaN(values[i]) && moments.available()[i], close);
  }

  int[] positions(Collection<String> names, String use) {
    return assets.positions(names, () -> use);
  }

  /** Gives the named assets their own values, in an array by asset. */
  void assign(Map<String, Double> own, String use, double[] values) {
    int[] places = positions(own.keySet(), use);
    int k = 0;
    for (double value : own.values()) {
      values[places[k++]] = value;
    }
  }

  /** Does the same for the two ends of some ranges. */
  void assign(Map<String, Range> own, String use, double[] low, double[] high) {
    int[] places = positions(own.keySet(), use);
    int k = 0;
    for (Range range : own.values()) {
      low[places[k]] = range.low();
      high[places[k++]] = range.high();
    }
  }

  /** Returns a measure over the period's scenarios, against what is tracked. */
  public ScenarioRisk risk(Measure measure) {
    Scenarios scenarios = moments.scenarios();
    if (scenarios == null) {
      throw Checks.invalid(
          "The %s needs scenarios, and this model has given moments. Start from"
              + " Portfolio.fromReturns.",
          measure);
    }
    return ScenarioRisk.of(
        measure,
        scenarios,
        cashRate == null ? 0 : Moments.compounded(cashRate, moments.years() / moments.rows()),
        benchmark);
  }
}
