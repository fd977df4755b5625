package fusefolio.internal.mandate;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Names;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What trading and shorting cost in money. Plans weigh them, and backtests and orders pay them.
 *
 * @param basisPoints the cost in proportion to a trade
 * @param borrowing the yearly fee on a short position, as a fraction of it
 * @param volume the money traded in each asset in a day, if trades move prices
 */
public record Frictions(PerAsset basisPoints, PerAsset borrowing, PerAsset volume) {
  static final Frictions DEFAULT = new Frictions(PerAsset.NONE, PerAsset.NONE, PerAsset.NONE);

  private static final double DEFAULT_BASIS_POINTS = 10;
  private static final double BASIS_POINT = 1e-4;
  private static final double TRADING_DAYS = 252;

  /** Checks a cost in basis points. */
  @CanIgnoreReturnValue
  public static double checkedPoints(String name, double points) {
    if (Checks.notNegative(name, points) * BASIS_POINT >= 0.5) {
      throw Checks.invalid(
          "%s is %s basis points, half of a trade or more. 10 basis points are 0.1%%.",
          name, Text.number(points));
    }
    return points;
  }

  /** Checks a yearly fee. */
  @CanIgnoreReturnValue
  public static double checkedFee(String name, double yearly) {
    return Checks.rate(name, Checks.notNegative(name, yearly));
  }

  public Frictions withBasisPoints(UnaryOperator<PerAsset> change) {
    return new Frictions(change.apply(basisPoints), borrowing, volume);
  }

  public Frictions withBorrowing(UnaryOperator<PerAsset> change) {
    return new Frictions(basisPoints, change.apply(borrowing), volume);
  }

  public Frictions withVolume(UnaryOperator<PerAsset> change) {
    return new Frictions(basisPoints, borrowing, change.apply(volume));
  }

  /** Returns each asset's cost as a fraction of the money traded. */
  public double[] rates(List<String> assets) {
    return Vectors.scaled(basisPoints.of(assets, DEFAULT_BASIS_POINTS), BASIS_POINT);
  }

  /** Returns each asset's yearly fee as a fraction of the money that is short. */
  public double[] fees(List<String> assets) {
    return borrowing.of(assets, 0);
  }

  /**
   * Returns each asset's {@code σ / √volume}, with a day's volatility: a trade of {@code x} in
   * money costs that times {@code |x|^1.5}. A row of undated data counts as a day.
   */
  public double[] impact(List<String> assets, Moments period) {
    if (!volume.isGiven()) {
      return new double[assets.size()];
    }
    if (volume.all() == null) {
      Names.among(List.copyOf(volume.own().keySet()), assets, "The volumes of marketImpact");
    }
    double[] volumes = volume.of(assets, Double.NaN);
    double rowsPerYear = period.rows() / period.years();
    double rowsPerDay =
        period.date() == null || rowsPerYear > TRADING_DAYS / 2 ? 1 : rowsPerYear / TRADING_DAYS;
    return IntStream.range(0, volumes.length)
        .mapToDouble(i -> Math.sqrt(rowsPerDay * period.covariance().diagonal(i) / volumes[i]))
        .toArray();
  }

  public String describeRates() {
    Double all = basisPoints.all();
    return basisPoints.describe(
        Text.number(Objects.requireNonNullElse(all, DEFAULT_BASIS_POINTS))
            + " basis points"
            + (all == null ? " (default)" : ""));
  }

  /** Lists all three kinds of cost. */
  public String describe() {
    double fee = Objects.requireNonNullElse(borrowing.all(), 0.0);
    return describeRates()
        + (borrowing.isGiven()
            ? "; shorts " + borrowing.describe(Text.number(100 * fee) + "% a year")
            : "")
        + (volume.isGiven() ? "; market impact" : "");
  }
}
