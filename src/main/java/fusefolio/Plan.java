package fusefolio;

import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Outlook;
import fusefolio.internal.plan.PaperMetrics;
import fusefolio.internal.plan.PlanCautions;
import fusefolio.internal.support.Checks;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.result.EstimateTables;
import fusefolio.internal.view.result.HeldWeights;
import fusefolio.internal.view.result.Matrices;
import fusefolio.internal.view.result.OutlookTable;
import fusefolio.internal.view.result.PlanCharts;
import fusefolio.internal.view.result.PlanPage;
import fusefolio.internal.view.result.PlanTables;
import fusefolio.internal.view.result.TailView;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.Table;

/** Holdings for every period, with their figures and their certificate. It is immutable. */
public final class Plan extends Displayable {
  final Allocation allocation;

  Plan(Allocation allocation) {
    this.allocation = allocation;
  }

  /** Returns the assets, in the order of the columns of {@link #holdings()}. */
  public List<String> assets() {
    return allocation.forecast().assets();
  }

  /** Returns each period's first date as text, or its label in undated data. */
  public List<String> periods() {
    return allocation.forecast().periods().stream().map(Moments::label).toList();
  }

  /**
   * Returns the money in each asset at the start of each period: periods by assets, with their
   * names.
   */
  public Matrix holdings() {
    return Matrices.of(PlanTables.panel(allocation, allocation.holdings()));
  }

  /**
   * Returns the holdings as fractions of each period's wealth: a date column, then a column for
   * each asset.
   */
  public Table weights() {
    return PlanTables.weights(allocation).tableOfAssets();
  }

  /**
   * Returns the first period's weights as fractions of wealth, by name: the held assets only, the
   * largest first.
   */
  public Map<String, Double> firstWeights() {
    return HeldWeights.of(assets(), allocation.weights()[0]);
  }

  /**
   * Returns the weights, in the form of {@link #firstWeights()}, of the first period that begins in
   * a year, a month or a day, such as {@code "2015-07"}, or else of the period that runs then. In
   * undated data it takes a label.
   */
  public Map<String, Double> weightsOn(String date) {
    return HeldWeights.on(
        PlanTables.panel(allocation, allocation.weights()),
        allocation.forecast().periods(),
        date,
        () -> PlanTables.end(allocation));
  }

  /**
   * Returns the weights of the period that runs on a day, in the form of {@link #firstWeights()}.
   */
  public Map<String, Double> weightsOn(LocalDate date) {
    return weightsOn(date.toString());
  }

  /**
   * Returns the estimates that the plan used, for a year: Date, Asset, Return % and Volatility %.
   * An asset has a row in each period in which it can be held.
   */
  public Table estimates() {
    return new EstimateTables(allocation).estimates().table();
  }

  /**
   * Returns the covariance of yearly returns, as fractions, that a period used, with the names of
   * the assets that can be held in it. Periods count from zero.
   */
  public Matrix covariance(int period) {
    return Matrices.of(new EstimateTables(allocation).covariance(period));
  }

  /**
   * Returns a row for each period, for a year: Date, Return %, Volatility %, any Tracking error %,
   * and Naive volatility %.
   */
  public Table risk() {
    return new EstimateTables(allocation).risk().table();
  }

  /**
   * Returns a row for each asset held in the first period, without cash: Asset, Weight % and Share
   * of risk %. The shares are of the {@linkplain Portfolio#risk chosen risk}, and add up to 100.
   */
  public Table riskShares() {
    return new EstimateTables(allocation).riskShares().table();
  }

  /**
   * Returns any measure of the first weights, for one row and against what is tracked, as a
   * fraction of wealth or its square.
   */
  public double risk(Risk risk) {
    return new TailView(allocation).value(risk.measure);
  }

  /**
   * Returns the scenarios in which the first weights lose most: Scenario, Loss % and Probability %.
   * Under a measure of drawdown it has Scenario, Drawdown % and Falling since.
   */
  public Table worstScenarios() {
    return new TailView(allocation).worst().table();
  }

  /** Draws the distribution of the first weights' losses over the scenarios. */
  public XYChart lossesChart() {
    return new TailView(allocation).chart();
  }

  /**
   * Returns the expected wealth in money as each period begins and at the end: Date, Plan and
   * Naive.
   */
  public Table wealth() {
    return PlanTables.wealth(allocation).table();
  }

  /** Returns the paper's figures for the naive portfolio, which holds equal weights. */
  public Metrics naiveMetrics() {
    return PlanTables.naiveMetrics(allocation);
  }

  /**
   * Returns a row for each trade: Date, Asset, and in money Before, Trade and After. Before is the
   * last holding grown by its expected return, so keeping an amount constant takes a trade. "Change
   * in holding" is {@code u[j] − u[j − 1]}, which the paper's model penalises. A plan in weights
   * does not drift: there Before is the last weight times the date's expected wealth.
   */
  public Table trades() {
    return PlanTables.trades(allocation).table();
  }

