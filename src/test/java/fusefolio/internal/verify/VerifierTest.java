package fusefolio.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fusefolio.Certificate;
import fusefolio.internal.linalg.DenseSymmetric;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Loss;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * The problem is min ½|u|² + 0.1|u|₁ + 0.25|u₁ − u₀|, u₀ + 2u₁ = 5, whose optimum is worked out by
 * hand.
 */
class VerifierTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  // With u₁ > u₀ > 0: u₀ − 0.15 + y = 0 and u₁ + 0.35 + 2y = 0, so y = −1.11.
  private static final double[] OPTIMUM = {1.26, 1.87};

  private static Sparse row(double first, double second) {
    return new Sparse(1, 2, new int[] {0, 2}, new int[] {0, 1}, new double[] {first, second});
  }

  private static Certificate certify(double[] u, double y, double z) {
    Loss loss =
        new BlockQuadratic(
            List.of(new DenseSymmetric(new double[][] {{1, 0}, {0, 1}})), 2, 0, new double[2]);
    Model model =
        new Model(
            loss,
            new double[] {0.1, 0.1},
            Vectors.filled(2, -INFINITY),
            Vectors.filled(2, INFINITY),
            row(-1, 1),
            new double[] {0.25},
            Rows.equalities(row(1, 2), new double[] {5}));
    return Verifier.certify(model, new Candidate(u, new double[] {y}, new double[] {z}));
  }

  @Test
  void acceptsTheOptimum() {
    assertThat(certify(OPTIMUM, -1.11, 0.25).residual()).isLessThan(1e-15);
  }

  @Test
  void rejectsAFeasiblePerturbation() {
    Certificate certificate = certify(new double[] {1.26 + 2e-7, 1.87 - 1e-7}, -1.11, 0.25);
    assertThat(certificate.feasibility()).isLessThan(1e-15);
    assertThat(certificate.isOptimal()).isFalse();
  }

  @Test
  void rejectsTheOptimumOfAnotherTarget() {
    Certificate certificate = certify(new double[] {1.26 + 1e-6, 1.87 + 2e-6}, -1.11 - 1e-6, 0.25);
    assertThat(certificate.stationarity()).isLessThan(1e-15);
    assertThat(certificate.feasibility()).isCloseTo(5e-6 / 2 / 2.5, within(1e-12));
  }

  @Test
  void rejectsAMultiplierThatBalancesButIsNoSubgradient() {
    Certificate certificate = certify(new double[] {1.08, 1.96}, -1.08, 0.1);
    assertThat(certificate.stationarity()).isLessThan(1e-15);
    assertThat(certificate.complementarity()).isGreaterThan(0.01);
  }

  @Test
  void rejectsNaNAnywhere() {
    assertThat(certify(new double[] {Double.NaN, 1.87}, -1.11, 0.25).isOptimal()).isFalse();
    assertThat(certify(OPTIMUM, Double.NaN, 0.25).isOptimal()).isFalse();
    assertThat(certify(OPTIMUM, -1.11, Double.NaN).isOptimal()).isFalse();
    assertThat(certify(OPTIMUM, Double.NEGATIVE_INFINITY, 0.25).isOptimal()).isFalse();
  }
}
