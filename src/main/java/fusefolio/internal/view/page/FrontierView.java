package fusefolio.internal.view.page;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Naive;
import fusefolio.internal.plan.Outlook;
import fusefolio.internal.plan.Weights;
import fusefolio.internal.support.Text;
import fusefolio.internal.tuning.Outcome;
import fusefolio.internal.tuning.Sweep;
import fusefolio.internal.view.chart.Theme;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/** The table, the page and the chart of a frontier. */
public record FrontierView(Sweep sweep) {

  public Frame frame() {
    List<Outcome> all = sweep.outcomes();
    double initial = sweep.terms().get(0).initialWealth();
    Frame frame =
        new Frame(
                "Plans by target; the return is for a "
                    + (sweep.forecast().period(0).date() == null ? "period" : "year"),
                all.size())
            .numbers("Expected wealth", k -> all.get(k).finalWealth())
            .numbers(
                "Return %",
                k ->
                    100
                        * (Math.pow(
                                all.get(k).finalWealth() / initial, 1 / sweep.forecast().years())
                            - 1))
            .numbers("Risk", k -> Math.sqrt(all.get(k).variance()))
            .counts("Holdings", k -> all.get(k).metrics().maxHoldings())
            .counts("Trades", k -> all.get(k).trades())
            .counts("Shorts", k -> all.get(k).metrics().shorts());
    return OutlookTable.withRisk(frame, all.stream().map(Outcome::outlook).toList());
  }

  public Page page() {
    return new Page(
        "Frontier of "
            + Text.count(sweep.outcomes().size(), sweep.isCertified() ? "certified plan" : "plan"),
        List.of(PlanPage.hindsight(sweep.forecast().hindsight()), frame().grid()));
  }

  public XYChart chart() {
    return sweep.terms().get(0).inWeights() ? inWeights() : inMoney();
  }

  private XYChart inWeights() {
    Mandate mandate = new Mandate(sweep.forecast(), sweep.terms().get(0));
    String unit = sweep.forecast().period(0).date() == null ? ", % a period" : ", % a year";
    XYChart chart =
        Theme.xy(
            "Frontier" + PlanCharts.caveat(sweep.forecast()),
            (mandate.terms.objective().tracks() ? "Tracking error" : "Volatility") + unit,
            "Expected return" + unit);
    draw(chart, "Plans", sweep.outcomes().stream().map(Outcome::outlook).toList(), Theme.BLUE)
        .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Line);
    draw(
        chart,
        "Equal weights",
        List.of(Outlook.overall(mandate, Weights.of(mandate.naive.holdings()))),
        Theme.ORANGE);
    return chart;
  }

  @CanIgnoreReturnValue
  private static XYSeries draw(
      XYChart chart, String name, List<Outlook> outlooks, java.awt.Color colour) {
    return Theme.points(
        chart,
        name,
        outlooks.stream().mapToDouble(own -> 100 * own.risk()).toArray(),
        outlooks.stream().mapToDouble(own -> 100 * own.expectedReturn()).toArray(),
        colour);
  }

  private XYChart inMoney() {
    XYChart chart =
        Theme.xy(
            "Frontier" + PlanCharts.caveat(sweep.forecast()),
            "Risk: root of the summed variance, in money",
            "Expected final wealth");
    double[] risk =
        sweep.outcomes().stream().mapToDouble(outcome -> Math.sqrt(outcome.variance())).toArray();
    Theme.points(
            chart,
            "Plans",
            risk,
            sweep.outcomes().stream().mapToDouble(Outcome::finalWealth).toArray(),
            Theme.BLUE)
        .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Line);
    Naive naive = new Mandate(sweep.forecast(), sweep.terms().get(0)).naive;
    Theme.points(
        chart,
        "Naive",
        new double[] {Math.sqrt(Vectors.sum(sweep.forecast().variances(naive.holdings())))},
        new double[] {naive.finalWealth()},
        Theme.ORANGE);
    return chart;
  }
}
