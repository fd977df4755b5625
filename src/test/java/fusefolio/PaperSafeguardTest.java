package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PaperSafeguardTest {
  @Test
  void noAccelerationFollowsAPlainStepThatRaisedTheViolation() {
    int raised = 0;
    int accelerated = 0;
    for (int seed = 0; seed < 10; seed++) {
      List<Diagnostics.Iteration> history =
          Portfolio.fromReturns(RandomMarket.returns(new SplittableRandom(seed), 120, 20, 0.05))
              .window(48)
              .rebalanceEvery(12)
              .fusedLasso(1e-3, 1e-4)
              .solve(Solver.PAPER_SBSA)
              .diagnostics()
              .history();
      for (int k = 5; k < history.size(); k++) {
        Diagnostics.Iteration last = history.get(k - 1);
        accelerated += history.get(k).accelerated() ? 1 : 0;
        if (!last.accelerated() && last.residual() > history.get(k - 2).residual()) {
          raised++;
          assertThat(history.get(k).accelerated()).as("seed %d, iteration %d", seed, k).isFalse();
        }
      }
    }
    assertThat(raised).isPositive();
    assertThat(accelerated).isPositive();
  }
}
