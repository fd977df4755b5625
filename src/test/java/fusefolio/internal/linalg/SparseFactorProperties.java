package fusefolio.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Each factor must give back the planted solution of a quasi-definite system. */
class SparseFactorProperties {
  /**
   * Returns a band, a random graph, or chains under a few full rows, as the entries below the
   * diagonal.
   */
  private static Sparse pattern(SplittableRandom random, int size) {
    int kind = random.nextInt(3);
    int reach = random.nextInt(1, 90);
    Sparse.Builder rows = new Sparse.Builder(0);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        boolean present =
            switch (kind) {
              case 0 -> i - j <= reach && random.nextInt(10) > 0;
              case 1 -> random.nextInt(size) < 6;
              default -> (j < reach / 4 && random.nextInt(8) > 0) || (i - j == size / 5);
            };
        rows.add(j, present ? random.nextDouble(-1, 1) : 0);
      }
      rows.endRow();
    }
    return rows.build(size);
  }

  @Property(tries = 150, seed = "5", shrinking = ShrinkingMode.OFF)
  void aSparseFactorAndAnEnvelopeSolveTheSystem(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(1, 500);
    Sparse below = pattern(random, size);
    Sparse both = below.withMirror();
    double[] diagonal = new double[size];
    Arrays.setAll(diagonal, i -> (random.nextInt(4) == 0 ? -1 : 1) * (1.0 + both.length(i)));
    double[] signs = Vectors.scaled(diagonal, 1e-9);
    double[] planted = random.doubles(size, -1, 1).toArray();
    double[] right = both.times(planted);
    Vectors.addScaled(right, 1, Vectors.product(diagonal, planted, size));

    SparseFactor factor = new SparseFactor(below);
    for (int again = 0; again < 2; again++) {
      double[] x = right.clone();
      assertThat(factor.factor(below.value(), diagonal, signs)).isZero();
      factor.solve(x);
      assertThat(x).containsExactly(planted, within(1e-12));
    }

    Envelope envelope = new Envelope();
    envelope.reset(size);
    IntStream.range(0, size)
        .filter(i -> below.length(i) > 0)
        .forEach(i -> envelope.reach(i, below.index()[below.start()[i]]));
    envelope.allocate();
    for (int i = 0; i < size; i++) {
      for (int k = below.start()[i]; k < below.start()[i + 1]; k++) {
        envelope.add(i, below.index()[k], below.value()[k]);
      }
      envelope.add(i, i, diagonal[i] - signs[i]);
      envelope.regularise(i, signs[i]);
    }
    assertThat(envelope.factor()).isZero();
    envelope.solve(right);
    assertThat(right).containsExactly(planted, within(1e-12));
  }

  /** Row by row a grid takes side⁴ / 2 multiplications, and by nested dissection about 10 side³. */
  @net.jqwik.api.Example
  void aGridIsOrderedNearlyAsWellAsByNestedDissection() {
    int side = 120;
    Sparse.Builder rows = new Sparse.Builder(0);
    for (int i = 0; i < side * side; i++) {
      rows.add(i - 1, i % side > 0 ? 1 : 0);
      rows.add(i - side, i >= side ? 1 : 0);
      rows.endRow();
    }
    assertThat(new SparseFactor(rows.build(side * side)).work())
        .isLessThan(20.0 * side * side * side);
  }
}
