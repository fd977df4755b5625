package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The search against trying every subset, on seeded small problems. */
class EnumerationTest {
  private static final int FIRST = Integer.getInteger("fusefolio.firstSeed", 0);
  private static final int SEEDS = Integer.getInteger("fusefolio.seeds", 120);

  static IntStream seeds() {
    return IntStream.range(FIRST, FIRST + SEEDS);
  }

  private static void assertFinds(Portfolio model, double best, ToDoubleFunction<Plan> value) {
    if (Double.isInfinite(best)) {
      assertThatThrownBy(model::solve).isInstanceOf(InfeasibleException.class);
      return;
    }
    double tolerance = 1e-7 * Math.abs(best) + 1e-14;
    Plan plan = model.solve();
    assertThat(value.applyAsDouble(plan)).isCloseTo(best, within(tolerance));
    assertThat(plan.certificate().isOptimal()).isTrue();
    for (int budget : new int[] {1, 8, 16, 24, 40}) {
      try {
        Plan early = model.searchBudget(budget).solve();
        assertThat(value.applyAsDouble(early)).isGreaterThan(best - tolerance);
        assertThat(value.applyAsDouble(early) - early.certificate().errorBound())
            .as("the bound after %d solves", budget)
            .isLessThan(best + tolerance);
      } catch (NotConvergedException unknown) {
        assertThat(unknown).hasMessageContaining("one may exist");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void countsOfHoldingsAndTradesOverOneOrTwoPeriods(int seed) {
    Enumeration problem = new Enumeration(new SplittableRandom(seed));
    assertFinds(problem.portfolio(), problem.best(), Plan::objective);
  }

  /** The judge is the convex model, with every other asset bounded to zero. */
  @ParameterizedTest
  @MethodSource("seeds")
  void aCapUnderEveryObjectiveEstimatorAndLimit(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int assets = random.nextInt(5, 9);
    int cap = random.nextInt(2, 5);
    double[][] rows = RandomMarket.returns(random, 40, assets + 1, 0.04);
    Returns all = Returns.of(rows);
    List<String> names = all.assets().subList(0, assets);
    Portfolio base =
        Portfolio.fromReturns(all.select(names.toArray(String[]::new)))
            .window(40)
            .rebalanceEvery(1)
            .planAhead(1)
            .covariance(
                List.of(Covariance.sample(), Covariance.ledoitWolf(), Covariance.factors(2))
                    .get(random.nextInt(3)))
            .expectedReturns(Mean.shrunk(0.5))
            .fusedLasso(0, 0)
            .currentHoldings(Map.of(names.get(0), 0.6, names.get(1), 0.4));
    int kind = seed % 5;
    base =
        switch (kind) {
          case 0 -> base.track(all.select(all.assets().get(assets)));
          case 1 ->
              base.track(names.stream().collect(Collectors.toMap(name -> name, unused -> 1)))
                  .maximizeUtility(50);
          case 2 -> base.maximizeUtility(10).marketImpact(100);
          case 3 -> base.maximizeSharpe();
          default -> base.targetVolatility(0.04);
        };
    base =
        switch (random.nextInt(6)) {
          case 0 -> base.weightBounds(-0.5, 1).maxGrossExposure(1.4).borrowCost(0.001);
          case 1 -> base.longOnly().maxTurnover(1.1);
          case 2 ->
              base.weightBounds(0, 0.55)
                  .groupLimit("last two", 0.2, 0.5, names.get(assets - 1), names.get(assets - 2));
          case 3 -> kind == 3 ? base.longOnly() : base.longOnly().cash(0.001);
          case 4 -> base.longOnly().buyOnly(names.get(1)).exposureLimit("beta", 0.5, 1.2);
          default -> base.longOnly();
        };
    ToDoubleFunction<Plan> value =
        plan -> {
          double variance = plan.volatility() * plan.volatility();
          double cost = kind < 3 ? 0 : plan.objective() - plan.riskAversion() / 2 * variance;
          return kind < 3
              ? plan.objective()
              : kind == 3
                  ? cost / plan.volatility()
                  : plan.objective() - plan.riskAversion() / 2 * 0.04 * 0.04;
        };
    assertFinds(base.maxHoldings(cap), bestSubset(base, names, cap, value), value);
  }

  private static double bestSubset(
      Portfolio base, List<String> names, int cap, ToDoubleFunction<Plan> value) {
    double best = Double.POSITIVE_INFINITY;
    for (int subset = 0; subset < 1 << names.size(); subset++) {
      Portfolio model = base;
      for (int i = 0; i < names.size(); i++) {
        model = (subset >> i & 1) == 1 ? model : model.weightBounds(names.get(i), 0, 0);
      }
      best = Integer.bitCount(subset) == cap ? Math.min(best, valueOf(model, value)) : best;
    }
    return best;
  }

  private static double valueOf(Portfolio model, ToDoubleFunction<Plan> value) {
    try {
      return value.applyAsDouble(model.solve());
    } catch (InfeasibleException none) {
      return Double.POSITIVE_INFINITY;
    }
  }
}
