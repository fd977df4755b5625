package fusefolio.soak;

import static org.assertj.core.api.Assertions.assertThat;

import fusefolio.NotConvergedException;
import fusefolio.internal.linalg.FactorSymmetric;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Layout;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Answer;
import fusefolio.internal.solver.route.Solving;
import fusefolio.internal.solver.route.TunedMethod;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model in the shape of a plan in weights, with a planted optimum. The point and all multipliers
 * are drawn first, often on the edge of their ranges, and the linear term is what balances them.
 * The point's numbers are short binary fractions, so it keeps its rows exactly.
 */
public final class PlantedChains {
  public static final String REFUSED = "no route";
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double GRID = 1.0 / 64;

  /**
   * The error that counts as wrong, and what the rounding of the linear term can change, both
   * relative to the objective's terms.
   */
  private static final double WRONG = 2e-8;

  private static final double ROUNDED = 1e-12;

  private final SplittableRandom random;
  private final int width;
  private final int blocks;
  private final int begin;
  private final int end;
  private final boolean hasParts;
  private final double scale;
  private final double[] x;
  private final double[] lower;
  private final double[] upper;
  private final double[] weight;
  private final double[] linear;

  /** The multipliers' shares of each variable's slope, and of its l1 weight. */
  private final double[] slope;

  private final double[] heavier;
  private final Layout.Builder rows;
  private final Sparse.Builder differences = new Sparse.Builder(0);
  private final DoubleArrayList costs = new DoubleArrayList();
  private final List<Symmetric> hessians = new ArrayList<>();

  private PlantedChains(long seed) {
    random = new SplittableRandom(seed);
    width = random.nextInt(2, random.nextInt(8) == 0 ? 90 : 16);
    rows = new Layout.Builder(width, 0);
    blocks = random.nextInt(1, 7);
    begin = random.nextBoolean() ? width : 0;
    end = begin + blocks * width;
    hasParts = random.nextInt(4) == 0 && end > width;
    scale = Math.pow(10, random.nextInt(-9, 13));
    int size = hasParts ? end + 2 * (end - width) : end;
    x = new double[size];
    lower = new double[size];
    upper = Vectors.filled(size, INFINITY);
    weight = new double[size];
    linear = new double[size];
    slope = new double[size];
    heavier = new double[size];
    drawPoint();
    drawHessians();
    double edgeCost = random.nextInt(5) == 0 ? 0 : force();
    for (int j = 0; j < blocks; j++) {
      drawRows(begin + j * width);
      if (begin + j * width > 0) {
        drawEdges(begin + j * width, edgeCost);
      }
    }
    balance();
  }

  private double force() {
    return scale * Math.pow(10, random.nextDouble(-2, 0.5));
  }

  /** Returns a number from zero to one, which is often one of the two. */
  private double share() {
    return random.nextInt(6) == 0 ? random.nextInt(2) : random.nextDouble();
  }

  private void drawPoint() {
    double low = new double[] {0, -8 * GRID, -INFINITY}[random.nextInt(3)];
    double high = random.nextBoolean() ? 12 * GRID : INFINITY;
    double l1 = random.nextBoolean() ? 0 : force();
    for (int v = 0; v < end; v++) {
      double drawn =
          random.nextInt(3) == 0 ? 0 : Vectors.clamp(GRID * random.nextInt(-12, 17), low, high);
      x[v] = v >= width && random.nextBoolean() ? x[v - width] : drawn;
      boolean fixed = v < begin || random.nextInt(30) == 0;
      lower[v] = fixed ? x[v] : low;
      upper[v] = fixed ? x[v] : high;
      weight[v] = v < begin ? 0 : l1;
    }
  }

  private void drawHessians() {
    boolean alike = random.nextBoolean();
    boolean formed = random.nextBoolean();
    int size = width - random.nextInt(2);
    // Without bounds, a flat direction would turn the rounding of the linear term into a ray.
    double ridge =
        Double.isFinite(lower[end - 1] - upper[end - 1])
                && random.nextInt(3) == 0
                && lower[end - 1] < upper[end - 1]
            ? 0
            : Math.pow(10, random.nextDouble(-3, 0));
    int factors = random.nextInt(1, 8);
    for (int j = 0; j < blocks; j++) {
      double[][] loadings =
          Stream.generate(() -> random.doubles(size, -1, 2).toArray())
              .limit(factors)
              .toArray(double[][]::new);
      FactorSymmetric own =
          new FactorSymmetric(
              loadings,
              Vectors.filled(factors, scale),
              new double[size],
              Vectors.filled(size, scale * ridge));
      hessians.add(alike && j > 0 ? hessians.get(0) : formed ? own.dense() : own);
    }
  }

