package fusefolio;

import fusefolio.internal.plan.Allocation;
import fusefolio.internal.support.Checks;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.result.WhyTables;
import java.util.List;
import java.util.Map;
import tech.tablesaw.api.Table;

/**
 * Why a plan is as it is: what its holdings bring, what its limits cost, and what would change it.
 * It is immutable. Figures are for a year.
 *
 * <pre>{@code
 * model.decide().why().limits()
 * }</pre>
 */
public final class Explanation extends Displayable {
  private final WhyTables tables;
  private final List<Caution> cautions;

  Explanation(Allocation plan, List<Caution> cautions) {
    if (plan.policy().isTaxed()) {
      throw Checks.invalid(
          "why() cannot price the limits of a plan with taxes, whose objective has jumps. taxCurve"
              + " shows what less risk would cost in tax.");
    }
    tables = new WhyTables(plan);
    this.cautions = cautions;
  }

  /**
   * Returns a row for each of the first holdings: Asset, Weight %, Return %, Volatility % and Share
   * of risk %.
   */
  public Table holdings() {
    return tables.holdings().table();
  }

  /**
   * Returns a row for each limit that binds, the dearest first: Limit, Asset, Side, Level and Gain
   * bp. The gain is in basis points of {@link #measure()}, for a limit that is wider by 0.01 in
   * every period. It is the slope at the present level, so a real widening gains that much at most.
   */
  public Table limits() {
    return tables.limits().table();
  }

  /**
   * Says what the gains are in: "utility" if the plan has a risk aversion, which is return after
   * costs and the charge for risk; else "volatility" or "tracking error", with any penalties
   * counted as risk.
   */
  public String measure() {
    return tables.measure();
  }

  /**
   * Returns a row for each asset that is not held or not traded on the first date: Asset, Weight %,
   * Return %, Rise to buy %, Fall to sell % and Barred by. The rise and the fall are the points by
   * which its expected return must move for the plan to change, and are missing where none would
   * do.
   */
  public Table thresholds() {
    return tables.thresholds().table();
  }

  @Override
  public List<Caution> cautions() {
    return cautions;
  }

  @Override
  Page page() {
    return tables.page();
  }

  @Override
  Map<String, Object> json() {
    return JsonText.object(
        "holdings",
        tables.holdings().rows(),
        "measure",
        measure(),
        "limits",
        tables.limits().rows(),
        "thresholds",
        tables.thresholds().rows());
  }
}
