package fusefolio.internal.linalg;

import fusefolio.internal.dense.Products;
import fusefolio.internal.support.Interrupts;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Lanczos's method for the largest eigenvalues, with every new vector made orthogonal to all
 * earlier ones.
 */
final class Lanczos {
  /**
   * The residual of a pair, relative to the largest eigenvalue, at which it is as exact as a full
   * decomposition's.
   */
  private static final double SETTLED = 1e-14;

  /**
   * A new vector this short, on that scale, means repeated eigenvalues, of which the method would
   * see only one.
   */
  private static final double EXHAUSTED = 1e-9;

  /**
   * It takes about so many steps, and three more for each pair, before a look at the residuals is
   * worthwhile.
   */
  private static final int LEAST_STEPS = 20;

  private static final int LEAST_STEPS_FROM_NEAR = 7;

  private static final int STEPS_BETWEEN_LOOKS = 6;

  /**
   * How much more the start has of each vector of a nearby matrix than of chance. The latter keeps
   * an eigenvector that those lack from going unseen.
   */
  private static final double TRUST = 1e3;

  private final double[][] matrix;
  private final double[][] basis;
  private final double[] diagonal;
  private final double[] beside;
  private int steps;

  private Lanczos(double[][] matrix, double[][] near) {
    this.matrix = matrix;
    basis = new double[matrix.length + 1][];
    diagonal = new double[matrix.length];
    beside = new double[matrix.length];
    SplittableRandom random = new SplittableRandom(1);
    double[] start = new double[matrix.length];
    for (int i = 0; i < start.length; i++) {
      start[i] = random.nextDouble(-1, 1);
    }
    for (double[] vector : near) {
      Vectors.addScaled(start, TRUST * Math.sqrt(start.length), vector);
    }
    basis[0] = Vectors.scaled(start, 1 / Vectors.norm(start));
  }

  /** Returns nothing where a full decomposition is as cheap, or safer. */
  static Optional<Spectrum> leading(double[][] matrix, int count, double[][] near) {
    if (LEAST_STEPS + 3 * count >= matrix.length) {
      return Optional.empty();
    }
    Lanczos method = new Lanczos(matrix, near);
    int least = (near.length == 0 ? LEAST_STEPS : LEAST_STEPS_FROM_NEAR) + 3 * count;
    for (int until = least;
        until < matrix.length;
        until += STEPS_BETWEEN_LOOKS + (until - least) / 4) {
      while (method.steps < until) {
        if (!method.step()) {
          return Optional.empty();
        }
      }
      if (method.hasSettled(count)) {
        return Optional.of(method.pairs(count));
      }
    }
    return Optional.empty();
  }

  private boolean step() {
    Interrupts.check();
    double[] last = basis[steps];
    double[] next = new double[last.length];
    Products.addCombination(next, 0, next.length, last, matrix, last.length);
    diagonal[steps] = Vectors.dot(next, last);
    Vectors.addScaled(next, -diagonal[steps], last);
    if (steps > 0) {
      Vectors.addScaled(next, -beside[steps - 1], basis[steps - 1]);
    }
    double[] overlaps = new double[steps + 1];
    for (int k = 0; k <= steps; k++) {
      overlaps[k] = -Vectors.dot(next, basis[k]);
    }
    Products.addCombination(next, 0, next.length, overlaps, basis, overlaps.length);
    double length = Vectors.norm(next);
    beside[steps++] = length;
    basis[steps] = Vectors.scaled(next, 1 / length);
    return length > EXHAUSTED * Vectors.largest(diagonal);
  }

  /** A pair's residual is the last step's length times the last entry of its vector. */
  private boolean hasSettled(int count) {
    double[][] lastEntries = new double[steps][1];
    lastEntries[steps - 1][0] = 1;
    Spectrum spectrum = Spectrum.of(new Tridiagonal(diagonal, beside, steps), lastEntries);
    return IntStream.range(0, count)
        .allMatch(
            k ->
                Math.abs(beside[steps - 1] * spectrum.vectors()[k][0])
                    <= SETTLED * spectrum.values()[0]);
  }

  private Spectrum pairs(int count) {
    double[][] identity = new double[steps][steps];
    for (int k = 0; k < steps; k++) {
      identity[k][k] = 1;
    }
    Spectrum small = Spectrum.of(new Tridiagonal(diagonal, beside, steps), identity).first(count);
    double[][] vectors = new double[count][matrix.length];
    Products.add(
        vectors, Vectors.transpose(small.vectors(), steps), basis, count, matrix.length, steps);
    return new Spectrum(small.values(), vectors);
  }
}
