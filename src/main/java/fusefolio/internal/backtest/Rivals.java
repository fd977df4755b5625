package fusefolio.internal.backtest;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.TrackedRule;
import fusefolio.internal.mandate.Tradeoff;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Planner;
import fusefolio.internal.series.IndexSeries;
import fusefolio.internal.series.Panel;
import fusefolio.internal.solver.route.TunedMethod;
import fusefolio.internal.term.WeightBounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The benchmarks that a plan's backtest is set beside. */
public final class Rivals {
  /** The name of the track of what the plan tracks. */
  public static final String TRACKED = "Benchmark";

  public static final String EQUAL = "Equal weights";

  private Rivals() {}

  static List<Function<Walk, Track>> usual(Walk walk) {
    List<Function<Walk, Track>> rivals = new ArrayList<>();
    rivals.add(rule(EQUAL, Rivals::equal));
    rivals.add(
        own ->
            own.run(
                "Buy and hold",
                (date, positions) ->
                    date == 0 ? invested(equal(own.known().get(0)), positions) : positions));
    rivals.add(Rivals::leastVariance);
    tracked(walk).ifPresent(rivals::add);
    return rivals;
  }

  /** Returns what the plan tracks. */
  public static Optional<Function<Walk, Track>> tracked(Walk walk) {
    Map<String, Double> weights = walk.policy().objective().benchmark();
    IndexSeries index = walk.rolling().index();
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
        walk.run(
            name, (date, positions) -> invested(weights.apply(walk.known().get(date)), positions));
  }

  /**
   * Rebalances to fixed weights. Those of assets that cannot be held go to the others in
   * proportion.
   */
  public static Function<Walk, Track> weights(String name, Map<String, Double> byName) {
    return walk -> {
      double[] all = Mandate.positions(walk.assets(), byName);
      double invested = Vectors.sum(all);
      return rule(
              name,
              known -> {
                double[] held =
                    IntStream.range(0, all.length)
                        .mapToDouble(i -> known.available()[i] ? all[i] : 0)
                        .toArray();
                return Vectors.scaled(
                    held, Vectors.sum(held) > 0 ? invested / Vectors.sum(held) : 1);
              })
          .apply(walk);
    };
  }

  /** Earns an index's returns, at no cost. */
  public static Function<Walk, Track> index(String name, Panel returns) {
    return walk -> follow(walk, name, IndexSeries.of(returns, walk.returns()));
  }

  private static Track follow(Walk walk, String name, IndexSeries index) {
    int first = walk.slots().get(0).row();
    double[] returns = index.between(first, first + walk.rows().length());
    double[] wealth = Vectors.filled(returns.length + 1, walk.policy().initialWealth());
    for (int t = 0; t < returns.length; t++) {
      wealth[t + 1] = wealth[t] * (1 + returns[t]);
    }
    return new Track(name, wealth, List.of(), List.of(), 0, List.of(), 0);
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
    return walk.run(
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
