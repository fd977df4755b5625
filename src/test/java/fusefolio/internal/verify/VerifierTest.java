package fusefolio.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fusefolio.Certificate;
import fusefolio.internal.linalg.DenseSymmetric;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Loss;
import fusefolio.internal.problem.LossWithCost;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.PowerCost;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.problem.Separable;
import fusefolio.internal.problem.SparseQuadratic;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
            List.of(new DenseSymmetric(new double[][] {{1, 0}, {0, 1}})),
            2,
            0,
            new double[2],
            0,
            false);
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

  private static Model free(Loss loss, Sparse differences, double[] weights, Rows rows) {
    return new Model(
        loss,
        new double[2],
        Vectors.filled(2, -INFINITY),
        Vectors.filled(2, INFINITY),
        differences,
        weights,
        rows);
  }

  private static Certificate certify(Model model, double[] u, double[] y, double[] z) {
    return Verifier.certify(model, new Candidate(u, y, z));
  }

  @Test
  void theBoundCoversTheTrueError() {
    double best = 0.5 * (1.26 * 1.26 + 1.87 * 1.87) + 0.1 * 3.13 + 0.25 * 0.61;
    double other = 0.5 * (1 + 4) + 0.1 * 3 + 0.25;
    assertThat(certify(new double[] {1, 2}, -1.11, 0.25).errorBound())
        .isGreaterThanOrEqualTo(other - best);
  }

  @Test
  void rejectsASmallGradientAlongATinyCurvature() {
    // A step of 2¹⁵ along (1, −1) lowers the objective from −0.5 by 2⁻²³.
    double[][] q = {{1, 1}, {1, 1 + Math.scalb(1.0, -52)}};
    double[] c = {-1, -1 + Math.scalb(1.0, -37)};
    Model model =
        free(
            new BlockQuadratic(List.of(new DenseSymmetric(q)), 2, 0, c, 0, false),
            Sparse.empty(0, 2),
            new double[0],
            new Rows.Builder(0).build(2));
    Certificate certificate = certify(model, new double[] {1, 0}, new double[0], new double[0]);

    assertThat(certificate.residual()).isLessThan(Certificate.TOLERANCE);
    assertThat(certificate.isOptimal()).isFalse();
  }

  @Test
  void rejectsATinyDifferenceUnderAHugePenalty() {
    Model model =
        free(
            new Separable(new double[] {1, 1}, new double[] {0, 2}, new double[2]),
            row(-1, 1),
            new double[] {1e8},
            new Rows.Builder(0).build(2));
    Certificate certificate =
        certify(model, new double[] {1, 1 + 1e-9}, new double[0], new double[] {1});

    assertThat(certificate.residual()).isLessThan(Certificate.TOLERANCE);
    assertThat(certificate.errorBound()).isCloseTo(0.1, withinPercentage(1e-3));
    assertThat(certificate.isOptimal()).isFalse();
  }

  @Test
  void rejectsAPointSoFarAwayThatRoundingHidesAContradiction() {
    Rows clash =
        Rows.equalities(Sparse.of(new double[][] {{1, 1}, {1, 1}}, 2), new double[] {1, 2});
    Model model = free(Separable.linear(new double[2]), Sparse.empty(0, 2), new double[0], clash);
    assertThat(certify(model, new double[] {1e16, -1e16}, new double[2], new double[0]).isOptimal())
        .isFalse();
  }

  @Test
  void aFalseProofOfInfeasibilityFails() {
    Sparse nearlyParallel = Sparse.of(new double[][] {{1, 1}, {1, 1 + 1e-12}}, 2);
    Model model =
        free(
            Separable.linear(new double[2]),
            Sparse.empty(0, 2),
            new double[0],
            Rows.equalities(nearlyParallel, new double[] {1, 2}));
    Model parallel =
        model.with(
            Rows.equalities(Sparse.of(new double[][] {{1, 1}, {1, 1}}, 2), new double[] {1, 2}));
    WideVector y = WideVector.of(new double[] {1, -1});

    assertThat(Proofs.showsInfeasible(model, y, new double[2])).isFalse();
    assertThat(Proofs.showsInfeasible(parallel, y, new double[2])).isTrue();
  }

  private static void assertBoundsItsError(Loss loss, double[] u, double error) {
    Model model = free(loss, Sparse.empty(0, 2), new double[0], new Rows.Builder(0).build(2));
    assertThat(certify(model, u, new double[0], new double[0]).errorBound())
        .isBetween(error, 10 * error);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.999, 1.001, 4})
  void theBoundCoversTheErrorUnderAPower(double u) {
    // Each variable costs |u|^1.5 − 1.5u, which is −0.5 at its minimum of 1.
    Loss loss =
        LossWithCost.of(
            Separable.linear(new double[] {-1.5, -1.5}), new PowerCost(new double[] {1, 1}, 1));
    assertBoundsItsError(loss, new double[] {u, 1}, Math.pow(u, 1.5) - 1.5 * u + 0.5);
  }

  @Test
  void theBoundCoversTheErrorAlongTheFlattestDirectionOfASparseQuadratic() {
    // The minimum is at zero, and the curvature along (1, −1) is 0.1.
    Loss loss =
        new SparseQuadratic(Sparse.of(new double[][] {{1, 0.9}, {0.9, 1}}, 2), new double[2]);
    assertBoundsItsError(loss, new double[] {1, -1}, 0.1);
  }
}
