package fusefolio.internal.file.cell;

import java.text.Normalizer;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads numbers as people write them. */
public final class Numbers {
  /** Vendors' marks for a missing value. The single letters and the dots are CRSP's and SAS's. */
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)|null|none|nil|na|nan|-nan|n/?a|n\\.\\s?[adv]\\.?|<na>|missing|#n/a.*|#nv|#value!|#div/0!|#num!|#ref!|[-\\u2013\\u2014\\u2212]+|\\.+|\\?|\\.?[abcdepst]|\\p{Sc}\\s*-");

  private static final String CURRENCY =
      "(?:[A-Z]{0,3}\\p{Sc}|[A-Z]{3}|GBp|[Kk]r\\.?|z\\u0142|Fr\\.|K\\u010d|Ft)";

  /**
   * A sign or a bracket on either side of a currency, the digits, and the same with a percent sign
   * behind.
   */
  private static final Pattern DRESSED =
      Pattern.compile(
          "(?<before>[-+(]?\\s*"
              + CURRENCY
              + "?\\s*[-+(]?)\\s*(?<digits>[.,]?\\d(?:[\\d.,'"
              + " ]*\\d)?[.,]?)(?<exponent>[eE][-+]?\\d{1,3})?\\s*(?<after>[-)]?\\s*(?:%|"
              + CURRENCY
              + ")?\\s*[-)]?)");

  private static final Pattern WITH_POINT = digits("\\.", "[,' ]");
  private static final Pattern WITH_COMMA = digits(",", "[.' ]");

  /** No number is this long, and the patterns are never run on longer text. */
  private static final int LONGEST = 80;

  /** Up to this many digits are a whole number that a double holds exactly. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();

  private Numbers() {}

  /** Digits with thousands in threes, or in the Indian twos and a three. */
  private static Pattern digits(String decimal, String group) {
    return Pattern.compile(
        "(?:\\d*|[1-9]\\d{0,2}(?:"
            + group
            + "\\d{3})+|[1-9]\\d?(?:"
            + group
            + "\\d{2})+"
            + group
            + "\\d{3})(?:"
            + decimal
            + "\\d*)?");
  }

  public static boolean isMissing(String text) {
    return text.isEmpty() || (text.length() <= LONGEST && MISSING.matcher(text).matches());
  }

  /**
   * Tells whether a number is one of Kenneth French's marks for a missing value, as a double or a
   * float.
   */
  public static boolean isMissing(double value) {
    return value == -99.99 || value == (double) -99.99f || value == -999;
  }

  public static boolean isNumber(String text) {
    return !Double.isNaN(parse(text, '.')) || !Double.isNaN(parse(text, ','));
  }

  public static boolean hasPercentSign(String text) {
    return text.indexOf('%') >= 0;
  }

  /**
   * Returns the number as written, before any percent sign is applied, or NaN if it is none with
   * this decimal mark.
   */
  public static double parse(String text, char decimal) {
    double plain = parsePlain(text, decimal);
    return Double.isNaN(plain) && text.length() <= LONGEST && !text.isEmpty()
        ? parseDressed(text, decimal)
        : plain;
  }

  /** The common case: a sign, digits, a decimal mark and perhaps an exponent. */
  private static double parsePlain(String text, char decimal) {
    boolean negative = text.startsWith("-");
    long whole = 0;
    int digits = 0;
    int mark = -1;
    int k = negative ? 1 : 0;
    for (; k < text.length(); k++) {
      char c = text.charAt(k);
      if (c >= '0' && c <= '9') {
        whole = 10 * whole + (c - '0');
        digits++;
      } else if (c == decimal && mark < 0) {
        mark = digits;
      } else {
        break;
      }
    }
    if (digits == 0 || (k < text.length() && !isExponent(text, k))) {
      return Double.NaN;
    }
    if (digits > EXACT_DIGITS || k < text.length()) {
      return Double.parseDouble(text.replace(decimal, '.'));
    }
    return (negative ? -whole : whole) / POWERS_OF_TEN[mark < 0 ? 0 : digits - mark];
  }

  private static boolean isExponent(String text, int from) {
    int first = from + (text.startsWith("-", from + 1) || text.startsWith("+", from + 1) ? 2 : 1);
    boolean valid =
        Character.toLowerCase(text.charAt(from)) == 'e'
            && first < text.length()
            && text.length() - first <= 3;
    for (int k = first; valid && k < text.length(); k++) {
      valid = text.charAt(k) >= '0' && text.charAt(k) <= '9';
    }
    return valid;
  }

  private static double parseDressed(String text, char decimal) {
    Matcher parts = DRESSED.matcher(simplified(text));
    if (!parts.matches()
        || !(decimal == '.' ? WITH_POINT : WITH_COMMA).matcher(parts.group("digits")).matches()) {
      return Double.NaN;
    }
    String signs = (parts.group("before") + parts.group("after")).replaceAll("[^-()]", "");
    if (!signs.isEmpty() && !signs.equals("-") && !signs.equals("()")) {
      return Double.NaN;
    }
    String digits =
        parts.group("digits").replaceAll("[^\\d" + decimal + "]", "").replace(decimal, '.');
    return (signs.isEmpty() ? 1 : -1)
        * Double.parseDouble(digits + Objects.requireNonNullElse(parts.group("exponent"), ""));
  }

  /**
   * Maps typographic and full-width characters to ASCII, and drops a spreadsheet's marks for text.
   */
  private static String simplified(String text) {
    String ascii =
        Normalizer.normalize(text, Normalizer.Form.NFKC)
            .replace('\u2212', '-')
            .replace('\u2013', '-')
            .replace('\u2019', '\'');
    if (ascii.startsWith("=\"") && ascii.endsWith("\"") && ascii.length() > 2) {
      return ascii.substring(2, ascii.length() - 1);
    }
    return ascii.startsWith("'") ? ascii.substring(1) : ascii;
  }
}
