package fusefolio.internal.view.result;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.plan.Outlook;
import fusefolio.internal.plan.Weights;
import fusefolio.internal.support.Text;
import fusefolio.internal.tuning.Outcome;
import fusefolio.internal.tuning.Sweep;
import fusefolio.internal.view.chart.Theme;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Page;
import java.awt.Color;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/** The table, the page and the chart of a frontier. */
public record FrontierView(Sweep sweep) {

  public Frame frame() {
    List<Outcome> all = sweep.outcomes();
    double initial = sweep.policy().get(0).initialWealth();
    Frame frame =
        new Frame(
                "Plans by target; the return is for a "
                    + (sweep.forecast().period(0).date() == null ? "period" : "year"),
                all.size())
            .numbers("Expected wealth", Digits.MONEY, k -> all.get(k).finalWealth())
            .numbers(
                "Return %",
                Digits.FIXED,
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

  private String lead() {
    Outlook safest = Collections.min(plans(), Comparator.comparingDouble(Outlook::risk));
    Outlook richest = Collections.max(plans(), Comparator.comparingDouble(Outlook::expectedReturn));
    return Text.format(
        "The least %s, %s, comes with an expected return of %s. The most return, %s, takes %s.",
        sweep.policy().get(0).objective().nameOfRisk(),
        Text.percent(safest.risk()),
        Text.percent(safest.expectedReturn()),
        Text.percent(richest.expectedReturn()),
        Text.percent(richest.risk()));
  }

  public Page page() {
    return Page.of(
        "Frontier of "
            + Text.count(sweep.outcomes().size(), sweep.isCertified() ? "certified plan" : "plan"),
        List.of(new Page.Lead(lead()), frame().without("Risk").grid()),
        Remarks.ifCausal(sweep.forecast()));
  }

  private Outlook equalWeights() {
    Mandate mandate = new Mandate(sweep.forecast(), sweep.policy().get(0));
    return Outlook.overall(mandate, Weights.of(mandate.naive.holdings()));
  }

  private List<Outlook> plans() {
    return sweep.outcomes().stream().map(Outcome::outlook).toList();
  }

  /** Has what the chart shows: the plans, and last equal weights. */
  public Frame points() {
    List<Outlook> all = Stream.concat(plans().stream(), Stream.of(equalWeights())).toList();
    return OutlookTable.withRisk(
        new Frame("Frontier", all.size())
            .texts("Portfolio", k -> k < all.size() - 1 ? "Plan " + k : "Equal weights")
            .percent("Return %", k -> all.get(k).expectedReturn()),
        all);
  }

  public XYChart chart() {
    Objective objective = sweep.policy().get(0).objective();
    String unit = sweep.forecast().period(0).date() == null ? ", % a period" : ", % a year";
    XYChart chart =
        Theme.xy(
            "Frontier" + PlanCharts.caveat(sweep.forecast()),
            Text.capitalised(objective.nameOfRisk())
                + (objective.measure().isQuadratic() ? unit : ", %"),
            "Expected return" + unit);
    Theme.named(
            chart,
            draw(chart, "Plans", plans(), Theme.BLUE),
            IntStream.range(0, plans().size()).mapToObj(k -> "Plan " + k).toList(),
            0)
        .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Line);
    draw(chart, "Equal weights", List.of(equalWeights()), Theme.ORANGE);
    return chart;
  }

  @CanIgnoreReturnValue
  private static XYSeries draw(XYChart chart, String name, List<Outlook> outlooks, Color colour) {
    return Theme.points(
        chart,
        name,
        outlooks.stream().mapToDouble(own -> 100 * own.risk()).toArray(),
        outlooks.stream().mapToDouble(own -> 100 * own.expectedReturn()).toArray(),
        colour);
  }
}
