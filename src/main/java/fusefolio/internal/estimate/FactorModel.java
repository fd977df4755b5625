package fusefolio.internal.estimate;

import fusefolio.internal.linalg.FactorSymmetric;
import fusefolio.internal.linalg.Spectrum;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.DatedTable;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.series.Names;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A risk model, {@code B Σ Bᵀ + diag(specific)}, for one row of returns.
 *
 * @param assets their names, or none while they go by position
 * @param exposures {@code B}, by factor and then asset
 */
public record FactorModel(
    List<String> assets,
    List<String> factors,
    double[][] exposures,
    Spectrum spectrum,
    double[] specific)
    implements FactorSource {

  /** Checks the parts, and keeps the arrays. The exposures have a row for each asset. */
  public static FactorModel of(
      List<String> assets,
      List<String> factors,
      double[][] exposures,
      double[][] covariance,
      double[] specific) {
    if (exposures.length != specific.length
        || covariance.length != factors.size()
        || covariance[0].length != factors.size()) {
      throw Checks.invalid(
          "The exposures are %d by %d, the factors' covariance is %d by %d, and there are %d"
              + " specific variances. Give assets by factors, factors by factors, and one for each"
              + " asset.",
          exposures.length,
          factors.size(),
          covariance.length,
          covariance[0].length,
          specific.length);
    }
    for (int i = 0; i < specific.length; i++) {
      if (specific[i] >= 0 && Double.isFinite(specific[i] + Vectors.sum(exposures[i]))) {
        continue;
      }
      String asset = assets.isEmpty() ? "asset " + i : Text.quote(assets.get(i));
      Checks.finiteCopy("The exposures of " + asset, exposures[i]);
      Checks.notNegative("The specific variance of " + asset, specific[i]);
    }
    GivenMoments.covariance(covariance, factors, "The factors' covariance");
    return new FactorModel(
        assets,
        factors,
        Vectors.transpose(exposures, factors.size()),
        Spectrum.of(covariance),
        specific.clone());
  }

  @Override
  public FactorModel on(List<String> wanted, @Nullable LocalDate close) {
    return forAssets(wanted);
  }

  @Override
  public List<DatedTable> inputs() {
    return List.of();
  }

  /** Returns this model among more assets, of which the others have no risk. */
  FactorModel among(List<String> all, int[] places) {
    UnaryOperator<double[]> spread =
        values -> {
          double[] wide = new double[all.size()];
          IntStream.range(0, places.length).forEach(k -> wide[places[k]] = values[k]);
          return wide;
        };
    return places.length == all.size()
        ? this
        : new FactorModel(
            all,
            factors,
            Arrays.stream(exposures).map(spread).toArray(double[][]::new),
            spectrum,
            spread.apply(specific));
  }

  /** Returns the factors' covariance times some exposures. */
  public double[] covarianceWith(double[] exposure) {
    double[] product = new double[exposure.length];
    for (int k = 0; k < product.length; k++) {
      double[] vector = spectrum.vectors()[k];
      Vectors.addScaled(
          product, Math.max(0, spectrum.values()[k]) * Vectors.dot(vector, exposure), vector);
    }
    return product;
  }

  @Override
  public FactorModel forAssets(List<String> wanted) {
    if (assets.isEmpty() && wanted.size() != specific.length) {
      throw Checks.invalid(
          "The factor model has %s, and the data have %d. Give a row for each, in the data's"
              + " order.",
          Text.count(specific.length, "asset"), wanted.size());
    }
    int[] places =
        assets.isEmpty()
            ? Vectors.indices(wanted.size())
            : Names.among(assets, wanted, "The factor model");
    return new FactorModel(
        wanted,
        factors,
        Arrays.stream(exposures).map(row -> Vectors.select(row, places)).toArray(double[][]::new),
        spectrum,
        Vectors.select(specific, places));
  }

  FactorSymmetric covariance() {
    return new FactorSymmetric(
        Arrays.stream(spectrum.vectors())
            .map(vector -> Vectors.combination(vector, exposures))
            .toArray(double[][]::new),
        Arrays.stream(spectrum.values()).map(value -> Math.max(0, value)).toArray(),
        new double[specific.length],
        specific);
  }

  /** Returns the exposures to the factor of a name, in any letter case. */
  public Optional<double[]> exposuresTo(String factor) {
    int place = NameIndex.of(factors).find(factor);
    return place < 0 ? Optional.empty() : Optional.of(exposures[place]);
  }
}
