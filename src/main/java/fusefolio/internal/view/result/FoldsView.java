package fusefolio.internal.view.result;

import fusefolio.internal.fit.Folds;
import fusefolio.internal.support.Text;
import fusefolio.internal.tuning.Axes;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Page;
import java.util.List;
import org.knowm.xchart.HeatMapChart;

/** The table, the page and the chart of a cross-validation. */
public record FoldsView(Folds folds) {

  private boolean classifies() {
    return !Double.isNaN(folds.accuracy()[0]);
  }

  private String lossName() {
    return classifies() ? "mean logistic loss" : "mean squared error";
  }

  public Frame frame() {
    Frame frame =
        new Frame("Held-out " + lossName(), folds.loss().length)
            .numbers("tau1", Digits.WIDE, k -> folds.tau1()[k])
            .numbers("tau2", Digits.WIDE, k -> folds.tau2()[k])
            .numbers("Loss", k -> folds.loss()[k])
            .numbers("Standard error", k -> folds.error()[k]);
    return classifies() ? frame.numbers("Accuracy", k -> folds.accuracy()[k]) : frame;
  }

  public Page page() {
    int best = folds.best();
    String note =
        Text.format(
            "It had the least %s, %s, over %s held out in turn. That figure flatters a little,"
                + " since the pair was chosen for it.",
            lossName(), Text.number(folds.loss()[best], 4), Text.count(folds.groups(), "group"));
    return new Page(
        "Chosen: tau1 = "
            + Text.number(folds.tau1()[best])
            + ", tau2 = "
            + Text.number(folds.tau2()[best]),
        List.of(new Page.Lead(note), frame().grid()));
  }

  public HeatMapChart chart() {
    Axes axes = Axes.of(folds.tau1(), folds.tau2());
    int last = folds.loss().length - 1;
    HeatMapChart chart =
        GridView.chart("Held-out " + lossName(), axes, k -> folds.loss()[last - k]);
    chart.setXAxisTitle("tau2");
    chart.setYAxisTitle("tau1");
    return GridView.marked(chart, axes, last - folds.best());
  }
}
