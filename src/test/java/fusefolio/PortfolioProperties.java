package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class PortfolioProperties {
  @Property(tries = 5000, seed = "2", shrinking = ShrinkingMode.OFF)
  void everyRandomMarketIsCertifiedAndBothRoutesAgree(@ForAll long seed) {
    check(seed);
  }

  static void check(long seed) {
    RandomMarket market = RandomMarket.of(new SplittableRandom(seed));
    Plan plan = market.portfolio().solve();
    Plan other = market.portfolio().solve(Solver.SBSA.withInteriorStart());

    assertThat(plan.certificate().isOptimal()).isTrue();
    double[][] holdings = plan.holdings().toArray();
    double riskScale =
        Arrays.stream(market.returns()[0]).map(r -> r * r).sum()
            * market.wealth()
            * market.wealth();
    // A variance is known only to the rounding of its terms, which grow with the square of the
    // leverage.
    double rounding = 1e-15 * Math.pow(plan.metrics().grossExposure(), 2);
    double allowed = 1e-7 * plan.objective() + (1e-9 + rounding) * riskScale;
    assertThat(plan.objective())
        .isCloseTo(market.objective(holdings), within(allowed))
        .isCloseTo(other.objective(), within(allowed));
    assertThat(plan.objective())
        .isLessThanOrEqualTo(market.objective(plan.allocation.naive().holdings()) + allowed);
    assertThat(Arrays.stream(holdings[0]).sum()).isCloseTo(market.wealth(), withinPercentage(1e-6));
  }
}
