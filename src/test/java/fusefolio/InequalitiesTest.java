package fusefolio;

import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fusefolio.internal.linalg.Vectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import smile.math.matrix.Matrix;
import smile.math.matrix.SparseMatrix;

class InequalitiesTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final Problem THREE = Problem.denoise(new double[] {3, 1, -2});
  private static final Matrix SUM = Matrix.of(new double[][] {{1, 1, 1}});

  @Test
  void boundsClipAndTheLastOnesCount() {
    assertThat(THREE.bounds(5, 6).bounds(0, 2).solve().values()).containsExactly(2, 1, 0);
    assertThat(
            THREE.bounds(new double[] {4, -NONE, -1}, new double[] {4, 0.5, NONE}).solve().values())
        .containsExactly(4, 0.5, -1);
  }

  @Test
  void theInterceptHasNoBound() {
    Solution solution =
        Problem.leastSquares(Matrix.of(new double[][] {{0}, {1}}), new double[] {-5, -7})
            .intercept()
            .bounds(0, NONE)
            .solve();
    assertThat(solution.values()).containsExactly(0);
    assertThat(solution.intercept()).isCloseTo(-6, within(1e-12));
  }

  @Test
  void anInequalityBindsOnlyWhereItIsBroken() {
    assertThat(THREE.subjectTo(SUM, new double[] {-NONE}, new double[] {9}).solve().values())
        .containsExactly(new double[] {3, 1, -2}, within(1e-12));
    Solution bound =
        THREE
            .subjectTo(new SparseMatrix(SUM.toArray()), new double[] {5}, new double[] {9})
            .solve();
    assertThat(bound.values()).containsExactly(new double[] {4, 2, -1}, within(1e-12));
    assertThat(bound.certificate().constraintMultipliers())
        .containsExactly(new double[] {-1}, within(1e-12));
    assertThat(bound.toString()).contains("1 inequality row");
  }

  @Test
  void isotonicRegressionPoolsEachFallingPair() {
    int size = 400;
    double[][] rising = new double[size - 1][size];
    for (int i = 0; i < rising.length; i++) {
      rising[i][i] = -1;
      rising[i][i + 1] = 1;
    }
    double[] signal = IntStream.range(0, size).mapToDouble(i -> i ^ 1).toArray();
    assertThat(
            Problem.denoise(signal)
                .subjectTo(
                    new SparseMatrix(rising), new double[size - 1], Vectors.filled(size - 1, NONE))
                .solve()
                .values())
        .containsExactly(IntStream.range(0, size).mapToDouble(i -> (i | 1) - 0.5).toArray());
  }

  @Test
  void aSparseQuadraticWithoutEntriesIsALinearProgramme() {
    Problem linear =
        Problem.quadratic(new SparseMatrix(new double[3][3]), new double[] {2, 1, 3})
            .subjectTo(SUM, new double[] {1});
    assertThat(linear.bounds(0, 0.75).solve().values())
        .containsExactly(new double[] {0.25, 0.75, 0}, within(1e-15));
    assertThatThrownBy(linear::solve).isInstanceOf(UnboundedException.class);
  }

  @Test
  void aClashNamesItsRows() {
    Matrix rows = Matrix.of(new double[][] {{1, 0, 0}, {0, 1, 1}});
    assertThatThrownBy(
            () ->
                THREE
                    .bounds(0, 1)
                    .subjectTo(rows, new double[] {0, 2.5}, new double[] {1, NONE})
                    .solve())
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContaining("within the bounds keeps row 1 of A");
  }

  @Test
  void limitsTypedToTenDigitsAreMetAsNearlyAsTheyCanBe() {
    Solution solution = THREE.bounds(0, 0.3333333333).subjectTo(SUM, new double[] {1}).solve();
    assertThat(solution.values()).containsOnly(0.3333333333);
    assertThat(solution.certificate().feasibility()).isBetween(1e-11, 1e-9);
    assertThatThrownBy(() -> THREE.bounds(0, 0.333333).subjectTo(SUM, new double[] {1}).solve())
        .isInstanceOf(InfeasibleException.class);
  }

  @Test
  void badLimitsAndMatricesAreNamed() {
    assertInvalid(() -> THREE.bounds(1, 0), "variable 0", "from 1 to 0");
    assertInvalid(() -> THREE.bounds(0, Double.NaN), "NaN");
    assertInvalid(() -> THREE.bounds(new double[2], new double[3]), "2 lower", "3 variables");
    assertInvalid(() -> THREE.subjectTo(SUM, new double[] {NONE}, new double[] {NONE}), "row 0");
    assertInvalid(
        () -> Problem.quadratic(new SparseMatrix(new double[][] {{1, 1}, {0, 1}}), new double[2]),
        "not symmetric",
        "both triangles");
    assertInvalid(
        () -> Problem.quadratic(new SparseMatrix(new double[][] {{1, 2}, {2, 1}}), new double[2]),
        "not convex");
    assertInvalid(() -> THREE.bounds(0, 1).solve(Solver.PAPER_SB), "equality constraints only");
  }
}
