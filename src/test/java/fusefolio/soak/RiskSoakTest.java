package fusefolio.soak;

import static org.assertj.core.api.Assertions.assertThat;

import fusefolio.soak.RiskTrial.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class RiskSoakTest {
  private static final int TRIALS = 100;

  @Test
  void aSeededShareOfThePlansOnRisksGetsNoWrongVerdictAndNoRefusal() {
    List<Outcome> outcomes = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    for (long seed = 0; seed < TRIALS; seed++) {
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
