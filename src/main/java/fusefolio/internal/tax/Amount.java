package fusefolio.internal.tax;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * Money or shares as a decimal. Sums are exact, and only a share of an amount is rounded, to 34
 * digits.
 */
public final class Amount implements Comparable<Amount> {
  public static final Amount ZERO = new Amount(BigDecimal.ZERO);

  /** Doubles that differ by this share stand for the same amount. */
  static final double ROUNDING = 1e-12;

  static final Amount ONE = new Amount(BigDecimal.ONE);

  private static final BigDecimal NEARLY_ONE =
      BigDecimal.ONE.subtract(BigDecimal.valueOf(ROUNDING));

  private final BigDecimal exact;

  /** The nearest double, once it is needed. Any thread would find the same. */
  private volatile double nearest = Double.NaN;

  private Amount(BigDecimal exact) {
    this.exact = exact;
  }

  /** Takes the shortest decimal that stands for a number, as a person would have typed it. */
  public static Amount of(double value) {
    Amount amount = new Amount(BigDecimal.valueOf(value));
    amount.nearest = value;
    return amount;
  }

  static Amount of(BigDecimal exact) {
    return new Amount(exact);
  }

  public double value() {
    if (Double.isNaN(nearest)) {
      nearest = exact.doubleValue();
    }
    return nearest;
  }

  public Amount plus(Amount other) {
    return other.signum() == 0 ? this : new Amount(exact.add(other.exact));
  }

  public Amount minus(Amount other) {
    return other.signum() == 0 ? this : new Amount(exact.subtract(other.exact));
  }

  public Amount times(Amount other) {
    return new Amount(exact.multiply(other.exact));
  }

  public Amount negated() {
    return new Amount(exact.negate());
  }

  /** Returns what a part of a whole gets of this. */
  Amount share(Amount part, Amount whole) {
    return part.compareTo(whole) == 0
        ? this
        : new Amount(exact.multiply(part.exact).divide(whole.exact, MathContext.DECIMAL128));
  }

  /** Tells whether this passes another amount by more than the rounding of doubles. */
  boolean isClearlyOver(Amount other) {
    return compareTo(other) > 0 && exact.multiply(NEARLY_ONE).compareTo(other.exact) > 0;
  }

  public Amount min(Amount other) {
    return compareTo(other) <= 0 ? this : other;
  }

  public Amount max(Amount other) {
    return compareTo(other) >= 0 ? this : other;
  }

  public int signum() {
    return exact.signum();
  }

  @Override
  public int compareTo(Amount other) {
    return exact.compareTo(other.exact);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Amount that && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(value());
  }

  @Override
  public String toString() {
    return exact.toPlainString();
  }
}
