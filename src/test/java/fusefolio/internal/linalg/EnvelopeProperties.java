package fusefolio.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class EnvelopeProperties {
  @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
  void solvesQuasiDefiniteSystemsOfAnyProfile(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(1, 60);
    int band = random.nextInt(1, 60);
    double[][] dense = new double[size][size];
    Envelope matrix = new Envelope();
    matrix.reset(size);
    for (int i = 0; i < size; i++) {
      for (int j = Math.max(0, i - (random.nextInt(4) == 0 ? random.nextInt(size) : band));
          j < i;
          j++) {
        dense[i][j] = random.nextDouble(-1, 1);
        dense[j][i] = dense[i][j];
        matrix.reach(i, j);
      }
    }
    matrix.allocate();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        if (dense[i][j] != 0) {
          matrix.add(j, i, dense[i][j]);
        }
      }
      dense[i][i] = random.nextInt(5) == 0 ? -size : size;
      matrix.regularise(i, dense[i][i]);
    }
    double[] expected = random.doubles(size).toArray();
    double[] x = Arrays.stream(dense).mapToDouble(row -> Vectors.dot(row, expected)).toArray();
    assertThat(matrix.snapshot().apply(expected)).containsExactly(x, within(1e-12));

    matrix.factor();
    matrix.solve(x);

    assertThat(x).containsExactly(expected, within(1e-12));
  }
}
