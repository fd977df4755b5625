package fusefolio.internal.risk;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Interrupts;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows of returns that may come, with a column for each asset. The rows are shared with the data.
 *
 * @param assets the columns that have a value in every row
 * @param probabilities of the rows, or null if all are alike
 * @param index the returns of an index that is tracked
 * @param areGiven whether they are the user's own, and not a window's rows
 */
public record Scenarios(
    double[][] rows,
    int[] assets,
    double @Nullable [] probabilities,
    double @Nullable [] index,
    List<String> labels,
    boolean areGiven) {

  public Scenarios(
      double[][] rows,
      int[] assets,
      double @Nullable [] probabilities,
      double @Nullable [] index,
      List<String> labels) {
    this(rows, assets, probabilities, index, labels, false);
  }

  public int length() {
    return rows.length;
  }

  public int width() {
    return rows[0].length;
  }

  public double probability(int row) {
    return probabilities == null ? 1.0 / rows.length : probabilities[row];
  }

  /**
   * Returns what makes a mean square about the mean unbiased: {@code T / (T − 1)} for rows that are
   * alike.
   */
  public double unbiasing() {
    return probabilities == null
        ? rows.length / (rows.length - 1.0)
        : 1 / (1 - Vectors.dot(probabilities, probabilities));
  }

  public double mean(double[] values) {
    return probabilities == null
        ? Vectors.sum(values) / values.length
        : Vectors.dot(probabilities, values);
  }

  /** Returns each row times some weights. Those of assets without values count for nothing. */
  public double[] times(double[] weights) {
    Interrupts.check();
    int[] held = Arrays.stream(assets).filter(i -> weights[i] != 0).toArray();
    double[] sizes = Vectors.select(weights, held);
    double[] products = new double[rows.length];
    int last = rows.length - 1;
    // Two rows at a time, so that their sums do not wait for each other.
    for (int t = 0; t <= last; t += 2) {
      double[] one = rows[t];
      double[] other = rows[Math.min(last, t + 1)];
      double first = 0;
      double second = 0;
      for (int k = 0; k < held.length; k++) {
        first += one[held[k]] * sizes[k];
        second += other[held[k]] * sizes[k];
      }
      products[t] = first;
      products[Math.min(last, t + 1)] = second;
    }
    return products;
  }

  /** Returns the sum of the rows times a factor each, which is zero for assets without values. */
  public double[] combination(double[] factors) {
    double[] sum = new double[width()];
    for (int t = 0; t < rows.length; t++) {
      if (factors[t] != 0) {
        Vectors.addScaled(sum, factors[t], rows[t]);
      }
    }
    double[] kept = new double[sum.length];
    for (int i : assets) {
      kept[i] = sum[i];
    }
    return kept;
  }

  /** Returns the size of a typical return, from some of the rows. */
  public double typical() {
    double sum = 0;
    int count = 0;
    for (int t = 0; t < rows.length; t += 1 + rows.length / 32) {
      for (int i : assets) {
        sum += Math.abs(rows[t][i]);
        count++;
      }
    }
    return sum > 0 ? sum / count : 1;
  }
}
