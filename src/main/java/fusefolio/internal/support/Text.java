package fusefolio.internal.support;

import com.google.errorprone.annotations.FormatMethod;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Formats numbers and names for people, the same in every locale. */
public final class Text {
  private static final int LONGEST_QUOTE = 60;

  /** Long names of funds differ at their ends. */
  private static final int KEPT_END = 15;

  private static final int LONGEST_LIST = 8;

  private Text() {}

  @FormatMethod
  public static String format(String format, @Nullable Object... arguments) {
    return String.format(Locale.ROOT, format, arguments);
  }

  /** Formats with six significant digits. */
  public static String number(double value) {
    return number(value, 6);
  }

  /** Formats with at most the given significant digits, and an exponent only at extreme sizes. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    double size = Math.abs(value);
    BigDecimal exact = BigDecimal.valueOf(value);
    if (size >= 1e4 && size < 1e15) {
      return format("%,.0f", value);
    }
    BigDecimal rounded = exact.round(new MathContext(digits)).stripTrailingZeros();
    if (size == 0 || (size >= 1e-4 && size < 1e4)) {
      return rounded.toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** Formats a fraction as a percentage with one decimal. */
  public static String percent(double fraction) {
    return format("%.1f%%", 100 * fraction);
  }

  /** Formats a count with its noun: "1 asset", "2,196 assets". */
  public static String count(long count, String noun) {
    // Checks build their messages before they know the result, and a formatter is slow.
    String number = Math.abs(count) < 1000 ? Long.toString(count) : format("%,d", count);
    return number + " " + noun + (count == 1 ? "" : "s");
  }

  /** Formats a duration in milliseconds or seconds. */
  public static String seconds(double seconds) {
    return seconds < 1 ? number(1000 * seconds, 2) + " ms" : number(seconds, 3) + " s";
  }

  /** Quotes a user's text for a message, on one line and cut to a readable length. */
  public static String quote(String text) {
    return "'" + cut(text) + "'";
  }

  private static String cut(String text) {
    return oneLine(
        text.length() > LONGEST_QUOTE
            ? text.substring(0, LONGEST_QUOTE - KEPT_END)
                + "..."
                + text.substring(text.length() - KEPT_END)
            : text);
  }

  /** Replaces control characters, which could move a terminal's cursor, by spaces. */
  public static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
  }

  /**
   * Returns the form in which two names are compared: without regard to case, width or how an
   * accent is encoded.
   */
  public static String key(String name) {
    String stripped = name.strip();
    return (isAscii(stripped) ? stripped : Normalizer.normalize(stripped, Normalizer.Form.NFKC))
        .toLowerCase(Locale.ROOT);
  }

  private static boolean isAscii(String text) {
    int all = 0;
    for (int k = 0; k < text.length(); k++) {
      all |= text.charAt(k);
    }
    return all <= Byte.MAX_VALUE;
  }

  /** Lists the first few names and counts the rest. */
  public static String list(Collection<String> names) {
    String shown =
        names.stream().limit(LONGEST_LIST).map(Text::cut).collect(Collectors.joining(", "));
    return names.size() > LONGEST_LIST
        ? format("%s and %,d more", shown, names.size() - LONGEST_LIST)
        : shown;
  }

  /** Begins a text with a capital, as a heading does. */
  public static String capitalised(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** Returns the first few of some sentences, and the number of the others. */
  public static String sentences(List<String> all) {
    int shown = Math.min(3, all.size());
    return String.join(" ", all.subList(0, shown))
        + (all.size() > shown ? format(" There are %,d more.", all.size() - shown) : "");
  }
}
