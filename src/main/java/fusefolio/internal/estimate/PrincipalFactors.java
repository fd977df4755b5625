package fusefolio.internal.estimate;

import fusefolio.internal.linalg.FactorSymmetric;
import fusefolio.internal.linalg.Spectrum;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.util.Arrays;

/**
 * The sample covariance's largest principal components, plus the variance that they leave to each
 * asset.
 */
public final class PrincipalFactors {
  private PrincipalFactors() {}

  public static CovarianceEstimator of(int factors) {
    return CovarianceEstimator.of(
        Text.count(factors, "principal factor"), rows -> estimate(CentredWindow.of(rows), factors));
  }

  private static FactorSymmetric estimate(CentredWindow window, int factors) {
    Spectrum spectrum = Spectrum.of(window.gram());
    double[][] loadings =
        new double[Math.min(factors, Math.min(window.width(), window.length()))][];
    double[] weights = new double[loadings.length];
    double[] own = new double[window.width()];
    double divisor = window.length() - 1;
    for (double[] row : window.centred()) {
      Vectors.addScaled(own, 1 / divisor, Vectors.product(row, row, row.length));
    }
    for (int k = 0; k < loadings.length; k++) {
      Interrupts.check();
      double[] vector = spectrum.vectors()[k];
      loadings[k] = window.isWide() ? Vectors.combination(vector, window.centred()) : vector;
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
