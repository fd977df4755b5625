package fusefolio.internal.backtest;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Costs;
import fusefolio.internal.mandate.Limits;
import fusefolio.internal.mandate.Target;
import fusefolio.internal.mandate.Terms;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Planner;
import fusefolio.internal.solver.route.TunedMethod;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The plan's strategy, and the benchmarks that it is set beside. All start alike and pay the same
 * costs.
 */
public final class Strategies {
  private Strategies() {}

  /** Runs the plan's strategy, then equal weights, buy-and-hold and long-only minimum variance. */
  public static List<Track> all(Walk walk) {
    Terms leastRisk =
        Terms.DEFAULT
            .with(Target.NAIVE.as(Target.Kind.NONE, 0))
            .with(Costs.DEFAULT.withPenalties(0, 0))
            .with(Limits.NONE.withLongOnly());
    return List.of(
        plan(walk),
        walk.run("Equal weights", (date, positions) -> equal(walk.known().get(date), positions)),
        walk.run(
            "Buy and hold",
            (date, positions) -> date == 0 ? equal(walk.known().get(0), positions) : positions),
        walk.run(
            "Minimum variance",
            (date, positions) ->
                walk.returns().width() < 2
                    ? equal(walk.known().get(date), positions)
                    : firstPeriod(walk, date, 1, leastRisk, positions)));
  }

  /**
   * Plans ahead on each date from the drifted holdings. Each plan is made at the initial wealth and
   * then scaled, so the penalties mean the same however wealth has grown.
   */
  public static Track plan(Walk walk) {
    Terms terms = withFixedPenalties(walk);
    List<String> assets = walk.returns().assets();
    return walk.run(
        "Plan",
        (date, positions) -> {
          double scale = terms.initialWealth() / Vectors.sum(positions);
          Map<String, Double> held = new HashMap<>();
          IntStream.range(0, assets.size())
              .filter(i -> positions[i] != 0)
              .forEach(i -> held.put(assets.get(i), scale * positions[i]));
          return firstPeriod(
              walk,
              date,
              walk.ahead(),
              terms.withStart(
                  terms.initialWealth(),
                  held.isEmpty() && terms.holdings() == null && date == 0 ? null : held),
              positions);
        });
  }

  /** Default penalties come from the first window, and then stay. */
  public static Terms withFixedPenalties(Walk walk) {
    Costs costs = walk.terms().costs();
    Costs.Penalties penalties =
        costs.penaltiesFor(walk.known().get(0), walk.terms().initialWealth());
    return costs.riskAversion() != null
        ? walk.terms()
        : walk.terms().with(costs.withPenalties(penalties.holding(), penalties.trading()));
  }

  private static double[] firstPeriod(
      Walk walk, int date, int ahead, Terms terms, double[] positions) {
    Allocation plan =
        Planner.solve(
            walk.rolling().ahead(walk.known().get(date), ahead, List.of()),
            terms,
            TunedMethod.standard());
    double[] targets = new double[positions.length];
    Vectors.addScaled(targets, Vectors.sum(positions) / terms.initialWealth(), plan.holdings()[0]);
    return targets;
  }

  private static double[] equal(Moments known, double[] positions) {
    double each = Vectors.sum(positions) / known.availableCount();
    return IntStream.range(0, positions.length)
        .mapToDouble(i -> i < known.available().length && known.available()[i] ? each : 0)
        .toArray();
  }
}
