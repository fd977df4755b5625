package fusefolio.internal.view.page;

import fusefolio.internal.mandate.Costs;
import fusefolio.internal.support.Text;
import fusefolio.internal.tuning.Validation;
import java.util.List;
import java.util.stream.Stream;
import org.knowm.xchart.HeatMapChart;

/** The table, the page and the chart of a choice of penalties. */
public record TuningView(Validation validation) {

  public Frame frame() {
    return GridView.frame("Sharpe ratios on the early dates", validation.axes())
        .numbers("Sharpe", k -> validation.scores()[k]);
  }

  public HeatMapChart chart() {
    return GridView.chart(
        "Sharpe ratio, " + span(), validation.axes(), k -> validation.scores()[k]);
  }

  private String span() {
    List<String> labels = validation.early().rows().labels();
    return labels.get(0) + " to " + labels.get(labels.size() - 1);
  }

  /** Puts the choice above the page of its later backtest. */
  public Page page(Page test) {
    Costs.Penalties best = validation.axes().cell(validation.best());
    String choice =
        Text.format(
            "Of %d pairs, this one had the best Sharpe ratio from %s: %.2f. That figure flatters,"
                + " since it was chosen for it. What follows is out of sample. %s.",
            validation.axes().size(), span(), validation.scores()[validation.best()], test.title());
    return new Page(
        "Chosen: tau1 = " + Text.number(best.holding()) + ", tau2 = " + Text.number(best.trading()),
        Stream.concat(Stream.of(new Page.Note(Page.Tone.PLAIN, choice)), test.blocks().stream())
            .toList());
  }
}
