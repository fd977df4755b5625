package fusefolio;

import fusefolio.internal.tuning.Validation;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.page.TuningView;
import java.util.List;
import java.util.stream.Stream;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;

/**
 * Penalties chosen by their Sharpe ratio in a backtest on early dates, with their result on later
 * dates that the choice never saw. It is immutable.
 */
public final class Tuning extends Displayable {
  private final Validation validation;
  private final Backtest test;

  Tuning(Validation validation) {
    this.validation = validation;
    test = new Backtest(validation.later());
  }

  /** Returns the chosen penalty on holdings. */
  public double tau1() {
    return validation.axes().cell(validation.best()).holding();
  }

  /** Returns the chosen penalty on trades. */
  public double tau2() {
    return validation.axes().cell(validation.best()).trading();
  }

  /** Returns a row for each pair: tau1, tau2 and its Sharpe ratio on the early dates. */
  public Table scores() {
    return new TuningView(validation).frame().table();
  }

  /**
   * Returns the backtest of the chosen penalties on the later dates. It is the figure to believe.
   */
  public Backtest test() {
    return test;
  }

  /** Draws the Sharpe ratio of each pair on the early dates. */
  public HeatMapChart scoresChart() {
    return new TuningView(validation).chart();
  }

  @Override
  Page page() {
    return new TuningView(validation).page(test.page());
  }

  @Override
  List<Chart<?, ?>> charts() {
    return Stream.<Chart<?, ?>>concat(Stream.of(scoresChart()), test.charts().stream()).toList();
  }
}
