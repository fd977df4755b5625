package fusefolio;

import fusefolio.internal.backtest.BacktestRun;
import fusefolio.internal.backtest.Outcomes;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.mandate.NamedTables;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.result.AfterTaxView;
import fusefolio.internal.view.result.AttributionTables;
import fusefolio.internal.view.result.BacktestCharts;
import fusefolio.internal.view.result.BacktestPage;
import fusefolio.internal.view.result.BacktestTables;
import fusefolio.internal.view.result.CalendarTables;
import fusefolio.internal.view.result.HeldWeights;
import fusefolio.internal.view.result.Matrices;
import fusefolio.internal.view.result.PlannedView;
import fusefolio.internal.view.result.SkillTable;
import fusefolio.internal.view.result.TearTables;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.Table;

/**
 * What a model would have done, using on each date only the data before it, beside equal weights,
 * buy-and-hold and long-only minimum variance. It is immutable.
 *
 * <pre>{@code
 * Backtest test = model.backtest();
 * test.tearSheet().report("backtest.html");
 * }</pre>
 */
public final class Backtest extends Displayable {
  private final BacktestRun run;
  private final BacktestTables tables;

  Backtest(Walk walk) {
    this(BacktestRun.of(walk));
  }

  Backtest(BacktestRun run) {
    this.run = run;
    tables = new BacktestTables(run);
  }

  /** Returns this backtest with more benchmarks in its tables and charts. */
  public Backtest beside(Benchmark... benchmarks) {
    return beside(List.of(benchmarks));
  }

  /** Returns this backtest with a collection of more benchmarks, in its order. */
  public Backtest beside(Collection<Benchmark> benchmarks) {
    BacktestRun more = run;
    for (Benchmark benchmark : benchmarks) {
      more = more.with(benchmark.strategy.apply(run.walk()));
    }
    return new Backtest(more);
  }

  /**
   * Names the strategy that beta, the information ratio and the page's first lines are measured
   * against. By default it is what the plan tracks, else the first index beside it, else "Equal
   * weights".
   */
  public Backtest against(String strategy) {
    return new Backtest(run.against(strategy));
  }

  /** Returns the statistics and the charts of this backtest, which show as one long page. */
  public TearSheet tearSheet() {
    return new TearSheet(TearTables.of(run));
  }

  /**
   * Says where the return and the risk came from: by asset, by factor, and by the groups of the
   * model's limits. Example: {@code test.attribution().byFactor()}
   */
  public Attribution attribution() {
    return new Attribution(AttributionTables.of(run, null));
  }

  /** Does the same with other groups: all assets with their group, which may be dated. */
  public Attribution attribution(Table groups) {
    return new Attribution(
        AttributionTables.of(
            run, NamedTables.grouping(groups, run.walk().returns().assets(), true)));
  }

  /**
   * Returns a row for each rebalancing date: the Expected return % and the Realised return % of its
   * period, and its Planned risk % and Realised risk % for a year, before costs. The risk is the
   * volatility. Under {@code track} it is the tracking error, and the returns are less the
   * benchmark's.
   */
  public Table planned() {
    return PlannedView.of(run).byDate().table();
  }

  /**
   * Returns the standard deviation of each row's return over the risk that was planned for it. It
   * is 1 if the risk was forecast well, and more if it was understated.
   */
  public double biasStatistic() {
    return Outcomes.of(run).bias();
  }

  /** Draws the planned volatility or tracking error beside the realised one. */
  public XYChart plannedRiskChart() {
    return PlannedView.of(run).riskChart();
  }

  /** Draws the running sums of the expected and the realised returns. */
  public XYChart plannedReturnChart() {
    return PlannedView.of(run).returnChart();
  }

  /**
   * Returns a row for each Forecast that the expected returns add up from, and each Period ahead:
   * the information coefficient IC with its t statistic, the Left % of the forecast by then, and
   * the Assumed % of the plans. It is empty for a walk forward that switches.
   */
  public Table informationCoefficients() {
    return SkillTable.of(run.walk()).table();
  }

  /**
   * Returns a row for each choice of {@link Study#walkForward}: Date, Strategy, its score so far
   * and that date's Turnover %. Any other backtest has none.
   */
  public Table choices() {
    return tables.choices().table();
  }

  @Override
  public List<Caution> cautions() {
    return run.cautions();
  }

  /** Returns the columns of {@link #holdings()}: the data's assets, then any cash asset. */
  public List<String> assets() {
    return tables.holdings().assets();
  }

  /** Returns the rebalancing dates as text, or their labels. */
  public List<String> periods() {
    return tables.holdings().labels();
  }

  /**
   * Returns the money in each asset just after trading: rebalancing dates by assets, with their
   * names.
   */
  public Matrix holdings() {
    return Matrices.of(tables.holdings());
  }

  /**
   * Returns the holdings as fractions of wealth: a column of rebalancing dates, then one for each
   * asset.
   */
  public Table weights() {
    return Frame.of("Weights", tables.weights(), Digits.FRACTION).tableOfAssets();
  }

  /**
   * Returns the fractions of wealth, by name and largest first, that were set by the first
   * rebalancing in a year, a month or a day, or else those that were held then. Assets that are not
   * held are left out.
   */
  public Map<String, Double> weightsOn(String date) {
    return HeldWeights.on(
        tables.weights(),
        run.walk().known(),
        date,
        () -> Collections.max(run.walk().rows().dates()));
  }

