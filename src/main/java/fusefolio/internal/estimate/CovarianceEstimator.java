package fusefolio.internal.estimate;

import fusefolio.internal.linalg.FactorSymmetric;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Text;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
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
    Supplier<Function<Panel, Symmetric>> series,
    boolean builtIn,
    @Nullable FactorModel model) {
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
                  weighted(window.rows(), Vectors.filled(window.length(), 1.0 / window.length())),
          true,
          null);

  public static CovarianceEstimator of(
      String name, Function<double[][], FactorSymmetric> estimate) {
    return new CovarianceEstimator(
        name, () -> window -> formedIfSmall(estimate.apply(window.rows())), true, null);
  }

  static CovarianceEstimator rolling(
      String name, Function<RollingWindow, FactorSymmetric> estimate) {
    return new CovarianceEstimator(
        name,
        () -> {
          RollingWindow moving = new RollingWindow();
          return window -> formedIfSmall(estimate.apply(moving.moveTo(window.rows())));
        },
        true,
        null);
  }

  /** Takes the user's model, whose matrix is the same in every window of the same assets. */
  public static CovarianceEstimator of(FactorModel model) {
    record Formed(List<String> assets, Symmetric matrix) {}
    AtomicReference<@Nullable Formed> last = new AtomicReference<>();
    Function<Panel, Symmetric> estimate =
        window -> {
          Formed known = last.get();
          if (known == null || !known.assets.equals(window.assets())) {
            known =
                new Formed(window.assets(), formedIfSmall(model.of(window.assets()).covariance()));
            last.set(known);
          }
          return known.matrix;
        };
    return new CovarianceEstimator(
        "your model of " + Text.count(model.factors().size(), "factor"),
        () -> estimate,
        true,
        model);
  }

  private static Symmetric formedIfSmall(FactorSymmetric factors) {
    return factors.size() <= DENSE_LIMIT ? factors.dense() : factors;
  }

  /** Matches a factor model to all of the data's assets, so that a window may lack some. */
  CovarianceEstimator forAssets(List<String> assets) {
    return model == null ? this : of(model.of(assets));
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
                GivenMoments.covariance(
                    estimate.apply(window),
                    window.assets(),
                    "The covariance from "
                        + Text.quote(name)
                        + " for the window up to "
                        + window.labels().get(window.length() - 1)),
        false,
        null);
  }
}
