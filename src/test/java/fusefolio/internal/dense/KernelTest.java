package fusefolio.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KernelTest {
  static Stream<Kernel> kernels() {
    return Stream.of(KernelChoice.plain(), KernelChoice.vector().orElseThrow());
  }

  private static double[][] noise(SplittableRandom random, int rows) {
    return Stream.generate(() -> random.doubles(90, -1, 1).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void everyKernelGivesTheBitsOfThePlainSum(Kernel kernel) {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 600; trial++) {
      int columns = trial % 75;
      int depth = random.nextInt(11);
      int at = random.nextInt(12);
      int bAt = random.nextBoolean() ? at : random.nextInt(12);
      double[][] a = noise(random, depth);
      double[][] b = noise(random, depth);
      double[][] c = noise(random, Kernel.STRIP + 2);
      double[][] expected = Arrays.stream(c).map(double[]::clone).toArray(double[][]::new);
      for (int i = 0; i <= Kernel.STRIP; i++) {
        for (int j = 0; j < columns; j++) {
          for (int k = 0; k < depth; k++) {
            expected[i][at + j] = Math.fma(a[k][2 + i], b[k][bAt + j], expected[i][at + j]);
          }
        }
      }
      kernel.addToRow(
          c[0], at, Arrays.stream(a).mapToDouble(row -> row[2]).toArray(), b, bAt, columns, depth);
      kernel.addToStrip(c, 1, at, a, 3, b, bAt, columns, depth);
      assertThat(c).as("trial %d", trial).isDeepEqualTo(expected);
    }
  }
}
