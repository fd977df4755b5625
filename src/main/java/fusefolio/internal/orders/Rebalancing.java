package fusefolio.internal.orders;

import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Target;
import fusefolio.internal.mandate.Terms;
import fusefolio.internal.plan.Planner;
import fusefolio.internal.series.Listings;
import fusefolio.internal.series.Names;
import fusefolio.internal.series.Panel;
import fusefolio.internal.solver.route.TunedMethod;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Plans for a real account at the latest prices. */
public record Rebalancing(Forecast forecast, Terms terms, Panel prices) {
  /** A price from further back than this many rows is too stale to trade on. */
  private static final int STALE_ROWS = 5;

  public OrderList orders(Map<String, Double> shares, double cash, OrderList.Broker broker) {
    List<String> assets = forecast.assets();
    double[] held = new double[assets.size()];
    Names.assign(assets, shares, "The account", (asset, count) -> held[asset] = count);
    double[] latest = latestPrices(held);
    Map<String, Double> money = new HashMap<>();
    IntStream.range(0, held.length)
        .filter(i -> held[i] != 0)
        .forEach(i -> money.put(assets.get(i), held[i] * latest[i]));
    double wealth =
        Checks.positive(
            "The account's value",
            cash
                + IntStream.range(0, held.length)
                    .filter(i -> held[i] != 0)
                    .mapToDouble(i -> held[i] * latest[i])
                    .sum());
    return OrderList.of(
        Planner.solve(
            forecast, inAccountsMoney(wealth).scaledTo(wealth, money), TunedMethod.standard()),
        latest,
        held,
        cash,
        broker,
        terms.holdings() != null);
  }

  /**
   * Sums of money were given for the model's initial wealth, and grow with it. Where none was set,
   * a target nearer to the account's value than to one is in the account's money already.
   */
  private Terms inAccountsMoney(double wealth) {
    if (terms.money() != null || terms.holdings() != null) {
      return terms;
    }
    DoubleUnaryOperator perUnit =
        sum -> Math.abs(Math.log(sum / wealth)) < Math.abs(Math.log(sum)) ? sum / wealth : sum;
    Target target = terms.target();
    Double least = target.least();
    target =
        target.kind() == Target.Kind.WEALTH
            ? target.as(Target.Kind.WEALTH, perUnit.applyAsDouble(target.value()))
            : target;
    return terms.with(least == null ? target : target.withLeast(perUnit.applyAsDouble(least)));
  }

  private double[] latestPrices(double[] held) {
    int[] needed =
        IntStream.range(0, held.length)
            .filter(i -> held[i] != 0 || forecast.period(0).available()[i])
            .toArray();
    int[] columns =
        Names.positions(
            prices.assets(),
            Arrays.stream(needed).mapToObj(forecast.assets()::get).toList(),
            "The model, in need of prices,");
    int[] last = Listings.of(prices).last();
    double[] latest = Vectors.filled(held.length, Double.NaN);
    for (int k = 0; k < needed.length; k++) {
      int row = last[columns[k]];
      if (row < 0 || row < prices.length() - 1 - STALE_ROWS) {
        throw Checks.invalid(
            "%s has no price in the last %d rows. Give it one, or leave it out of the account and"
                + " the data.",
            Text.quote(prices.assets().get(columns[k])), STALE_ROWS + 1);
      }
      latest[needed[k]] = prices.rows()[row][columns[k]];
    }
    return latest;
  }
}
