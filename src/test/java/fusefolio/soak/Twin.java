package fusefolio.soak;

import static fusefolio.soak.Planter.add;
import static fusefolio.soak.Planter.each;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The same problem in other clothes: variables permuted, mixed and scaled, features shifted, rows
 * mixed and scaled, and the objective in another unit. Scales run from 1e-9 to 1e12.
 */
final class Twin {
  private final SplittableRandom random;
  final Programme programme;

  /** Whether the scales are powers of two, so that no number was rounded. */
  final boolean exact;

  /** The twin's objective over the original's. */
  double worth = 1;

  /** Each original variable as a combination of the twin's. */
  private final double[][] back;

  private final int size;

  Twin(SplittableRandom random, Programme original) {
    this.random = random;
    programme = original.copy();
    size = programme.size();
    exact = random.nextBoolean();
    back =
        IntStream.range(0, size)
            .mapToObj(k -> each(size, i -> i == k ? 1 : 0))
            .toArray(double[][]::new);
    boolean denoises = programme.kind == Programme.Kind.DENOISE;
    if (random.nextInt(3) == 0) {
      IntStream.range(0, size).forEach(i -> swap(i, random.nextInt(i, size)));
    }
    if (exact && !denoises && random.nextBoolean()) {
      mixVariables();
    } else if (exact && programme.intercept) {
      shiftFeatures();
    }
    mixRows();
    double common = scale();
    boolean apart = !denoises && random.nextBoolean();
    IntStream.range(0, size).forEach(i -> scaleVariable(i, apart ? scale() : common));
    scaleObjective(denoises ? 1 / common : programme.kind == Programme.Kind.LOGISTIC ? 1 : scale());
    for (int r = 0; r < programme.a.length; r++) {
      double factor = random.nextBoolean() ? scale() : 1;
      multiply(programme.a[r], factor);
      programme.low[r] *= factor;
      programme.high[r] *= factor;
    }
  }

  double[] toOriginal(double[] u) {
    return each(size, i -> Programme.dot(back[i], u));
  }

  private double scale() {
    return random.nextInt(4) == 0
        ? 1
        : exact
            ? Math.scalb(1.0, random.nextInt(-30, 41))
            : Math.pow(10, random.nextDouble(-9, 12));
  }

  private static void multiply(double[] values, double factor) {
    Arrays.setAll(values, i -> values[i] * factor);
  }

  /** Changes everything that has a coefficient for each variable; both sides of Q in turn. */
  private void changeColumns(Consumer<double[]> change) {
    Stream.of(programme.x, programme.d, programme.a, back).flatMap(Arrays::stream).forEach(change);
    if (programme.kind == Programme.Kind.QUADRATIC) {
      double[][] q = programme.x;
      programme.x =
          IntStream.range(0, size).mapToObj(k -> each(size, i -> q[i][k])).toArray(double[][]::new);
      Arrays.stream(programme.x).forEach(change);
      change.accept(programme.y);
    }
  }

  private void swap(int i, int k) {
    Consumer<double[]> swap =
        row -> {
          double first = row[i];
          row[i] = row[k];
          row[k] = first;
        };
    changeColumns(swap);
    Stream.of(programme.tau1, programme.lower, programme.upper).forEach(swap);
    if (programme.kind == Programme.Kind.DENOISE) {
      swap.accept(programme.y);
    }
  }

  /**
   * Adds a large multiple of a free variable's column to another, which makes them nearly parallel.
   */
  private void mixVariables() {
    int i = random.nextInt(size);
    int k = (i + random.nextInt(1, size)) % size;
    boolean inDifferences = Arrays.stream(programme.d).anyMatch(row -> row[i] != 0);
    if (programme.tau1[i] == 0
        && Double.isInfinite(programme.lower[i])
        && Double.isInfinite(programme.upper[i])
        && !inDifferences) {
      double factor =
          Math.rint(
              Math.pow(10, random.nextDouble(programme.kind == Programme.Kind.QUADRATIC ? 4 : 7)));
      changeColumns(row -> row[k] += factor * row[i]);
    }
  }

  private void shiftFeatures() {
    double[] shifts =
        each(size, i -> random.nextBoolean() ? 0 : Math.rint(Math.pow(10, random.nextDouble(9.5))));
    Arrays.stream(programme.x).forEach(row -> add(row, 1, shifts));
  }

  /** Adds a large multiple of one equality to some of the other rows. */
  private void mixRows() {
    for (int r = 1; r < programme.a.length && programme.low[0] == programme.high[0]; r++) {
      double factor =
          random.nextInt(3) > 0 ? 0 : Math.rint(Math.pow(10, random.nextDouble(exact ? 4 : 2)));
      add(programme.a[r], factor, programme.a[0]);
      programme.low[r] += factor * programme.low[0];
      programme.high[r] += factor * programme.low[0];
    }
  }

  private void scaleVariable(int i, double factor) {
    changeColumns(row -> row[i] *= factor);
    programme.tau1[i] *= factor;
    programme.lower[i] /= factor;
    programme.upper[i] /= factor;
  }

  /** Multiplies the objective by a factor's square. */
  private void scaleObjective(double root) {
    worth = root * root;
    double ofData = programme.kind == Programme.Kind.QUADRATIC ? worth : root;
    Arrays.stream(programme.x).forEach(row -> multiply(row, ofData));
    multiply(programme.y, ofData);
    multiply(programme.tau1, worth);
    multiply(programme.tau2, worth);
    if (programme.kind == Programme.Kind.DENOISE) {
      // The differences keep their whole coefficients, and their penalty takes the unit.
      for (double[] row : programme.d) {
        Arrays.setAll(row, i -> Math.rint(row[i] * root));
      }
      multiply(programme.tau2, 1 / root);
    }
  }
}
