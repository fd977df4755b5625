package fusefolio.internal.statistics;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Interrupts;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * The probability of backtest overfitting, by combinatorially symmetric cross-validation (Bailey,
 * Borwein, López de Prado and Zhu, 2017). The rows are cut into blocks. For every way to take half
 * of the blocks, the best strategy in that half is ranked in the other. The probability is the
 * share of the halves whose winner then does no better than the median.
 */
public final class Overfitting {
  private static final int MOST_BLOCKS = 16;

  /** By block and strategy: the sums of the returns, and of their squares. */
  private final double[][] sums;

  private final double[][] squares;
  private final int[] counts;
  private final DoubleBinaryOperator score;

  private Overfitting(List<double[]> series, int blocks, DoubleBinaryOperator score) {
    this.score = score;
    sums = new double[blocks][series.size()];
    squares = new double[blocks][series.size()];
    counts = new int[blocks];
    int rows = series.get(0).length;
    for (int b = 0, from = 0; b < blocks; from += counts[b++]) {
      counts[b] = rows / blocks + (b < rows % blocks ? 1 : 0);
      for (int k = 0; k < series.size(); k++) {
        double[] block = Arrays.copyOfRange(series.get(k), from, from + counts[b]);
        sums[b][k] = Vectors.sum(block);
        squares[b][k] = Vectors.dot(block, block);
      }
    }
  }

  /**
   * Returns it for series of the same rows, or NaN without two of them or with too few rows.
   *
   * @param score takes a mean and a deviation; more is better, and NaN is the worst
   */
  public static double probability(List<double[]> series, DoubleBinaryOperator score) {
    if (series.size() < 2 || series.get(0).length < SharpeLead.FEWEST_ROWS) {
      return Double.NaN;
    }
    int blocks = Math.min(MOST_BLOCKS, series.get(0).length / 4 * 2);
    Overfitting test = new Overfitting(series, blocks, score);
    int all = (1 << blocks) - 1;
    return IntStream.rangeClosed(0, all)
        .filter(half -> Integer.bitCount(half) == blocks / 2)
        .mapToDouble(half -> fails(test.scores(half), test.scores(all ^ half)) ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private double[] scores(int half) {
    Interrupts.check();
    double[] sum = new double[sums[0].length];
    double[] square = new double[sum.length];
    int rows = 0;
    for (int b = 0; b < counts.length; b++) {
      if ((half >> b & 1) == 1) {
        Vectors.addScaled(sum, 1, sums[b]);
        Vectors.addScaled(square, 1, squares[b]);
        rows += counts[b];
      }
    }
    double[] scores = new double[sum.length];
    for (int k = 0; k < scores.length; k++) {
      double variance = Math.max(0, square[k] - sum[k] * sum[k] / rows) / (rows - 1);
      double own = score.applyAsDouble(sum[k] / rows, Math.sqrt(variance));
      scores[k] = Double.isNaN(own) ? Double.NEGATIVE_INFINITY : own;
    }
    return scores;
  }

  /** Tells whether no more strategies are below the winner than above it, out of its sample. */
  private static boolean fails(double[] inside, double[] outside) {
    int winner = 0;
    for (int k = 1; k < inside.length; k++) {
      winner = inside[k] > inside[winner] ? k : winner;
    }
    int lead = 0;
    for (double other : outside) {
      lead += Double.compare(outside[winner], other);
    }
    return lead <= 0;
  }
}
