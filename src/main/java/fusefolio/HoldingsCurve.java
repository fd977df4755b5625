package fusefolio;

import fusefolio.internal.support.Checks;
import fusefolio.internal.tuning.CapSweep;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.result.CurveView;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;

/** Risk or tracking error against the number of holdings. It is immutable. */
public final class HoldingsCurve extends Displayable {
  private final CurveView view;

  HoldingsCurve(CapSweep sweep) {
    view = new CurveView(sweep);
  }

  /**
   * Returns a row for each cap that has a plan: Max holdings, Held, Return %, Volatility %, any
   * Tracking error %, and Gap %. The gap is the certificate's, and zero for a plan that is proven
   * optimal.
   */
  public Table table() {
    return view.frame().table();
  }

  /** Returns the plan under one of the table's caps. */
  public Plan plan(int maxHoldings) {
    return new Plan(
        view.sweep().plans().stream()
            .filter(plan -> plan.policy().counts().holdings() == maxHoldings)
            .findFirst()
            .orElseThrow(
                () ->
                    Checks.invalid(
                        "The curve has no plan for a cap of %d. Give one from its table.",
                        maxHoldings)));
  }

  /**
   * Draws the risk in % a year against the cap, and marks the plans that are not proven optimal.
   */
  public XYChart chart() {
    return view.chart();
  }

  @Override
  public List<Caution> cautions() {
    return List.copyOf(view.sweep().cautions());
  }

  @Override
  Page page() {
    return view.page();
  }

  @Override
  List<Chart<?, ?>> charts() {
    return List.of(chart());
  }

  @Override
  Map<String, Object> json() {
    return JsonText.object("curve", view.frame().rows());
  }
}
