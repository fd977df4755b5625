package fusefolio.internal.view.page;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Naive;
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
    return new Frame(
            "Plans by target; the return is for a "
                + (sweep.forecast().period(0).date() == null ? "period" : "year"),
            all.size())
        .numbers("Expected wealth", k -> all.get(k).finalWealth())
        .numbers(
            "Return %",
            k ->
                100
                    * (Math.pow(all.get(k).finalWealth() / initial, 1 / sweep.forecast().years())
                        - 1))
        .numbers("Risk", k -> Math.sqrt(all.get(k).variance()))
        .counts("Holdings", k -> all.get(k).metrics().maxHoldings())
        .counts("Trades", k -> all.get(k).trades())
        .counts("Shorts", k -> all.get(k).metrics().shorts());
  }

  public Page page() {
    return new Page(
        "Frontier of " + Text.count(sweep.outcomes().size(), "certified plan"),
        List.of(PlanPage.hindsight(sweep.forecast().hindsight()), frame().grid()));
  }

  public XYChart chart() {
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
