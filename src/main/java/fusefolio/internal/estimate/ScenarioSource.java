package fusefolio.internal.estimate;

import fusefolio.internal.risk.Measure;
import fusefolio.internal.risk.Scenarios;
import fusefolio.internal.series.IndexSeries;
import fusefolio.internal.series.Panel;
import org.jspecify.annotations.Nullable;

/**
 * Where a period's scenarios come from.
 *
 * @param table the user's own, or null for each window's rows
 * @param isTheRisk whether they give the objective's risk, so that the covariance is hardly used
 */
public record ScenarioSource(@Nullable ScenarioTable table, boolean isTheRisk) {
  static final ScenarioSource WINDOW = new ScenarioSource(null, false);

  public ScenarioSource with(ScenarioTable other) {
    return new ScenarioSource(other, isTheRisk);
  }

  public ScenarioSource forMeasure(Measure measure) {
    return new ScenarioSource(table, !measure.equals(Measure.VARIANCE));
  }

  /**
   * Returns the scenarios of a period.
   *
   * @param data the window's rows, with all the assets
   * @param window the same for those that can be held, with a short silence filled
   */
  Scenarios of(
      Panel data,
      Universe.Window window,
      @Nullable IndexSeries index,
      double @Nullable [] indexReturns) {
    if (table != null) {
      return table.of(window.assets(), index == null ? null : index.panel().assets().get(0));
    }
    double[][] rows = data.rows().clone();
    for (int t = Math.max(0, rows.length - Universe.STALE_DAYS); t < rows.length; t++) {
      rows[t] = rows[t].clone();
      for (int k = 0; k < window.assets().length; k++) {
        rows[t][window.assets()[k]] = window.rows()[t][k];
      }
    }
    return new Scenarios(rows, window.assets(), null, indexReturns, data.labels());
  }
}
