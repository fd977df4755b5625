package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;

import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class ConstraintProperties {
  private static final double SLACK = 1e-7;

  @Property(tries = 3000, seed = "6", shrinking = ShrinkingMode.OFF)
  void randomLimitsAreMetAndCertifiedOrExplained(@ForAll long seed) {
    check(seed);
  }

  @Example
  void targetsThatNeedLargeMultipliersAreCertified() {
    for (long seed : new long[] {17629, 27742}) {
      assertThat(Limited.of(seed).model().solve().certificate().isOptimal()).isTrue();
    }
  }

  /** A random model, with the limits that it was given. */
  record Limited(
      Portfolio model,
      int assets,
      double low,
      double high,
      double groupLow,
      double groupHigh,
      double gross) {
    static Limited of(long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      RandomMarket market = RandomMarket.of(random);
      int n = market.returns()[0].length;
      double low = new double[] {Double.NEGATIVE_INFINITY, 0, -0.2, 0.3 / n}[random.nextInt(4)];
      double high =
          random.nextBoolean()
              ? Double.POSITIVE_INFINITY
              : random.nextInt(10) == 0 ? 1.0 / n : random.nextDouble(0.9, 4) / n;
      boolean grouped = random.nextInt(3) == 0;
      double groupLow = grouped ? random.nextDouble(-0.1, 1.5 / n) : Double.NEGATIVE_INFINITY;
      double groupHigh = grouped ? groupLow + random.nextInt(4) * 0.2 : Double.POSITIVE_INFINITY;
      double gross = random.nextInt(3) > 0 ? Double.POSITIVE_INFINITY : 1 + random.nextInt(4) * 0.3;
      Portfolio model = market.portfolio().weightBounds(low, high);
      model = grouped ? model.groupLimit("pair", groupLow, groupHigh, "Asset 1", "Asset 2") : model;
      model = Double.isFinite(gross) ? model.maxGrossExposure(gross) : model;
      model = random.nextInt(4) == 0 ? model.cash(0.001 * random.nextInt(3)) : model;
      model = random.nextInt(3) == 0 ? model.driftAware() : model;
      model =
          random.nextInt(6) == 0
              ? model.riskAversion(RandomMarket.logUniform(random, 0.1, 100))
              : model;
      model =
          random.nextInt(3) == 0
              ? model.currentHoldings(
                  Map.of(
                      "Asset 1",
                      0.7 * market.wealth(),
                      "Asset 2",
                      random.nextDouble(-0.2, 0.3) * market.wealth()))
              : model;
      model = random.nextInt(4) == 0 ? model.planAhead(random.nextInt(1, 6)) : model;
      model =
          random.nextInt(4) == 0
              ? model.covariance(
                  random.nextBoolean() ? Covariance.ledoitWolf() : Covariance.factors(2))
              : model;
      model = random.nextInt(3) == 0 ? model.targetAsFloor() : model;
      model =
          random.nextInt(4) == 0
              ? model.noTarget()
              : random.nextInt(4) == 0
                  ? model.targetReturn(random.nextDouble(-0.005, 0.02))
                  : model;
      return new Limited(model, n, low, high, groupLow, groupHigh, gross);
    }
  }

  static void check(long seed) {
    Limited limited = Limited.of(seed);
    Plan plan;
    try {
      plan = limited.model().solve();
    } catch (InfeasibleException explained) {
      assertThat(explained.getMessage())
          .containsAnyOf(
              "No portfolio meets the limits on row", "expected final wealth can be from");
      return;
    }
    assertThat(plan.certificate().isOptimal()).isTrue();
    double size =
        Arrays.stream(plan.holdings().toArray()).mapToDouble(Vectors::largest).max().orElseThrow();
    for (double[] holdings : plan.holdings().toArray()) {
      double wealth = Vectors.sum(holdings);
      double[] risky = Arrays.copyOf(holdings, limited.assets());
      for (double holding : risky) {
        assertWithin(holding, limited.low(), limited.high(), wealth, size);
      }
      assertWithin(risky[0] + risky[1], limited.groupLow(), limited.groupHigh(), wealth, size);
      assertWithin(Vectors.sumOfMagnitudes(risky), 0, limited.gross(), wealth, size);
    }
  }

  private static void assertWithin(
      double money, double low, double high, double wealth, double size) {
    assertThat(money)
        .isBetween(
            Double.isInfinite(low) ? low : low * wealth - SLACK * size,
            Double.isInfinite(high) ? high : high * wealth + SLACK * size);
  }
}
