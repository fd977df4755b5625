package fusefolio;

import fusefolio.internal.estimate.CovarianceEstimator;
import fusefolio.internal.estimate.FactorModel;
import fusefolio.internal.estimate.FactorTables;
import fusefolio.internal.estimate.PrincipalFactors;
import fusefolio.internal.estimate.Shrinkage;
import fusefolio.internal.linalg.Definiteness;
import fusefolio.internal.linalg.DenseSymmetric;
import fusefolio.internal.linalg.FactorSymmetric;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.series.GapPolicy;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Checks;
import fusefolio.internal.view.result.Matrices;
import java.util.List;
import java.util.function.Function;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.Table;

/**
 * A way to estimate the covariance of one row of returns from a window.
 *
 * <pre>{@code
 * portfolio.covariance(Covariance.ledoitWolf())
 * }</pre>
 */
public final class Covariance {
  final CovarianceEstimator estimator;

  private Covariance(CovarianceEstimator estimator) {
    this.estimator = estimator;
  }

  /** The sample covariance, with divisor {@code n − 1}. The default. */
  public static Covariance sample() {
    return new Covariance(CovarianceEstimator.SAMPLE);
  }

  /** Ledoit and Wolf's shrinkage towards equal variances and no correlation. */
  public static Covariance ledoitWolf() {
    return new Covariance(Shrinkage.LEDOIT_WOLF);
  }

  /** Oracle approximating shrinkage towards the same target. */
  public static Covariance oas() {
    return new Covariance(Shrinkage.OAS);
  }

  /** Weights that halve with every {@code halfLife} rows of age, which is at least one. */
  public static Covariance exponential(double halfLife) {
    return new Covariance(CovarianceEstimator.exponential(Mean.halfLife(halfLife)));
  }

  /**
   * The largest principal components, plus the variance that they leave to each asset. {@link
   * Portfolio#exposureLimit} knows them as "Factor 1" and so on.
   */
  public static Covariance factors(int count) {
    return new Covariance(PrincipalFactors.of(Checks.atLeast("The number of factors", count, 1)));
  }

  /**
   * Your own factor model, for one row of the data.
   *
   * @param exposures assets, in the data's order, by factors; they are named "Factor 1" and so on
   */
  public static Covariance factorModel(
      Matrix exposures, Matrix factorCovariance, double[] specificVariance) {
    return new Covariance(
        CovarianceEstimator.of(
            FactorModel.of(
                List.of(),
                Panel.numbered("Factor ", exposures.ncol()),
                exposures.toArray(),
                factorCovariance.toArray(),
                specificVariance)));
  }

  /**
   * The same by name. Each table's first column has the names: of the assets, of the factors, and
   * of the assets. The model may cover more assets than the data. Any of the three may have a
   * column of dates before the names, and each period then uses what was known when it began.
   */
  public static Covariance factorModel(
      Table exposures, Table factorCovariance, Table specificVariance) {
    return new Covariance(
        CovarianceEstimator.of(FactorTables.read(exposures, factorCovariance, specificVariance)));
  }

  /**
   * Your own estimator. It gets each window, with the assets that can be held and no missing value,
   * and gives a symmetric matrix without negative eigenvalues.
   */
  public static Covariance of(String name, Function<Returns, Matrix> estimator) {
    return new Covariance(
        CovarianceEstimator.custom(name, window -> estimator.apply(new Returns(window)).toArray()));
  }

  /**
   * Applies this estimator to returns that have no missing value. The covariance is that of one
   * row's returns as fractions, and carries the assets' names.
   */
  public Matrix estimate(Returns window) {
    Symmetric covariance =
        estimator.series().get().apply(GapPolicy.requireWhole(window.panel)).matrix();
    String[] names = window.assets().toArray(String[]::new);
    return Matrices.named(
        Matrix.of(
            (covariance instanceof FactorSymmetric factors
                    ? factors.dense()
                    : (DenseSymmetric) covariance)
                .rows()),
        names,
        names);
  }

  /** Returns the nearest matrix, in the Frobenius norm, that has no negative eigenvalue. */
  public static Matrix nearestSemidefinite(Matrix matrix) {
    if (matrix.nrow() != matrix.ncol()) {
      throw Checks.invalid(
          "The matrix is %d by %d; a covariance is square.", matrix.nrow(), matrix.ncol());
    }
    double[][] rows = matrix.toArray();
    Definiteness.symmetrise(rows, "The matrix", String::valueOf);
    return Matrices.named(
        Matrix.of(Definiteness.nearestSemidefinite(rows)), matrix.rowNames(), matrix.colNames());
  }

  /** Returns the estimator's name. */
  @Override
  public String toString() {
    return estimator.name();
  }
}
