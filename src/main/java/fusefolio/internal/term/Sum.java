package fusefolio.internal.term;

import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A quantity times a coefficient, summed over some assets.
 *
 * @param isPlain whether the coefficients are not scores but all one, as in a group
 */
public record Sum(Quantity quantity, int[] assets, double[] coefficients, boolean isPlain) {
  /** Returns the sum with coefficients of one. */
  public static Sum over(Quantity quantity, int[] assets) {
    return new Sum(quantity, assets, Vectors.filled(assets.length, 1), true);
  }

  /** Returns the sum with a coefficient for each of the first assets. */
  public static Sum scored(Quantity quantity, double[] scores) {
    return new Sum(quantity, Vectors.indices(scores.length), scores, false);
  }

  public double value(double[] weights, double[] before) {
    double sum = 0;
    for (int k = 0; k < assets.length; k++) {
      sum += coefficients[k] * quantity.of(weights[assets[k]], before[assets[k]]);
    }
    return sum;
  }

  /** Returns the most that one asset's quantity counts for, or one for an empty sum. */
  public double norm() {
    double largest = Vectors.largest(coefficients);
    return largest > 0 ? largest : 1;
  }

  /** Returns the sum over the assets that pass a test. */
  public Sum only(IntPredicate kept) {
    int[] places = IntStream.range(0, assets.length).filter(k -> kept.test(assets[k])).toArray();
    return new Sum(
        quantity,
        Arrays.stream(places).map(k -> assets[k]).toArray(),
        Vectors.select(coefficients, places),
        isPlain);
  }
}
