package fusefolio.internal.attribution;

import fusefolio.internal.backtest.BacktestRun;
import fusefolio.internal.backtest.Replay;
import fusefolio.internal.backtest.Track;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.CashAsset;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.term.Grouping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A span of a backtest, split three ways. Under a benchmark everything is active. The contributions
 * of each way add up to the plan's compounded return, less the benchmark's.
 */
public final class Breakdown {
  private final BacktestRun run;
  private final Walk walk;
  private final @Nullable Track tracked;
  private final @Nullable Grouping grouping;
  private final Linking linking;
  private final int width;
  private final double[] planReturns;
  private final double[] benchmarkReturns;

  private final List<Part> assets = new ArrayList<>();
  private final GroupSplit groups;
  private final Map<String, Part> factors = new LinkedHashMap<>();
  private final Part specific = new Part("Specific", false);
  private final Part interest = new Part(CashAsset.NAME, false);
  private final Map<String, Part> costs = new LinkedHashMap<>();
  private double plannedVariance;

  /**
   * Splits the rows of a backtest from one up to but without another.
   *
   * @param grouping the groups, or null for those of the model's limits
   */
  public Breakdown(BacktestRun run, @Nullable Grouping grouping, int from, int to) {
    this.run = run;
    this.grouping = grouping;
    walk = run.walk();
    tracked = run.tracked().orElse(null);
    width = walk.returns().width();
    planReturns = earned(run.plan());
    benchmarkReturns = tracked == null ? new double[planReturns.length] : earned(tracked);
    linking = new Linking(planReturns, benchmarkReturns, from, to);
    groups = new GroupSplit(linking, tracksWeights());
    walk.returns().assets().forEach(name -> assets.add(new Part(name, true)));
    assets.add(new Part(CashAsset.NAME, true));
    split(from, Math.min(to, run.plan().lived().length));
    Stream.of(assets, groups.parts(), factors.values(), List.of(specific))
        .flatMap(Collection::stream)
        .forEach(part -> part.plannedRisk /= plannedVariance);
  }

  private static double[] earned(Track track) {
    return Arrays.copyOf(track.lived(), track.wealth().length - 1);
  }

  public boolean tracksWeights() {
    return tracked != null && !tracked.isIndex();
  }

  private boolean tracksIndex() {
    return tracked != null && tracked.isIndex();
  }

  private void split(int from, int to) {
    Replay own = new Replay(walk, run.plan());
    Replay theirs = new Replay(walk, Objects.requireNonNullElse(tracked, run.plan()));
    boolean regroups =
        !(grouping != null
            ? grouping.inputs().isEmpty()
            : walk.policy().terms().all().stream().allMatch(term -> term.inputs().isEmpty()));
    FactorLens lens = null;
    int date = -1;
    for (int t = from; t < to; t++) {
      Interrupts.check();
      double[] returns = Replay.earned(walk, t);
      Holding plan = Holding.of(own, run.plan(), t, returns);
      Holding benchmark =
          tracked == null
              ? Holding.nothing(width + 1)
              : tracked.isIndex()
                  ? plan.ofIndex(benchmarkReturns[t])
                  : Holding.of(theirs, tracked, t, returns);
      if (lens == null || own.date() != date) {
        date = own.date();
        if (lens == null || regroups) {
          groups.regroup(groups(walk, grouping, date), width);
        }
        lens = lens(run, date);
        plan(date, lens, Math.min(to, walk.slots().get(date).end() - walk.first()) - t);
      }
      for (int i = 0; i <= width; i++) {
        linking.add(assets.get(i), t, plan.earned()[i] - benchmark.earned()[i]);
        linking.hold(assets.get(i), plan.weights()[i], benchmark.weights()[i]);
      }
      groups.add(t, plan, benchmark);
      addFactors(t, lens, returns, plan, benchmark);
      addCosts(t, plan, benchmark);
    }
  }

  static Map<String, int[]> groups(Walk walk, @Nullable Grouping grouping, int date) {
    Moments known = walk.known().get(date);
    return grouping == null
        ? walk.policy().terms().groups(walk.asOf(date))
        : grouping.on(walk.returns().assets(), known.available(), known.origin().close());
  }

  static FactorLens lens(BacktestRun run, int date) {
    Track tracked = run.tracked().orElse(null);
    boolean tracksIndex = tracked != null && tracked.isIndex();
    return FactorLens.of(
        run.walk().known().get(date),
        tracksIndex,
        tracked == null || tracksIndex ? null : held(tracked, date));
  }

