package fusefolio.internal.estimate;

import fusefolio.internal.linalg.FactorSymmetric;
import fusefolio.internal.linalg.Spectrum;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.List;

/**
 * The sample covariance's largest principal components, plus the variance that they leave to each
 * asset.
 */
public final class PrincipalFactors {
  private PrincipalFactors() {}

  public static CovarianceEstimator of(int factors) {
    return CovarianceEstimator.rolling(
        Text.count(factors, "principal factor"),
        (window, assets) -> estimate(window, assets, factors));
  }

  private static CovarianceEstimator.Estimate estimate(
      RollingWindow window, List<String> assets, int factors) {
    Spectrum spectrum =
        window.leading(Math.min(factors, Math.min(window.width(), window.length())));
    double[][] loadings =
        window.isWide() ? window.combinations(spectrum.vectors()) : spectrum.vectors();
    double[] weights = new double[loadings.length];
    double divisor = window.length() - 1;
    double[] own = Vectors.scaled(window.squares(), 1 / divisor);
    for (int k = 0; k < loadings.length; k++) {
      weights[k] = (window.isWide() ? 1 : Math.max(0, spectrum.values()[k])) / divisor;
      Vectors.addScaled(own, -weights[k], Vectors.product(loadings[k], loadings[k], own.length));
    }
    double[] specific = Arrays.stream(own).map(variance -> Math.max(0, variance)).toArray();
    return new CovarianceEstimator.Estimate(
        CovarianceEstimator.formedIfSmall(
            new FactorSymmetric(loadings, weights, new double[own.length], specific)),
        () -> model(assets, loadings, weights, specific));
  }

  /**
   * A component has no scale and no sign of its own. Its exposures get a root mean square of one
   * and a sum that is not negative, which makes the first much like beta.
   */
  private static FactorModel model(
      List<String> assets, double[][] loadings, double[] weights, double[] specific) {
    int count = loadings.length;
    double[][] exposures = new double[count][];
    double[] variances = new double[count];
    double[][] axes = new double[count][count];
    for (int k = 0; k < count; k++) {
      double size = Vectors.norm(loadings[k]) / Math.sqrt(specific.length);
      exposures[k] =
          Vectors.scaled(
              loadings[k], size > 0 ? Math.copySign(1 / size, Vectors.sum(loadings[k])) : 0);
      variances[k] = weights[k] * size * size;
      axes[k][k] = 1;
    }
    return new FactorModel(
        assets,
        Panel.numbered("Factor ", count),
        exposures,
        new Spectrum(variances, axes),
        specific);
  }
}
