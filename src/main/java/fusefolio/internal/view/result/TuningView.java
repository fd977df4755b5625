package fusefolio.internal.view.result;

import fusefolio.internal.support.Text;
import fusefolio.internal.tuning.Axes;
import fusefolio.internal.tuning.Score;
import fusefolio.internal.tuning.Validation;
import fusefolio.internal.view.chart.HeatMaps;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Page;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.HeatMapChart;

/** The table, the page and the chart of a choice of penalties or of a risk aversion. */
public record TuningView(Validation validation) {
  private static final int ONE_ROW_HEIGHT = 220;

  private Score score() {
    return Score.of(validation.early().policy());
  }

  private double shown(int cell) {
    return score().shown(validation.scores()[cell]);
  }

  public Frame frame() {
    Axes axes = validation.axes();
    String title = "The " + score().words + " on the early dates";
    Frame frame =
        axes.searchesAversion()
            ? new Frame(title, axes.size()).numbers("Risk aversion", k -> axes.aversions()[k])
            : GridView.frame(title, axes);
    return frame.numbers(score().column, this::shown);
  }

  public HeatMapChart chart() {
    Axes axes = validation.axes();
    String title = "The " + score().words + ", " + span();
    if (!axes.searchesAversion()) {
      return GridView.marked(GridView.chart(title, axes, this::shown), axes, validation.best());
    }
    HeatMapChart chart =
        HeatMaps.of(
            title,
            Arrays.stream(axes.aversions()).mapToObj(Text::number).toList(),
            List.of(score().column),
            new double[][] {IntStream.range(0, axes.size()).mapToDouble(this::shown).toArray()},
            ONE_ROW_HEIGHT);
    chart.setXAxisTitle("Risk aversion");
    return HeatMaps.marked(GridView.withValues(chart, 1, axes.size()), 0, validation.best());
  }

  private String span() {
    List<String> labels = validation.early().rows().labels();
    return labels.get(0) + " to " + labels.get(labels.size() - 1);
  }

  /** Puts the choice above the page of its later backtest. */
  public Page page(Page test) {
    Axes axes = validation.axes();
    int best = validation.best();
    String choice =
        Text.format(
            "Of %d %s, this one had the best %s from %s: %.2f. That figure flatters, since it was"
                + " chosen for it. What follows is out of sample. %s.",
            axes.size(),
            axes.searchesAversion() ? "values" : "pairs",
            score().words,
            span(),
            shown(best),
            test.title());
    return new Page(
        axes.searchesAversion()
            ? "Chosen: a risk aversion of " + Text.number(axes.aversions()[best])
            : "Chosen: tau1 = "
                + Text.number(axes.cell(best).holding())
                + ", tau2 = "
                + Text.number(axes.cell(best).trading()),
        Stream.concat(Stream.of(new Page.Lead(choice)), test.blocks().stream()).toList());
  }
}