  /**
   * Ends a row with limits that its value lies on or between, and returns a multiplier that fits
   * them.
   */
  private double endRow(double value, boolean upperOnly) {
    int side = upperOnly ? random.nextInt(2) : random.nextInt(-1, 2);
    rows.endRow(
        upperOnly ? -INFINITY : side < 0 ? value : value - GRID, side > 0 ? value : value + GRID);
    return side * share() * force();
  }

  private void drawRows(int first) {
    IntStream.range(first, first + width).forEach(v -> rows.add(v, 1));
    double total = Arrays.stream(x, first, first + width).sum();
    rows.endRow(total, total);
    double budget = random.nextDouble(-1, 1) * force();
    IntStream.range(first, first + width).forEach(v -> slope[v] += budget);
    for (int r = random.nextInt(4); r > 0; r--) {
      double[] entries = random.ints(width, -2, 4).mapToDouble(k -> k > 1 ? 0 : k).toArray();
      IntStream.range(0, width).forEach(i -> rows.add(first + i, entries[i]));
      double y = endRow(Vectors.dot(entries, 0, x, first, width), false);
      IntStream.range(0, width).forEach(i -> slope[first + i] += y * entries[i]);
    }
    if (random.nextInt(4) == 0) {
      IntStream.range(first, first + width).forEach(v -> rows.addAbsolute(v, 1));
      double y = endRow(Arrays.stream(x, first, first + width).map(Math::abs).sum(), true);
      Arrays.fill(heavier, first, first + width, y);
    }
  }

  private void drawEdges(int first, double cost) {
    double toll = 0;
    if (hasParts) {
      IntStream.range(first, first + width).forEach(v -> rows.addMovement(part(v), 1));
      toll =
          endRow(
              IntStream.range(first, first + width)
                  .mapToDouble(v -> Math.abs(x[v] - x[v - width]))
                  .sum(),
              true);
    }
    for (int v = first; v < first + width; v++) {
      double change = x[v] - x[v - width];
      double pull = (cost + toll) * (change != 0 ? Math.signum(change) : 2 * share() - 1);
      if (hasParts) {
        rows.split(v, part(v));
        x[part(v) + (change < 0 ? 1 : 0)] = Math.abs(change);
        Arrays.fill(linear, part(v), part(v) + 2, cost);
      } else {
        differences.add(v - width, -1);
        differences.add(v, 1);
        differences.endRow();
        costs.add(cost);
      }
      if (change >= 0 && random.nextInt(12) == 0) {
        rows.boundChange(v, 0, INFINITY);
        pull -= change == 0 ? share() * force() : 0;
      }
      slope[v] += pull;
      slope[v - width] -= pull;
    }
  }

  private int part(int edge) {
    return end + 2 * (edge - width);
  }

  private void balance() {
    double[] curved = new double[x.length];
    IntStream.range(0, blocks).forEach(j -> hessians.get(j).multiply(x, begin + j * width, curved));
    for (int v = begin; v < end; v++) {
      double l1 = (weight[v] + heavier[v]) * (x[v] != 0 ? Math.signum(x[v]) : 2 * share() - 1);
      double bound =
          (x[v] == upper[v] ? share() * force() : 0) - (x[v] == lower[v] ? share() * force() : 0);
      linear[v] = -(curved[v] + slope[v] + l1 + bound);
    }
  }

  /**
   * Solves the model of a seed, fails if the answer is not the planted one, and returns the route.
   */
  public static String check(long seed) {
    PlantedChains planted = new PlantedChains(seed);
    int size = planted.x.length;
    Model model =
        new Model(
            new BlockQuadratic(
                planted.hessians,
                planted.width,
                planted.begin / planted.width,
                planted.linear,
                0,
                true),
            planted.weight,
            planted.lower,
            planted.upper,
            planted.differences.build(size),
            planted.costs.toDoubleArray(),
            planted.rows.rows(size),
            planted.rows.layout());
    Answer answer;
    try {
      answer =
          Solving.solve(
              TunedMethod.standard(),
              model,
              Candidate.at(model, Vectors.filled(size, 1.0 / planted.width)),
              unused -> {});
    } catch (NotConvergedException refusal) {
      return REFUSED;
    }
    double terms =
        planted.scale + Vectors.sumOfMagnitudes(Vectors.product(planted.linear, planted.x, size));
    double error = model.objective(answer.values()) - model.objective(planted.x);
    assertThat(Math.abs(error)).as("the error").isLessThan(WRONG * terms);
    assertThat(error)
        .as("the error, beside its bound")
        .isLessThanOrEqualTo(answer.certificate().errorBound() + ROUNDED * terms);
    for (int r = 0; r < model.rows().count(); r++) {
      assertThat(model.rows().value(r, answer.values()))
          .isBetween(model.rows().lower()[r] - WRONG, model.rows().upper()[r] + WRONG);
    }
    return answer.diagnostics().route();
  }
}
