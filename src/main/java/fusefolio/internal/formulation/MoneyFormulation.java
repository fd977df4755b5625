package fusefolio.internal.formulation;

import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Layout;
import fusefolio.internal.problem.Loss;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.term.Limit;
import fusefolio.internal.term.Quantity;
import fusefolio.internal.term.Sum;
import fusefolio.internal.term.TradingCosts;
import java.util.Arrays;

/**
 * Writes a portfolio as a {@link Model}. The variables run period by period, an asset each. Current
 * holdings are a fixed period before the first. Where a limit is a fraction of wealth, each period
 * also has its wealth as a variable, so that a bound is a row of two entries.
 */
public final class MoneyFormulation {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Mandate mandate;
  private final Forecast forecast;
  private final int width;
  private final int periods;
  private final boolean neverShort;
  private final boolean hasWealth;
  private final int stride;
  private final int skipped;
  private final int size;

  public MoneyFormulation(Mandate mandate) {
    this.mandate = mandate;
    forecast = mandate.forecast;
    width = forecast.width();
    periods = forecast.length();
    neverShort = !anyAsset((j, i) -> mandate.low(j, i) < 0);
    hasWealth =
        new LimitProgramme(mandate, 0).totals().stream().anyMatch(this::mayBind)
            || anyAsset((j, i) -> needsRow(mandate.low(j, i)) || needsUpperRow(mandate.high(j, i)));
    stride = hasWealth ? width + 1 : width;
    skipped = mandate.holdings == null ? 0 : 1;
    size = stride * (periods + skipped);
  }

  private interface Test {
    boolean holds(int period, int asset);
  }

  private boolean anyAsset(Test test) {
    for (int j = 0; j < periods; j++) {
      for (int i = 0; i < width; i++) {
        if (test.holds(j, i)) {
          return true;
        }
      }
    }
    return false;
  }

  /** A bound of zero is a plain bound on the holding, since it does not depend on wealth. */
  private static boolean needsRow(double bound) {
    return bound != 0 && Double.isFinite(bound);
  }

  private boolean needsUpperRow(double high) {
    return needsRow(high) && !(neverShort && high >= 1);
  }

  private boolean mayBind(Limit.Total total) {
    return total.quantity() == Quantity.WEIGHT
        || !(neverShort && total.range().high() >= total.sum().norm());
  }

  /**
   * Returns the variable of an asset, or for {@code width} of the wealth, in a period from −1 on.
   */
  private int at(int period, int asset) {
    return (period + skipped) * stride + asset;
  }

  public Model model() {
    double[] weight = new double[size];
    double[] lower = new double[size];
    double[] upper = new double[size];
    if (mandate.holdings != null) {
      System.arraycopy(mandate.holdings, 0, lower, 0, width);
      System.arraycopy(mandate.holdings, 0, upper, 0, width);
    }
    for (int j = 0; j < periods; j++) {
      Arrays.fill(weight, at(j, 0), at(j, mandate.risky), mandate.penalties.holding());
      for (int i = 0; i < stride; i++) {
        lower[at(j, i)] = i == width || mandate.low(j, i) >= 0 ? 0 : -INFINITY;
        upper[at(j, i)] = i < width && mandate.high(j, i) <= 0 ? 0 : INFINITY;
      }
    }
    Loss risk =
        new BlockQuadratic(
            forecast.periods().stream().map(Moments::covariance).toList(),
            stride,
            skipped,
            new double[size],
            0,
            true);
    double[] penalty = tradePenalty();
    double[] tradeWeight = new double[(periods + skipped - 1) * mandate.risky];
    for (int e = 0; e < tradeWeight.length; e += mandate.risky) {
      System.arraycopy(penalty, 0, tradeWeight, e, mandate.risky);
    }
    Rows rows = rows();
    // From one period to the next the budget is a long equality, along which prices would crawl.
    Layout layout = periods == 1 ? Layout.coupling(rows.count()) : null;
    return new Model(risk, weight, lower, upper, trades(), tradeWeight, rows, layout);
  }

