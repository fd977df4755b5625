package fusefolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import smile.math.matrix.Matrix;

/**
 * A small random plan under counts, solved by trying every pattern of holdings and trades as a
 * general {@link Problem}. It shares no code with the search or the model in weights.
 */
final class Enumeration {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double NONE = INFINITY;

  final int assets;
  final int periods;
  final int holdings;
  final int trades;
  final double position;
  final double low;
  final double high;
  final double groupCap;
  final double gamma;
  final double cost;
  final double[] current;
  final List<Matrix> covariances = new ArrayList<>();
  final Matrix returns;

  Enumeration(SplittableRandom random) {
    periods = random.nextInt(3) == 0 ? 2 : 1;
    assets = periods == 2 ? 3 : random.nextInt(3, 8);
    trades = random.nextInt(3) == 0 && assets < 6 ? random.nextInt(1, assets) : assets;
    holdings = random.nextInt(5) == 0 ? assets : random.nextInt(1, assets);
    position = random.nextBoolean() ? 0 : random.nextDouble(0.05, 0.35);
    low = assets < 6 && random.nextInt(3) == 0 ? -0.4 : 0;
    high = random.nextBoolean() ? 1.5 : random.nextDouble(0.35, 0.8);
    groupCap = random.nextInt(3) == 0 ? random.nextDouble(0.1, 0.7) : NONE;
    gamma = RandomMarket.logUniform(random, 1, 100);
    cost = random.nextInt(3) == 0 ? 0 : random.nextDouble(1, 50);
    current = random.doubles(assets).map(draw -> draw < 0.3 ? 0 : draw).toArray();
    current[random.nextInt(assets)] = 1;
    double sum = Arrays.stream(current).sum();
    Arrays.setAll(current, i -> current[i] / sum);
    returns = new Matrix(periods, assets);
    for (int j = 0; j < periods; j++) {
      int rows = random.nextInt(5) == 0 ? assets : 40;
      covariances.add(
          Covariance.sample()
              .estimate(Returns.of(RandomMarket.returns(random, rows, assets, 0.05))));
      for (int i = 0; i < assets; i++) {
        returns.set(j, i, 0.01 * random.nextGaussian());
      }
    }
  }

  Portfolio portfolio() {
    Portfolio model = Portfolio.fromMoments(covariances, returns).maximizeUtility(gamma);
    List<String> names = model.source.assets();
    model =
        model
            .tradingCosts(cost)
            .weightBounds(low, high)
            .currentHoldings(
                IntStream.range(0, assets)
                    .boxed()
                    .collect(Collectors.toMap(names::get, i -> current[i])))
            .maxHoldings(holdings)
            .maxTrades(trades)
            .minPosition(position);
    return groupCap == NONE
        ? model
        : model.groupLimit("first two", -INFINITY, groupCap, names.get(0), names.get(1));
  }

  /** Returns the least objective, or infinity if no pattern has a plan. */
  double best() {
    return best(0, new int[periods * assets], new boolean[periods * assets]);
  }

  /** A sign of two stands for any weight within the bounds. */
  private double best(int next, int[] signs, boolean[] traded) {
    if (next == signs.length) {
      return solve(signs, traded);
    }
    int from = next - next % assets;
    long held = Arrays.stream(signs, from, next).filter(sign -> sign != 0).count();
    long moved = IntStream.range(from, next).filter(v -> traded[v]).count();
    double best = INFINITY;
    for (int sign :
        held == holdings
            ? new int[] {0}
            : position == 0
                ? new int[] {0, 2}
                : low < 0 ? new int[] {0, 1, -1} : new int[] {0, 1}) {
      for (boolean trade :
          trades == assets
              ? List.of(true)
              : moved == trades ? List.of(false) : List.of(false, true)) {
        signs[next] = sign;
        traded[next] = trade;
        best = Math.min(best, best(next + 1, signs, traded));
      }
    }
    return best;
  }

  private double solve(int[] signs, boolean[] traded) {
    int size = assets + signs.length;
    double[] lower = Arrays.copyOf(current, size);
    double[] upper = Arrays.copyOf(current, size);
    for (int v = 0; v < signs.length; v++) {
      lower[assets + v] = signs[v] == 0 ? 0 : signs[v] == 1 ? position : low;
      upper[assets + v] = signs[v] == 0 ? 0 : signs[v] == -1 ? -position : high;
      if (!traded[v]) {
        lower[assets + v] = Math.max(lower[assets + v], lower[v]);
        upper[assets + v] = Math.min(upper[assets + v], upper[v]);
      }
      if (lower[assets + v] > upper[assets + v]) {
        return INFINITY;
      }
    }
    for (int from = assets; from < size; from += assets) {
      if (Arrays.stream(lower, from, from + assets).sum() > 1 + 1e-9
          || Arrays.stream(upper, from, from + assets).sum() < 1 - 1e-9) {
        return INFINITY;
      }
    }
    try {
      return limited(objective(size).bounds(lower, upper), size, traded).solve().objective();
    } catch (InfeasibleException none) {
      return INFINITY;
    }
  }

  /** The current weights are the first variables. */
  private Problem objective(int size) {
    Matrix q = new Matrix(size, size);
    double[] c = new double[size];
    for (int v = assets; v < size; v++) {
      int j = v / assets - 1;
      c[v] = -returns.get(j, v % assets);
      for (int k = 0; k < assets; k++) {
        q.set(v, v - v % assets + k, gamma * covariances.get(j).get(v % assets, k));
      }
    }
    int[][] edges =
        IntStream.range(assets, size)
            .mapToObj(v -> new int[] {v - assets, v})
            .toArray(int[][]::new);
    return Problem.quadratic(q, c).fuse(Differences.graph(size, edges), 1e-4 * cost);
  }

  private Problem limited(Problem problem, int size, boolean[] traded) {
    List<double[]> rows = new ArrayList<>();
    for (int v = assets; v < size; v++) {
      int at = v;
      if (v % assets == 0) {
        rows.add(row(size, k -> k / assets == at / assets ? 1 : 0, 1, 1));
        rows.add(row(size, k -> k == at || k == at + 1 ? 1 : 0, -INFINITY, Math.min(groupCap, 10)));
      }
      if (!traded[v - assets] && v >= 2 * assets) {
        rows.add(row(size, k -> k == at ? 1 : k == at - assets ? -1 : 0, 0, 0));
      }
    }
    return problem.subjectTo(
        Matrix.of(rows.stream().map(row -> Arrays.copyOf(row, size)).toArray(double[][]::new)),
        rows.stream().mapToDouble(row -> row[size]).toArray(),
        rows.stream().mapToDouble(row -> row[size + 1]).toArray());
  }

  private static double[] row(int size, IntToDoubleFunction entry, double from, double to) {
    return DoubleStream.concat(
            IntStream.range(0, size).mapToDouble(entry), DoubleStream.of(from, to))
        .toArray();
  }
}
