package fusefolio.internal.mandate;

import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Names;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The terms, resolved against a forecast: names have become positions, and defaults numbers. The
 * cash asset, if there is one, is the last.
 */
public final class Mandate {
  /** A limit on the summed weight of the given positions. */
  public record Group(String name, Limits.Range range, int[] members) {}

  public final Terms terms;

  /** The forecast, with the cash asset. */
  public final Forecast forecast;

  /** The number of assets without cash. */
  public final int risky;

  public final double initialWealth;
  public final Naive naive;

  /** The expected final wealth that is asked for, or NaN. */
  public final double target;

  /** The money in each asset before the first trade, or null if the first trade is free. */
  public final double @Nullable [] holdings;

  public final Costs.Penalties penalties;
  public final double[] low;
  public final double[] high;
  public final List<Group> groups;
  public final double gross;

  /** Each asset's penalty on a unit of trade. */
  public final double[] tradePenalty;

  public Mandate(Forecast assets, Terms terms) {
    this.terms = terms;
    risky = assets.width();
    Double cashRate = terms.cashRate();
    forecast = cashRate == null ? assets : withCash(assets, cashRate);
    if (forecast.width() < 2) {
      throw Checks.invalid(
          "There is one asset, %s, so there is nothing to choose. Give at least two.",
          Text.quote(forecast.assets().get(0)));
    }
    initialWealth = terms.initialWealth();
    naive = Naive.of(assets, forecast.width(), initialWealth);
    target = terms.target().wealth(initialWealth, forecast.years(), naive.finalWealth());
    holdings = terms.holdings() == null ? null : positions(forecast.assets(), terms.holdings());
    Double aversion = terms.costs().riskAversion();
    penalties =
        aversion != null
            ? new Costs.Penalties(0, Double.NaN)
            : terms.costs().penaltiesFor(assets.period(0), initialWealth);
    tradePenalty = new double[forecast.width()];
    // Over a period the risk term is γ/2 · rows · uᵀCu / wealth; dividing by its factor leaves the
    // model's.
    if (aversion != null) {
      Vectors.addScaled(
          tradePenalty,
          initialWealth / (aversion * forecast.period(0).rows()),
          terms.costs().rates(assets.assets()));
    } else {
      Arrays.fill(tradePenalty, 0, risky, penalties.trading());
    }
    Limits limits = terms.limits();
    low = Vectors.filled(forecast.width(), limits.all().low());
    high = Vectors.filled(forecast.width(), limits.all().high());
    resolveBounds(limits);
    groups =
        limits.groups().stream()
            .map(
                group ->
                    new Group(
                        group.name(),
                        group.range(),
                        Names.positions(
                            forecast.assets(),
                            group.assets(),
                            "The group " + Text.quote(group.name()))))
            .toList();
    gross = limits.gross();
  }

  private void resolveBounds(Limits limits) {
    Arrays.fill(low, risky, low.length, 0);
    Arrays.fill(high, risky, high.length, Double.POSITIVE_INFINITY);
    Names.assign(
        forecast.assets(),
        limits.byAsset(),
        "weightBounds",
        (asset, range) -> {
          low[asset] = range.low();
          high[asset] = range.high();
        });
    for (int i = 0; limits.longOnly() && i < low.length; i++) {
      low[i] = Math.max(0, low[i]);
    }
  }

  /** Returns money by position. Cash that is no asset is uninvested, and has no position. */
  public static double[] positions(List<String> assets, Map<String, Double> money) {
    Map<String, Double> invested = new HashMap<>(money);
    if (assets.stream().noneMatch(Mandate::isCash)) {
      invested.keySet().removeIf(Mandate::isCash);
    }
    double[] positions = new double[assets.size()];
    Names.assign(
        assets, invested, "The current holdings", (asset, amount) -> positions[asset] = amount);
    return positions;
  }

  public static boolean isCash(String name) {
    return Text.key(name).equals(Text.key(Terms.CASH));
  }

  private static Forecast withCash(Forecast forecast, double rate) {
    if (forecast.assets().stream().anyMatch(Mandate::isCash)) {
      throw Checks.invalid(
          "The data already have an asset named %s. Drop it, or leave cash(rate) out.", Terms.CASH);
    }
    int width = forecast.width();
    List<Moments> periods =
        forecast.periods().stream()
            .map(
                period -> {
                  boolean[] available = Arrays.copyOf(period.available(), width + 1);
                  available[width] = true;
                  double[] returns =
                      Vectors.concat(
                          period.returns(), new double[] {Math.pow(1 + rate, period.years()) - 1});
                  return new Moments(
                      period.label(),
                      period.date(),
                      period.covariance(),
                      returns,
                      available,
                      period.years(),
                      period.rows());
                })
            .toList();
    return new Forecast(
        Stream.concat(forecast.assets().stream(), Stream.of(Terms.CASH)).toList(),
        periods,
        forecast.hindsight(),
        forecast.settings());
  }

  /** Returns an asset's least weight in a period. */
  public double low(int period, int asset) {
    return forecast.period(period).available()[asset] ? low[asset] : 0;
  }

  public double high(int period, int asset) {
    return forecast.period(period).available()[asset] ? high[asset] : 0;
  }

  /** Tells whether the target is a floor or absent, so that wealth may end above it. */
  public boolean allowsMore() {
    return terms.target().floor() || Double.isNaN(target);
  }
}
