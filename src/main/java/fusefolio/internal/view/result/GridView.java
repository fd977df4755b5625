package fusefolio.internal.view.result;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Text;
import fusefolio.internal.tuning.Axes;
import fusefolio.internal.tuning.Outcome;
import fusefolio.internal.tuning.Sweep;
import fusefolio.internal.view.chart.HeatMaps;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Page;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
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
        .numbers("tau1", Digits.WIDE, k -> axes.cell(k).holding())
        .numbers("tau2", Digits.WIDE, k -> axes.cell(k).trading());
  }

  public Frame frame() {
    List<Outcome> all = sweep.outcomes();
    Frame frame =
        frame("Plans by penalty", axes)
            .numbers("Objective", k -> all.get(k).objective())
            .numbers("Risk ratio", Digits.FIXED, k -> all.get(k).metrics().riskRatio())
            .counts("Holdings", k -> all.get(k).metrics().maxHoldings())
            .counts("Trades", k -> all.get(k).trades())
            .counts("Shorts", k -> all.get(k).metrics().shorts())
            .numbers("Density %", Digits.FIXED, k -> all.get(k).metrics().densityPercent())
            .percent("Return %", k -> all.get(k).outlook().expectedReturn());
    return OutlookTable.withRisk(frame, all.stream().map(Outcome::outlook).toList());
  }

  private String lead() {
    IntSummaryStatistics holdings =
        sweep.outcomes().stream()
            .mapToInt(outcome -> outcome.metrics().maxHoldings())
            .summaryStatistics();
    IntSummaryStatistics trades =
        sweep.outcomes().stream().mapToInt(Outcome::trades).summaryStatistics();
    return Text.format(
        "The plans hold %,d to %,d assets and make %,d to %,d trades. choose(goals) returns the"
            + " best that meets your goals.",
        holdings.getMin(), holdings.getMax(), trades.getMin(), trades.getMax());
  }

  public Page page() {
    return Page.of(
        Text.format(
            "Grid of %d by %d penalties%s",
            axes.tau1().length,
            axes.tau2().length,
            sweep.isCertified() ? ", each plan certified" : ""),
        List.of(new Page.Lead(lead()), frame().grid()),
        Remarks.ifCausal(sweep.forecast()));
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

  /** Frames the cell of a pair, counted as in the table. */
  static HeatMapChart marked(HeatMapChart chart, Axes axes, int cell) {
    int columns = axes.tau2().length;
    return HeatMaps.marked(chart, axes.tau1().length - 1 - cell / columns, cell % columns);
  }

  /** Writes each value in its cell, if there is room. */
  static HeatMapChart withValues(HeatMapChart chart, int rows, int columns) {
    chart
        .getStyler()
        .setShowValue(columns <= MOST_FOR_VALUES && rows <= 2 * MOST_FOR_VALUES)
        .setValueFont(chart.getStyler().getAxisTickLabelsFont())
        .setHeatMapValueDecimalPattern(pattern(chart));
    return chart;
  }

  /** Gives counts no decimals, and other values all the same number. */
  private static String pattern(HeatMapChart chart) {
    double[] values =
        chart.getHeatMapSeries().getHeatData().stream()
            .mapToDouble((Number[] cell) -> cell[2].doubleValue())
            .toArray();
    double largest = Vectors.largest(values);
    if (largest >= 100 || Arrays.stream(values).allMatch(Vectors::isWhole)) {
      return "0";
    }
    return largest >= 1 ? "0.00" : largest >= 0.1 ? "0.000" : "0.00E0";
  }
}
