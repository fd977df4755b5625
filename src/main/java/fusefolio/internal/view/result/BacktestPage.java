package fusefolio.internal.view.result;

import fusefolio.Certificate;
import fusefolio.OnFailure;
import fusefolio.internal.backtest.Race;
import fusefolio.internal.backtest.Track;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.mandate.Terms;
import fusefolio.internal.mandate.UsualPenalties;
import fusefolio.internal.statistics.SharpeLead;
import fusefolio.internal.support.Text;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Grid;
import fusefolio.internal.view.page.Page;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page of a backtest, and its tear sheet. */
public record BacktestPage(Race race, TearTables tear) {
  private static final int WORST_DRAWDOWNS = 5;

  /** A backtest that is shorter than this share of a year says so. */
  private static final double LEAST_OF_A_YEAR = 0.95;

  public static BacktestPage of(TearTables tear) {
    return new BacktestPage(tear.race(), tear);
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
                    + " tearSheet() adds the charts",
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
    BacktestCharts charts = new BacktestCharts(race);
    boolean rolls = race.walk().rows().length() >= tear.window();
    return Page.of(
        title(),
        opening(),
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
        heldOnlyCash() ? List.of() : trading(charts),
        List.of(Page.Folded.settings(settings())));
  }

  /** The charts of turnover and costs need two dates after the first purchase. */
  private List<Page.Block> trading(BacktestCharts charts) {
    List<Page.Block> blocks =
        new ArrayList<>(
            List.of(new Page.Heading("Holdings and trading"), new Page.Picture(charts::holdings)));
    if (race.walk().slots().size() > 2) {
      blocks.add(new Page.Picture(charts::turnover));
      blocks.add(new Page.Picture(charts::costs));
    } else {
      blocks.add(new BacktestTables(race).turnover(race.plan()).grid());
    }
    blocks.add(riskShares());
    return blocks;
  }

