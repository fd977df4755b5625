package fusefolio.internal.estimate;

import fusefolio.internal.linalg.FactorSymmetric;
import fusefolio.internal.linalg.Spectrum;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Text;
import java.util.Arrays;

/**
 * The sample covariance's largest principal components, plus the variance that they leave to each
 * asset.
 */
public final class PrincipalFactors {
  private PrincipalFactors() {}

  public static CovarianceEstimator of(int factors) {
    return CovarianceEstimator.rolling(
        Text.count(factors, "principal factor"), window -> estimate(window, factors));
  }

  private static FactorSymmetric estimate(RollingWindow window, int factors) {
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
    return new FactorSymmetric(
        loadings,
        weights,
        new double[own.length],
        Arrays.stream(own).map(variance -> Math.max(0, variance)).toArray());
  }
}
