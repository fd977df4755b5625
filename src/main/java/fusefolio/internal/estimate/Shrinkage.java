package fusefolio.internal.estimate;

import fusefolio.internal.linalg.FactorSymmetric;
import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Estimators {@code (1 − s) S + s μ I}, where {@code S} is the covariance with divisor {@code n}
 * and {@code μ} its mean variance. The formulas for {@code s} are those that scikit-learn uses.
 */
public final class Shrinkage {
  /** Ledoit and Wolf (2004). */
  public static final CovarianceEstimator LEDOIT_WOLF =
      CovarianceEstimator.rolling(
          "Ledoit-Wolf", (window, assets) -> new Shrinkage(window).ledoitWolf());

  /**
   * The oracle approximating shrinkage of Chen, Wiesel, Eldar and Hero (2010), without its {@code
   * 2/p} terms.
   */
  public static final CovarianceEstimator OAS =
      CovarianceEstimator.rolling("OAS", (window, assets) -> new Shrinkage(window).oas());

  private final RollingWindow window;
  private final double meanVariance;

  /** {@code |S|²} and {@code |S − μI|²}, in the Frobenius norm. */
  private final double square;

  private final double distance;

  private Shrinkage(RollingWindow window) {
    this.window = window;
    double[][] gram = window.gram();
    double n = window.length();
    meanVariance =
        IntStream.range(0, gram.length).mapToDouble(k -> gram[k][k]).sum() / n / window.width();
    square = Arrays.stream(gram).mapToDouble(row -> Vectors.dot(row, row)).sum() / (n * n);
    distance = square - window.width() * meanVariance * meanVariance;
  }

  private CovarianceEstimator.Estimate ledoitWolf() {
    double fourth =
        IntStream.range(0, window.length())
            .mapToDouble(t -> Math.pow(window.rowSquare(t), 2))
            .average()
            .orElseThrow();
    return shrunk((fourth - square) / window.length());
  }

  private CovarianceEstimator.Estimate oas() {
    return shrunk((square + Math.pow(window.width() * meanVariance, 2)) / (window.length() + 1));
  }

  /** Shrinks by the share that the estimate's noise has in its distance from the target. */
  private CovarianceEstimator.Estimate shrunk(double noise) {
    double share = distance > 0 ? Vectors.clamp(noise / distance, 0, 1) : 1;
    return new CovarianceEstimator.Estimate(
        CovarianceEstimator.formedIfSmall(
            new FactorSymmetric(
                window.rows(),
                Vectors.filled(window.length(), (1 - share) / window.length()),
                window.mean(),
                Vectors.filled(window.width(), share * meanVariance))));
  }
}
