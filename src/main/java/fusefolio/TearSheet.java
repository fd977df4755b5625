package fusefolio;

import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.result.BacktestCharts;
import fusefolio.internal.view.result.BacktestPage;
import fusefolio.internal.view.result.BacktestTables;
import fusefolio.internal.view.result.CalendarTables;
import fusefolio.internal.view.result.TearTables;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * The statistics and the charts of a {@link Backtest}, after costs. It is immutable. Ratios and
 * volatilities are for a year, and returns count over the {@linkplain Portfolio#riskFreeRate
 * risk-free rate}. {@code docs/backtests.md} has each formula.
 *
 * <pre>{@code
 * backtest.tearSheet().window(126).rollingVolatility()
 * }</pre>
 */
public final class TearSheet extends Displayable {
  private final TearTables tables;
  private final BacktestCharts charts;

  TearSheet(TearTables tables) {
    this.tables = tables;
    charts = new BacktestCharts(tables.run());
  }

  /**
   * Sets the rows in each rolling figure. The default is a year's, but at least 12 and at most half
   * of all.
   */
  public TearSheet window(int rows) {
    return new TearSheet(tables.withWindow(rows));
  }

  /** Sets the seed of the bootstrap (default 1). The same seed gives the same intervals. */
  public TearSheet seed(long seed) {
    return new TearSheet(new TearTables(tables.run(), tables.window(), seed));
  }

  /**
   * Returns the name of the strategy that {@link #statistics()} compares with; see {@link
   * Backtest#against}.
   */
  public String benchmark() {
    return tables.run().benchmark().name();
  }

  /**
   * Returns a row for each strategy: Strategy, Sortino, Calmar, VaR %, CVaR %, Beta, Tracking error
   * % and Information ratio. VaR and CVaR are the loss of one row at 95%. A ratio without any risk
   * is missing.
   */
  public Table statistics() {
    return tables.statistics().table();
  }

  /**
   * Returns the plan's yearly Sharpe ratio less each rival's: Against, Difference, the Low and High
   * of a 95% block-bootstrap interval, and a Verdict in words. Under 24 rows give no interval.
   */
  public Table sharpeLeads() {
    return tables.leads().table();
  }

  /**
   * Returns each strategy's change from its highest earlier wealth, as a fraction of zero or less,
   * in the columns of {@link Backtest#wealth()}.
   */
  public Table underwater() {
    return tables.underwater().table();
  }

  /**
   * Returns each strategy's volatility over the window that ends on each date, as a fraction a
   * year.
   */
  public Table rollingVolatility() {
    return tables.rollingVolatility().table();
  }

  /** Returns each strategy's yearly Sharpe ratio over the window that ends on each date. */
  public Table rollingSharpe() {
    return tables.rollingSharpe().table();
  }

  /**
   * Returns a row for each rebalancing date: Date, Turnover % (purchases plus sales), Trades, Costs
   * in money and Costs % of wealth. Costs include the borrow fees until the next date.
   */
  public Table turnover() {
    return new BacktestTables(tables.run()).turnover(tables.run().plan()).table();
  }

  /** Returns the same table for a benchmark, by name. That of an index is empty. */
  public Table turnover(String strategy) {
    return new BacktestTables(tables.run()).turnover(tables.run().named(strategy)).table();
  }

  /**
   * Returns a row for each asset that the plan held: Asset, Mean weight % and Share of risk %. The
   * shares are of the realised variance before costs, and add up to 100.
   */
  public Table riskShares() {
    return tables.riskShares().table();
  }

  /** Draws {@link #rollingVolatility()}, in % a year. */
  public XYChart rollingVolatilityChart() {
    return charts.rollingVolatility(tables);
  }

  /** Draws {@link #rollingSharpe()} of the plan and its benchmark. */
  public XYChart rollingSharpeChart() {
    return charts.rollingSharpe(tables);
  }

  /** Draws the plan's turnover on each date, in % of wealth. */
  public XYChart turnoverChart() {
    return charts.turnover();
  }

  /** Draws each strategy's costs so far, as the sum of each date's % of wealth. */
  public XYChart costsChart() {
    return charts.costs();
  }

  @Override
  public List<Caution> cautions() {
    return tables.run().cautions();
  }

  @Override
  Page page() {
    return BacktestPage.of(tables).sheet();
  }

  @Override
  Map<String, Object> json() {
    BacktestTables basics = new BacktestTables(tables.run());
    CalendarTables calendar = new CalendarTables(tables.run());
    return JsonText.object(
        "summary",
        basics.summary().rows(),
        "benchmark",
        benchmark(),
        "statistics",
        tables.statistics().rows(),
        "sharpeLeads",
        tables.leads().rows(),
        "monthlyReturns",
        calendar.hasMonths() ? calendar.monthly().rows() : List.of(),
        "yearlyReturns",
        calendar.hasYears() ? calendar.yearly().rows() : List.of(),
        "drawdowns",
        tables.drawdowns().rows(),
        "riskShares",
        tables.riskShares().rows(),
        "turnover",
        basics.turnover(tables.run().plan()).rows(),
        "window",
        tables.window(),
        "rollingVolatility",
        tables.rollingVolatility().rows(),
        "rollingSharpe",
        tables.rollingSharpe().rows());
  }
}
