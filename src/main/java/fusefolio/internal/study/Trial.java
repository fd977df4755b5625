package fusefolio.internal.study;

import fusefolio.internal.backtest.BacktestRun;
import fusefolio.internal.backtest.Payments;
import fusefolio.internal.backtest.Rivals;
import fusefolio.internal.backtest.Strategies;
import fusefolio.internal.backtest.Track;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Panel;
import fusefolio.internal.tuning.Score;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a study keeps of one backtest. The holdings of many would not fit in memory, so its steps
 * have none.
 *
 * @param timeline the row before the first that is earned, and then those
 * @param stepRows the row, from zero, that each step's trades earn first
 * @param riskFree what the risk-free rate earns in each row
 * @param tracked what its benchmark does, if it has one
 */
public record Trial(
    Entrant entrant,
    Track track,
    Panel timeline,
    int[] stepRows,
    double[] riskFree,
    @Nullable Track tracked) {
  private static final double[] NONE = {};

  static Trial run(String name, Entrant entrant, Walk walk) {
    Track plan = Strategies.plan(walk);
    Track tracked = Rivals.tracked(walk).map(rival -> rival.apply(walk)).orElse(null);
    BacktestRun run =
        new BacktestRun(
            walk, tracked == null ? List.of(plan) : List.of(plan, tracked), null, List.of());
    if (entrant.strictness() != null) {
      entrant.strictness().check(run.cautions());
    }
    return of(name, entrant, walk, plan.with(run.cautionsOfResults(), plan.largestGap()), tracked);
  }

  static Trial of(String name, Entrant entrant, Walk walk, Track track, @Nullable Track tracked) {
    return new Trial(
        entrant,
        light(name, track, track.wealth(), track.steps(), 1),
        walk.timeline(),
        walk.slots().stream().mapToInt(slot -> slot.row() - walk.first()).toArray(),
        walk.riskFree(),
        tracked == null ? null : light(tracked.name(), tracked, tracked.wealth(), List.of(), 1));
  }

  private static Track light(
      String name, Track track, double[] wealth, List<Track.Step> steps, double scale) {
    return new Track(
        name,
        Vectors.scaled(wealth, scale),
        steps.stream()
            .map(
                step ->
                    new Track.Step(
                        NONE, NONE, step.turnover(), scale * step.costs(), step.trades()))
            .toList(),
        new Payments(Map.of(), NONE),
        track.failures(),
        track.frozen(),
        track.cautions(),
        track.largestGap(),
        null);
  }

  public String name() {
    return track.name();
  }

  List<String> labels() {
    return timeline.labels().subList(1, timeline.length());
  }

  /** Returns the rows from one up to but without another, from the same starting wealth. */
  Trial between(int from, int to) {
    int[] kept =
        IntStream.range(0, stepRows.length)
            .filter(j -> stepRows[j] >= from && stepRows[j] < to)
            .toArray();
    return new Trial(
        entrant,
        cut(track, Arrays.stream(kept).mapToObj(track.steps()::get).toList(), from, to),
        timeline.slice(from, to + 1),
        Arrays.stream(kept).map(j -> stepRows[j] - from).toArray(),
        Arrays.copyOfRange(riskFree, from, to),
        tracked == null ? null : cut(tracked, List.of(), from, to));
  }

  Trial over(double[] otherRiskFree) {
    return new Trial(entrant, track, timeline, stepRows, otherRiskFree, tracked);
  }

  private static Track cut(Track track, List<Track.Step> steps, int from, int to) {
    double[] wealth = track.wealth();
    return light(
        track.name(),
        track,
        Arrays.copyOfRange(wealth, from, to + 1),
        steps,
        wealth[from] > 0 ? wealth[0] / wealth[from] : 1);
  }

  /** Returns the returns that a score is of. They are NaN from a ruin on. */
  double[] excess(Score score) {
    double[] own = track.returns();
    Arrays.setAll(own, t -> track.wealth()[t + 1] > 0 ? own[t] : Double.NaN);
    return Vectors.difference(
        own, score == Score.SHARPE || tracked == null ? riskFree : tracked.returns());
  }
}
