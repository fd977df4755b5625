package fusefolio.soak;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Builds a problem around its answer. It draws the point and its multipliers first, and then the
 * data that make them optimal. All numbers are small multiples of a quarter, so the construction is
 * exact, and ties and zero multipliers are common.
 */
final class Planter {
  private final SplittableRandom random;
  final Programme programme;
  final double[] point;
  double constant;

  /** The force that the penalties and constraints put on each variable. */
  private final double[] force;

  private final int size;

  /** A plain problem has only equality rows and no bounds. */
  private final boolean plain;

  Planter(SplittableRandom random, Programme.Kind kind) {
    this.random = random;
    boolean trend = kind == Programme.Kind.DENOISE && random.nextInt(4) == 0;
    size = trend ? random.nextInt(30, 200) : random.nextInt(2, random.nextInt(8) == 0 ? 30 : 10);
    programme = new Programme(kind, size);
    point = new double[size];
    force = new double[size];
    plain = random.nextBoolean();
    if (trend) {
      plantTrend();
    } else {
      for (int i = 0; i < size; i++) {
        point[i] =
            i > 0 && random.nextBoolean() ? point[i - 1] : random.nextInt(3) == 0 ? 0 : whole(4);
      }
      programme.sparse = !plain && random.nextBoolean();
      boolean penalised = random.nextInt(3) > 0;
      plantDifferences(penalised ? random.nextInt(6) : 0);
      plantRows();
      if (kind != Programme.Kind.LOGISTIC) {
        plantKinks(penalised && random.nextInt(3) > 0);
      }
    }
    switch (kind) {
      case DENOISE -> programme.y = each(size, i -> point[i] + force[i]);
      case QUADRATIC -> plantQuadratic();
      case LEAST_SQUARES -> plantLeastSquares();
      case LOGISTIC -> plantLogistic();
    }
  }

  private int whole(int most) {
    return random.nextInt(-most, most + 1);
  }

  private double[] row() {
    boolean thin = random.nextBoolean();
    return each(size, i -> thin && random.nextInt(3) > 0 ? 0 : whole(3));
  }

  private double[][] rows(int count) {
    return Stream.generate(this::row).limit(count).toArray(double[][]::new);
  }

  static double[] each(int size, IntToDoubleFunction entry) {
    return IntStream.range(0, size).mapToDouble(entry).toArray();
  }

  static void add(double[] sum, double factor, double[] row) {
    Arrays.setAll(sum, i -> sum[i] + factor * row[i]);
  }

  private double subgradient(double value, double tau) {
    return tau * (value != 0 ? Math.signum(value) : whole(4) / 4.0);
  }

  private double[][] ofOrder(int order) {
    double[][] rows = new double[size][size];
    IntStream.range(0, size).forEach(i -> rows[i][i] = 1);
    for (int k = 1; k <= order; k++) {
      for (int i = 0; i < size - k; i++) {
        int e = i;
        Arrays.setAll(rows[e], c -> rows[e + 1][c] - rows[e][c]);
      }
    }
    return Arrays.copyOf(rows, Math.max(0, size - order));
  }

  private double[] edge() {
    int[] ends = random.ints(0, size).distinct().limit(2).toArray();
    return each(size, i -> i == ends[0] ? -1 : i == ends[1] ? 1 : 0);
  }

  private void plantDifferences(int kind) {
    programme.d =
        switch (kind) {
          case 0 -> new double[0][];
          case 1, 2 -> ofOrder(1);
          case 3 -> ofOrder(random.nextInt(2, 5));
          case 4 ->
              Stream.generate(this::edge)
                  .limit(random.nextInt(1, 2 * size))
                  .toArray(double[][]::new);
          default -> rows(random.nextInt(1, 2 * size));
        };
    programme.tau2 = each(programme.d.length, e -> random.nextInt(5));
    for (int e = 0; e < programme.d.length; e++) {
      add(
          force,
          subgradient(Programme.dot(programme.d[e], point), programme.tau2[e]),
          programme.d[e]);
    }
  }

