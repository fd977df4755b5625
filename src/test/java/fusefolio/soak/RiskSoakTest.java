package fusefolio.soak;

import static org.assertj.core.api.Assertions.assertThat;

import fusefolio.soak.RiskTrial.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RiskSoakTest {
  private static final int TRIALS = 100;

  /** Minima of zero, flat directions, idle caps and caps that only leverage meets. */
  private static final long[] DEGENERATE = {
    365, 439, 768, 924, 1085, 1456, 1997, 2297, 2349, 2426, 3512, 5583
  };

  @Test
  void aSeededShareOfThePlansOnRisksGetsNoWrongVerdictAndNoRefusal() {
    List<Outcome> outcomes = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    for (long seed :
        LongStream.concat(LongStream.range(0, TRIALS), LongStream.of(DEGENERATE)).toArray()) {
      try {
        Outcome outcome = RiskTrial.run(seed);
        outcomes.add(outcome);
        if (outcome == Outcome.REFUSED) {
          failures.add("seed " + seed + ": refused");
        }
      } catch (AssertionError | RuntimeException wrong) {
        failures.add("seed " + seed + ": " + wrong);
      }
    }

    assertThat(failures).isEmpty();
    assertThat(Collections.frequency(outcomes, Outcome.UNCONFIRMED)).isLessThan(TRIALS / 20);
    for (Outcome judged :
        List.of(Outcome.OPTIMAL, Outcome.OPTIMAL_AT_A_CAP, Outcome.INFEASIBLE_WITH_ITS_LEAST)) {
      assertThat(Collections.frequency(outcomes, judged))
          .as(judged.toString())
          .isGreaterThan(TRIALS / 20);
    }
  }
}
