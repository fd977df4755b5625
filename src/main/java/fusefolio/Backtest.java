package fusefolio;

import fusefolio.internal.backtest.Strategies;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.view.page.BacktestView;
import fusefolio.internal.view.page.Page;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.Table;

/**
 * What a model would have done, using on each date only the data before it, beside equal weights,
 * buy-and-hold and long-only minimum variance. It is immutable.
 */
public final class Backtest extends Displayable {
  private final BacktestView view;

  Backtest(Walk walk) {
    this(new BacktestView(walk, Strategies.all(walk)));
  }

  private Backtest(BacktestView view) {
    this.view = view;
  }

  /** Returns this backtest with more benchmarks in its tables and charts. */
  public Backtest beside(Benchmark... benchmarks) {
    BacktestView more = view;
    for (Benchmark benchmark : benchmarks) {
      more = more.with(benchmark.strategy.apply(view.walk()));
    }
    return new Backtest(more);
  }

  @Override
  public List<Caution> cautions() {
    return view.cautions();
  }

  /** Returns the columns of {@link #holdings()}: the data's assets, then any cash asset. */
  public List<String> assets() {
    return view.holdings().assets();
  }

  /** Returns the rebalancing dates as text, or their labels. */
  public List<String> periods() {
    return view.holdings().labels();
  }

  /** Returns the money in each asset just after trading: rebalancing dates by assets. */
  public Matrix holdings() {
    return Matrix.of(view.holdings().rows());
  }

  /**
   * Returns the wealth after each row of returns, net of costs: a date column, then "Plan" and the
   * benchmarks.
   */
  public Table wealth() {
    return view.wealth().table();
  }

  /**
   * Returns a row for the plan and for each benchmark: Strategy, Final wealth, Return %, Volatility
   * %, Sharpe, Drawdown %, Turnover %, Costs and Trades. Return, volatility and turnover are for a
   * year. Under {@code track} it also has Tracking error %.
   */
  public Table summary() {
    return view.summary().table();
  }

  /**
   * Returns the largest {@link Certificate#gap()} of any date's plan. Under limits on counts it
   * says how far from the best possible a plan may be, as a fraction.
   */
  public double largestGap() {
    return view.tracks().get(0).largestGap();
  }

  /** Returns what was assumed of the data, and the settings with their defaults, by heading. */
  public Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    view.settings().forEach(entry -> settings.put(entry.getKey(), entry.getValue()));
    return Collections.unmodifiableMap(settings);
  }

  /** Returns the dates on which no plan could be made, each with its reason. */
  public Table failures() {
    return view.failures().table();
  }

  /** Draws the wealth of the plan and the benchmarks. */
  public XYChart wealthChart() {
    return view.wealthChart();
  }

  /** Draws each strategy's loss from its highest earlier wealth. */
  public XYChart drawdownChart() {
    return view.drawdownChart();
  }

  /** Draws the plan's holdings by date. */
  public HeatMapChart holdingsChart() {
    return view.holdingsChart();
  }

  @Override
  Page page() {
    return view.page();
  }

  @Override
  List<Chart<?, ?>> charts() {
    return view.charts();
  }
}