  /** A polynomial with one knot, under a penalty that dwarfs the data. */
  private void plantTrend() {
    int order = random.nextInt(2, 5);
    programme.d = ofOrder(order);
    int count = programme.d.length;
    double tau = Math.rint(Math.pow(size / 2.0, order) * random.nextDouble(0.1, 10));
    programme.tau2 = each(count, e -> tau);
    double[] bump =
        each(count, e -> Math.pow(Math.sin(Math.PI * (e + order / 2.0) / (size - 1)), order));
    double peak = Arrays.stream(bump).max().orElseThrow();
    for (int e = 0; e < count; e++) {
      add(force, Math.rint(tau * bump[e] / peak), programme.d[e]);
    }
    point[count / 2 + order] = bump[count / 2] == peak ? random.nextInt(2) : 0;
    for (int k = 0; k < order; k++) {
      point[0] += whole(k + 1 == order ? 1000 : k);
      Arrays.parallelPrefix(point, Double::sum);
    }
  }

  private void plantRows() {
    for (int r = random.nextInt(3) == 0 ? 0 : random.nextInt(plain ? size : 2 * size); r > 0; r--) {
      double[] row =
          programme.a.length > 0 && random.nextInt(6) == 0 ? programme.a[0].clone() : row();
      double[] limits = limits(Programme.dot(row, point), plain ? 0 : random.nextInt(5));
      programme.addRow(row, limits[0], limits[1]);
      add(force, limits[2], row);
    }
  }

  /** Returns two limits around a value, and a multiplier for them. */
  private double[] limits(double value, int kind) {
    double room =
        random.nextBoolean()
            ? POSITIVE_INFINITY
            : random.nextInt(4) == 0 ? 1e9 : random.nextInt(1, 9);
    return switch (kind) {
      case 0 -> new double[] {value, value, whole(3)};
      case 1 -> new double[] {value - room, value, random.nextInt(3)};
      case 2 -> new double[] {value, value + room, -random.nextInt(3)};
      case 3 -> new double[] {value - 1, value + room, 0};
      case 4 -> new double[] {value - room, value + 1, 0};
      default -> new double[] {NEGATIVE_INFINITY, POSITIVE_INFINITY, 0};
    };
  }

  private void plantKinks(boolean penalised) {
    for (int i = 0; i < size; i++) {
      programme.tau1[i] = penalised ? random.nextInt(5) : 0;
      double[] limits = limits(point[i], plain ? -1 : random.nextInt(8));
      programme.lower[i] = limits[0];
      programme.upper[i] = limits[1];
      force[i] += subgradient(point[i], programme.tau1[i]) + limits[2];
    }
  }

  private static double[][] gram(double[][] root, int size) {
    double[][] gram = new double[size][size];
    for (double[] row : root) {
      IntStream.range(0, size).forEach(i -> add(gram[i], row[i], row));
    }
    return gram;
  }

  private void plantQuadratic() {
    programme.x = gram(rows(random.nextInt(2 * size)), size);
    programme.y = each(size, i -> -force[i] - Programme.dot(programme.x[i], point));
  }

  /** The last row has a residual of one, and the features that balance all the others. */
  private void plantLeastSquares() {
    int last = random.nextInt(1, 3 * size);
    double[][] x = rows(last + 1);
    double[] residual = each(last + 1, t -> t == last ? 1 : whole(2));
    programme.intercept = random.nextBoolean();
    if (programme.intercept) {
      constant = whole(9);
      residual[0] -= Arrays.stream(residual).sum();
    }
    x[last] = each(size, i -> -force[i]);
    IntStream.range(0, last).forEach(t -> add(x[last], -residual[t], x[t]));
    programme.x = x;
    programme.y = each(last + 1, t -> Programme.dot(x[t], point) + constant - residual[t]);
  }

