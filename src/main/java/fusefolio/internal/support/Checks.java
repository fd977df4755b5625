package fusefolio.internal.support;

import com.google.errorprone.annotations.FormatMethod;
import fusefolio.InvalidInputException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Argument checks. Each names the argument and the value, and none lets NaN through. */
public final class Checks {
  private Checks() {}

  /** Returns the exception for bad input, with a message formatted the same in every locale. */
  @FormatMethod
  public static InvalidInputException invalid(String format, @Nullable Object... arguments) {
    return new InvalidInputException(String.format(Locale.ROOT, format, arguments));
  }

  public static double finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw invalid("%s is %s; give a finite number.", name, value);
    }
    return value;
  }

  public static double notNegative(String name, double value) {
    if (finite(name, value) < 0) {
      throw invalid("%s is %s; give zero or a positive number.", name, Text.number(value));
    }
    return value;
  }

  public static double positive(String name, double value) {
    if (finite(name, value) <= 0) {
      throw invalid("%s is %s; give a number above zero.", name, Text.number(value));
    }
    return value;
  }

  /** Checks {@code 0 < value < 1}. */
  public static double fraction(String name, double value) {
    if (!(value > 0 && value < 1)) {
      throw invalid("%s is %s; give a number above 0 and below 1.", name, Text.number(value));
    }
    return value;
  }

  public static int atLeast(String name, int value, int least) {
    if (value < least) {
      throw invalid("%s is %d; give %d or more.", name, value, least);
    }
    return value;
  }

  /** Returns a copy of an array whose entries are all finite. */
  public static double[] finiteCopy(String name, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw invalid("%s[%d] is %s; every entry must be a finite number.", name, i, values[i]);
      }
    }
    return values.clone();
  }

  /** Returns an immutable copy, sorted by name, of numbers that are all finite. */
  public static Map<String, Double> finiteByName(
      String what, Map<String, ? extends Number> values) {
    Map<String, Double> copy = new TreeMap<>();
    values.forEach(
        (name, value) ->
            copy.put(name, finite(what + " of " + Text.quote(name), value.doubleValue())));
    return Collections.unmodifiableMap(copy);
  }

  /** Checks a yearly rate, which is a fraction. */
  public static double rate(String name, double value) {
    if (!(value > -1 && value <= 2)) {
      throw invalid(
          "%s is %s; give a yearly fraction above -1 and up to 2, such as 0.05 for 5%%.",
          name, value);
    }
    return value;
  }

  /** Turns a user's text into a path. */
  public static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw invalid("%s is not a valid file name: %s.", Text.quote(name), e.getReason());
    }
  }
}
