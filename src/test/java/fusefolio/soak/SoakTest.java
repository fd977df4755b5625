package fusefolio.soak;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SoakTest {
  private static final int TRIALS = 5000;

  @Test
  void aSeededShareOfTheSoakGivesNoWrongVerdictAndHardlyARefusal() {
    Map<Trial.Outcome, Long> counts =
        LongStream.range(0, TRIALS)
            .mapToObj(SoakTest::run)
            .collect(Collectors.groupingBy(outcome -> outcome, Collectors.counting()));

    assertThat(counts.getOrDefault(Trial.Outcome.REFUSED, 0L)).isLessThanOrEqualTo(TRIALS / 1000);
    for (Trial.Outcome judged :
        List.of(
            Trial.Outcome.PLANTED_OPTIMUM,
            Trial.Outcome.AGREES_WITH_OJALGO,
            Trial.Outcome.INFEASIBLE,
            Trial.Outcome.UNBOUNDED)) {
      assertThat(counts.get(judged)).as(judged.toString()).isGreaterThan(TRIALS / 20);
    }
  }

  private static Trial.Outcome run(long seed) {
    try {
      return Trial.run(seed);
    } catch (AssertionError | RuntimeException wrong) {
      throw new AssertionError("seed " + seed, wrong);
    }
  }

  /** Far points, negative rounding in Q, and forces 1e20 times smaller than their neighbours. */
  @ParameterizedTest
  @ValueSource(longs = {140, 159, 2644, 2727, 3829, 5105, 24848, 25438, 29169, 47452, 56191})
  void theHardestKnownSeedsGetTheirVerdict(long seed) {
    assertThat(run(seed)).isNotEqualTo(Trial.Outcome.REFUSED);
  }

  @Test
  void plantedChainsGetTheirOptimumAndMostlyByTheDualMethod() {
    List<String> routes = LongStream.range(0, TRIALS / 2).mapToObj(PlantedChains::check).toList();
    assertThat(Collections.frequency(routes, "dual Newton on chains"))
        .isGreaterThan(routes.size() / 2);
    assertThat(Collections.frequency(routes, PlantedChains.REFUSED))
        .isLessThanOrEqualTo(routes.size() / 1000);
  }
}
