package fusefolio;

import fusefolio.internal.support.Checks;
import fusefolio.internal.tuning.Sweep;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.result.FrontierView;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;

/** Certified plans for a range of targets, from the one of least risk upwards. It is immutable. */
public final class Frontier extends Displayable {
  private final Sweep sweep;

  Frontier(Sweep sweep) {
    this.sweep = sweep;
  }

  /**
   * Returns a row for each plan: Expected wealth, Return %, Risk, Holdings, Trades, Shorts and
   * Volatility %. Risk is the root of the summed variance in money, and the percentages are for a
   * year.
   */
  public Table table() {
    return new FrontierView(sweep).frame().table();
  }

  /**
   * Returns what the chart shows, for a year: Portfolio, Return %, Volatility % and any Tracking
   * error %. The last row is equal weights.
   */
  public Table points() {
    return new FrontierView(sweep).points().table();
  }

  /** Returns the plan in a row of the table, counted from zero. */
  public Plan plan(int row) {
    if (row < 0 || row >= sweep.outcomes().size()) {
      throw Checks.invalid(
          "The row is %d; give one from 0 to %d.", row, sweep.outcomes().size() - 1);
    }
    return new Plan(sweep.plan(row));
  }

  /**
   * Draws the expected return against the volatility or tracking error, in % a year, with equal
   * weights as a point.
   */
  public XYChart chart() {
    return new FrontierView(sweep).chart();
  }

  @Override
  public List<Caution> cautions() {
    return sweep.cautions();
  }

  @Override
  Page page() {
    return new FrontierView(sweep).page();
  }

  @Override
  List<Chart<?, ?>> charts() {
    return List.of(chart());
  }

  @Override
  Map<String, Object> json() {
    return JsonText.object(
        "frontier",
        new FrontierView(sweep).frame().rows(),
        "points",
        new FrontierView(sweep).points().rows());
  }
}
