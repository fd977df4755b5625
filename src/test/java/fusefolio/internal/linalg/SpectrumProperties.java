package fusefolio.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class SpectrumProperties {
  private static final double ROUNDING = 1e-13;

  /** The planted values repeat, vanish and span many sizes; no reflection leaves it diagonal. */
  @Property(tries = 500, seed = "3", shrinking = ShrinkingMode.OFF)
  void findsPlantedEigenvaluesWithOrthonormalVectors(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(1, 25);
    double unit = Math.pow(10, random.nextInt(-200, 200));
    double[] planted =
        random
            .doubles(size, -1, 1)
            .map(draw -> random.nextBoolean() ? Math.rint(draw) : Math.pow(draw, 9))
            .toArray();
    double[][] basis = rotated(size, random.nextInt(4 * size), random);
    double[][] matrix = new double[size][size];
    for (int k = 0; k < size; k++) {
      for (int i = 0; i < size; i++) {
        Vectors.addScaled(matrix[i], unit * planted[k] * basis[k][i], basis[k]);
      }
    }
    Arrays.sort(planted);

    Spectrum spectrum = Spectrum.of(matrix);

    assertThat(Spectrum.smallest(matrix) / unit).isCloseTo(planted[0], within(ROUNDING));
    for (int k = 0; k < size; k++) {
      double value = planted[size - 1 - k];
      double[] vector = spectrum.vectors()[k];
      assertThat(spectrum.values()[k] / unit).isCloseTo(value, within(ROUNDING));
      for (int i = 0; i < size; i++) {
        assertThat(Vectors.dot(matrix[i], vector) / unit)
            .isCloseTo(value * vector[i], within(ROUNDING));
        assertThat(Vectors.dot(spectrum.vectors()[i], vector))
            .isCloseTo(i == k ? 1 : 0, within(ROUNDING));
      }
    }
  }

  @Example
  void secondDifferencesHaveTheirKnownEigenvalues() {
    int size = 200;
    double[][] matrix = new double[size][size];
    double[] known = new double[size];
    for (int i = 0; i < size; i++) {
      int row = i;
      Arrays.setAll(matrix[i], k -> k == row ? 2 : Math.abs(k - row) == 1 ? -1 : 0);
      known[i] = 2 + 2 * Math.cos(Math.PI * (i + 1) / (size + 1));
    }

    assertThat(Spectrum.of(matrix).values()).containsExactly(known, within(ROUNDING));
  }

  /** Returns the identity after some random reflections. */
  private static double[][] rotated(int size, int reflections, SplittableRandom random) {
    double[][] basis = new double[size][size];
    for (int i = 0; i < size; i++) {
      basis[i][i] = 1;
    }
    for (int k = 0; k < reflections; k++) {
      double[] normal = new double[size];
      for (int entry = 0; entry < 3; entry++) {
        normal[random.nextInt(size)] = random.nextDouble(0.1, 1);
      }
      for (double[] row : basis) {
        Vectors.addScaled(row, -2 * Vectors.dot(row, normal) / Vectors.dot(normal, normal), normal);
      }
    }
    return basis;
  }
}
