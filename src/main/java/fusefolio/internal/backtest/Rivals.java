package fusefolio.internal.backtest;

import fusefolio.Caution;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.DatedWeights;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.Taxation;
import fusefolio.internal.mandate.TrackedRule;
import fusefolio.internal.mandate.TrackedWeights;
import fusefolio.internal.mandate.Tradeoff;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Planner;
import fusefolio.internal.series.DatedTable;
import fusefolio.internal.series.IndexSeries;
import fusefolio.internal.series.Occasion;
import fusefolio.internal.series.Panel;
import fusefolio.internal.series.Rate;
import fusefolio.internal.solver.route.TunedMethod;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.WeightBounds;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The benchmarks that a plan's backtest is set beside. */
public final class Rivals {
  /** The name of the track of what the plan tracks. */
  public static final String TRACKED = "Benchmark";

  public static final String EQUAL = "Equal weights";

  /** The name of the same mandate, planned as if there were no tax. */
  public static final String BLIND = "Blind to tax";

  private Rivals() {}

  static List<Function<Walk, Track>> usual(Walk walk) {
    List<Function<Walk, Track>> rivals = new ArrayList<>();
    if (walk.policy().taxation().rules() != null) {
      rivals.add(PlanStrategy::blindToTax);
    }
    rivals.add(equalWeights());
    rivals.add(
        own ->
            Simulation.run(
                own,
                "Buy and hold",
                (date, positions) ->
                    date == 0 && !hasLots(own)
                        ? invested(equal(own.known().get(0)), positions)
                        : kept(own, positions)));
    rivals.add(Rivals::leastVariance);
    tracked(walk).ifPresent(rivals::add);
    return rivals;
  }

  public static Function<Walk, Track> equalWeights() {
    return rule(EQUAL, Rivals::equal);
  }

  /** To sell an account's lots for equal weights would be no holding. */
  private static boolean hasLots(Walk walk) {
    Taxation.Start start = walk.policy().taxation().start();
    return start != null && start.ledger().lots().anyMatch(lot -> lot.owner().isSelf());
  }

  /** Returns the same positions, but for the sales that pay a tax. */
  private static double[] kept(Walk walk, double[] positions) {
    double[] assets = Arrays.copyOf(positions, positions.length - 1);
    return walk.policy().taxation().rules() != null && positions[assets.length] < 0
        ? invested(Vectors.scaled(assets, 1 / Vectors.sum(assets)), positions)
        : positions;
  }

  /** Returns what the plan tracks. It is a yardstick, and pays no tax. */
  public static Optional<Function<Walk, Track>> tracked(Walk walk) {
    return yardstick(walk).map(rival -> own -> rival.apply(own.untaxed()));
  }

  private static Optional<Function<Walk, Track>> yardstick(Walk walk) {
    TrackedWeights weights = walk.policy().objective().tracked();
    IndexSeries index = walk.policy().objective().tracks() ? walk.rolling().index() : null;
    TrackedRule rule = walk.policy().objective().rule();
    if (rule != null) {
      return Optional.of(rule(TRACKED, known -> rule.weights(walk.returns().assets(), known)));
    }
    if (weights != null) {
      return Optional.of(weights(TRACKED, weights));
    }
    return index == null ? Optional.empty() : Optional.of(own -> follow(own, TRACKED, index));
  }

  /** Rebalances on each date to weights that follow from what was known. */
  public static Function<Walk, Track> rule(String name, Function<Moments, double[]> weights) {
    return walk ->
        Simulation.run(
            walk,
            name,
            (date, positions) -> invested(weights.apply(walk.known().get(date)), positions));
  }

  /**
   * Rebalances to given weights. Those of assets that cannot be held go to the others in
   * proportion.
   */
  public static Function<Walk, Track> weights(String name, TrackedWeights given) {
    return walk ->
        rule(
                name,
                known -> {
                  double[] all = given.on(walk.assets(), known);
                  double invested = Vectors.sum(all);
                  double[] held =
                      IntStream.range(0, all.length)
                          .mapToDouble(i -> known.available()[i] ? all[i] : 0)
                          .toArray();
                  return Vectors.scaled(
                      held, Vectors.sum(held) > 0 ? invested / Vectors.sum(held) : 1);
                })
            .apply(walk);
  }