  /** Returns the weights just after a date's trades, with the cash last. */
  static double[] held(Track track, int date) {
    double[] money = track.steps().get(date).after();
    double wealth = Vectors.sum(money);
    return Vectors.scaled(money, wealth > 0 ? 1 / wealth : 0);
  }

  /** Adds the variance that a date's weights were expected to have in so many rows. */
  private void plan(int date, FactorLens lens, int rows) {
    Moments known = walk.known().get(date);
    double[] weights = held(run.plan(), date);
    double[] theirs =
        tracked != null && !tracked.isIndex() ? held(tracked, date) : new double[width + 1];
    double[] active = Vectors.difference(weights, theirs);
    double[] moves = new double[width + 1];
    (tracksIndex() ? known.risk() : known.covariance()).multiply(active, 0, moves);
    double[] variances = Vectors.scaled(Vectors.product(active, moves, width + 1), rows);
    for (int i = 0; i <= width; i++) {
      assets.get(i).plannedRisk += variances[i];
    }
    groups.plan(variances);
    plannedVariance += Vectors.sum(variances);
    specific.plannedRisk += Vectors.sum(variances);
    double[] exposures = Vectors.difference(lens.of(weights), lens.ofBenchmark(theirs));
    double[] factorMoves = lens.covariance().apply(exposures);
    for (int k = 0; k < exposures.length; k++) {
      factor(lens, k).plannedRisk += rows * exposures[k] * factorMoves[k];
      specific.plannedRisk -= rows * exposures[k] * factorMoves[k];
    }
  }

  private Part factor(FactorLens lens, int k) {
    return factors.computeIfAbsent(lens.names().get(k), name -> new Part(name, true));
  }

  private void addFactors(
      int row, FactorLens lens, double[] returns, Holding plan, Holding benchmark) {
    double[] exposures = lens.of(plan.weights());
    double[] theirs = lens.ofBenchmark(benchmark.weights());
    double[] moved = lens.returns(returns, benchmarkReturns[row]);
    double ofCash = plan.earned()[width] - (tracksWeights() ? benchmark.earned()[width] : 0);
    double rest = Vectors.sum(plan.earned()) - Vectors.sum(benchmark.earned()) - ofCash;
    for (int k = 0; k < exposures.length; k++) {
      double earned = (exposures[k] - theirs[k]) * moved[k];
      linking.add(factor(lens, k), row, earned);
      linking.hold(factor(lens, k), exposures[k], theirs[k]);
      rest -= earned;
    }
    linking.add(specific, row, rest);
    linking.add(interest, row, ofCash);
  }

  private void addCosts(int row, Holding plan, Holding benchmark) {
    Track own = run.plan();
    own.payments()
        .costs()
        .forEach((kind, paid) -> linking.add(cost(kind), row, -paid[row] / own.wealth()[row]));
    linking.add(cost("Loss beyond the wealth"), row, forgiven(own, row, plan));
    if (tracked != null && !tracked.isIndex() && tracked.wealth()[row] > 0) {
      linking.add(
          cost("The benchmark's costs"),
          row,
          tracked.costShare(row) - forgiven(tracked, row, benchmark));
    }
  }

  /** A ruined strategy ends at zero, whatever more it lost. */
  private static double forgiven(Track track, int row, Holding held) {
    return track.wealth()[row + 1] > 0 ? 0 : -1 - Vectors.sum(held.earned()) + track.costShare(row);
  }

  private Part cost(String kind) {
    return costs.computeIfAbsent(kind, name -> new Part(name, false));
  }

  static Stream<Part> largestFirst(Collection<Part> parts) {
    return parts.stream().sorted(Comparator.comparingDouble(part -> -Math.abs(part.contribution)));
  }

  private List<Part> withCosts(Stream<Part> parts) {
    return Stream.concat(parts, costs.values().stream()).filter(part -> !part.isIdle()).toList();
  }

  /** Returns the assets, the largest contribution in size first, then the cash and the costs. */
  public List<Part> byAsset() {
    return withCosts(
        Stream.concat(largestFirst(assets.subList(0, width)), Stream.of(assets.get(width))));
  }

  public List<Part> byGroup() {
    return withCosts(groups.parts().stream());
  }

  public List<Part> byFactor() {
    return withCosts(Stream.concat(factors.values().stream(), Stream.of(specific, interest)));
  }

  /** Returns the costs, of which the benchmark's count for the plan. */
  public List<Part> costs() {
    return withCosts(Stream.empty());
  }
}
