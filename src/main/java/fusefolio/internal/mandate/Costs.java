package fusefolio.internal.mandate;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Names;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What holding and trading cost, in the objective and in money. Null stands for the default.
 *
 * @param penalties τ1 and τ2
 * @param riskAversion if set, the trading costs give the penalties
 * @param basisPoints the cost of trading an asset that has none of its own
 * @param byAsset costs in basis points, by name
 */
public record Costs(
    @Nullable Penalties penalties,
    @Nullable Double riskAversion,
    boolean driftAware,
    @Nullable Double basisPoints,
    Map<String, Double> byAsset) {
  public static final Costs DEFAULT = new Costs(null, null, false, null, Map.of());

  private static final double DEFAULT_BASIS_POINTS = 10;
  private static final double BASIS_POINT = 1e-4;

  /** τ1 and τ2. */
  public record Penalties(double holding, double trading) {}

  /** Checks a cost in basis points. */
  public static double checked(String name, double points) {
    if (Checks.notNegative(name, points) * BASIS_POINT >= 0.5) {
      throw Checks.invalid(
          "%s is %s basis points, half of a trade or more. 10 basis points are 0.1%%.",
          name, Text.number(points));
    }
    return points;
  }

  public Costs withPenalties(double tau1, double tau2) {
    return new Costs(new Penalties(tau1, tau2), null, driftAware, basisPoints, byAsset);
  }

  /** Tells whether the second penalty is on real trades. Costs in money always are. */
  public boolean onRealTrades() {
    return driftAware || riskAversion != null;
  }

  /** Returns each asset's cost as a fraction of the money traded. */
  public double[] rates(List<String> assets) {
    double[] rates =
        Vectors.filled(
            assets.size(),
            BASIS_POINT * Objects.requireNonNullElse(basisPoints, DEFAULT_BASIS_POINTS));
    Names.assign(
        assets, byAsset, "tradingCosts", (asset, points) -> rates[asset] = BASIS_POINT * points);
    return rates;
  }

  public String describeRates() {
    String usual =
        Text.number(Objects.requireNonNullElse(basisPoints, DEFAULT_BASIS_POINTS))
            + " basis points"
            + (basisPoints == null ? " (default)" : "");
    return byAsset.isEmpty()
        ? usual
        : usual + ", and its own for " + Text.count(byAsset.size(), "asset");
  }

  /**
   * Returns the first period's mean variance times the wealth, to one digit: the scale of useful
   * penalties.
   */
  public static double scale(Moments first, double wealth) {
    double variance =
        IntStream.range(0, first.returns().length).mapToDouble(first.covariance()::diagonal).sum()
            / first.availableCount();
    return BigDecimal.valueOf(variance * wealth).round(new MathContext(1)).doubleValue();
  }

  /** Returns the penalties that were given, or the default ones. */
  public Penalties penaltiesFor(Moments first, double wealth) {
    return penalties != null
        ? penalties
        : new Penalties(scale(first, wealth), scale(first, wealth));
  }
}
