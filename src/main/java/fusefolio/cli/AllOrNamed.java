package fusefolio.cli;

import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The values of an option that takes both {@code VALUE} for all assets and {@code ASSET=VALUE}. */
record AllOrNamed<T>(@Nullable T all, Map<String, T> named) {
  static <T> AllOrNamed<T> of(String option, List<String> given, Function<String, T> parser) {
    T all = null;
    Map<String, T> named = new LinkedHashMap<>();
    for (String text : given) {
      int sign = text.lastIndexOf('=');
      T value = parser.apply(text.substring(sign + 1));
      if (sign < 0 ? all != null : named.put(text.substring(0, sign), value) != null) {
        throw Checks.invalid(
            "%s has two values for %s. Give one.",
            option, sign < 0 ? "all assets" : Text.quote(text.substring(0, sign)));
      }
      all = sign < 0 ? value : all;
    }
    return new AllOrNamed<>(all, named);
  }

  static AllOrNamed<Double> numbers(String option, List<String> given) {
    return of(
        option,
        given,
        text -> {
          if (!text.matches(Ranges.NUMBER + "([eE][-+]?\\d+)?")) {
            throw Checks.invalid(
                "%s has %s. Give a fraction, such as 0.02 or KO=0.02.", option, Text.quote(text));
          }
          return Double.valueOf(text);
        });
  }
}