  private String title() {
    List<String> labels = race.walk().rows().labels();
    return Text.format(
        "Backtest from %s to %s, with %s",
        labels.get(0),
        labels.get(labels.size() - 1),
        Text.count(race.walk().slots().size(), "rebalancing date"));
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
                            lead())
                        .filter(sentence -> !sentence.isEmpty())
                        .collect(Collectors.joining(" "))),
                new BacktestTables(race).summary().grid()));
    race.tracks().forEach(track -> blocks.addAll(failures(track)));
    blocks.addAll(Remarks.ofChoiceWithHindsight(settings()));
    if (race.benchmark().isIndex()) {
      blocks.add(
          new Page.Note(
              Page.Tone.PLAIN,
              "An index pays no costs. A price index, such as the bundled S&P 500, also leaves out"
                  + " dividends, which flatters every strategy beside it."));
    }
    blocks.add(new Page.Note(Page.Tone.PLAIN, winners()));
    blocks.add(
        new Page.Note(
            Page.Tone.GOOD,
            "Causal: each trade used only earlier data"
                + (race.plan().largestGap() > Certificate.TOLERANCE
                    ? ""
                    : ", and came from a certified plan")
                + ". The choice of assets and settings may still carry hindsight."));
    return blocks;
  }

  /** Ruin is the last of a track's failures. */
  private static List<Page.Note> failures(Track track) {
    List<Map.Entry<String, String>> all = track.failures();
    List<Map.Entry<String, String>> idle =
        all.subList(0, all.size() - (track.isRuined() && !all.isEmpty() ? 1 : 0));
    List<String> notes = new ArrayList<>();
    if (!idle.isEmpty()) {
      Map.Entry<String, String> last = idle.get(idle.size() - 1);
      notes.add(
          Text.format(
              "%s made no trade on %s: %s. On %s: %s",
              track.name(),
              Text.count(idle.size(), "date"),
              Text.list(idle.stream().map(Map.Entry::getKey).toList()),
              last.getKey(),
              last.getValue()));
    }
    if (idle.size() < all.size()) {
      notes.add(
          Text.format(
              "%s: on %s, all wealth was lost. Its figures end there.",
              track.name(), all.get(idle.size()).getKey()));
    }
    return notes.stream().map(text -> new Page.Note(Page.Tone.CAUTION, text)).toList();
  }

  private boolean heldOnlyCash() {
    return race.plan().trades() == 0 && tear.riskShares().length() == 0;
  }

  /** Says what the yearly figures rest on, where that is not plain. */
  private String basis() {
    Walk walk = race.walk();
    int rows = walk.rows().length();
    if (!walk.returns().isDated()) {
      return "A period is " + Text.count(Math.round(walk.rowsPerYear()), "row") + ".";
    }
    return rows < LEAST_OF_A_YEAR * walk.rowsPerYear() && !race.plan().isRuined()
        ? Text.format(
            "That scales up %s, earned in only %s.",
            Text.percent(race.plan().growth(0, rows)), Text.count(rows, tear.row()))
        : "";
  }

  private String result() {
    double perYear = race.walk().rowsPerYear();
    Track benchmark = race.benchmark();
    if (race.plan().isRuined()) {
      return "The plan lost all its wealth.";
    }
    double volatility = race.plan().volatility(perYear);
    return Text.format(
        "After costs the plan returned %s a %s%s, against %s%s for %s.%s",
        Text.percent(race.plan().yearlyReturn(perYear)),
        new BacktestTables(race).span(),
        Double.isNaN(volatility) ? "" : " at a volatility of " + Text.percent(volatility),
        Text.percent(benchmark.yearlyReturn(perYear)),
        Double.isNaN(volatility) ? "" : " at " + Text.percent(benchmark.volatility(perYear)),
        benchmark.name(),
        race.tracked()
            .map(
                tracked ->
                    " Its tracking error was "
                        + Text.percent(race.plan().trackingError(tracked, perYear))
                        + ".")
            .orElse(""));
  }

  private String lead() {
    SharpeLead lead = race.lead(race.benchmark(), tear.seed());
    if (Double.isNaN(lead.difference()) || race.plan().isRuined()) {
      return "";
    }
    String size = Digits.fixed(Math.abs(lead.difference()), 2);
    if (size.equals("0.00")) {
      return "Their Sharpe ratios are about the same.";
    }
    String gap = "Its Sharpe ratio is " + size + (lead.difference() < 0 ? " lower" : " higher");
    if (Double.isNaN(lead.low())) {
      return gap
          + ", but under "
          + SharpeLead.FEWEST_ROWS
          + " rows are too few to tell that from noise.";
    }
    return Text.format(
        "%s, which %s (95%% interval of the difference: %s to %s).",
        gap,
        lead.isBorderline()
            ? "is on the border of noise"
            : lead.isClear() ? "is more than noise" : "may be only noise",
        Digits.fixed(lead.low(), 2),
        Digits.fixed(lead.high(), 2));
  }

  private String winners() {
    return Text.format(
        "%sBest Sharpe ratio: %s. Most wealth: %s. Least volatility: %s.",
        race.tracked()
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
        best(track -> track.sharpeRatio(1, race.walk().interest())),
        best(Track::finalWealth),
        best(track -> -track.volatility(1)));
  }

  private String best(ToDoubleFunction<Track> figure) {
    return race.tracks().stream()
        .filter(track -> !track.isRuined() && !Double.isNaN(figure.applyAsDouble(track)))
        .max(Comparator.comparingDouble(figure))
        .map(Track::name)
        .orElse("none");
  }

  private List<Grid> calendar() {
    CalendarTables calendar = new CalendarTables(race);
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

  private Grid riskShares() {
    return tear.riskShares().grid().showing(Grid.Cut.FIRST);
  }

  public List<Map.Entry<String, String>> settings() {
    Walk walk = race.walk();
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
    if (race.plan().frozen() > 0) {
      settings.add(
          Map.entry(
              "Missing returns",
              Text.count(race.plan().frozen(), "return") + " of held assets counted as zero"));
    }
    return settings;
  }
}
