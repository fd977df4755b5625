package fusefolio.internal.view.page;

import fusefolio.Caution;
import fusefolio.Certificate;
import fusefolio.OnFailure;
import fusefolio.internal.backtest.Rivals;
import fusefolio.internal.backtest.Track;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Terms;
import fusefolio.internal.mandate.UsualPenalties;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Weights;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import fusefolio.internal.view.chart.HoldingCharts;
import fusefolio.internal.view.chart.Theme;
import fusefolio.internal.view.chart.TimeAxis;
import java.awt.BasicStroke;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;

/** The tables, the page and the charts of a backtest. The first track is the plan's. */
public record BacktestView(Walk walk, List<Track> tracks) {
  /** Wealth that spans more than this factor is drawn on a logarithmic axis. */
  private static final double LOGARITHMIC_SPAN = 20;

  private Track plan() {
    return tracks.get(0);
  }

  /** Returns this backtest with one more track, whose name must be new. */
  public BacktestView with(Track more) {
    boolean taken =
        Stream.concat(Stream.of("Date", "Period", ""), tracks.stream().map(Track::name))
            .anyMatch(name -> Text.key(name).equals(Text.key(more.name())));
    if (taken) {
      throw Checks.invalid(
          "The backtest cannot take another column named %s. Give the benchmark a name of its own.",
          Text.quote(more.name()));
    }
    return new BacktestView(walk, Stream.concat(tracks.stream(), Stream.of(more)).toList());
  }

  public List<Caution> cautions() {
    return Stream.concat(plan().cautions().stream(), walk.cautions().stream()).toList();
  }

  public Panel holdings() {
    Panel returns = walk.returns();
    List<String> assets =
        walk.terms().cashRate() == null
            ? returns.assets()
            : Stream.concat(returns.assets().stream(), Stream.of(Terms.CASH)).toList();
    double[][] rows =
        Arrays.stream(plan().holdings())
            .map(row -> Arrays.copyOf(row, assets.size()))
            .toArray(double[][]::new);
    return PlanTables.panel(assets, walk.known(), rows);
  }

  public Frame wealth() {
    Panel rows = walk.rows();
    Frame frame =
        new Frame("Wealth", rows.length()).when(rows.isDated() ? "Date" : "Period", rows, t -> t);
    tracks.forEach(track -> frame.numbers(track.name(), t -> track.wealth()[t + 1]));
    return frame;
  }

  public Frame summary() {
    double perYear = walk.rowsPerYear();
    Frame frame =
        new Frame(
                "After costs; return, volatility and turnover are for a "
                    + (walk.returns().isDated() ? "year" : "period"),
                tracks.size())
            .texts("Strategy", k -> tracks.get(k).name())
            .numbers("Final wealth", k -> tracks.get(k).finalWealth())
            .numbers("Return %", k -> 100 * tracks.get(k).yearlyReturn(perYear))
            .numbers("Volatility %", k -> 100 * tracks.get(k).volatility(perYear))
            .numbers("Sharpe", k -> tracks.get(k).sharpeRatio(perYear, walk.interest()))
            .numbers("Drawdown %", k -> 100 * Vectors.largest(tracks.get(k).drawdowns()))
            .numbers(
                "Turnover %", k -> 100 * tracks.get(k).turnover() * perYear / walk.rows().length())
            .numbers("Costs", k -> tracks.get(k).costs())
            .counts("Trades", k -> tracks.get(k).trades());
    if (walk.terms().objective().tracks()) {
      Track tracked = tracked();
      frame.numbers("Tracking error %", k -> 100 * tracks.get(k).trackingError(tracked, perYear));
    }
    return frame;
  }

  private Track tracked() {
    return tracks.stream()
        .filter(track -> track.name().equals(Rivals.TRACKED))
        .findFirst()
        .orElseThrow();
  }

  public Frame failures() {
    List<Map.Entry<String, String>> failures = plan().failures();
    return new Frame("Dates without a plan", failures.size())
        .texts("Date", k -> failures.get(k).getKey())
        .texts("Reason", k -> failures.get(k).getValue());
  }

