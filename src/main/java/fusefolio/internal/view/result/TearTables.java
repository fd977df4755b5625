package fusefolio.internal.view.result;

import fusefolio.internal.backtest.BacktestRun;
import fusefolio.internal.backtest.RiskShares;
import fusefolio.internal.backtest.Track;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Frequencies;
import fusefolio.internal.series.Panel;
import fusefolio.internal.statistics.Drawdown;
import fusefolio.internal.statistics.Figures;
import fusefolio.internal.statistics.SharpeLead;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The statistics of a backtest.
 *
 * @param window the rows of each rolling figure
 * @param seed that of the bootstrap
 */
public record TearTables(BacktestRun run, int window, long seed) {
  private static final long USUAL_SEED = 1;
  private static final int LEAST_USUAL_WINDOW = 12;

  /** The usual window is a year, but at least 12 rows and at most half of them all. */
  public static TearTables of(BacktestRun run) {
    long year = Math.max(LEAST_USUAL_WINDOW, Math.round(run.walk().rowsPerYear()));
    return new TearTables(
        run, (int) Math.max(2, Math.min(year, run.walk().rows().length() / 2)), USUAL_SEED);
  }

  public TearTables withWindow(int rows) {
    int most = run.walk().rows().length();
    if (rows < 2 || rows > most) {
      throw Checks.invalid(
          "The rolling window is %,d rows; give from 2 to the backtest's %,d.", rows, most);
    }
    return new TearTables(run, rows, seed);
  }

  public Frame statistics() {
    Walk walk = run.walk();
    double perYear = walk.rowsPerYear();
    List<Track> tracks = run.tracks();
    List<double[]> returns = tracks.stream().map(Track::lived).toList();
    Track benchmark = run.benchmark();
    return new Frame(
            Text.format(
                "Risk; VaR and CVaR are one %s's loss at 95%%, and the last three are against %s",
                row(), benchmark.name()),
            tracks.size())
        .texts("Strategy", k -> tracks.get(k).name())
        .numbers(
            "Sortino",
            Digits.FIXED,
            k -> Math.sqrt(perYear) * Figures.sortino(tracks.get(k).over(walk.riskFree())))
        .numbers(
            "Calmar",
            Digits.FIXED,
            k ->
                Figures.perRisk(
                    tracks.get(k).yearlyReturn(perYear), tracks.get(k).deepestDrawdown()))
        .percent("VaR %", k -> Figures.valueAtRisk(returns.get(k)))
        .percent("CVaR %", k -> Figures.tailLoss(returns.get(k)))
        .numbers(
            "Beta", Digits.FIXED, k -> Figures.beta(tracks.get(k).returns(), benchmark.returns()))
        .percent("Tracking error %", k -> tracks.get(k).trackingError(benchmark, perYear))
        .numbers(
            "Information ratio",
            Digits.FIXED,
            k -> tracks.get(k).informationRatio(benchmark, perYear));
  }

  /** Returns the word for the time of one row. */
  String row() {
    return switch (Frequencies.rhythm(run.walk().returns().dates())) {
      case "daily" -> "day";
      case "weekly" -> "week";
      case "monthly" -> "month";
      case "quarterly" -> "quarter";
      case "yearly" -> "year";
      default -> "row";
    };
  }

  public Frame leads() {
    List<Track> rivals = run.rivals();
    List<SharpeLead> leads = rivals.stream().map(rival -> run.lead(rival, seed)).toList();
    return new Frame(
            "The plan's Sharpe ratio less each rival's, with a 95% interval", rivals.size())
        .texts("Against", k -> rivals.get(k).name())
        .numbers("Difference", Digits.FIXED, k -> leads.get(k).difference())
        .numbers("Low", Digits.FIXED, k -> leads.get(k).low())
        .numbers("High", Digits.FIXED, k -> leads.get(k).high())
        .texts("Verdict", k -> verdict(leads.get(k)));
  }

  private static String verdict(SharpeLead lead) {
    if (Double.isNaN(lead.low())) {
      return "cannot tell";
    }
    if (lead.isBorderline()) {
      return "borderline";
    }
    return !lead.isClear() ? "may be noise" : lead.low() > 0 ? "plan is better" : "plan is worse";
  }

  public Frame drawdowns() {
    List<Drawdown> spells = Drawdown.all(run.plan().wealth());
    Panel rows = run.walk().timeline();
    return new Frame("The plan's drawdowns, deepest first", spells.size())
        .when("Peak", rows, k -> spells.get(k).peak())
        .when("Trough", rows, k -> spells.get(k).trough())
        .when("Recovery", rows, k -> spells.get(k).recovered() ? spells.get(k).end() : -1)
        .percent("Drawdown %", k -> spells.get(k).depth())
        .counts(rows.isDated() ? "Days" : "Rows", k -> length(rows, spells.get(k)));
  }

  private static int length(Panel rows, Drawdown spell) {
    return rows.isDated()
        ? (int)
            ChronoUnit.DAYS.between(rows.dates().get(spell.peak()), rows.dates().get(spell.end()))
        : spell.end() - spell.peak();
  }

  public Frame underwater() {
    return new BacktestTables(run)
        .byRow(
            "Change from the highest earlier wealth",
            Digits.FRACTION,
            track -> Drawdown.underwater(track.wealth()));
  }

  double[] volatilities(Track track) {
    return yearly(track.returns(), Figures::deviation);
  }

  double[] sharpeRatios(Track track) {
    return yearly(Vectors.difference(track.returns(), run.walk().riskFree()), Figures::sharpe);
  }

  private double[] yearly(double[] returns, ToDoubleFunction<double[]> figure) {
    return Vectors.scaled(
        Figures.rolling(returns, window, figure), Math.sqrt(run.walk().rowsPerYear()));
  }

  /** Returns a title for a rolling figure. */
  String rolling(String figure) {
    return figure + " over the last " + Text.count(window, row());
  }

  public Frame rollingVolatility() {
    return new BacktestTables(run)
        .byRow(rolling("Volatility"), Digits.FRACTION, this::volatilities);
  }

  public Frame rollingSharpe() {
    return new BacktestTables(run).byRow(rolling("Sharpe ratio"), Digits.FIXED, this::sharpeRatios);
  }

  public Frame riskShares() {
    RiskShares risk = RiskShares.of(run.walk(), run.plan());
    return RiskTable.of(
        "Each asset's share of the realised variance",
        run.walk().returns().assets(),
        "Mean weight %",
        risk.weights(),
        risk.shares());
  }
}
