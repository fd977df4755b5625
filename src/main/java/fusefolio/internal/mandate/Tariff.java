package fusefolio.internal.mandate;

import fusefolio.internal.estimate.Moments;
import java.util.List;

/** What a trade in each asset costs on one date, in money. */
public record Tariff(double[] rates, double[] impact) {

  public static Tariff of(Frictions frictions, List<String> assets, Moments period) {
    return new Tariff(frictions.rates(assets), frictions.impact(assets, period));
  }

  /** Returns the cost of buying or selling for so much money. Cash, which comes last, has none. */
  public double of(int asset, double money) {
    double size = Math.abs(money);
    return asset < rates.length ? size * (rates[asset] + impact[asset] * Math.sqrt(size)) : 0;
  }
}
