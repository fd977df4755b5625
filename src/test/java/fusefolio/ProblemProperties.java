package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fusefolio.internal.linalg.Vectors;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class ProblemProperties {
  @Property(tries = 4000, seed = "7", shrinking = ShrinkingMode.OFF)
  void everyLossWithEveryOperatorIsCertifiedAndBothRoutesAgree(@ForAll long seed) {
    check(seed);
  }

  @Example
  void redundantRowsOnAVariableWithoutDataAreCertified() {
    check(61880);
  }

  static void check(long seed) {
    RandomProblem random = RandomProblem.of(seed);
    Solution solution = random.problem().solve();
    Solution other = random.problem().solve(Solver.SBSA.withInteriorStart());

    assertThat(solution.certificate().isOptimal()).as(random.description()).isTrue();
    // An exact fit has an objective of zero, which is known to the square of the certificate's
    // tolerance.
    double rounding = 1e-13 * (1e-6 + Vectors.dot(solution.values(), solution.values()));
    assertThat(other.objective())
        .as(random.description())
        .isCloseTo(solution.objective(), within(1e-7 * Math.abs(solution.objective()) + rounding));
  }
}
