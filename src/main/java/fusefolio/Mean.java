package fusefolio;

import fusefolio.internal.estimate.MeanEstimator;
import fusefolio.internal.series.GapPolicy;
import fusefolio.internal.support.Checks;
import java.util.Map;
import java.util.function.Function;

/**
 * A way to get expected returns. A period's is a row's times its rows, or a year's times its
 * length.
 */
public final class Mean {
  final MeanEstimator estimator;

  private Mean(MeanEstimator estimator) {
    this.estimator = estimator;
  }

  /** The window's mean. The default. */
  public static Mean sample() {
    return new Mean(MeanEstimator.SAMPLE);
  }

  /** Weights that halve with every {@code halfLife} rows of age, which is at least one. */
  public static Mean exponential(double halfLife) {
    return new Mean(MeanEstimator.exponential(halfLife(halfLife)));
  }

  static double halfLife(double rows) {
    if (Checks.finite("halfLife", rows) < 1) {
      throw Checks.invalid("halfLife is %s; give a number of rows, 1 or more.", rows);
    }
    return rows;
  }

  /** Each sample mean, moved a share from 0 to 1 of the way to the mean of all assets. */
  public static Mean shrunk(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw Checks.invalid("The shrinkage is %s; give a share from 0 to 1.", share);
    }
    return new Mean(MeanEstimator.shrunk(share));
  }

  /**
   * Your own yearly return for every asset, as a fraction, by name. In undated data it is for a
   * period.
   */
  public static Mean forecasts(Map<String, ? extends Number> yearly) {
    return new Mean(MeanEstimator.forecasts(Checks.finiteByName("The forecast", yearly)));
  }

  /**
   * Your own estimator. It gets each window, as {@link Covariance#of} does, and gives each asset's
   * return for one row.
   */
  public static Mean of(String name, Function<Returns, double[]> estimator) {
    return new Mean(MeanEstimator.custom(name, window -> estimator.apply(new Returns(window))));
  }

  /**
   * Applies this estimator to returns that have no missing value. Forecasts come back as they were
   * given.
   */
  public double[] estimate(Returns window) {
    estimator.check().accept(window.assets());
    return estimator.estimate().apply(GapPolicy.requireWhole(window.panel));
  }

  @Override
  public String toString() {
    return estimator.name();
  }
}
