package fusefolio.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WideTest {
  private static final MathContext DIGITS = new MathContext(80);

  private static BigDecimal exact(double high, double low) {
    return new BigDecimal(high).add(new BigDecimal(low));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1e-9, -0.3, -1, -17.25, -40})
  void thePowerOfEHasThirtyDigits(double exponent) {
    BigDecimal inverse = BigDecimal.ONE;
    for (int k = 400; k > 0; k--) {
      inverse =
          inverse
              .multiply(new BigDecimal(-exponent))
              .divide(BigDecimal.valueOf(k), DIGITS)
              .add(BigDecimal.ONE);
    }
    Wide power = new Wide(exponent, 0).exp();
    assertThat(
            exact(power.high(), power.low())
                .multiply(inverse)
                .subtract(BigDecimal.ONE)
                .doubleValue())
        .isCloseTo(0, within(1e-30));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 40, 300})
  void aSparseQuasiDefiniteSystemGivesItsPlantedSolution(int size) {
    SplittableRandom random = new SplittableRandom(size);
    double[][] matrix = new double[size][size];
    for (int k = 0; k < 4 * size; k++) {
      int i = k < size ? 0 : random.nextInt(size);
      int j = k < size ? k : random.nextInt(size);
      // Only nodes of opposite signs meet, and the first meets all that it can.
      matrix[i][j] = (i + j) % 2 * random.nextInt(-9, 10);
      matrix[j][i] = matrix[i][j];
    }
    double[] diagonal =
        IntStream.range(0, size).mapToDouble(i -> i % 2 == 0 ? 0.5 : -0.25).toArray();
    double[] planted = random.ints(size, -99, 99).asDoubleStream().toArray();
    double[] right =
        IntStream.range(0, size)
            .mapToDouble(i -> Vectors.dot(matrix[i], planted) + diagonal[i] * planted[i])
            .toArray();
    WideFactor factor = new WideFactor(Sparse.of(matrix, size));

    assertThat(factor.factor(WideVector.of(diagonal))).isZero();
    WideVector solution = factor.solve(WideVector.of(right));
    for (int i = 0; i < size; i++) {
      assertThat(solution.plus(i, -planted[i])).isCloseTo(0, within(1e-24));
    }
  }

  @Test
  void aStarIsOrderedWithoutFill() {
    double[][] star = new double[50][50];
    for (int i = 1; i < 50; i++) {
      star[0][i] = 1;
      star[i][0] = 1;
    }
    assertThat(new WideFactor(Sparse.of(star, 50)).work()).isEqualTo(49);
  }
}