  /** The data are free, and each variable gets the l1 weight or the bound that holds it. */
  private void plantLogistic() {
    int count = random.nextInt(4, 4 * size);
    programme.x =
        Arrays.stream(rows(count)).map(row -> each(size, i -> row[i] / 4)).toArray(double[][]::new);
    programme.y = each(count, t -> t == 0 || (t > 1 && random.nextBoolean()) ? 1 : -1);
    double[] scores = each(count, t -> Programme.dot(programme.x[t], point));
    programme.intercept = random.nextBoolean();
    for (double step = 64; programme.intercept && step > 1e-17; step /= 2) {
      constant -= step * Math.signum(Arrays.stream(slopes(scores)).sum());
    }
    double[] slopes = slopes(scores);
    IntStream.range(0, count).forEach(t -> add(force, slopes[t], programme.x[t]));
    for (int i = 0; i < size; i++) {
      if (point[i] * force[i] <= 0) {
        programme.tau1[i] = Math.abs(force[i]) * (point[i] == 0 ? random.nextInt(1, 3) : 1);
      } else if (force[i] > 0) {
        programme.lower[i] = point[i];
      } else {
        programme.upper[i] = point[i];
      }
    }
  }

  private double[] slopes(double[] scores) {
    return each(
        scores.length,
        t -> -programme.y[t] / (1 + Math.exp(programme.y[t] * (scores[t] + constant))));
  }

  /** Adds a row that asks a combination of the limits for more than they allow. */
  void makeInfeasible() {
    if (programme.a.length == 0) {
      double[] row = row();
      programme.addRow(row, Programme.dot(row, point), Programme.dot(row, point));
    }
    double[] sum = new double[size];
    double most = 0;
    for (int k = 0; k < programme.a.length + size; k++) {
      int i = k - programme.a.length;
      int factor = whole(2);
      double limit =
          i < 0
              ? (factor > 0 ? programme.high : programme.low)[k]
              : (factor > 0 ? programme.upper : programme.lower)[i];
      if (Math.abs(limit) < 1e6) {
        add(sum, factor, i < 0 ? programme.a[k] : each(size, c -> c == i ? 1 : 0));
        most += factor * limit;
      }
    }
    double reach = Math.abs(most) + Arrays.stream(point).map(Math::abs).max().orElseThrow();
    double wanted = most + Math.scalb(1 + Math.floor(reach / 64), -random.nextInt(6));
    programme.addRow(sum, wanted, plain ? wanted : POSITIVE_INFINITY);
  }

  /** Gives a quadratic a flat direction that no constraint stops, and along which it descends. */
  void makeUnbounded() {
    double[] ray = each(size, i -> i == 0 ? 1 : random.nextBoolean() ? 0 : whole(2));
    double[][] root = rows(random.nextInt(2 * size));
    Arrays.stream(root).forEach(row -> row[0] -= Programme.dot(row, ray));
    programme.x = gram(root, size);
    for (int r = 0; r < programme.a.length; r++) {
      double change = -Programme.dot(programme.a[r], ray);
      programme.a[r][0] += change;
      programme.low[r] += change * point[0];
      programme.high[r] += change * point[0];
    }
    for (int i = 0; i < size; i++) {
      programme.lower[i] = ray[i] < 0 ? NEGATIVE_INFINITY : programme.lower[i];
      programme.upper[i] = ray[i] > 0 ? POSITIVE_INFINITY : programme.upper[i];
    }
    programme.y[0] -= programme.objective(ray, 0) + Math.scalb(1.0, -random.nextInt(6));
  }

  /** Labels the rows of a logistic loss by a plane, and drops all that would stop its growth. */
  void makeSeparable() {
    Programme free = new Programme(programme.kind, size);
    double[] normal = each(size, i -> i == 0 ? 1 : whole(2));
    Arrays.stream(programme.x).forEach(row -> row[0] += Programme.dot(row, normal) == 0 ? 1 : 0);
    programme.y = each(programme.x.length, t -> Math.signum(Programme.dot(programme.x[t], normal)));
    programme.tau1 = free.tau1;
    programme.tau2 = new double[programme.d.length];
    programme.lower = free.lower;
    programme.upper = free.upper;
    programme.a = free.a;
  }
}
