package fusefolio;

import fusefolio.internal.linalg.FactorSymmetric;
import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smile.math.matrix.Matrix;
import smile.math.matrix.SparseMatrix;

/** A small random general problem from a seed: any loss with any operator. */
record RandomProblem(Problem problem, int size, String description) {
  static final int LOSSES = 7;
  static final int OPERATORS = 8;

  static RandomProblem of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return of(random, random.nextInt(LOSSES), random.nextInt(OPERATORS), true);
  }

  /** With {@code wild}, the data have any scale and the penalties may be zero. */
  static RandomProblem of(SplittableRandom random, int loss, int operator, boolean wild) {
    Differences differences = differences(random, operator);
    int size = differences.size();
    double scale = wild && loss < 4 ? RandomMarket.logUniform(random, 1e-3, 1e4) : 1;
    boolean needsL1 = loss >= 3;
    double tau1 =
        !wild
            ? 0.3
            : needsL1 || random.nextInt(4) > 0
                ? scale * RandomMarket.logUniform(random, 1e-3, 10)
                : 0;
    double tau2 =
        !wild
            ? 0.5
            : random.nextInt(8) > 0 ? scale * RandomMarket.logUniform(random, 1e-3, 100) : 0;
    Problem problem = loss(random, loss, size, scale, tau1);
    problem =
        wild && !needsL1 && random.nextInt(4) == 0
            ? problem.l1(tau1, weights(random, size))
            : problem.l1(tau1);
    problem =
        wild && random.nextInt(4) == 0
            ? problem.fuse(differences, tau2, weights(random, differences.count()))
            : problem.fuse(differences, tau2);
    if (random.nextInt(3) == 0) {
      double[][] a = gaussian(random, random.nextInt(1, 4), size);
      a[a.length - 1] = random.nextBoolean() ? a[0].clone() : Vectors.filled(size, 1);
      double[] point = random.doubles(size, -0.5 * scale, 0.5 * scale).toArray();
      problem =
          problem.subjectTo(
              Matrix.of(a), Arrays.stream(a).mapToDouble(row -> Vectors.dot(row, point)).toArray());
    }
    return new RandomProblem(
        problem,
        size,
        "loss " + loss + ", " + differences + ", tau " + tau1 + " " + tau2 + ", scale " + scale);
  }

  private static double[] weights(SplittableRandom random, int size) {
    return random.doubles(size, -0.5, 3).map(weight -> Math.max(0, weight)).toArray();
  }

  static double[][] gaussian(SplittableRandom random, int rows, int columns) {
    return Stream.generate(
            () -> DoubleStream.generate(random::nextGaussian).limit(columns).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  private static double[][] thinned(SplittableRandom random, double[][] rows) {
    return Arrays.stream(rows)
        .map(row -> Arrays.stream(row).map(value -> random.nextInt(3) == 0 ? value : 0).toArray())
        .toArray(double[][]::new);
  }

  private static Differences differences(SplittableRandom random, int kind) {
    int size = random.nextInt(4, 25);
    return switch (kind) {
      case 0 -> Differences.first(random.nextInt(1, 40));
      case 1 -> Differences.second(size);
      case 2 -> Differences.order(size, 3);
      case 3 -> Differences.grid(random.nextInt(1, 7), random.nextInt(2, 7));
      case 4 -> {
        boolean[][][] mask = new boolean[2][3][4];
        IntStream.range(0, 24)
            .forEach(
                cell ->
                    mask[cell / 12][cell / 4 % 3][cell % 4] = cell == 0 || random.nextInt(4) > 0);
        yield Differences.grid(mask);
      }
      case 5 ->
          Differences.graph(
              size,
              Stream.generate(() -> random.ints(0, size).distinct().limit(2).toArray())
                  .limit(random.nextInt(3 * size))
                  .toArray(int[][]::new));
      case 6 ->
          Differences.of(
              new SparseMatrix(thinned(random, gaussian(random, random.nextInt(1, size), size))));
      default -> {
        // More rows than columns, one of them twice: the rank is deficient both ways.
        double[][] rows = thinned(random, gaussian(random, 2 * size, size));
        Arrays.stream(rows).forEach(row -> row[0] = 0);
        rows[1] = rows[0].clone();
        yield Differences.of(new SparseMatrix(rows));
      }
    };
  }

  private static Problem loss(
      SplittableRandom random, int kind, int size, double scale, double tau1) {
    double[][] x = gaussian(random, random.nextInt(2, 2 * size + 3), size);
    if (size > 1 && random.nextInt(4) == 0) {
      Arrays.stream(x).forEach(row -> row[size - 1] = row[0]);
    }
    double[] y =
        Arrays.stream(x)
            .mapToDouble(
                row -> scale * (Vectors.sum(Arrays.copyOf(row, size / 2)) + random.nextGaussian()))
            .toArray();
    boolean whole = random.nextBoolean();
    double[] signal =
        IntStream.range(0, size)
            .mapToDouble(
                i ->
                    scale * (2 * i < size ? 1 : -2)
                        + scale * (whole ? random.nextInt(3) : random.nextGaussian()))
            .toArray();
    UnaryOperator<Problem> perhapsIntercept =
        problem -> random.nextBoolean() ? problem.intercept() : problem;
    return switch (kind) {
      case 0 -> Problem.denoise(signal);
      case 1 -> perhapsIntercept.apply(Problem.leastSquares(Matrix.of(x), y));
      case 2 ->
          perhapsIntercept.apply(Problem.leastSquares(new SparseMatrix(thinned(random, x)), y));
      case 3 -> {
        // The linear term leaves the range of Q by less than the l1 penalty, so there is a minimum.
        double[] c = Vectors.combination(y, x);
        Arrays.setAll(c, i -> c[i] + random.nextDouble(-0.9, 0.9) * tau1);
        yield Problem.quadratic(
            Matrix.of(
                new FactorSymmetric(
                        x, Vectors.filled(x.length, 1), new double[size], new double[size])
                    .dense()
                    .rows()),
            c);
      }
      case 4 -> {
        double[] labels =
            IntStream.range(0, y.length).mapToDouble(t -> t < 2 ? t : y[t] > 0 ? 1 : 0).toArray();
        yield perhapsIntercept.apply(
            whole
                ? Problem.logistic(Matrix.of(x), labels)
                : Problem.logistic(new SparseMatrix(thinned(random, x)), labels));
      }
      case 5 ->
          Problem.smooth(
              size,
              u -> sum(size, i -> Math.exp(u[i]) - Math.abs(signal[i]) * u[i]),
              u -> each(size, i -> Math.exp(u[i]) - Math.abs(signal[i])),
              (u, v) -> each(size, i -> Math.exp(u[i]) * v[i]));
      default ->
          Problem.smooth(
              size,
              u -> sum(x.length, t -> Math.hypot(1, Vectors.dot(x[t], u) - y[t])),
              u ->
                  Vectors.combination(
                      each(
                          x.length,
                          t ->
                              (Vectors.dot(x[t], u) - y[t])
                                  / Math.hypot(1, Vectors.dot(x[t], u) - y[t])),
                      x));
    };
  }

  private static double[] each(int size, IntToDoubleFunction entry) {
    return IntStream.range(0, size).mapToDouble(entry).toArray();
  }

  private static double sum(int size, IntToDoubleFunction term) {
    return Vectors.sum(each(size, term));
  }
}
