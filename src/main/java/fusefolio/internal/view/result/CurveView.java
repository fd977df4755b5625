package fusefolio.internal.view.result;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Outlook;
import fusefolio.internal.support.Text;
import fusefolio.internal.tuning.CapSweep;
import fusefolio.internal.view.chart.Theme;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Page;
import java.awt.Color;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/** The table, the page and the chart of risk against the number of holdings. */
public record CurveView(CapSweep sweep) {

  private static Outlook outlook(Allocation plan) {
    return Outlook.overall(plan.mandate(), plan.weights());
  }

  private static int cap(Allocation plan) {
    return plan.policy().counts().holdings();
  }

  private Allocation first() {
    return sweep.plans().get(0);
  }

  private String span() {
    return first().forecast().period(0).date() == null ? "period" : "year";
  }

  private String risk() {
    return Text.capitalised(first().policy().objective().nameOfRisk());
  }

  public Frame frame() {
    List<Allocation> plans = sweep.plans();
    List<Outlook> outlooks = plans.stream().map(CurveView::outlook).toList();
    Frame frame =
        new Frame("As estimated, for a " + span(), plans.size())
            .counts("Max holdings", k -> cap(plans.get(k)))
            .counts("Held", k -> plans.get(k).mostHeld())
            .percent("Return %", k -> outlooks.get(k).expectedReturn());
    return OutlookTable.withRisk(frame, outlooks)
        .percent(
            "Gap %",
            k -> plans.get(k).certificate().isOptimal() ? 0 : plans.get(k).certificate().gap());
  }

  private String lead() {
    return Stream.of(0, sweep.plans().size() - 1)
        .distinct()
        .map(sweep.plans()::get)
        .map(
            plan ->
                Text.percent(outlook(plan).risk())
                    + " with at most "
                    + Text.count(cap(plan), "holding"))
        .collect(
            Collectors.joining(
                ", and ",
                risk() + " is ",
                " (estimated" + (isYearly() ? ", for a " + span() : "") + ")."));
  }

  public Page page() {
    return Page.of(
        risk() + " by the number of holdings, from " + first().forecast().period(0).label(),
        List.of(new Page.Lead(lead()), frame().grid()),
        Remarks.ifCausal(first().forecast()));
  }

  public XYChart chart() {
    XYChart chart =
        Theme.xy(
            risk() + " by the number of holdings" + PlanCharts.caveat(first().forecast()),
            "Most holdings",
            "Estimated, %" + (isYearly() ? " a " + span() : ""));
    chart.getStyler().setYAxisMin(0.0);
    draw(chart, "Plans", sweep.plans(), Theme.BLUE)
        .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Line);
    List<Allocation> unproven =
        sweep.plans().stream().filter(plan -> !plan.certificate().isOptimal()).toList();
    if (!unproven.isEmpty()) {
      draw(chart, "Not proven optimal", unproven, Theme.ORANGE);
    }
    chart.getStyler().setLegendVisible(!unproven.isEmpty());
    return chart;
  }

  @CanIgnoreReturnValue
  private static XYSeries draw(XYChart chart, String name, List<Allocation> plans, Color colour) {
    return Theme.points(
        chart,
        name,
        plans.stream().mapToDouble(CurveView::cap).toArray(),
        plans.stream().mapToDouble(plan -> 100 * outlook(plan).risk()).toArray(),
        colour);
  }

  private boolean isYearly() {
    return first().policy().objective().measure().isQuadratic();
  }
}