  /**
   * Returns the value that the plan minimises. In the paper's model that is half the summed
   * variance plus both penalties; {@code docs/weights.md} has the one in weights.
   */
  public double objective() {
    return allocation.answer().objective();
  }

  /** Returns the first period's expected return after its trades, as a compound fraction a year. */
  public double expectedReturn() {
    return Outlook.of(allocation, 0).expectedReturn();
  }

  /** Returns the first period's volatility after its trades, as a fraction a year. */
  public double volatility() {
    return Outlook.of(allocation, 0).volatility();
  }

  /**
   * Returns the first period's tracking error as a fraction a year, or NaN if nothing is tracked.
   */
  public double trackingError() {
    return Outlook.of(allocation, 0).trackingError();
  }

  /** Returns the risk aversion that was given or found, or NaN if the model has none. */
  public double riskAversion() {
    return allocation.aversion();
  }

  /**
   * Returns the first period's Return %, Volatility % and any Tracking error %, for a year. It has
   * a row for the current holdings, for the plan after its trades, and for equal weights.
   */
  public Table outlook() {
    return OutlookTable.of(allocation).table();
  }

  @Override
  public List<Caution> cautions() {
    return PlanCautions.of(allocation, false);
  }

  /** Returns the expected wealth after the last period, in money. */
  public double finalWealth() {
    return allocation.finalWealth();
  }

  /** Returns the paper's figures, with its threshold of 1e-4 of the initial wealth. */
  public Metrics metrics() {
    return metrics(Allocation.THRESHOLD);
  }

  /**
   * Returns the paper's figures with another threshold, as a fraction of the initial wealth; zero
   * counts every nonzero.
   */
  public Metrics metrics(double threshold) {
    return PaperMetrics.of(allocation, Checks.notNegative("threshold", threshold));
  }

  /**
   * Returns the check of optimality. It fails for a plan from one of the paper's solvers, and for
   * one under limits on counts that the search did not prove; its {@code gap()} then says how near
   * the best possible it is.
   */
  public Certificate certificate() {
    return allocation.certificate();
  }

  /** Returns what the solver did. */
  public Diagnostics diagnostics() {
    return allocation.answer().diagnostics();
  }

  /**
   * Explains a plan in weights: its holdings' risks and returns, what each binding limit costs (its
   * shadow price), and how far a forecast must move to change it.
   */
  public Explanation why() {
    return new Explanation(allocation, cautions());
  }

  /** Tells whether the first holdings may depend on data from after the first date. */
  public boolean isInSample() {
    return allocation.forecast().hindsight() != Forecast.Hindsight.CAUSAL;
  }

  /** Returns the settings that the plan was made with, defaults included, by heading. */
  public Map<String, String> settings() {
    return byHeading(PlanPage.settings(allocation));
  }

  /**
   * Draws the held assets by date in % of wealth, blue for long and vermilion for short. Up to four
   * periods give sorted bars.
   */
  public HeatMapChart holdingsChart() {
    return PlanCharts.holdings(allocation);
  }

  /**
   * Draws the weights, in % of wealth, stacked over time. One period gives a bar for every holding.
   */
  public XYChart weightsChart() {
    return PlanCharts.weights(allocation);
  }

  /**
   * Draws the real trades by asset and date in % of wealth, blue for purchases and vermilion for
   * sales.
   */
  public HeatMapChart tradesChart() {
    return PlanCharts.trades(allocation);
  }

  /** Draws the expected wealth, in money, beside the naive portfolio's. */
  public XYChart wealthChart() {
    return PlanCharts.wealth(allocation);
  }

  /**
   * Draws the estimated volatility, in % a year, beside the naive portfolio's. One period gives the
   * volatility of the plan and of each asset against its expected return.
   */
  public XYChart riskChart() {
    return PlanCharts.risk(allocation);
  }

  @Override
  Page page() {
    return PlanPage.of(allocation);
  }

  @Override
  List<Chart<?, ?>> charts() {
    return PlanCharts.all(allocation);
  }

  @Override
  Map<String, Object> json() {
    return JsonText.object(
        "objective",
        objective(),
        "inSample",
        isInSample(),
        "finalWealth",
        finalWealth(),
        "riskAversion",
        riskAversion(),
        "outlook",
        OutlookTable.of(allocation).rows(),
        "risks",
        allocation.policy().measures().stream()
            .map(
                own ->
                    JsonText.object(
                        "measure",
                        own.toString(),
                        "value",
                        new TailView(allocation).value(own),
                        "cap",
                        new TailView(allocation).cap(own)))
            .toList(),
        "certificate",
        Json.of(certificate()),
        "metrics",
        Json.of(metrics()),
        "metricsWithoutThreshold",
        Json.of(metrics(0)),
        "diagnostics",
        Json.of(diagnostics()),
        "settings",
        settings(),
        "assets",
        assets(),
        "periods",
        periods(),
        "holdings",
        allocation.holdings(),
        "weights",
        allocation.weights());
  }
}
