package fusefolio.internal.view.result;

import fusefolio.Certificate;
import fusefolio.Gaps;
import fusefolio.OnFailure;
import fusefolio.internal.backtest.BacktestRun;
import fusefolio.internal.backtest.Setup;
import fusefolio.internal.backtest.Track;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.mandate.Interest;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.UsualPenalties;
import fusefolio.internal.plan.Weights;
import fusefolio.internal.series.IndexSeries;
import fusefolio.internal.series.Panel;
import fusefolio.internal.statistics.SharpeLead;
import fusefolio.internal.support.Advice;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.CostTerm;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Grid;
import fusefolio.internal.view.page.Page;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page of a backtest, and its tear sheet. */
public record BacktestPage(BacktestRun run, TearTables tear) {
  private static final int WORST_DRAWDOWNS = 5;
  private static final int MOST_OPEN_WEIGHTS = 3000;

  /** A table of this many weights takes up to 4 MB. */
  private static final int MOST_WEIGHTS = 150_000;

  /** A backtest that is shorter than this share of a year says so. */
  private static final double LEAST_OF_A_YEAR = 0.95;

  public static BacktestPage of(TearTables tear) {
    return new BacktestPage(tear.run(), tear);
  }

  /** Returns the tables, with the longer ones folded. */
  public Page page() {
    return Page.of(
        title(),
        opening(),
        List.of(tear.statistics().grid()),
        List.of(
            new Page.Folded(
                Page.Fold.MORE,
                "Each lead, returns by month and year, drawdowns and shares of the risk;"
                    + Advice.worded(" tearSheet() adds the charts and the attribution"),
                Stream.of(
                        List.of(tear.leads().grid()),
                        calendar(),
                        drawdowns(),
                        List.of(riskShares()))
                    .<Page.Block>flatMap(List::stream)
                    .toList()),
            Page.Folded.settings(settings())));
  }

  /** Returns every table and chart. */
  public Page sheet() {
    BacktestCharts charts = new BacktestCharts(run);
    boolean rolls = run.walk().rows().length() >= tear.window();
    return Page.of(
        title(),
        opening(),
        List.of(subject()),
        List.of(new Page.Heading("Returns"), new Page.Picture(charts::wealth), tear.leads().grid()),
        calendar(),
        List.of(
            new Page.Heading("Risk"), tear.statistics().grid(), new Page.Picture(charts::drawdown)),
        drawdowns(),
        rolls
            ? List.of(
                new Page.Picture(() -> charts.rollingVolatility(tear)),
                new Page.Picture(() -> charts.rollingSharpe(tear)))
            : List.of(),
        heldOnlyCash() ? List.of() : explanation(),
        heldOnlyCash() ? List.of() : trading(charts),
        List.of(Page.Folded.settings(settings())));
  }

  private List<Page.Block> explanation() {
    PlannedView planned = PlannedView.of(run);
    List<Page.Block> blocks = new ArrayList<>();
    if (run.walk().slots().size() > 2 && !planned.verdict().isEmpty()) {
      blocks.add(new Page.Heading("Planned and realised"));
      blocks.add(new Page.Note(Page.Tone.PLAIN, planned.verdict()));
      blocks.add(new Page.Picture(planned::riskChart));
      blocks.add(new Page.Picture(planned::returnChart));
    }
    blocks.add(new Page.Heading("Attribution"));
    blocks.addAll(new AttributionPage(AttributionTables.of(run, null)).blocks());
    return blocks;
  }

  /** The charts of turnover and costs need two dates after the first purchase. */
  private List<Page.Block> trading(BacktestCharts charts) {
    List<Page.Block> blocks =
        new ArrayList<>(
            List.of(new Page.Heading("Holdings and trading"), new Page.Picture(charts::holdings)));
    if (run.walk().slots().size() > 2) {
      blocks.add(new Page.Picture(charts::turnover));
      blocks.add(new Page.Picture(charts::costs));
    } else {
      blocks.add(new BacktestTables(run).turnover(run.plan()).grid());
    }
    blocks.add(weights());
    return blocks;
  }

  /** A sheet is handed on, and must say what it is about. */
  private Page.Facts subject() {
    Panel data = run.walk().returns();
    return new Page.Facts(
        Stream.of(
                Map.entry(
                    "Data",
                    Text.count(data.width(), "asset")
                        + data.note("Source").map(source -> ", from " + source).orElse("")),
                Map.entry(
                    "Starting wealth", Text.format("%,.2f", run.walk().policy().initialWealth())),
                Map.entry("Compared with", run.benchmark().name()),
                Map.entry(
                    "Index",
                    Text.list(
                        run.tracks().stream()
                            .filter(Track::isIndex)
                            .map(this::indexName)
                            .toList())))
            .filter(fact -> !fact.getValue().isEmpty())
            .toList());
  }

  /** The track of an index that the plan follows has a name that does not say which. */
  private String indexName(Track track) {
    IndexSeries index = run.walk().rolling().index();
    return index != null && run.tracked().map(Track::name).equals(Optional.of(track.name()))
        ? index.panel().assets().get(0) + ", as " + track.name()
        : track.name();
  }

