package fusefolio;

import fusefolio.internal.support.Checks;
import fusefolio.internal.tuning.Sweep;
import fusefolio.internal.view.page.FrontierView;
import fusefolio.internal.view.page.Page;
import java.util.List;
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
   * Volatility %. Risk is the root of the summed variance in money.
   */
  public Table table() {
    return new FrontierView(sweep).frame().table();
  }

  /** Returns the plan in a row of the table, counted from zero. */
  public Plan plan(int row) {
    if (row < 0 || row >= sweep.outcomes().size()) {
      throw Checks.invalid(
          "The row is %d; give one from 0 to %d.", row, sweep.outcomes().size() - 1);
    }
    return new Plan(sweep.plan(row));
  }

  /** Draws expected return or wealth against risk, with the naive portfolio as a point. */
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
}
