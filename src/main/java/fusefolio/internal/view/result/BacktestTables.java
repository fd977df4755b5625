package fusefolio.internal.view.result;

import fusefolio.internal.backtest.BacktestRun;
import fusefolio.internal.backtest.Pick;
import fusefolio.internal.backtest.RiskOutcome;
import fusefolio.internal.backtest.Track;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Tariff;
import fusefolio.internal.plan.Weights;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.CashAsset;
import fusefolio.internal.support.Text;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** What a backtest earned, held and traded. */
public record BacktestTables(BacktestRun run) {
  private Walk walk() {
    return run.walk();
  }

  /** Returns the plan's money by date and asset, just after trading. */
  public Panel holdings() {
    return byDate(run.plan().holdings());
  }

  /** Returns the same as fractions of wealth. */
  public Panel weights() {
    return byDate(Weights.of(run.plan().holdings()));
  }

  private Panel byDate(double[][] positions) {
    List<String> risky = walk().returns().assets();
    List<String> assets =
        !walk().hasCash()
            ? risky
            : Stream.concat(risky.stream(), Stream.of(CashAsset.NAME)).toList();
    return PlanTables.panel(
        assets,
        walk().known(),
        Arrays.stream(positions)
            .map(row -> Arrays.copyOf(row, assets.size()))
            .toArray(double[][]::new));
  }

  /** Returns a column for each strategy, with a value for each of the last rows. */
  Frame byRow(String title, Digits digits, Function<Track, double[]> figure) {
    Panel rows = walk().rows();
    List<double[]> columns = run.tracks().stream().map(figure).toList();
    int length = Math.min(rows.length(), columns.get(0).length);
    Frame frame = new Frame(title, length).when(rows, t -> rows.length() - length + t);
    for (int k = 0; k < columns.size(); k++) {
      double[] column = columns.get(k);
      frame.numbers(run.tracks().get(k).name(), digits, t -> column[column.length - length + t]);
    }
    return frame;
  }

  public Frame wealth() {
    return byRow("Wealth", Digits.MONEY, Track::wealth);
  }

  public Frame returns() {
    return byRow("Returns after costs", Digits.FRACTION, Track::returns);
  }

  public Frame summary() {
    double perYear = walk().rowsPerYear();
    double[] riskFree = walk().riskFree();
    List<Track> tracks = run.tracks();
    Frame frame = summary(tracks, span(), perYear, k -> riskFree);
    run.tracked()
        .ifPresent(
            tracked ->
                frame.percent(
                    "Tracking error %", k -> tracks.get(k).trackingError(tracked, perYear)));
    return frame;
  }

  /** Takes what the risk-free rate earns in each row, for each track. */
  static Frame summary(
      List<Track> tracks, String span, double perYear, IntFunction<double[]> riskFree) {
    int rows = tracks.get(0).wealth().length - 1;
    return new Frame(
            "After costs; return, volatility and turnover are for a "
                + span
                + ", and costs are the total in money",
            tracks.size())
        .texts("Strategy", k -> tracks.get(k).name())
        .numbers("Final wealth", Digits.MONEY, k -> tracks.get(k).finalWealth())
        .percent("Return %", k -> tracks.get(k).yearlyReturn(perYear))
        .percent("Volatility %", k -> tracks.get(k).volatility(perYear))
        .numbers("Sharpe", Digits.FIXED, k -> tracks.get(k).sharpeRatio(perYear, riskFree.apply(k)))
        .percent("Drawdown %", k -> tracks.get(k).deepestDrawdown())
        .percent("Turnover %", k -> tracks.get(k).turnover() * perYear / rows)
        .numbers("Costs", Digits.MONEY, k -> tracks.get(k).costs())
        .counts("Trades", k -> tracks.get(k).trades());
  }

  /** Lists what a walk forward chose, with the turnover on the date of each choice. */
  public Frame choices() {
    List<Pick> picks = run.picks();
    return new Frame("The choices, each by its score on the rows before", picks.size())
        .when(walk().returns(), k -> walk().slots().get(picks.get(k).date()).row())
        .texts("Strategy", k -> picks.get(k).strategy())
        .numbers(
            picks.isEmpty() ? "Score" : picks.get(0).heading(),
            Digits.FIXED,
            k -> picks.get(k).score())
        .percent("Turnover %", k -> run.plan().steps().get(picks.get(k).date()).turnover());
  }

  /** Returns the word for a year: without dates, a period stands for one. */
  String span() {
    return walk().returns().isDated() ? "year" : "period";
  }

  /** Lists the plan's trades, without cash. */
  public Frame trades() {
    record Trade(int date, int asset, double before, double after, double cost) {}
    List<Trade> list = new ArrayList<>();
    for (int j = 0; j < walk().slots().size(); j++) {
      Track.Step step = run.plan().steps().get(j);
      Tariff tariff = walk().tariff(j);
      for (int i = 0; i < walk().returns().width(); i++) {
        double before = step.before()[i];
        double after = step.after()[i];
        if (before != after) {
          list.add(new Trade(j, i, before, after, tariff.of(i, after - before)));
        }
      }
    }
    Panel dates = holdings();
    return new Frame("Trades, in money, each at the close of the row before its date", list.size())
        .when(dates, k -> list.get(k).date())
        .texts("Asset", k -> dates.assets().get(list.get(k).asset()))
        .numbers("Before", Digits.MONEY, k -> list.get(k).before())
        .numbers("Trade", Digits.MONEY, k -> list.get(k).after() - list.get(k).before())
        .numbers("After", Digits.MONEY, k -> list.get(k).after())
        .numbers("Cost", Digits.MONEY, k -> list.get(k).cost());
  }

  public Frame turnover(Track track) {
    List<Track.Step> steps = track.steps();
    return new Frame(track.name() + ": turnover and costs by rebalancing date", steps.size())
        .when(holdings(), j -> j)
        .percent("Turnover %", j -> steps.get(j).turnover())
        .counts("Trades", j -> steps.get(j).trades())
        .numbers("Costs", Digits.MONEY, j -> steps.get(j).costs())
        .numbers("Costs %", j -> 100 * costShare(steps.get(j)));
  }

  static double costShare(Track.Step step) {
    return step.costs() == 0 ? 0 : step.costs() / Vectors.sum(step.before());
  }

  public Frame failures() {
    List<Map.Entry<String, String>> failures = run.plan().failures();
    return new Frame("Dates without a plan", failures.size())
        .texts("Date", k -> failures.get(k).getKey())
        .texts("Reason", k -> failures.get(k).getValue());
  }

  /** The semivariance shows as its root, so that every row is in percent. */
  public Frame plannedRisk() {
    List<RiskOutcome> all = RiskOutcome.of(run);
    return new Frame(
            "Risk as planned and as it came"
                + (run.tracked().isPresent() ? ", against the benchmark" : ""),
            all.size())
        .texts(
            "Measure",
            k ->
                all.get(k).measure().isQuadratic()
                    ? "Semideviation"
                    : Text.capitalised(all.get(k).measure().toString()))
        .percent("Planned %", k -> linear(all.get(k), all.get(k).planned()))
        .percent("Realised %", k -> linear(all.get(k), all.get(k).realised()))
        .numbers(
            "Ratio",
            Digits.FIXED,
            k ->
                linear(all.get(k), all.get(k).realised())
                    / linear(all.get(k), all.get(k).planned()));
  }

  private static double linear(RiskOutcome outcome, double value) {
    return outcome.measure().isQuadratic() ? Math.sqrt(value) : value;
  }
}
