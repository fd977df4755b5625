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
import java.util.stream.Stream;

/** The page of a backtest, and its tear sheet. */
public record BacktestPage(Race race, TearTables tear) {
  private static final int WORST_DRAWDOWNS = 5;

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
        race.plan().trades() == 0 && tear.riskShares().length() == 0
            ? List.of()
            : List.of(
                new Page.Heading("Holdings and trading"),
                new Page.Picture(charts::holdings),
                new Page.Picture(charts::turnover),
                new Page.Picture(charts::costs),
                riskShares()),
        List.of(Page.Folded.settings(settings())));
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
                new Page.Lead((result() + " " + lead()).strip()),
                new BacktestTables(race).summary().grid()));
    for (Track track : race.tracks()) {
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
    blocks.addAll(Remarks.ofChoiceWithHindsight(settings()));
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

  private String result() {
    double perYear = race.walk().rowsPerYear();
    Track benchmark = race.benchmark();
    if (!(race.plan().finalWealth() > 0)) {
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
    if (Double.isNaN(lead.difference()) || !(race.plan().finalWealth() > 0)) {
      return "";
    }
    String gap =
        Text.format(
            "Its Sharpe ratio is %s %s",
            Digits.fixed(Math.abs(lead.difference()), 2),
            lead.difference() < 0 ? "lower" : "higher");
    if (Double.isNaN(lead.low())) {
      return gap
          + ", but under "
          + SharpeLead.FEWEST_ROWS
          + " rows are too few to tell that from noise.";
    }
    return Text.format(
        "%s, which %s (95%% interval of the difference: %s to %s).",
        gap,
        lead.isClear() ? "is more than noise" : "may be only noise",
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
        .filter(track -> track.finalWealth() > 0 && !Double.isNaN(figure.applyAsDouble(track)))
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
