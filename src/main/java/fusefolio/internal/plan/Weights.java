package fusefolio.internal.plan;

import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Holdings as fractions of wealth. */
public final class Weights {
  private Weights() {}

  public static double[][] of(double[][] holdings) {
    return Arrays.stream(holdings)
        .map(
            row -> {
              double wealth = Vectors.sum(row);
              return Arrays.stream(row).map(value -> value == 0 ? 0 : value / wealth).toArray();
            })
        .toArray(double[][]::new);
  }

  /** Returns the assets whose weight is ever over a threshold, the largest mean weight first. */
  public static int[] largestFirst(double[][] weights, double threshold) {
    double[] total = new double[weights[0].length];
    for (double[] row : weights) {
      for (int i = 0; i < total.length; i++) {
        total[i] += Math.abs(row[i]) > threshold ? Math.abs(row[i]) : 0;
      }
    }
    return IntStream.range(0, total.length)
        .filter(i -> total[i] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -total[i]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
