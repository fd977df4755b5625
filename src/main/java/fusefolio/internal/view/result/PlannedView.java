package fusefolio.internal.view.result;

import fusefolio.internal.backtest.BacktestRun;
import fusefolio.internal.backtest.Outcomes;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.estimate.Schedule;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.statistics.Figures;
import fusefolio.internal.support.Text;
import fusefolio.internal.view.chart.Theme;
import fusefolio.internal.view.chart.XAxis;
import fusefolio.internal.view.page.Frame;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;

/** What a backtest's plans expected, beside what came. */
public record PlannedView(BacktestRun run, Outcomes outcomes) {
  /** A realised risk is drawn over at least this many rows. */
  private static final int LEAST_ROWS = 20;

  public static PlannedView of(BacktestRun run) {
    return new PlannedView(run, Outcomes.of(run));
  }

  private String risk() {
    return run.tracked().isPresent() ? "tracking error" : "volatility";
  }

  private String against() {
    return run.tracked().isPresent() ? ", against the benchmark" : "";
  }

  public Frame byDate() {
    Walk walk = run.walk();
    return new Frame(
            Text.format(
                "Each period's return, and its %s for a %s%s",
                risk(), new BacktestTables(run).span(), against()),
            walk.slots().size())
        .when(walk.returns(), j -> walk.slots().get(j).row())
        .percent("Expected return %", j -> outcomes.expected()[j])
        .percent("Realised return %", j -> outcomes.earned()[j])
        .percent("Planned risk %", j -> outcomes.risks()[j])
        .percent("Realised risk %", j -> outcomes.realised()[j]);
  }

  /** Says how the planned risk held up, or nothing if none was planned. */
  String verdict() {
    double bias = outcomes.bias();
    if (!Double.isFinite(bias + outcomes.noise())) {
      return "";
    }
    return Text.format(
        "The plans expected a %s of %s, and %s came before costs. The bias statistic is %.2f, %s.",
        risk(),
        Text.percent(outcomes.meanRisk()),
        Text.percent(
            Math.sqrt(run.walk().rowsPerYear()) * Figures.deviation(run.activeBeforeCosts())),
        bias,
        Math.abs(bias - 1) <= outcomes.noise()
            ? "which is 1 within noise"
            : bias > 1 ? "so the risk was understated" : "so the risk was overstated");
  }

  private XAxis axis(IntUnaryOperator rowOfDate) {
    return XAxis.of(
        run.walk().returns(),
        IntStream.range(0, run.walk().slots().size()).map(rowOfDate).toArray());
  }

  /** Short periods are pooled with those before, planned and realised alike. */
  public XYChart riskChart() {
    List<Schedule.Slot> slots = run.walk().slots();
    double rows = (double) (run.walk().end() - run.walk().first()) / slots.size();
    int pooled = (int) Math.max(1, Math.min(slots.size() / 2, Math.round(LEAST_ROWS / rows)));
    XAxis axis = axis(j -> slots.get(j).end() - 1);
    XYChart chart =
        axis.chart(
            "Planned and realised "
                + risk()
                + (pooled > 1 ? ", over the last " + pooled + " periods" : ""),
            "% a " + new BacktestTables(run).span());
    double[] x = Arrays.copyOfRange(axis.positions(), pooled - 1, slots.size());
    ToDoubleFunction<double[]> mean = risks -> 100 * Vectors.norm(risks) / Math.sqrt(risks.length);
    Theme.line(
        chart, "Realised", x, Figures.rolling(outcomes.realised(), pooled, mean), Theme.ORANGE);
    Theme.line(chart, "Planned", x, Figures.rolling(outcomes.risks(), pooled, mean), Theme.BLUE);
    chart.getStyler().setYAxisMin(0.0);
    return chart;
  }

  public XYChart returnChart() {
    XAxis axis = axis(j -> run.walk().slots().get(j).end() - 1);
    XYChart chart =
        axis.chart("Expected and realised return so far" + against(), "Sum of each period's %");
    Theme.line(
        chart, "Realised, after costs", axis.positions(), summed(outcomes.earned()), Theme.ORANGE);
    Theme.line(chart, "Expected", axis.positions(), summed(outcomes.expected()), Theme.BLUE);
    return chart;
  }

  private static double[] summed(double[] fractions) {
    double[] sums = new double[fractions.length];
    double sum = 0;
    for (int j = 0; j < sums.length; j++) {
      sum += Double.isNaN(fractions[j]) ? 0 : 100 * fractions[j];
      sums[j] = sum;
    }
    return sums;
  }
}