  /** Returns the fractions of wealth, by name, with which the period that runs on a day began. */
  public Map<String, Double> weightsOn(LocalDate date) {
    return weightsOn(date.toString());
  }

  /**
   * Returns a row for each of the plan's trades: Date, Asset, and in money Before, Trade, After and
   * Cost. A sale is negative. Date is that of the first return that a trade earns, so it is made at
   * the close of the row before.
   */
  public Table trades() {
    return tables.trades().table();
  }

  /**
   * Returns the wealth in money after each row of returns, net of costs: a date column, then "Plan"
   * and the benchmarks.
   */
  public Table wealth() {
    return tables.wealth().table();
  }

  /**
   * Returns each row's return after costs, as a fraction, in the columns of {@link #wealth()}. It
   * is missing once a strategy has lost all its wealth.
   */
  public Table returns() {
    return tables.returns().table();
  }

  /**
   * Returns {@link #returns()} compounded over each calendar month, under the date of its last row.
   * The first and the last month may be partial.
   *
   * @throws InvalidInputException if the data are undated or slower than monthly
   */
  public Table monthlyReturns() {
    return new CalendarTables(run).monthly().table();
  }

  /**
   * Returns {@link #returns()} compounded over each calendar year, under the date of its last row.
   * The first and the last year may be partial.
   *
   * @throws InvalidInputException if the data are undated
   */
  public Table yearlyReturns() {
    return new CalendarTables(run).yearly().table();
  }

  /**
   * Returns a row for each of the plan's falls from a high, the deepest first: the dates Peak,
   * Trough and Recovery, then Drawdown % and the Days (undated, Rows) from the peak to the recovery
   * or the end. Recovery is missing while the high is not regained.
   */
  public Table drawdowns() {
    return TearTables.of(run).drawdowns().table();
  }

  /**
   * Returns a row for the plan and for each benchmark: Strategy, Final wealth, Return %, Volatility
   * %, Sharpe, Drawdown %, Turnover %, Costs and Trades. Return, volatility and turnover are for a
   * year, and wealth and costs in money. Under {@code track} it also has Tracking error %.
   */
  public Table summary() {
    return tables.summary().table();
  }

  /**
   * Returns the largest {@link Certificate#gap()} of any date's plan. Under limits on counts it
   * says how far from the best possible a plan may be, as a fraction.
   */
  public double largestGap() {
    return run.plan().largestGap();
  }

  /** Returns what was assumed of the data, and the settings with their defaults, by heading. */
  public Map<String, String> settings() {
    return byHeading(view().settings());
  }

  /** Returns the dates on which no plan could be made, each with its reason. */
  public Table failures() {
    return tables.failures().table();
  }

  /** Draws the wealth of the plan and the benchmarks, in money. */
  public XYChart wealthChart() {
    return new BacktestCharts(run).wealth();
  }

  /** Draws each strategy's loss from its highest earlier wealth, in %. */
  public XYChart drawdownChart() {
    return new BacktestCharts(run).drawdown();
  }

  /** Draws the plan's holdings by date, in % of wealth. */
  public HeatMapChart holdingsChart() {
    return new BacktestCharts(run).holdings();
  }

  /**
   * Returns a row for each strategy that paid tax, in money: Strategy, Tax so far, Wealth (less the
   * tax still owed), Tax on selling all, Wealth after selling all and Loss carried.
   */
  public Table afterTax() {
    return AfterTaxView.of(run).strategies().table();
  }

  /** Returns the plan's tax years, as {@link Account#taxYears} does. */
  public Table taxYears() {
    return AfterTaxView.of(run).years().table();
  }

  /**
   * Returns the plan's sales by lot, as {@link Account#realized()} does. From cash, every price
   * starts at 1.
   */
  public Table realized() {
    return AfterTaxView.of(run).sales().table();
  }

  private BacktestPage view() {
    return BacktestPage.of(TearTables.of(run));
  }

  /**
   * Returns a row for each measure over scenarios that the plans used: Measure, Planned %, Realised
   * % and their Ratio. Planned is the mean over the dates.
   */
  public Table plannedRisk() {
    return tables.plannedRisk().table();
  }

  @Override
  Page page() {
    return view().page();
  }

  @Override
  Page reportPage() {
    return view().sheet();
  }

  @Override
  Map<String, Object> json() {
    TearTables tear = TearTables.of(run);
    PlannedView planned = PlannedView.of(run);
    return JsonText.object(
        "inSample",
        false,
        "summary",
        tables.summary().rows(),
        "benchmark",
        run.benchmark().name(),
        "statistics",
        tear.statistics().rows(),
        "sharpeLeads",
        tear.leads().rows(),
        "plannedRisk",
        tables.plannedRisk().rows(),
        "planned",
        planned.byDate().rows(),
        "biasStatistic",
        planned.outcomes().bias(),
        "informationCoefficients",
        SkillTable.of(run.walk()).rows(),
        "choices",
        tables.choices().rows(),
        "afterTax",
        run.plan().afterTax() == null ? List.of() : AfterTaxView.of(run).strategies().rows(),
        "taxYears",
        run.plan().afterTax() == null ? List.of() : AfterTaxView.of(run).years().rows(),
        "largestGap",
        largestGap(),
        "failures",
        tables.failures().rows(),
        "settings",
        settings(),
        "assets",
        assets(),
        "periods",
        periods(),
        "holdings",
        tables.holdings().rows());
  }
}
