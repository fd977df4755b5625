package fusefolio.internal.view.page;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleFunction;

/**
 * How a column of numbers is printed. All its cells get the same decimals, and NaN is left blank.
 */
public enum Digits {
  /** Four digits of the largest value and three of the middle one, or fewer if all are exact. */
  NUMBER,
  /** Two decimals, for percentages and ratios. */
  FIXED,
  /** Money that changes hands, which is also saved to the cent. */
  CENTS,
  /** A fraction, printed as a percentage with its sign. */
  FRACTION,
  /** To the cent, or four digits of the largest value if that takes more. */
  MONEY,
  /** To the cent, or four digits of the smallest value if that takes more. */
  PRICE,
  /** All digits, up to ten decimals. */
  SHARES,
  /** Three digits of the smallest value, with an exponent if the values are small or far apart. */
  WIDE;

  private static final int MOST_DECIMALS = 6;
  private static final int SHARE_DECIMALS = 10;

  /** The digits that a sum of doubles keeps. */
  private static final int SURE_DIGITS = 15;

  private static final double LEAST_PLAIN = 1e-4;
  private static final double LEAST_WIDE = 1e-3;
  private static final double MOST_PLAIN = 1e15;

  /** Returns the format for a column with these values. */
  public DoubleFunction<String> of(double[] column) {
    double[] sizes =
        Arrays.stream(column)
            .map(Math::abs)
            .filter(size -> size > 0 && Double.isFinite(size))
            .sorted()
            .toArray();
    if (sizes.length == 0) {
      return fixed(this == NUMBER || this == SHARES || this == WIDE ? 0 : 2);
    }
    double largest = sizes[sizes.length - 1];
    if ((this == WIDE && (sizes[0] < LEAST_WIDE || largest * LEAST_PLAIN > sizes[0]))
        || largest >= MOST_PLAIN
        || (this == NUMBER && largest < LEAST_PLAIN)) {
      return value ->
          Double.isNaN(value) ? "" : Text.format("%.2e", value).replaceFirst("e\\+?(-?)0?", "e$1");
    }
    return fixed(
        switch (this) {
          case NUMBER ->
              exact(sizes, 0, Math.max(decimals(largest, 4), decimals(sizes[sizes.length / 2], 3)));
          case MONEY -> Math.max(2, largest < 10 ? decimals(largest, 4) : 0);
          case PRICE -> exact(sizes, 2, sizes[0] < 1 ? decimals(sizes[0], 4) : 2);
          case WIDE -> exact(sizes, 0, decimals(sizes[0], 3));
          case SHARES ->
              exact(
                  sizes,
                  0,
                  (int) Vectors.clamp(SURE_DIGITS - Math.log10(largest), 0, SHARE_DECIMALS));
          default -> 2;
        });
  }

  /**
   * Writes a value for a file: with all its digits, but for cents and shares as a broker takes
   * them.
   */
  String saved(double value) {
    if ((this != CENTS && this != SHARES) || !Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    return (this == CENTS
            ? exact.setScale(2, RoundingMode.HALF_UP)
            : exact.round(new MathContext(SURE_DIGITS)).stripTrailingZeros())
        .toPlainString();
  }

  /** Returns the decimals that give a size so many digits. */
  private static int decimals(double size, int digits) {
    return (int) Vectors.clamp(digits - 1 - Math.floor(Math.log10(size)), 0, MOST_DECIMALS + 2);
  }

  /** Drops the last decimals while they are zero in every cell. */
  private static int exact(double[] sizes, int least, int most) {
    int decimals = most;
    for (long unit = 10; decimals > least && endInZeros(sizes, most, unit); unit *= 10) {
      decimals--;
    }
    return decimals;
  }

  private static boolean endInZeros(double[] sizes, int decimals, long unit) {
    double scale = Math.pow(10, decimals);
    return Arrays.stream(sizes).allMatch(size -> Math.rint(size % 1 * scale) % unit == 0);
  }

  private DoubleFunction<String> fixed(int decimals) {
    return value ->
        Double.isNaN(value)
            ? ""
            : this == FRACTION ? fixed(100 * value, decimals) + "%" : fixed(value, decimals);
  }

  /** Formats one number. What rounds to zero has no sign. */
  public static String fixed(double value, int decimals) {
    String pattern = "%,." + decimals + "f";
    String text = String.format(Locale.ROOT, pattern, value);
    return value <= 0 && text.chars().allMatch(c -> "-0.".indexOf(c) >= 0)
        ? text.replace("-", "")
        : text;
  }
}