  public Page page() {
    Panel rows = walk.rows();
    List<Page.Block> blocks = new ArrayList<>();
    blocks.add(
        new Page.Note(
            Page.Tone.GOOD,
            "Causal: each trade used only earlier data"
                + (plan().largestGap() > Certificate.TOLERANCE
                    ? ""
                    : ", and came from a certified plan")
                + ". The choice of assets and settings may still carry hindsight."));
    for (Track track : tracks) {
      if (!track.failures().isEmpty()) {
        Map.Entry<String, String> last = track.failures().get(track.failures().size() - 1);
        blocks.add(
            new Page.Note(
                Page.Tone.CAUTION,
                Text.format(
                    "%s made no trade on %s: %s. On %s: %s",
                    track.name(),
                    Text.count(track.failures().size(), "date"),
                    Text.list(track.failures().stream().map(Map.Entry::getKey).toList()),
                    last.getKey(),
                    last.getValue())));
      }
    }
    blocks.add(summary().grid());
    blocks.add(new Page.Note(Page.Tone.PLAIN, verdict()));
    blocks.add(new Page.Facts(settings()));
    return new Page(
        Text.format(
            "Backtest from %s to %s, with %s",
            rows.labels().get(0),
            rows.labels().get(rows.length() - 1),
            Text.count(walk.slots().size(), "rebalancing date")),
        blocks);
  }

  private String verdict() {
    return Text.format(
        "%sBest Sharpe ratio: %s. Most wealth: %s. Least volatility: %s.",
        walk.terms().objective().tracks() ? "Least tracking error: " + closest() + ". " : "",
        best(track -> track.sharpeRatio(1, walk.interest())),
        best(Track::finalWealth),
        best(track -> -track.volatility(1)));
  }

  private String closest() {
    Track tracked = tracked();
    return best(
        track ->
            track.name().equals(Rivals.TRACKED) ? Double.NaN : -track.trackingError(tracked, 1));
  }

  private String best(ToDoubleFunction<Track> figure) {
    return tracks.stream()
        .filter(track -> track.finalWealth() > 0 && !Double.isNaN(figure.applyAsDouble(track)))
        .max(Comparator.comparingDouble(figure))
        .map(Track::name)
        .orElse("none");
  }

  public List<Map.Entry<String, String>> settings() {
    Terms terms = walk.terms();
    List<Map.Entry<String, String>> settings =
        new ArrayList<>(walk.rolling().settings(walk.known()));
    settings.add(
        Map.entry(
            "Each plan",
            "looks "
                + Text.count(walk.ahead(), "period")
                + " ahead; where there is none, the backtest "
                + (walk.policy() == OnFailure.HOLD ? "holds" : "stops")));
    settings.addAll(TermsFacts.of(terms, UsualPenalties.of(terms, walk.known().get(0))));
    if (!(terms.inWeights() && terms.weighsCosts())) {
      settings.add(Map.entry("Trading costs", terms.costs().frictions().describe()));
    }
    if (plan().frozen() > 0) {
      settings.add(
          Map.entry(
              "Missing returns",
              Text.count(plan().frozen(), "return") + " of held assets counted as zero"));
    }
    return settings;
  }

  public List<Chart<?, ?>> charts() {
    return plan().trades() == 0
        ? List.of(wealthChart(), drawdownChart())
        : List.of(wealthChart(), drawdownChart(), holdingsChart());
  }

  public XYChart wealthChart() {
    XYChart chart = lines("Wealth after costs", "Money", Track::wealth);
    java.util.DoubleSummaryStatistics range =
        tracks.stream().flatMapToDouble(track -> Arrays.stream(track.wealth())).summaryStatistics();
    chart
        .getStyler()
        .setYAxisDecimalPattern("#,##0.######")
        .setYAxisLogarithmic(
            range.getMin() > 0 && range.getMax() > LOGARITHMIC_SPAN * range.getMin());
    return chart;
  }

  public XYChart drawdownChart() {
    return lines(
        "Drawdown",
        "% below the highest earlier wealth",
        track -> Arrays.stream(track.drawdowns()).map(loss -> 100 * loss).toArray());
  }

  private XYChart lines(String title, String unit, Function<Track, double[]> figure) {
    Panel rows =
        walk.returns()
            .slice(walk.slots().get(0).row() - 1, walk.slots().get(walk.slots().size() - 1).end());
    TimeAxis axis = TimeAxis.of(rows.dates(), rows.length());
    XYChart chart = axis.chart(title, unit);
    for (int drawn = 1; drawn <= tracks.size(); drawn++) {
      // The plan comes last, so that no benchmark hides it.
      int k = drawn % tracks.size();
      Theme.line(
              chart,
              tracks.get(k).name(),
              axis.positions(),
              figure.apply(tracks.get(k)),
              Theme.colour(k))
          .setLineStyle(
              new BasicStroke(k == 0 ? 2.5f : 1.2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    }
    return chart;
  }

  public HeatMapChart holdingsChart() {
    Panel holdings = holdings();
    double[][] weights =
        Arrays.stream(Weights.of(plan().holdings()))
            .map(row -> Arrays.copyOf(row, holdings.width()))
            .toArray(double[][]::new);
    return HoldingCharts.heatMap(
        "Holdings",
        holdings.withRows(weights),
        Weights.largestFirst(weights, Allocation.THRESHOLD));
  }
}