  /** A long table stays folded, and so is not printed. */
  private Page.Folded weights() {
    Panel all = new BacktestTables(run).weights();
    Panel every = all.columns(Weights.largestFirst(all.rows(), 0));
    int step = (int) (1 + (long) every.length() * every.width() / MOST_WEIGHTS);
    int[] rows =
        IntStream.range(0, every.length())
            .filter(row -> (every.length() - 1 - row) % step == 0)
            .toArray();
    Panel held =
        new Panel(
            every.assets(),
            Arrays.stream(rows).mapToObj(every.labels()::get).toList(),
            every.isDated() ? Arrays.stream(rows).mapToObj(every.dates()::get).toList() : List.of(),
            Arrays.stream(rows).mapToObj(row -> every.rows()[row]).toArray(double[][]::new),
            Gaps.FAIL,
            List.of());
    return new Page.Folded(
        (long) held.length() * held.width() > MOST_OPEN_WEIGHTS
            ? Page.Fold.TECHNICAL
            : Page.Fold.MORE,
        step == 1
            ? "Weights on each of " + Text.count(held.length(), "date")
            : Text.format(
                "Weights on one in %d of %,d dates; the chart has all", step, every.length()),
        List.of(Frame.of("Weights after trading, largest first", held, Digits.FRACTION).grid()));
  }

  private String title() {
    List<String> labels = run.walk().rows().labels();
    return Text.format(
        "%s from %s to %s, with %s",
        run.picks().isEmpty() ? "Backtest" : "Walk forward",
        labels.get(0),
        labels.get(labels.size() - 1),
        Text.count(run.walk().slots().size(), "rebalancing date"));
  }

  private List<Page.Block> opening() {
    List<Page.Block> blocks =
        new ArrayList<>(
            List.of(
                new Page.Lead(
                    Stream.of(
                            heldOnlyCash() ? "The plan held only cash." : "",
                            result(),
                            basis(),
                            run.plan().afterTax() == null ? "" : AfterTaxView.of(run).lead(),
                            lead())
                        .filter(sentence -> !sentence.isEmpty())
                        .collect(Collectors.joining(" "))),
                new BacktestTables(run).summary().grid()));

    if (run.plan().afterTax() != null) {
      blocks.addAll(AfterTaxView.of(run).blocks());
    }
    if (!run.picks().isEmpty()) {
      blocks.add(new BacktestTables(run).choices().grid());
    }
    if (SkillTable.matters(run.walk())) {
      blocks.add(SkillTable.of(run.walk()).grid());
    }
    if (!run.walk().policy().measures().isEmpty() && !run.walk().switches()) {
      blocks.add(new BacktestTables(run).plannedRisk().grid());
    }
    if (run.benchmark().isIndex()) {
      blocks.add(
          new Page.Note(
              Page.Tone.PLAIN,
              "An index pays no costs. A price index, such as the bundled S&P 500, also leaves out"
                  + " dividends, which flatters every strategy beside it."));
    }
    blocks.add(new Page.Note(Page.Tone.PLAIN, winners()));
    blocks.add(
        new Page.Note(
            Page.Tone.PLAIN,
            conventions(
                run.walk().setups().stream().map(Setup::delay), run.walk().policy().interest())));
    blocks.add(
        new Page.Note(
            Page.Tone.GOOD,
            "Causal: each trade used only earlier data"
                + (run.plan().largestGap() > Certificate.TOLERANCE
                    ? ""
                    : ", and came from a certified plan")
                + ". The choice of assets and settings may still carry hindsight."));
    return blocks;
  }

  /** Says when the trades of some strategies fill, and what their ratios count from. */
  static String conventions(Stream<Integer> delays, Interest interest) {
    List<Integer> rows = delays.distinct().sorted().toList();
    int longest = rows.get(rows.size() - 1);
    return Text.format(
        "Trades fill %s. Sharpe ratios count returns over %s.",
        longest == 0
            ? "at the close that decided them; tradeDelay sets a later one"
            : (rows.size() > 1 ? rows.get(0) + " to " : "")
                + Text.count(longest, "row")
                + " after the close that decided them",
        interest.describeHurdle());
  }

  private boolean heldOnlyCash() {
    return run.plan().trades() == 0 && tear.riskShares().length() == 0;
  }

  /** Says what the yearly figures rest on, where that is not plain. */
  private String basis() {
    Walk walk = run.walk();
    int rows = walk.rows().length();
    if (!walk.returns().isDated()) {
      return "A period is " + Text.count(Math.round(walk.rowsPerYear()), "row") + ".";
    }
    return rows < LEAST_OF_A_YEAR * walk.rowsPerYear() && !run.plan().isRuined()
        ? Text.format(
            "That scales up %s, earned in only %s.",
            Text.percent(run.plan().growth(0, rows)), Text.count(rows, tear.row()))
        : "";
  }

