package fusefolio.internal.linalg;

/** A number with about 32 digits: the nearest double, and the rest. */
public record Wide(double high, double low) {
  public static final Wide ONE = new Wide(1, 0);

  private static final Wide LOG_OF_TWO = new Wide(Math.log(2), 2.3190468138462996e-17);

  /** An exponent is halved this often, after which so many terms of the series are exact. */
  private static final int HALVINGS = 6;

  private static final int TERMS = 11;

  /** The exponent under which the power is too small for a double. */
  private static final double UNDERFLOW = -700;

  private static Wide of(double sum, double rest) {
    return new Wide(sum + rest, WideSum.lostInSum(sum, rest, sum + rest));
  }

  public Wide plus(Wide other) {
    double sum = high + other.high;
    return of(sum, WideSum.lostInSum(high, other.high, sum) + (low + other.low));
  }

  public Wide times(Wide other) {
    return of(high * other.high, WideSum.lostInProduct(high, low, other.high, other.low));
  }

  public Wide times(double factor) {
    return times(new Wide(factor, 0));
  }

  public Wide over(Wide other) {
    double quotient = high / other.high;
    return of(quotient, plus(other.times(-quotient)).high / other.high);
  }

  /** Returns {@code e} to this power, which must not be positive. */
  public Wide exp() {
    if (high < UNDERFLOW) {
      return new Wide(0, 0);
    }
    double twos = Math.rint(high / LOG_OF_TWO.high);
    Wide small = plus(LOG_OF_TWO.times(-twos)).times(Math.scalb(1.0, -HALVINGS));
    // The power less one, which squaring does not cancel.
    Wide excess = new Wide(0, 0);
    for (int k = TERMS; k > 0; k--) {
      excess = excess.plus(ONE).times(small).over(new Wide(k, 0));
    }
    for (int k = 0; k < HALVINGS; k++) {
      excess = excess.times(excess).plus(excess.times(2));
    }
    return excess.plus(ONE).times(Math.scalb(1.0, (int) twos));
  }
}
