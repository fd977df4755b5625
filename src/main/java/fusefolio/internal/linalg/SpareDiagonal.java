package fusefolio.internal.linalg;

import fusefolio.internal.support.Interrupts;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds a diagonal that a semidefinite matrix can lose and stay so on the vectors that add up to
 * zero.
 */
public final class SpareDiagonal {
  /** The largest matrix that is worth factoring for it. */
  private static final int MOST_FACTORED = 600;

  /** A matrix that cannot spare this share of its diagonal has nothing of use. */
  private static final double LEAST_SHARE = 1e-4;

  /** The share that is taken of what an eigenvalue promises, which leaves room for its rounding. */
  private static final double TAKEN = 0.99;

  private SpareDiagonal() {}

  /**
   * Returns an entry for each of some indices, the only ones at which the vectors are not zero. An
   * index past the end has no curvature.
   */
  public static double[] of(Symmetric matrix, int[] indices) {
    double[] known =
        Arrays.stream(indices)
            .mapToDouble(i -> i < matrix.size() ? matrix.leastCurvature(i) : 0)
            .toArray();
    if (indices.length > MOST_FACTORED || matrix.factors() < indices.length - 1) {
      return known;
    }
    double[] found = found(withSum(matrix, indices));
    Arrays.setAll(
        found, k -> indices[k] < matrix.size() && matrix.diagonal(indices[k]) > 0 ? found[k] : 0);
    return Vectors.sum(found) > Vectors.sum(known) ? found : known;
  }

  /**
   * Adds a multiple of the square of the vector's sum, which changes nothing where that is zero.
   */
  private static double[][] withSum(Symmetric matrix, int[] indices) {
    RowCache cache = new RowCache();
    double level =
        Arrays.stream(indices).filter(i -> i < matrix.size()).mapToDouble(matrix::diagonal).sum()
            / indices.length;
    double[][] rows = new double[indices.length][indices.length];
    for (int a = 0; a < rows.length; a++) {
      double[] row = cache.row(matrix, indices[a]);
      for (int b = 0; b <= a; b++) {
        rows[a][b] = level + (indices[b] < row.length ? row[indices[b]] : 0);
        rows[b][a] = rows[a][b];
      }
    }
    return rows;
  }

  /**
   * Returns the largest multiple of the variances that the other indices leave unexplained, checked
   * by a factorisation.
   */
  private static double[] found(double[][] rows) {
    int size = rows.length;
    if (!Definiteness.canSpare(rows, LEAST_SHARE)) {
      return new double[size];
    }
    double[] own = unexplained(rows);
    double[][] scaled = new double[size][size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        scaled[a][b] = rows[a][b] / Math.sqrt(own[a] * own[b]);
      }
    }
    double[] spare = Vectors.scaled(own, TAKEN * Spectrum.smallest(scaled));
    for (int a = 0; a < size; a++) {
      rows[a][a] -= spare[a];
    }
    return Definiteness.canSpare(rows, 0) ? spare : new double[size];
  }

  private static double[] unexplained(double[][] rows) {
    Envelope factor = new Envelope();
    factor.reset(rows.length);
    IntStream.range(0, rows.length).forEach(a -> factor.reach(a, 0));
    factor.allocate();
    for (int a = 0; a < rows.length; a++) {
      factor.addAll(a, 0, rows[a], 0, a);
      factor.regularise(a, rows[a][a]);
    }
    factor.factor();
    return IntStream.range(0, rows.length)
        .mapToDouble(
            a -> {
              Interrupts.check();
              double[] unit = new double[rows.length];
              unit[a] = 1;
              factor.solve(unit);
              return 1 / unit[a];
            })
        .toArray();
  }
}
