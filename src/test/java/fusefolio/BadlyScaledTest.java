package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.Table;

/** Inputs on which small residuals hide a large error. */
class BadlyScaledTest {
  private static final int ROWS = 60;
  private static final double[] TREND = each(ROWS, t -> 20 + 0.01 * t + 0.1 * Math.sin(t));

  private static double[] each(int size, IntToDoubleFunction entry) {
    return IntStream.range(0, size).mapToDouble(entry).toArray();
  }

  private static Matrix columns(double[]... columns) {
    return Matrix.of(Vectors.transpose(columns, columns[0].length));
  }

  private static double[] shared(String file, String column) {
    return Table.read()
        .csv(Shared.file("data/general/" + file).toFile())
        .numberColumn(column)
        .asDoubleArray();
  }

  private static double[][] powers(int from, int to, double origin) {
    return IntStream.rangeClosed(from, to)
        .mapToObj(k -> each(100, t -> Math.pow(1871 + t - origin, k)))
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.7e9, 1.7e12})
  void aTimestampGetsItsSlopeWithAnInterceptOrAColumnOfOnes(double origin) {
    double[] time = each(ROWS, t -> origin + t);
    for (Problem problem :
        List.of(
            Problem.leastSquares(columns(time), TREND).intercept(),
            Problem.leastSquares(columns(time, each(ROWS, t -> 1)), TREND))) {
      Solution solution = problem.solve();
      assertThat(solution.values()[0]).isCloseTo(0.010022, within(5e-7));
      assertThat(solution.objective()).isCloseTo(0.148984, within(5e-7));
    }
  }

  @Test
  void lassoAndLogisticFitsDoNotDependOnWhereTimeBegins() {
    double[] labels = each(ROWS, t -> Math.sin(t) + (t - 30) / 20.0 > 0 ? 1 : 0);
    double[] other = each(ROWS, t -> 1e-4 * Math.cos(3 * t));
    Matrix stamped = columns(each(ROWS, t -> 1.7e9 + t), other);
    Matrix centred = columns(each(ROWS, t -> t - 29.5), other);
    for (Function<Matrix, Problem> loss :
        List.<Function<Matrix, Problem>>of(
            x -> Problem.leastSquares(x, TREND), x -> Problem.logistic(x, labels))) {
      for (double tau : new double[] {0, 1e-5, 1}) {
        assertThat(loss.apply(stamped).intercept().l1(tau).solve().objective())
            .isCloseTo(
                loss.apply(centred).intercept().l1(tau).solve().objective(),
                withinPercentage(1e-7));
      }
    }
  }

  @Test
  void whatDoublesCannotHoldIsRefusedWithTheRemedy() {
    // The intercept is near 1e13, where neighbouring doubles are 0.002 apart.
    assertThatThrownBy(
            () ->
                Problem.leastSquares(columns(each(ROWS, t -> 1e15 + t)), TREND).intercept().solve())
        .isInstanceOf(NotConvergedException.class)
        .hasMessageContainingAll("double precision", "Centre features");
  }

  @Test
  void theNileOnFourPowersOfTheYear() {
    assertThat(
            Problem.leastSquares(columns(powers(1, 4, 0)), shared("nile.csv", "volume"))
                .intercept()
                .solve()
                .objective())
        .isCloseTo(887_906.3, within(0.05));
  }

  @Test
  void rowsOfPowersOfTheYearAgreeWithThoseOfTheCentredYear() {
    Problem signal =
        Problem.denoise(each(100, t -> 900 + 100 * Math.sin(t * t)))
            .fuse(Differences.first(100), 30);
    assertThat(signal.subjectTo(Matrix.of(powers(0, 4, 0)), new double[5]).solve().objective())
        .isCloseTo(
            signal.subjectTo(Matrix.of(powers(0, 4, 1920)), new double[5]).solve().objective(),
            withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"2000, 1e8, 7.1294, 5e-5", "1000, 1e6, 2.4416, 5e-5", "500, 1e6, 0.418962, 5e-7"})
  void stiffCubicTrendsOfTheFtse(int size, double tau, double objective, double lastDigit) {
    double[] signal = Arrays.copyOf(shared("ftse_log_price.csv", "log_price"), size);
    assertThat(Problem.denoise(signal).fuse(Differences.order(size, 4), tau).solve().objective())
        .isCloseTo(objective, within(lastDigit));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void aHugePenaltyLeavesTheLeastSquaresPolynomialWithExactlyZeroDifferences(int order) {
    double[] signal = each(1500, t -> 7 + Math.sin(t / 200.0) + 0.1 * Math.sin(t * t));
    double[][] basis =
        IntStream.range(0, order)
            .mapToObj(k -> each(1500, t -> Math.pow(t / 750.0 - 1, k)))
            .toArray(double[][]::new);
    Solution trend = Problem.denoise(signal).fuse(Differences.order(1500, order), 1e12).solve();

    assertThat(trend.objective())
        .isCloseTo(
            Problem.leastSquares(columns(basis), signal).solve().objective(),
            withinPercentage(1e-6));
    assertThat(trend.changePoints()).isEmpty();
  }

  @Test
  void aDefiniteQuadraticHasItsMinimumHoweverFlat() {
    double small = Math.scalb(1.0, -39);
    Solution solution =
        Problem.quadratic(Matrix.of(new double[][] {{1, 1}, {1, 1 + small}}), new double[] {0, 1})
            .solve();

    assertThat(solution.objective()).isCloseTo(-0.5 / small, withinPercentage(1e-9));
    assertThat(solution.values()).containsExactly(1 / small, -1 / small);
  }

  @Test
  void aLargeVariableHidesNoNegativeCurvatureInASmallOne() {
    Matrix q = Matrix.of(new double[][] {{1e18, 0, 0}, {0, 1e-4, 2e-4}, {0, 2e-4, 1e-4}});
    assertThatThrownBy(() -> Problem.quadratic(q, new double[3]))
        .hasMessageContaining("not convex");
  }

  @Test
  void aFeatureThatOthersExplainButForRoundingChangesNothing() {
    double[] first = each(ROWS, t -> Math.sin(t) / 3);
    double[] second = each(ROWS, t -> Math.cos(t) / 7);
    Solution full =
        Problem.leastSquares(
                columns(first, second, each(ROWS, t -> 1 - first[t] - second[t])), TREND)
            .intercept()
            .solve();

    assertThat(full.objective())
        .isCloseTo(
            Problem.leastSquares(columns(first, second), TREND).intercept().solve().objective(),
            withinPercentage(1e-8));
    assertThat(Vectors.largest(full.values())).isLessThan(100);
  }

  @Test
  void classesThatSeparateInPartAreCertifiedAtTheirInfimum() {
    // The first two rows can be given any margin, and the others cost log 2 each at best.
    Matrix x = columns(new double[] {1, -3, 0, 0}, new double[] {0.5, 0, 1, 1});
    assertThat(Problem.logistic(x, new double[] {1, 0, 1, 0}).solve().objective())
        .isCloseTo(2 * Math.log(2), withinPercentage(1e-6));
  }
}
