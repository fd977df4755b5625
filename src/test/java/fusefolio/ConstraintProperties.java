package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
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

  /** Both sides must be common, or the property would say little about one of them. */
  @Example
  void theJudgeFindsBothVerdictsCommonAndAgreesWithEach() {
    int cases = 500;
    int feasible = 0;
    int clashing = 0;
    for (long seed = 0; seed < cases; seed++) {
      Limited limited = Limited.of(seed);
      FeasibilityJudge.Verdict verdict = limited.judge().verdict();
      assertThat(catchThrowableOfType(InfeasibleException.class, limited.model()::solve) == null)
          .as("seed %d has a plan", seed)
          .isEqualTo(verdict == FeasibilityJudge.Verdict.FEASIBLE);
      feasible += verdict == FeasibilityJudge.Verdict.FEASIBLE ? 1 : 0;
      clashing += verdict == FeasibilityJudge.Verdict.LIMITS_CLASH ? 1 : 0;
    }
    assertThat(feasible).isGreaterThan(cases / 2);
    assertThat(clashing).isGreaterThan(cases / 50);
    assertThat(cases - feasible - clashing).as("targets out of reach").isGreaterThan(cases / 25);
  }

  /** A random model, and a judge who has the same numbers. */
  record Limited(Portfolio model, double wealth, FeasibilityJudge judge) {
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
      double cash = random.nextInt(4) == 0 ? 0.001 * random.nextInt(3) : Double.NaN;
      model = Double.isNaN(cash) ? model : model.cash(cash);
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
      int ahead = random.nextInt(4) == 0 ? random.nextInt(1, 6) : 0;
      model = ahead > 0 ? model.planAhead(ahead) : model;
      model =
          random.nextInt(4) == 0
              ? model.covariance(
                  random.nextBoolean() ? Covariance.ledoitWolf() : Covariance.factors(2))
              : model;
      boolean floor = random.nextInt(3) == 0;
      model = floor ? model.targetAsFloor() : model;
      double[][] growth = growth(market, ahead, cash);
      double target = 1;
      if (random.nextInt(4) == 0) {
        model = model.noTarget();
        target = Double.NaN;
      } else if (random.nextInt(4) == 0) {
        double yearly = random.nextDouble(-0.005, 0.02);
        model = model.targetReturn(yearly);
        target = Math.pow(1 + yearly, growth.length);
      } else {
        for (double[] period : growth) {
          target *= Arrays.stream(period, 0, n).average().orElseThrow();
        }
      }
      return new Limited(
          model,
          market.wealth(),
          new FeasibilityJudge(growth, n, low, high, groupLow, groupHigh, gross, target, floor));
    }

    /** Returns one plus each expected return, from its definition. Cash, unless NaN, is last. */
    private static double[][] growth(RandomMarket market, int ahead, double cash) {
      double[][] rows = market.returns();
      int n = rows[0].length;
      int periods = ahead > 0 ? ahead : (rows.length - market.window()) / market.every();
      double[][] growth = new double[periods][Double.isNaN(cash) ? n : n + 1];
      for (int j = 0; j < periods; j++) {
        int from = ahead > 0 ? rows.length - market.window() : j * market.every();
        List<double[]> window = Arrays.asList(rows).subList(from, from + market.window());
        Arrays.setAll(
            growth[j],
            i ->
                i == n
                    ? 1 + cash
                    : 1
                        + market.every()
                            * window.stream().mapToDouble(row -> row[i]).average().orElseThrow());
      }
      return growth;
    }
  }

  static void check(long seed) {
    Limited limited = Limited.of(seed);
    FeasibilityJudge judge = limited.judge();
    Plan plan;
    try {
      plan = limited.model().solve();
    } catch (InfeasibleException explained) {
      FeasibilityJudge.Verdict verdict = judge.verdict();
      assertThat(verdict)
          .as(explained.getMessage())
          .isNotEqualTo(FeasibilityJudge.Verdict.FEASIBLE);
      assertThat(explained.getMessage())
          .contains(
              verdict == FeasibilityJudge.Verdict.LIMITS_CLASH
                  ? "No portfolio meets the limits on row"
                  : "expected final wealth can be from");
      return;
    }
    assertThat(plan.certificate().isOptimal()).isTrue();
    double[][] holdings = plan.holdings().toArray();
    double size = Arrays.stream(holdings).mapToDouble(Vectors::largest).max().orElseThrow();
    double wealth = limited.wealth();
    assertThat(holdings.length).isEqualTo(judge.growth().length);
    for (int j = 0; j < holdings.length; j++) {
      assertWithin(Vectors.sum(holdings[j]), 1, 1, wealth, size);
      wealth = Vectors.sum(holdings[j]);
      double[] risky = Arrays.copyOf(holdings[j], judge.risky());
      for (double holding : risky) {
        assertWithin(holding, judge.low(), judge.high(), wealth, size);
      }
      assertWithin(risky[0] + risky[1], judge.pairLow(), judge.pairHigh(), wealth, size);
      assertWithin(Vectors.sumOfMagnitudes(risky), 0, judge.gross(), wealth, size);
      wealth = Vectors.dot(judge.growth()[j], holdings[j]);
    }
    if (!Double.isNaN(judge.target())) {
      double most = judge.floor() ? Double.POSITIVE_INFINITY : judge.target();
      assertWithin(wealth, judge.target(), most, limited.wealth(), size);
    }
  }

  private static void assertWithin(
      double money, double low, double high, double wealth, double size) {
    assertThat(money)
        .isBetween(
            Double.isInfinite(low) ? low : low * wealth - SLACK * size,
            Double.isInfinite(high) ? high : high * wealth + SLACK * size);
  }

  @Example
  void theInteriorStartFindsTheFaceUnderCaps() {
    Portfolio capped =
        Portfolio.fromReturns(PortfolioTest.EXAMPLE).startAt("2020").weightBounds(0, 0.15);
    // An interior-point method needs about twenty factorisations, and a search from afar hundreds.
    assertThat(capped.solve(Solver.SBSA.withInteriorStart()).diagnostics().innerIterations())
        .isLessThan(40);
  }
}
