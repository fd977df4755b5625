package fusefolio.internal.estimate;

import fusefolio.internal.linalg.Symmetric;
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
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates expected returns from a window that has no missing value.
 *
 * @param basis the time that the estimate is for
 * @param check refuses a list of assets that the estimator does not fit
 * @param signals the dated forecasts that it reads, if it does
 * @param decay the share of its forecast that is left after each period
 */
public record MeanEstimator(
    String name,
    Function<Sample, double[]> estimate,
    Basis basis,
    Consumer<List<String>> check,
    boolean builtIn,
    @Nullable Signals signals,
    double decay) {

  public MeanEstimator(
      String name,
      Function<Sample, double[]> estimate,
      Basis basis,
      Consumer<List<String>> check,
      boolean builtIn) {
    this(name, estimate, basis, check, builtIn, null, 1);
  }

  public MeanEstimator withDecay(double share) {
    return new MeanEstimator(name, estimate, basis, check, builtIn, signals, share);
  }

  /** Tells whether it is the user's own signal, dated or worked out from each window. */
  public boolean isSignal() {
    return signals != null || !builtIn;
  }

  /** Names a sum of forecasts. */
  public static String describe(List<MeanEstimator> parts) {
    return parts.stream()
        .map(
            part ->
                part.name + (part.decay < 1 ? ", with a decay of " + Text.number(part.decay) : ""))
        .collect(Collectors.joining(", plus "));
  }

  /**
   * What an estimate is for: a row, a year in which it compounds, or a year in which it adds up.
   */
  public enum Basis {
    ROW,
    COMPOUND_YEAR,
    SIMPLE_YEAR
  }

  /** A window, with the covariance of one of its rows, and the yearly risk-free rate. */
  public record Sample(
      Panel window, Supplier<Symmetric> covariance, double rowsPerYear, double riskFree) {}

  /** Returns what an estimate comes to over a period. */
  double over(Schedule.Slot slot, double estimate) {
    return switch (basis) {
      case ROW -> estimate * slot.expectedRows();
      case COMPOUND_YEAR -> Moments.compounded(estimate, slot.years());
      case SIMPLE_YEAR -> estimate * slot.years();
    };
  }

  public static final MeanEstimator SAMPLE = perRow("sample", MeanEstimator::sampleMean);

  private static MeanEstimator perRow(String name, Function<Panel, double[]> estimate) {
    return new MeanEstimator(
        name, sample -> estimate.apply(sample.window()), Basis.ROW, assets -> {}, true);
  }

  private static double[] sampleMean(Panel window) {
    return Vectors.combination(
        Vectors.filled(window.length(), 1.0 / window.length()), window.rows());
  }

  /** Returns weights that sum to one, and halve with every {@code halfLife} rows of age. */
  static double[] decay(int length, double halfLife) {
    double[] weights =
        IntStream.range(0, length)
            .mapToDouble(t -> StrictMath.pow(0.5, (length - 1 - t) / halfLife))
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
    yearly.forEach(
        (name, value) -> checkYearly(() -> "The forecast of " + Text.quote(name), value));
    yearly.forEach((name, value) -> byKey.put(Text.key(name), value));
    return new MeanEstimator(
        "your forecasts",
        sample ->
            sample.window().assets().stream()
                .mapToDouble(name -> byKey.getOrDefault(Text.key(name), Double.NaN))
                .toArray(),
        Basis.COMPOUND_YEAR,
        assets -> Names.requireAll(assets, yearly.keySet(), "Mean.forecasts"),
        true);
  }

  /** Refuses a loss of over 100%, which cannot compound, and which no asset can have. */
  static void checkYearly(Supplier<String> what, double value) {
    if (value < -1) {
      throw Checks.invalid(
          "%s is %s, a loss of over 100%% in a year. Give returns as fractions, such as -0.05 for"
              + " -5%%. Scores need scaling to returns first, as with 0.02 times a z-score.",
          what.get(), Text.number(value));
    }
  }

  /** Wraps a user's estimator, and checks what it gives. */
  public static MeanEstimator custom(String name, Function<Panel, double[]> estimate) {
    return new MeanEstimator(
        name,
        sample -> {
          Panel window = sample.window();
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
        Basis.ROW,
        assets -> {},
        false);
  }
}
