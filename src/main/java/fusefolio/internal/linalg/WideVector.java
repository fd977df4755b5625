package fusefolio.internal.linalg;

import fusefolio.internal.support.Interrupts;
import java.util.Arrays;

/**
 * A vector with about 32 digits in each entry: {@code high[i]} is the nearest double, and {@code
 * low[i]} the rest.
 */
public record WideVector(double[] high, double[] low) {

  public static WideVector zeros(int size) {
    return of(new double[size]);
  }

  /** Wraps an array, which it shares. */
  public static WideVector of(double[] values) {
    Interrupts.check();
    return new WideVector(values, new double[values.length]);
  }

  public int size() {
    return high.length;
  }

  public WideVector copy() {
    return slice(0, size());
  }

  /** Returns a copy of a stretch, with zeros past the end. */
  public WideVector slice(int from, int to) {
    Interrupts.check();
    return new WideVector(Arrays.copyOfRange(high, from, to), Arrays.copyOfRange(low, from, to));
  }

  /** Copies a whole vector to the entries from {@code offset} on. */
  public void paste(int offset, WideVector part) {
    System.arraycopy(part.high, 0, high, offset, part.size());
    System.arraycopy(part.low, 0, low, offset, part.size());
  }

  public void set(int i, double value, double valueLow) {
    high[i] = value;
    low[i] = valueLow;
  }

  public void set(int i, WideSum sum) {
    set(i, sum.value(), sum.remainder());
  }

  /** Returns entry {@code i} plus a number, rounded only then. */
  public double plus(int i, double term) {
    return (high[i] + term) + low[i];
  }

  public void add(int i, double term, double termLow) {
    double sum = high[i] + term;
    double rest = WideSum.lostInSum(high[i], term, sum) + (low[i] + termLow);
    double nearest = sum + rest;
    high[i] = nearest;
    low[i] = rest - (nearest - sum);
  }

  public void addProduct(int i, double a, double b, double bLow) {
    double product = a * b;
    add(i, product, Math.fma(a, bLow, Math.fma(a, b, -product)));
  }

  /** Adds the wide number {@code (b + bLow) / a} to an entry. */
  public void addQuotient(int i, double b, double bLow, double a) {
    double quotient = b / a;
    add(i, quotient, (Math.fma(-quotient, a, b) + bLow) / a);
  }

  /** Adds {@code factor · x} to the first entries. */
  public void addScaled(double factor, WideVector x) {
    for (int i = 0; i < x.high.length; i++) {
      addProduct(i, factor, x.high[i], x.low[i]);
    }
  }

  /**
   * Adds a wide number times {@code x} to the first entries, and its magnitude to {@code terms}.
   */
  public void addScaled(double factor, double factorLow, double[] x, double[] terms) {
    Interrupts.check();
    for (int i = 0; i < x.length; i++) {
      addProduct(i, x[i], factor, factorLow);
    }
    for (int i = 0; i < x.length; i++) {
      terms[i] += Math.abs(factor * x[i]);
    }
  }

  /** Adds the transpose of a matrix times {@code y}. */
  public void addTransposeTimes(Sparse matrix, WideVector y) {
    Interrupts.check();
    int[] index = matrix.index();
    double[] value = matrix.value();
    for (int r = 0; r < matrix.rows(); r++) {
      double factor = y.high[r];
      double factorLow = y.low[r];
      if (factor != 0) {
        for (int k = matrix.start()[r]; k < matrix.start()[r + 1]; k++) {
          addProduct(index[k], value[k], factor, factorLow);
        }
      }
    }
  }

  /** Returns a matrix times this vector. */
  public WideVector times(Sparse matrix) {
    WideVector product = zeros(matrix.rows());
    int[] index = matrix.index();
    double[] value = matrix.value();
    for (int r = 0; r < matrix.rows(); r++) {
      for (int k = matrix.start()[r]; k < matrix.start()[r + 1]; k++) {
        if (high[index[k]] != 0) {
          product.addProduct(r, value[k], high[index[k]], low[index[k]]);
        }
      }
    }
    return product;
  }

  /** Returns the entries' magnitudes. */
  public WideVector magnitudes() {
    WideVector result = copy();
    for (int i = 0; i < high.length; i++) {
      if (high[i] < 0) {
        result.set(i, -high[i], -low[i]);
      }
    }
    return result;
  }

  /** Returns the places of the entries that are not zero. */
  int[] support() {
    int[] places = new int[high.length + 1];
    int count = 0;
    for (int i = 0; i < high.length; i++) {
      places[count] = i;
      count += high[i] != 0 ? 1 : 0;
    }
    return Arrays.copyOf(places, count);
  }

  /** Tells whether the entries in a range are those of so many places before. */
  public boolean repeats(int from, int to, int shift) {
    return Arrays.equals(high, from, to, high, from - shift, to - shift)
        && Arrays.equals(low, from, to, low, from - shift, to - shift);
  }
}
