package fusefolio;

import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.result.AttributionPage;
import fusefolio.internal.view.result.AttributionTables;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * Where the return and the risk of a {@link Backtest} came from. It is immutable. In each split the
 * column Contribution % adds up to the whole compounded return after costs, or under {@code track}
 * to the lead over what is tracked. Share of risk % is of the variance that came, and Planned share
 * % of the one that the plans expected. {@code docs/attribution.md} has the formulas.
 *
 * <pre>{@code
 * backtest.attribution().year(2020).byFactor()
 * }</pre>
 */
public final class Attribution extends Displayable {
  private final AttributionTables tables;

  Attribution(AttributionTables tables) {
    this.tables = tables;
  }

  /** Returns the same for one calendar year, whose own return its contributions add up to. */
  public Attribution year(int year) {
    return new Attribution(tables.in(year));
  }

  /** Returns what the contributions add up to, as a fraction. */
  public double total() {
    return tables.total();
  }

  /**
   * Returns a row for each asset that mattered, the largest contribution in size first, and then
   * the cash and each kind of cost.
   */
  public Table byAsset() {
    return tables.byAsset().table();
  }

  /**
   * Returns the same by group. Against a benchmark's weights it has Allocation % and Selection %
   * too. An asset counts in the first group that has it, and in Other if none does.
   */
  public Table byGroup() {
    return tables.byGroup().table();
  }

  /**
   * Returns the same by the covariance's factors, given or estimated, with what they leave as
   * Specific. Any other covariance has one factor, the Market.
   */
  public Table byFactor() {
    return tables.byFactor().table();
  }

  /** Returns the three splits of every year in one long table: Year, By, Name and the results. */
  public Table byYear() {
    return tables.byYear().table();
  }

  /**
   * Returns the return before costs, each kind of cost in basis points, and the return after costs.
   * The first row is for a year on average, and the others for each calendar year.
   */
  public Table costs() {
    return tables.costs().table();
  }

  /**
   * Returns each rebalancing date's exposure to the factors, to the scores of any {@link
   * Portfolio#exposureLimit}, and to the groups as fractions of wealth. Under {@code track} they
   * are less the benchmark's, as far as it has any.
   */
  public Table exposures() {
    return tables.exposures().table();
  }

  /** Draws the largest contributions of {@link #byAsset()}. */
  public HeatMapChart contributionChart() {
    return new AttributionPage(tables).contributionChart();
  }

  /** Draws the exposures to factors and scores by date. */
  public XYChart exposureChart() {
    return new AttributionPage(tables).exposureChart();
  }

  @Override
  public List<Caution> cautions() {
    return tables.cautions();
  }

  @Override
  Page page() {
    return new AttributionPage(tables).page();
  }

  @Override
  Map<String, Object> json() {
    return JsonText.object(
        "total", total(),
        "byAsset", tables.byAsset().rows(),
        "byGroup", tables.byGroup().rows(),
        "byFactor", tables.byFactor().rows(),
        "byYear", tables.byYear().rows(),
        "costs", tables.costs().rows(),
        "exposures", tables.exposures().rows());
  }
}
