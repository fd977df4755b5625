package fusefolio.internal.estimate;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Names;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Estimates expected returns from a window that has no missing value.
 *
 * @param yearly whether the estimate is for a year, and not for one row
 * @param check refuses a list of assets that the estimator does not fit
 */
public record MeanEstimator(
    String name,
    Function<Panel, double[]> estimate,
    boolean yearly,
    Consumer<List<String>> check,
    boolean builtIn) {
  public static final MeanEstimator SAMPLE = perRow("sample", MeanEstimator::sampleMean);

  private static MeanEstimator perRow(String name, Function<Panel, double[]> estimate) {
    return new MeanEstimator(name, estimate, false, assets -> {}, true);
  }

  private static double[] sampleMean(Panel window) {
    return Vectors.combination(
        Vectors.filled(window.length(), 1.0 / window.length()), window.rows());
  }

  /** Returns weights that sum to one, and halve with every {@code halfLife} rows of age. */
  static double[] decay(int length, double halfLife) {
    double[] weights =
        IntStream.range(0, length)
            .mapToDouble(t -> Math.pow(0.5, (length - 1 - t) / halfLife))
            .toArray();
    return Vectors.quotient(weights, Vectors.filled(length, Vectors.sum(weights)));
  }

  public static MeanEstimator exponential(double halfLife) {
    return perRow(
        "exponentially weighted, half-life " + Text.number(halfLife) + " rows",
        window -> Vectors.combination(decay(window.length(), halfLife), window.rows()));
  }

  /** Moves each sample mean the given share of the way to the mean of all assets. */
  public static MeanEstimator shrunk(double share) {
    return perRow(
        "shrunk by " + Text.percent(share),
        window -> {
          double[] means = sampleMean(window);
          double grand = Vectors.sum(means) / means.length;
          return Arrays.stream(means).map(mean -> mean + share * (grand - mean)).toArray();
        });
  }

  /** Takes a yearly return for every asset, by name. */
  public static MeanEstimator forecasts(Map<String, Double> yearly) {
    Map<String, Double> byKey = new HashMap<>();
    yearly.forEach((name, value) -> byKey.put(Text.key(name), value));
    return new MeanEstimator(
        "your forecasts",
        window ->
            window.assets().stream()
                .mapToDouble(name -> byKey.getOrDefault(Text.key(name), Double.NaN))
                .toArray(),
        true,
        assets -> Names.requireAll(assets, yearly.keySet(), "Mean.forecasts"),
        true);
  }

  /** Wraps a user's estimator, and checks what it gives. */
  public static MeanEstimator custom(String name, Function<Panel, double[]> estimate) {
    return new MeanEstimator(
        name,
        window -> {
          double[] means = estimate.apply(window);
          String what =
              "from "
                  + Text.quote(name)
                  + " for the window up to "
                  + window.labels().get(window.length() - 1);
          if (means.length != window.width()) {
            throw Checks.invalid(
                "There are %s %s, and %s. Give one for each.",
                Text.count(means.length, "mean"), what, Text.count(window.width(), "asset"));
          }
          for (int i = 0; i < means.length; i++) {
            Checks.finite(
                "The mean of " + Text.quote(window.assets().get(i)) + " " + what, means[i]);
          }
          return means;
        },
        false,
        assets -> {},
        false);
  }
}
