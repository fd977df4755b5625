package fusefolio.internal.mandate;

import fusefolio.internal.support.Checks;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Checks the weights of a benchmark. */
public final class BenchmarkWeights {
  private BenchmarkWeights() {}

  /** Returns weights or market values as fractions that add up to one. */
  public static Map<String, Double> scaledToOne(String what, Map<String, Double> values) {
    double total =
        Checks.positive(
            "The sum of " + what.toLowerCase(Locale.ROOT),
            values.values().stream().mapToDouble(Double::doubleValue).sum());
    Map<String, Double> shares = new TreeMap<>(values);
    shares.replaceAll((name, value) -> value / total);
    return Collections.unmodifiableMap(shares);
  }
}
