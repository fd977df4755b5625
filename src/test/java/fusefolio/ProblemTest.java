package fusefolio;

import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ProblemTest {
  private static final Problem STEP = Problem.denoise(new double[] {0, 0, 3, 3, 3});

  static Stream<Arguments> combinations() {
    return IntStream.range(0, RandomProblem.LOSSES * RandomProblem.OPERATORS)
        .mapToObj(k -> Arguments.of(k / RandomProblem.OPERATORS, k % RandomProblem.OPERATORS));
  }

  @ParameterizedTest
  @MethodSource("combinations")
  void allFourSolversAgreeOnEveryLossAndOperator(int loss, int operator) {
    Problem problem =
        RandomProblem.of(new SplittableRandom(100L * loss + operator), loss, operator, false)
            .problem();
    double best = problem.solve().objective();
    for (Solver solver : List.of(Solver.PAPER_SB, Solver.PAPER_SBSA, Solver.PAPER_SBSA_LSA)) {
      Solution solution = problem.solve(solver.withTolerance(1e-7).withFista(1e-10, 5000));
      assertThat(solution.objective())
          .as(solver.toString())
          .isCloseTo(best, within(1e-5 * (1 + Math.abs(best))));
    }
  }

  @Test
  void aStepShrinksByThePenaltyOverEachSidesLength() {
    Solution solution = STEP.fuse(Differences.first(5), 0.6).l1(0.1).solve();

    assertThat(solution.values())
        .containsExactly(new double[] {0.2, 0.2, 2.7, 2.7, 2.7}, within(1e-14));
    assertThat(solution.changePoints()).containsExactly(2);
    assertThat(solution.groups().intColumn("Size").asIntArray()).containsExactly(2, 3);
  }

  @Test
  void weightsScaleEachTerm() {
    assertThat(STEP.l1(1, new double[] {1, 1, 0, 2, 4}).solve().values())
        .containsExactly(new double[] {0, 0, 3, 1, 0}, within(1e-12));
    assertThat(STEP.fuse(Differences.first(5), 9, new double[] {1, 0, 1, 1}).solve().values())
        .containsExactly(new double[] {0, 0, 3, 3, 3}, within(1e-12));
  }

  @Test
  void eachStructureTakesItsOwnRoute() {
    Problem six = Problem.denoise(new double[] {0, 1, 2, 3, 2, 1});
    assertThat(six.fuse(Differences.first(6), 1).solve().diagnostics().route()).contains("chains");
    assertThat(six.fuse(Differences.grid(2, 3), 1).solve().diagnostics().route())
        .contains("graph cuts");
    assertThat(six.fuse(Differences.second(6), 0.1).solve().diagnostics().route())
        .contains("split differences");
    assertThat(six.fuse(Differences.second(6), 0.1).solve().changePoints()).containsExactly(3);
    assertThat(Differences.grid(new boolean[][] {{true, true}, {false, true}}).count())
        .isEqualTo(2);
    assertThat(Differences.grid(2, 3, 4).count()).isEqualTo(12 + 16 + 18);
  }

  @Test
  void longAndStiffSignalsAreCertified() {
    SplittableRandom random = new SplittableRandom(1);
    double[] signal =
        IntStream.range(0, 5000)
            .mapToDouble(i -> Math.abs(i - 2000) / 500.0 + random.nextGaussian())
            .toArray();
    for (double tau : new double[] {1, 1e3, 1e5}) {
      for (Differences differences :
          List.of(Differences.first(5000), Differences.second(5000), Differences.grid(50, 100))) {
        assertThat(Problem.denoise(signal).fuse(differences, tau).solve().certificate().isOptimal())
            .isTrue();
      }
    }
  }

  @Test
  void aTableIsMatchedByNameAndFeaturesMayDifferWildlyInSize() {
    Table table =
        Table.create(
            DoubleColumn.create("cap", 1e9, 3e9, 2e9, 7e9),
            DoubleColumn.create("rate", 0.01, 0.02, 0.05, 0.03),
            DoubleColumn.create("y", 5 + 2 + 1, 5 + 6 + 2, 5 + 4 + 5, 5 + 14 + 3));
    Solution solution = Problem.leastSquares(table, "y").intercept().solve();

    assertThat(solution.values()[0]).isCloseTo(2e-9, withinPercentage(1e-6));
    assertThat(solution.values()[1]).isCloseTo(100, withinPercentage(1e-6));
    assertThat(
            solution.predict(
                Table.create(
                    DoubleColumn.create("rate", new double[] {0.1}),
                    DoubleColumn.create("cap", new double[] {0}))))
        .containsExactly(new double[] {15}, within(1e-7));
    assertInvalid(
        () -> Problem.leastSquares(table, "y", "size"), "no column 'size'", "cap, rate, y");
  }

  @Test
  void anUnpenalisedInterceptGivesTheShareOfTheLaterClass() {
    Table table =
        Table.create(
            DoubleColumn.create("x", 1, 2, 3, 4),
            StringColumn.create("class", "yes", "no", "yes", "yes"));
    assertThat(Problem.logistic(table, "class").intercept().l1(100).solve().predict(table))
        .containsOnly(new double[] {0.75}, within(1e-10));
  }

  @Test
  void crossValidationHoldsWholeGroupsOut() {
    // Each group is predicted by the other's mean, which misses by 4; a large penalty predicts
    // zero.
    Problem mean = Problem.leastSquares(new Matrix(4, 1, 1.0), new double[] {1, 1, 5, 5});
    CrossValidation validation =
        mean.crossValidate(new double[] {0, 100}, new double[] {0}, new int[] {7, 7, 9, 9});

    assertThat(validation.table().doubleColumn("Loss").asDoubleArray())
        .containsExactly(new double[] {13, 16}, within(1e-9));
    assertThat(validation.tau1()).isEqualTo(100);
    assertThat(mean.crossValidate(new double[] {0, 100}, new double[] {0}, 2).solution().values())
        .containsExactly(new double[] {3}, within(1e-9));
  }

  @Test
  void aPathMatchesSolvesFromCold() {
    Problem problem = RandomProblem.of(new SplittableRandom(5), 4, 3, false).problem();
    SolutionPath path = problem.path();
    assertThat(path.solutions().get(10).objective())
        .isCloseTo(problem.solve().objective(), withinPercentage(1e-7));
    assertThat(path.table().doubleColumn("Objective").multiply(-1).asDoubleArray())
        .hasSize(21)
        .isSorted();
  }

  @Test
  void contradictoryConstraintsNameTheRow() {
    Matrix a = Matrix.of(new double[][] {{1, 1, 0, 0, 0}, {0, 1, 1, 0, 0}, {1, 2, 1, 0, 0}});
    assertThat(STEP.subjectTo(a, new double[] {1, 2, 3}).solve().certificate().isOptimal())
        .isTrue();
    assertThatThrownBy(() -> STEP.subjectTo(a, new double[] {1, 2, 4}).solve())
        .isInstanceOf(InfeasibleException.class)
        .hasMessageContainingAll("Row 2", "make it 3", "asks for 4");
  }

  @Test
  void anUnboundedProblemSaysSoWithEverySolver() {
    Problem flat =
        Problem.quadratic(Matrix.of(new double[][] {{1, 0}, {0, 0}}), new double[] {1, -1});
    Problem separable =
        Problem.logistic(Matrix.of(new double[][] {{1}, {-2}}), new double[] {1, 0});
    Problem linear =
        Problem.smooth(3, u -> u[0] + u[1] + u[2], u -> new double[] {1, 1, 1})
            .fuse(Differences.second(3), 1);
    for (Solver solver : List.of(Solver.SBSA, Solver.PAPER_SBSA.withMaxIterations(20))) {
      assertThatThrownBy(() -> flat.l1(0.9).solve(solver))
          .isInstanceOf(UnboundedException.class)
          .hasMessageContaining("most of all: 1)");
      assertThatThrownBy(() -> separable.solve(solver))
          .isInstanceOf(UnboundedException.class)
          .hasMessageContaining("separated");
      assertThatThrownBy(() -> linear.solve(solver)).isInstanceOf(UnboundedException.class);
    }
    assertThat(flat.l1(1.1).solve().values()).containsExactly(0, 0);
  }

  @Test
  void wrongDerivativesAndSizesAreNamed() {
    ToDoubleFunction<double[]> f = u -> u[0] * u[0] + u[1] * u[1];
    assertInvalid(
        () -> Problem.smooth(2, f, u -> new double[] {2 * u[0], u[1]}),
        "gradient does not match",
        "entry 1");
    assertInvalid(
        () -> Problem.smooth(2, f, u -> new double[] {2 * u[0], 2 * u[1]}, (u, v) -> v),
        "Hessian product does not match");
    assertInvalid(() -> Problem.smooth(2, f, u -> new double[1]), "1 entries", "2 variables");
    assertInvalid(
        () -> Problem.smooth(1, u -> -u[0] * u[0], u -> new double[] {-2 * u[0]}), "not convex");
    assertInvalid(() -> STEP.fuse(Differences.first(6), 1), "6 variables", "has 5");
    assertInvalid(() -> STEP.subjectTo(new Matrix(1, 4), new double[1]), "1 by 4", "5 variables");
    assertInvalid(
        () -> Problem.leastSquares(new Matrix(3, 2), new double[2]), "3 rows", "2 responses");
    assertInvalid(() -> Problem.logistic(new Matrix(2, 2), new double[] {1, 2}), "Label 1 is 2");
    assertInvalid(() -> Problem.denoise(new double[] {1, Double.NaN}), "[1] is NaN");
  }
}