  private String result() {
    double perYear = run.walk().rowsPerYear();
    Track benchmark = run.benchmark();
    if (run.plan().isRuined()) {
      return "The plan lost all its wealth.";
    }
    double volatility = run.plan().volatility(perYear);
    return Text.format(
        "After costs%s the plan returned %s a %s%s, against %s%s for %s.%s",
        run.plan().afterTax() == null ? "" : " and the tax paid",
        Text.percent(run.plan().yearlyReturn(perYear)),
        new BacktestTables(run).span(),
        Double.isNaN(volatility) ? "" : " at a volatility of " + Text.percent(volatility),
        Text.percent(benchmark.yearlyReturn(perYear)),
        Double.isNaN(volatility) ? "" : " at " + Text.percent(benchmark.volatility(perYear)),
        benchmark.name(),
        run.tracked()
            .map(
                tracked ->
                    " Its tracking error was "
                        + Text.percent(run.plan().trackingError(tracked, perYear))
                        + ".")
            .orElse(""));
  }

  /** A plan that tracks is tested on its information ratio. */
  private String lead() {
    boolean active = run.tracked().map(Track::name).equals(Optional.of(run.benchmark().name()));
    SharpeLead lead =
        active ? run.informationRatio(tear.seed()) : run.lead(run.benchmark(), tear.seed());
    if (Double.isNaN(lead.difference()) || run.plan().isRuined()) {
      return "";
    }
    String size = Digits.fixed(Math.abs(lead.difference()), 2);
    if (size.equals("0.00") && !active) {
      return "Their Sharpe ratios are about the same.";
    }
    String gap =
        active
            ? "Its information ratio is " + Digits.fixed(lead.difference(), 2)
            : "Its Sharpe ratio is " + size + (lead.difference() < 0 ? " lower" : " higher");
    if (Double.isNaN(lead.low())) {
      return gap
          + ", but under "
          + SharpeLead.FEWEST_ROWS
          + " rows are too few to tell that from noise.";
    }
    return Text.format(
        "%s, which %s (95%% interval%s: %s to %s).",
        gap,
        lead.isBorderline()
            ? "is on the border of noise"
            : lead.isClear() ? "is more than noise" : "may be only noise",
        active ? "" : " of the difference",
        Digits.fixed(lead.low(), 2),
        Digits.fixed(lead.high(), 2));
  }

  private String winners() {
    return Text.format(
        "%sBest Sharpe ratio: %s. Most wealth: %s. Least volatility: %s.",
        run.tracked()
            .map(
                tracked ->
                    "Least tracking error: "
                        + best(
                            track ->
                                track.name().equals(tracked.name())
                                    ? Double.NaN
                                    : -track.trackingError(tracked, 1))
                        + ". ")
            .orElse(""),
        best(track -> track.sharpeRatio(1, run.walk().riskFree())),
        best(Track::finalWealth),
        best(track -> -track.volatility(1)));
  }

  private String best(ToDoubleFunction<Track> figure) {
    return run.tracks().stream()
        .filter(track -> !track.isRuined() && !Double.isNaN(figure.applyAsDouble(track)))
        .max(Comparator.comparingDouble(figure))
        .map(Track::name)
        .orElse("none");
  }

  private List<Grid> calendar() {
    CalendarTables calendar = new CalendarTables(run);
    return calendar.hasMonths()
        ? List.of(calendar.months(), calendar.years())
        : calendar.hasYears() ? List.of(calendar.years()) : List.of();
  }

  private List<Grid> drawdowns() {
    Frame worst =
        tear.drawdowns()
            .first("The plan's worst drawdowns; no recovery means not yet", WORST_DRAWDOWNS);
    return worst.length() == 0 ? List.of() : List.of(worst.grid());
  }

  /** Under a benchmark the shares are of the tracking error. */
  private Page.Block riskShares() {
    return run.tracked().isEmpty()
        ? tear.riskShares().grid().showing(Grid.Cut.FIRST)
        : AttributionTables.of(run, null).byAsset().grid().showing(Grid.Cut.FIRST);
  }

  public List<Map.Entry<String, String>> settings() {
    Walk walk = run.walk();
    Policy policy = walk.policy();
    List<Map.Entry<String, String>> settings =
        new ArrayList<>(walk.rolling().settings(walk.known()));
    if (walk.switches()) {
      settings.add(
          0, Map.entry("These settings", "are those of the first choice, " + walk.main().name()));
    }
    settings.add(
        Map.entry(
            "Each plan",
            "looks "
                + Text.count(walk.main().ahead(), "period")
                + " ahead; where there is none, the backtest "
                + (walk.onFailure() == OnFailure.HOLD ? "holds" : "stops")));
    settings.addAll(PolicyFacts.of(policy, UsualPenalties.of(policy, walk.known().get(0))));
    if (!(policy.inWeights() && policy.weighsCosts())) {
      settings.add(Map.entry("Trading costs", policy.terms().describeCosts(CostTerm::isCharged)));
    }
    if (run.plan().frozen() > 0) {
      settings.add(
          Map.entry(
              "Missing returns",
              Text.count(run.plan().frozen(), "return") + " of held assets counted as zero"));
    }
    return settings;
  }
}