  /**
   * Rebalances to the latest of some weights that were made elsewhere. They need no estimates, so
   * any asset can be held that had a return in the last row.
   */
  public static Function<Walk, Track> madeElsewhere(String name, DatedTable table) {
    return walk -> {
      DatedWeights weights = new DatedWeights(table.forAssets(walk.assets()), false);
      List<Occasion> occasions = new ArrayList<>();
      Track track =
          Simulation.run(
              walk,
              name,
              (date, positions) -> {
                LocalDate close = table.covering(walk.known().get(date).origin().close());
                double[] last = walk.returns().rows()[walk.returns().firstRowFrom(close)];
                IntPredicate isListed = i -> !Double.isNaN(last[i]);
                occasions.add(new Occasion(close, walk.assets(), isListed));
                return invested(weights.on(walk.assets(), close, isListed), positions);
              });
      List<Caution> cautions = new ArrayList<>(weights.cautions(occasions));
      int[] used =
          occasions.stream().mapToInt(own -> table.lastBy(own.close())).distinct().toArray();
      int given = used.length == 0 ? 0 : used[used.length - 1] - used[0] + 1;
      if (given > used.length) {
        cautions.add(
            Remark.unused(
                Text.format(
                    "%s is traded on the backtest's dates, which pass over %,d of its %,d lists of"
                        + " weights. To trade each, use a shorter rebalanceEvery.",
                    name, given - used.length, given)));
      }
      return track.with(cautions, 0);
    };
  }

  /** Earns an index's returns, at no cost. */
  public static Function<Walk, Track> index(String name, Panel returns) {
    return walk -> follow(walk, name, IndexSeries.of(returns, walk.returns()));
  }

  private static Track follow(Walk walk, String name, IndexSeries index) {
    double[] returns = index.between(walk.first(), walk.end());
    if (walk.policy().holdings() == null) {
      // Like the strategies beside it, it waits in cash for the first fill.
      Rate cash = Objects.requireNonNullElse(walk.policy().cashRate(), Rate.Fixed.ZERO);
      for (int t = walk.first(); t < walk.slots().get(0).row(); t++) {
        returns[t - walk.first()] = walk.interest(cash, t);
      }
    }
    double[] wealth = Vectors.filled(returns.length + 1, walk.policy().initialWealth());
    for (int t = 0; t < returns.length; t++) {
      wealth[t + 1] = wealth[t] * (1 + returns[t]);
    }
    return new Track(
        name, wealth, List.of(), Payments.none(returns.length), List.of(), 0, List.of(), 0, null);
  }

  /** Returns the positions of some weights, with the rest of the wealth in cash. */
  private static double[] invested(double[] weights, double[] positions) {
    double[] targets =
        Arrays.copyOf(Vectors.scaled(weights, Vectors.sum(positions)), positions.length);
    targets[weights.length] = Vectors.sum(positions) - Vectors.sum(targets);
    return targets;
  }

  private static double[] equal(Moments known) {
    return known.equalWeights(known.returns().length);
  }

  private static Track leastVariance(Walk walk) {
    Policy policy =
        Policy.DEFAULT
            .withoutTarget()
            .with(Tradeoff.DEFAULT.withPenalties(0, 0))
            .with(WeightBounds.NONE, WeightBounds::withLongOnly);
    AtomicReference<@Nullable Allocation> last = new AtomicReference<>();
    return Simulation.run(
        walk,
        "Minimum variance",
        (date, positions) -> {
          Moments known = walk.known().get(date);
          if (walk.returns().width() < 2) {
            return invested(equal(known), positions);
          }
          Allocation least =
              Planner.solve(
                  walk.rolling().ahead(known, 1), policy, TunedMethod.standard(), last.get());
          last.set(least);
          return invested(least.holdings()[0], positions);
        });
  }
}
