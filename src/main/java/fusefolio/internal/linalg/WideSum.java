package fusefolio.internal.linalg;

/**
 * A running sum with about 32 digits, kept as two doubles. Its error is near 1e-32 of its terms,
 * however much they cancel.
 */
public final class WideSum {
  private double high;
  private double low;

  /** Returns what is lost when {@code a + b} is rounded to {@code sum}. */
  static double lostInSum(double a, double b, double sum) {
    double taken = sum - a;
    return (a - (sum - taken)) + (b - taken);
  }

  /** Returns what is lost when the product of two wide numbers is rounded to {@code a · b}. */
  static double lostInProduct(double a, double aLow, double b, double bLow) {
    return Math.fma(a, bLow, Math.fma(aLow, b, Math.fma(a, b, -(a * b))));
  }

  public void add(double term) {
    add(term, 0);
  }

  public void add(double term, double termLow) {
    double sum = high + term;
    low += lostInSum(high, term, sum) + termLow;
    high = sum;
  }

  public void addProduct(double a, double b, double bLow) {
    addProduct(a, 0, b, bLow);
  }

  public void addProduct(double a, double aLow, double b, double bLow) {
    add(a * b, lostInProduct(a, aLow, b, bLow));
  }

  /** Returns the nearest double. */
  public double value() {
    return high + low;
  }

  /** Returns what {@link #value} leaves out. */
  public double remainder() {
    return lostInSum(high, low, high + low);
  }

  /** Returns the sum of some entries of a row, each times a number in 32 digits. */
  static WideSum dot(double[] row, int[] places, double[] factors, double[] factorsLow) {
    double high = 0;
    double low = 0;
    for (int k = 0; k < places.length; k++) {
      double entry = row[places[k]];
      double term = entry * factors[k];
      double sum = high + term;
      low +=
          lostInSum(high, term, sum)
              + Math.fma(entry, factorsLow[k], Math.fma(entry, factors[k], -term));
      high = sum;
    }
    WideSum all = new WideSum();
    all.add(high, low);
    return all;
  }
}
