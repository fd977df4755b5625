package fusefolio.internal.view.result;

import fusefolio.internal.backtest.BacktestRun;
import fusefolio.internal.backtest.Track;
import fusefolio.internal.estimate.Schedule;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Weights;
import fusefolio.internal.series.Panel;
import fusefolio.internal.statistics.Drawdown;
import fusefolio.internal.view.chart.HoldingCharts;
import fusefolio.internal.view.chart.Theme;
import fusefolio.internal.view.chart.XAxis;
import java.awt.BasicStroke;
import java.awt.Color;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/** The charts of a backtest. */
public record BacktestCharts(BacktestRun run) {
  /** Wealth that spans more than this factor is drawn on a logarithmic axis. */
  private static final double LOGARITHMIC_SPAN = 10;

  /** A rival's opacity, which lets the plan stand out where they run together. */
  private static final int RIVAL_ALPHA = 190;

  private static final int FAINT_ALPHA = 160;

  public XYChart wealth() {
    return inMoney(
        lines("Wealth after costs", "Money", byRow(), run.tracks(), Track::wealth),
        run.tracks().stream().map(Track::wealth));
  }

  /** Sets the axis of a chart for the wealth that it shows. */
  static XYChart inMoney(XYChart chart, Stream<double[]> wealth) {
    DoubleSummaryStatistics range = wealth.flatMapToDouble(Arrays::stream).summaryStatistics();
    chart
        .getStyler()
        .setYAxisDecimalPattern("#,##0.######")
        .setYAxisLogarithmic(
            range.getMin() > 0 && range.getMax() > LOGARITHMIC_SPAN * range.getMin());
    return chart;
  }

  /** The plan is a filled area, since lines of daily drawdowns hide each other. */
  public XYChart drawdown() {
    XYChart chart =
        lines(
            "Drawdown",
            "% from the highest earlier wealth",
            byRow(),
            run.tracks(),
            track -> Vectors.scaled(Drawdown.underwater(track.wealth()), 100));
    XYSeries plan = chart.getSeriesMap().get(run.plan().name());
    chart.getSeriesMap().values().stream()
        .filter(line -> line.isEnabled() && !line.equals(plan))
        .forEach(line -> line.setLineColor(Theme.faded(line.getLineColor(), FAINT_ALPHA)));
    Theme.shadeToZero(chart, Objects.requireNonNull(plan));
    return chart;
  }

  public XYChart rollingVolatility(TearTables tear) {
    XYChart chart =
        lines(
            tear.rolling("Volatility"),
            "% a " + new BacktestTables(run).span(),
            byRow(),
            run.tracks(),
            track -> Vectors.scaled(tear.volatilities(track), 100));
    chart.getStyler().setYAxisMin(0.0);
    return chart;
  }

  public XYChart rollingSharpe(TearTables tear) {
    return lines(
        tear.rolling("Sharpe ratio"),
        "For a " + new BacktestTables(run).span(),
        byRow(),
        List.of(run.plan(), run.benchmark()),
        tear::sharpeRatios);
  }

  /** A first purchase from cash would dwarf the rest, and is left out. */
  public XYChart turnover() {
    List<Track.Step> steps = run.plan().steps();
    int first = run.walk().policy().holdings() == null && steps.size() > 1 ? 1 : 0;
    XAxis axis = byRebalancing();
    XYChart chart =
        axis.chart(
            "The plan's turnover" + (first > 0 ? " after its first purchase" : ""),
            "Purchases plus sales, % of wealth");
    Theme.bars(
        chart,
        Arrays.copyOfRange(axis.positions(), first, steps.size()),
        steps.stream().skip(first).mapToDouble(step -> 100 * step.turnover()).toArray());
    chart.getStyler().setYAxisDecimalPattern("#,##0.###");
    return chart;
  }

  public XYChart costs() {
    XYChart chart =
        lines(
            "Costs so far",
            "Sum of each date's % of wealth",
            byRebalancing(),
            run.tracks().stream().filter(track -> !track.isIndex()).toList(),
            track -> {
              double[] sums =
                  track.steps().stream()
                      .mapToDouble(step -> 100 * BacktestTables.costShare(step))
                      .toArray();
              Arrays.parallelPrefix(sums, Double::sum);
              return sums;
            });
    chart.getStyler().setYAxisMin(0.0);
    return chart;
  }

  /**
   * Draws figures that end on the last row. The plan, which is first, is drawn last, so that no
   * rival hides it.
   */
  private XYChart lines(
      String title, String unit, XAxis axis, List<Track> tracks, Function<Track, double[]> figure) {
    int length = axis.positions().length;
    XYChart chart = axis.chart(title, unit);
    for (int drawn = 1; drawn <= tracks.size(); drawn++) {
      Track track = tracks.get(drawn % tracks.size());
      boolean plan = drawn == tracks.size();
      Color colour = Theme.colour(run.tracks().indexOf(track));
      double[] values = figure.apply(track);
      Theme.line(
              chart,
              track.name(),
              Arrays.copyOfRange(axis.positions(), length - values.length, length),
              values,
              plan ? colour : Theme.faded(colour, RIVAL_ALPHA))
          .setLineStyle(
              new BasicStroke(plan ? 2 : 1, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    }
    return chart;
  }

  /** Has a position for each value of a track's wealth. */
  private XAxis byRow() {
    int first = run.walk().first();
    return XAxis.of(
        run.walk().returns(),
        IntStream.range(first - 1, first + run.walk().rows().length()).toArray());
  }

  private XAxis byRebalancing() {
    return XAxis.of(
        run.walk().returns(), run.walk().slots().stream().mapToInt(Schedule.Slot::row).toArray());
  }

  public HeatMapChart holdings() {
    Panel weights = new BacktestTables(run).weights();
    return HoldingCharts.heatMap(
        "Holdings", weights, Weights.largestFirst(weights.rows(), Allocation.THRESHOLD));
  }
}
