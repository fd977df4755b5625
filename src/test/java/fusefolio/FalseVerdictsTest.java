package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fusefolio.internal.linalg.Vectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import smile.math.matrix.Matrix;

/** Problems on which an allowance for rounding could swallow something real. */
class FalseVerdictsTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private static Problem trend(double level, int order) {
    double[] signal =
        IntStream.range(0, 200).mapToDouble(t -> level + 60 * t + (7 * t * t % 5 - 2)).toArray();
    return Problem.denoise(signal).fuse(Differences.order(200, order), 1e7);
  }

  private static Problem linear(double... costs) {
    return Problem.quadratic(new Matrix(costs.length, costs.length), costs);
  }

  @ParameterizedTest
  @CsvSource({"1e7, 2", "1e7, 3", "1e6, 4", "1.7e9, 2"})
  void aTrendFarFromZeroAgreesWithTheSameTrendAtZero(double level, int order) {
    assertThat(trend(level, order).solve().objective())
        .isCloseTo(trend(0, order).solve().objective(), withinPercentage(1e-6));
  }

  @Test
  void aTrendThatDoublesCannotHoldIsRefused() {
    assertThatThrownBy(() -> trend(1.7e9, 6).solve())
        .isInstanceOf(NotConvergedException.class)
        .hasMessageContaining("Centre features or a signal");
  }

  @ParameterizedTest
  @CsvSource({"30, 3, 1e5", "200, 6, 1e8"})
  void aPolynomialRoundedToDoublesIsItsOwnTrend(int size, int order, double tau2) {
    double[] signal = IntStream.range(0, size).mapToDouble(t -> 0.1 * t + 0.003 * t * t).toArray();
    assertThat(Problem.denoise(signal).fuse(Differences.order(size, order), tau2).solve().values())
        .containsExactly(signal, within(1e-5));
  }

  /** Each variable is at least twice the last, so the powers of two are feasible. */
  @ParameterizedTest
  @ValueSource(ints = {55, 100})
  void steepGrowthIsNotCalledInfeasible(int size) {
    Matrix rows = new Matrix(size, size);
    for (int i = 0; i < size; i++) {
      rows.set(size - 1, i, 1);
      if (i + 1 < size) {
        rows.set(i, i, -2);
        rows.set(i, i + 1, 1);
      }
    }
    double[] lower = new double[size];
    lower[0] = 1;
    Problem problem =
        linear(Vectors.filled(size, 1))
            .bounds(lower, Vectors.filled(size, NONE))
            .subjectTo(rows, new double[size], Vectors.filled(size, NONE));
    assertThatThrownBy(problem::solve).isInstanceOf(NotConvergedException.class);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.25})
  void aScheduleOfTimestampsThatCannotBeKeptIsInfeasible(double fraction) {
    Problem problem =
        linear(0, 1)
            .bounds(1.7e9 + fraction, 1.7e9 + 1 + fraction)
            .subjectTo(
                Matrix.of(new double[][] {{-1, 1}}),
                new double[] {3 + fraction},
                new double[] {NONE});
    assertThatThrownBy(problem::solve).isInstanceOf(InfeasibleException.class);
  }

  @Test
  void wholeNumbersAreTakenAsExact() {
    Problem twice =
        linear(0).subjectTo(Matrix.of(new double[][] {{1}, {1}}), new double[] {1.7e9, 1.7e9 + 3});
    assertThatThrownBy(twice::solve).isInstanceOf(InfeasibleException.class);
    Problem small =
        linear(1, 1)
            .bounds(new double[] {0, -1}, new double[] {NONE, 0})
            .subjectTo(
                Matrix.of(new double[][] {{1, 1}, {0, 1}}),
                new double[] {1e12, 1},
                new double[] {1e12, NONE});
    assertThatThrownBy(small::solve).isInstanceOf(InfeasibleException.class);
  }

  @Test
  void aDriftingPlanThatNeverTradesCostsTheSameUnderAnyLargerPenalty() {
    Portfolio held =
        Portfolio.fromReturns(Prices.example().toReturns().resample(Frequency.MONTHLY))
            .window(24)
            .rebalanceEvery(12)
            .periods(5)
            .weightBounds(0, 0.3)
            .driftAware()
            .noTarget();
    assertThat(held.fusedLasso(0, 1e8).solve().objective())
        .isCloseTo(held.fusedLasso(0, 100).solve().objective(), withinPercentage(1e-6));
  }
}