  /** Returns each asset's penalty on a unit of trade. */
  private double[] tradePenalty() {
    Double aversion = mandate.policy.aversion();
    // Over a period the risk term is γ/2 · rows · uᵀCu / wealth; dividing by its factor leaves the
    // model's.
    return aversion == null
        ? Vectors.filled(mandate.risky, mandate.penalties.trading())
        : Vectors.scaled(
            mandate.policy.terms().get(TradingCosts.USUAL).rates(mandate.asOf(0)),
            mandate.initialWealth / (aversion * forecast.period(0).rows()));
  }

  private Sparse trades() {
    Sparse.Builder trades = new Sparse.Builder(2 * size);
    boolean drifts = mandate.policy.tradeoff().onRealTrades();
    for (int j = 1 - skipped; j < periods; j++) {
      for (int i = 0; i < mandate.risky; i++) {
        trades.add(at(j - 1, i), drifts && j > 0 ? -growth(j - 1, i) : -1);
        trades.add(at(j, i), 1);
        trades.endRow();
      }
    }
    return trades.build(size);
  }

  private double growth(int period, int asset) {
    return 1 + forecast.period(period).returns()[asset];
  }

  /** Returns the budget of each period, the target, any floor on wealth, and then the limits. */
  private Rows rows() {
    Rows.Builder rows = new Rows.Builder(2 * size);
    for (int j = 0; j < periods; j++) {
      for (int i = 0; j > 0 && i < width; i++) {
        rows.add(at(j - 1, i), -growth(j - 1, i));
      }
      for (int i = hasWealth ? width : 0; i < stride; i++) {
        rows.add(at(j, i), 1);
      }
      rows.endRow(j == 0 ? mandate.initialWealth : 0, j == 0 ? mandate.initialWealth : 0);
    }
    if (!Double.isNaN(mandate.target)) {
      for (int i = 0; i < width; i++) {
        rows.add(at(periods - 1, i), growth(periods - 1, i));
      }
      rows.endRow(mandate.target, mandate.allowsMore() ? INFINITY : mandate.target);
    }
    Double least = mandate.policy.target().least();
    for (int j = 0; least != null && j < periods; j++) {
      for (int i = 0; i < width; i++) {
        rows.add(at(j, i), growth(j, i));
      }
      rows.endRow(least, INFINITY);
    }
    for (int j = 0; hasWealth && j < periods; j++) {
      addLimits(rows, j);
    }
    return rows.build(size);
  }

  private void addLimits(Rows.Builder rows, int j) {
    addShare(rows, j, Sum.over(Quantity.WEIGHT, Vectors.indices(width)), 1, 1);
    for (int i = 0; i < width; i++) {
      double low = mandate.low(j, i);
      double high = mandate.high(j, i);
      addShare(
          rows,
          j,
          Sum.over(Quantity.WEIGHT, new int[] {i}),
          needsRow(low) ? low : -INFINITY,
          needsUpperRow(high) ? high : INFINITY);
    }
    for (Limit.Total total : new LimitProgramme(mandate, j).totals()) {
      if (mayBind(total)) {
        addShare(rows, j, total.sum(), total.range().low(), total.range().high());
      }
    }
  }

  /** Holds a sum between two shares of the period's wealth. */
  private void addShare(Rows.Builder rows, int j, Sum sum, double low, double high) {
    if (Double.isFinite(low)) {
      addSum(rows, j, sum, low).endRow(0, low == high ? 0 : INFINITY);
    }
    if (Double.isFinite(high) && high != low) {
      addSum(rows, j, sum, high).endRow(-INFINITY, 0);
    }
  }

  private Rows.Builder addSum(Rows.Builder rows, int j, Sum sum, double share) {
    PositionSums.write(sum, at(j, 0), mandate.limits(j).low, rows);
    rows.add(at(j, width), -share);
    return rows;
  }

  public double[] start() {
    double[] weights = StartingWeights.of(mandate);
    double[] start = new double[size];
    for (int j = 0; j < periods; j++) {
      double wealth = Vectors.sum(mandate.naive.holdings()[j]);
      for (int i = 0; i < width; i++) {
        start[at(j, i)] = weights[i] * wealth;
      }
      if (hasWealth) {
        start[at(j, width)] = wealth;
      }
    }
    return start;
  }

  public double[][] holdings(double[] values) {
    double[][] holdings = new double[periods][];
    for (int j = 0; j < periods; j++) {
      holdings[j] = Arrays.copyOfRange(values, at(j, 0), at(j, width));
    }
    return holdings;
  }
}
