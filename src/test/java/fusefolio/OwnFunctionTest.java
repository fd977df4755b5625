package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fusefolio.internal.linalg.Vectors;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Badly scaled regressions that the solver knows only through a function and its gradient. */
class OwnFunctionTest {
  private static final int ROWS = 60;
  private static final double[] TREND =
      IntStream.range(0, ROWS).mapToDouble(t -> 20 + 0.01 * t + 0.1 * Math.sin(t)).toArray();

  /** The cost of a score against a response, and its slope in the score. */
  private record Cost(DoubleBinaryOperator value, DoubleBinaryOperator slope) {}

  private static final Cost SQUARE = new Cost((z, y) -> (z - y) * (z - y) / 2, (z, y) -> z - y);
  private static final Cost POISSON =
      new Cost((z, y) -> Math.exp(z) - y * z, (z, y) -> Math.exp(z) - y);

  private static Cost huber(double delta) {
    return new Cost(
        (z, y) ->
            Math.abs(z - y) <= delta
                ? (z - y) * (z - y) / 2
                : delta * (Math.abs(z - y) - delta / 2),
        (z, y) -> Vectors.clamp(z - y, -delta, delta));
  }

  private static Problem fit(double[][] x, double[] y, Cost cost) {
    return Problem.smooth(
        x[0].length,
        u ->
            IntStream.range(0, y.length)
                .mapToDouble(t -> cost.value.applyAsDouble(Vectors.dot(x[t], u), y[t]))
                .sum(),
        u -> {
          double[] gradient = new double[u.length];
          for (int t = 0; t < y.length; t++) {
            Vectors.addScaled(gradient, cost.slope.applyAsDouble(Vectors.dot(x[t], u), y[t]), x[t]);
          }
          return gradient;
        });
  }

  private static double[][] clock(double origin, double step) {
    return IntStream.range(0, ROWS)
        .mapToObj(t -> new double[] {1, origin + step * t})
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @CsvSource({"1960, 1", "45000, 1", "1.7e9, 86400"})
  void countsOnDatesAgreeWithCountsOnRowNumbers(double origin, double step) {
    double[] counts =
        IntStream.range(0, ROWS).map(t -> 3 + t / 10 + t % 3).asDoubleStream().toArray();
    Solution twin = fit(clock(0, 1), counts, POISSON).solve();
    Solution solution = fit(clock(origin, step), counts, POISSON).solve();
    assertThat(solution.objective()).isCloseTo(twin.objective(), withinPercentage(1e-6));
    assertThat(solution.values()[1] * step).isCloseTo(twin.values()[1], within(1e-7));
  }

  /** At the best intercept, the flat line has the objective 1.0526, and the right one 0.148984. */
  @ParameterizedTest
  @ValueSource(doubles = {1.7e12, 5e12, 1.7e13})
  void aFlatLineIsNotCertifiedWhereRoundingHidesTheSlope(double origin) {
    assertThatThrownBy(() -> fit(clock(origin, 1), TREND, SQUARE).solve())
        .isInstanceOf(NotConvergedException.class)
        .hasMessageContaining("Centre features");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.7e12, 1.7e18})
  void aRightGradientOnHugeFeaturesIsNotCalledWrong(double origin) {
    double[][] x =
        IntStream.range(0, ROWS).mapToObj(t -> new double[] {origin}).toArray(double[][]::new);
    assertThat(fit(x, TREND, huber(1)).solve().values()[0] * origin)
        .isCloseTo(Vectors.sum(TREND) / ROWS, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void aLossWithoutCurvatureAtZeroAgreesWithItsScaledTwin(int seed) {
    Random random = new Random(seed);
    double[][] x =
        IntStream.range(0, 100)
            .mapToObj(t -> IntStream.range(0, 5).mapToDouble(i -> random.nextGaussian()).toArray())
            .toArray(double[][]::new);
    double[] y =
        IntStream.range(0, 100)
            .mapToDouble(t -> Vectors.sum(x[t]) + random.nextGaussian())
            .toArray();
    double[] large = IntStream.range(0, 100).mapToDouble(t -> 100 * y[t]).toArray();
    assertThat(fit(x, large, huber(1)).solve().objective())
        .isCloseTo(1e4 * fit(x, y, huber(0.01)).solve().objective(), withinPercentage(1e-6));
  }
}
