package fusefolio.internal.view.page;

import fusefolio.internal.support.Text;
import fusefolio.internal.tuning.Axes;
import fusefolio.internal.tuning.Outcome;
import fusefolio.internal.tuning.Sweep;
import fusefolio.internal.view.chart.HeatMaps;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.knowm.xchart.HeatMapChart;

/** The table, the page and the charts of a grid of penalties. */
public record GridView(Axes axes, Sweep sweep) {
  /** Up to this many columns a heat map has room for its values. */
  private static final int MOST_FOR_VALUES = 12;

  static Frame frame(String title, Axes axes) {
    return new Frame(title, axes.size())
        .numbers("tau1", k -> axes.cell(k).holding())
        .numbers("tau2", k -> axes.cell(k).trading());
  }

  public Frame frame() {
    List<Outcome> all = sweep.outcomes();
    Frame frame =
        frame("Plans by penalty", axes)
            .numbers("Objective", k -> all.get(k).objective())
            .numbers("Risk ratio", k -> all.get(k).metrics().riskRatio())
            .counts("Holdings", k -> all.get(k).metrics().maxHoldings())
            .counts("Trades", k -> all.get(k).trades())
            .counts("Shorts", k -> all.get(k).metrics().shorts())
            .numbers("Density %", k -> all.get(k).metrics().densityPercent())
            .percent("Return %", k -> all.get(k).outlook().expectedReturn());
    return OutlookTable.withRisk(frame, all.stream().map(Outcome::outlook).toList());
  }

  public Page page() {
    return new Page(
        Text.format(
            "Grid of %d by %d penalties%s",
            axes.tau1().length,
            axes.tau2().length,
            sweep.isCertified() ? ", each plan certified" : ""),
        List.of(PlanPage.hindsight(sweep.forecast().hindsight()), frame().grid()));
  }

  public HeatMapChart chart(String title, ToDoubleFunction<Outcome> figure) {
    return chart(title, axes, k -> figure.applyAsDouble(sweep.outcomes().get(k)));
  }

  /** Draws a figure of each cell, with τ1 rising upwards and τ2 to the right. */
  static HeatMapChart chart(String title, Axes axes, IntToDoubleFunction figure) {
    int rows = axes.tau1().length;
    int columns = axes.tau2().length;
    double[][] values =
        IntStream.range(0, rows)
            .mapToObj(
                r ->
                    IntStream.range(0, columns)
                        .mapToDouble(c -> figure.applyAsDouble((rows - 1 - r) * columns + c))
                        .toArray())
            .toArray(double[][]::new);
    HeatMapChart chart =
        HeatMaps.of(
            title,
            Arrays.stream(axes.tau2()).mapToObj(tau -> Text.number(tau, 2)).toList(),
            IntStream.range(0, rows)
                .mapToObj(r -> Text.number(axes.tau1()[rows - 1 - r], 2))
                .toList(),
            values,
            420);
    chart.setXAxisTitle("tau2, the penalty on trades");
    chart.setYAxisTitle("tau1, the penalty on holdings");
    return withValues(chart, rows, columns);
  }

  /** Writes each value in its cell, if there is room. */
  static HeatMapChart withValues(HeatMapChart chart, int rows, int columns) {
    chart
        .getStyler()
        .setShowValue(columns <= MOST_FOR_VALUES && rows <= 2 * MOST_FOR_VALUES)
        .setValueFont(chart.getStyler().getAxisTickLabelsFont())
        .setHeatMapValueDecimalPattern("0.##");
    return chart;
  }
}
