package fusefolio.internal.estimate;

import fusefolio.internal.linalg.FactorSymmetric;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the covariance of one row of returns from a window that has no missing value.
 *
 * @param series gives a function for one thread, which is faster if each window follows the last
 */
public record CovarianceEstimator(
    String name,
    Supplier<Function<Panel, Estimate>> series,
    boolean builtIn,
    @Nullable FactorSource model) {

  /** A window's covariance, with the factors that it is made of, if any. */
  public record Estimate(Symmetric matrix, @Nullable Supplier<FactorModel> factors) {
    Estimate(Symmetric matrix) {
      this(matrix, null);
    }
  }

  /** Up to this many assets a covariance is formed; above, the window stands for it. */
  static final int DENSE_LIMIT = 150;

  /** The sample covariance, with divisor {@code n − 1}. */
  public static final CovarianceEstimator SAMPLE =
      of("sample", rows -> weighted(rows, Vectors.filled(rows.length, 1.0 / rows.length)));

  /** The same, never formed, for a plan that asks little of it. */
  static final CovarianceEstimator UNFORMED =
      new CovarianceEstimator(
          "sample",
          () ->
              window ->
                  new Estimate(
                      weighted(
                          window.rows(), Vectors.filled(window.length(), 1.0 / window.length()))),
          true,
          null);

  public static CovarianceEstimator of(
      String name, Function<double[][], FactorSymmetric> estimate) {
    return new CovarianceEstimator(
        name,
        () -> window -> new Estimate(formedIfSmall(estimate.apply(window.rows()))),
        true,
        null);
  }

  static CovarianceEstimator rolling(
      String name, BiFunction<RollingWindow, List<String>, Estimate> estimate) {
    return new CovarianceEstimator(
        name,
        () -> {
          RollingWindow moving = new RollingWindow();
          return window -> estimate.apply(moving.moveTo(window.rows()), window.assets());
        },
        true,
        null);
  }

  /** Takes the user's model, whose matrix stays the same while its assets and its tables do. */
  public static CovarianceEstimator of(FactorSource model) {
    record Formed(List<String> assets, List<Integer> editions, Estimate estimate) {}
    AtomicReference<@Nullable Formed> last = new AtomicReference<>();
    Function<Panel, Estimate> estimate =
        window -> {
          LocalDate close = window.isDated() ? window.dates().get(window.length() - 1) : null;
          List<Integer> editions =
              model.inputs().stream().map(table -> table.lastBy(table.covering(close))).toList();
          Formed known = last.get();
          if (known == null
              || !known.assets.equals(window.assets())
              || !known.editions.equals(editions)) {
            FactorModel own = model.on(window.assets(), close);
            known =
                new Formed(
                    window.assets(),
                    editions,
                    new Estimate(formedIfSmall(own.covariance()), () -> own));
            last.set(known);
          }
          return known.estimate;
        };
    return new CovarianceEstimator(
        (model.inputs().isEmpty() ? "your model of " : "your dated model of ")
            + Text.count(model.factors().size(), "factor"),
        () -> estimate,
        true,
        model);
  }

  static Symmetric formedIfSmall(FactorSymmetric factors) {
    return factors.size() <= DENSE_LIMIT ? factors.dense() : factors;
  }

  /** Matches a factor model to all of the data's assets, so that a window may lack some. */
  CovarianceEstimator forAssets(List<String> assets) {
    return model == null ? this : of(model.forAssets(assets));
  }

  /** Returns the exponentially weighted covariance, as pandas' {@code ewm(halflife).cov()} does. */
  public static CovarianceEstimator exponential(double halfLife) {
    return of(
        "exponentially weighted, half-life " + Text.number(halfLife) + " rows",
        rows -> weighted(rows, MeanEstimator.decay(rows.length, halfLife)));
  }

  /** Returns the unbiased covariance under weights that sum to one. */
  private static FactorSymmetric weighted(double[][] rows, double[] weights) {
    double[] unbiased = new double[weights.length];
    Vectors.addScaled(unbiased, 1 / (1 - Vectors.dot(weights, weights)), weights);
    return new FactorSymmetric(
        rows, unbiased, Vectors.combination(weights, rows), new double[rows[0].length]);
  }

  /** Wraps a user's estimator, and checks each matrix that it gives. */
  public static CovarianceEstimator custom(String name, Function<Panel, double[][]> estimate) {
    return new CovarianceEstimator(
        name,
        () ->
            window ->
                new Estimate(
                    GivenMoments.covariance(
                        estimate.apply(window),
                        window.assets(),
                        "The covariance from "
                            + Text.quote(name)
                            + " for the window up to "
                            + window.labels().get(window.length() - 1))),
        false,
        null);
  }
}
