package fusefolio.internal.mandate;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.term.AsOf;
import fusefolio.internal.term.Cost;
import fusefolio.internal.term.CostTerm;
import java.util.ArrayList;
import java.util.List;

/** The costs that are charged on one date, in money. Cash comes after the assets. */
public record Tariff(List<Cost> costs) {
  /** Returns what trades cost on a date. */
  public static Tariff onTrades(Policy policy, NameIndex assets, Moments known) {
    return of(policy, assets, known, known.years(), true);
  }

  /** Returns what it costs to hold positions for some years from a date. */
  public static Tariff onHoldings(Policy policy, NameIndex assets, Moments known, double years) {
    return of(policy, assets, known, years, false);
  }

  /** At a wealth of one, a weight is a sum of money. */
  private static Tariff of(
      Policy policy, NameIndex assets, Moments known, double years, boolean onTrades) {
    AsOf date =
        new AsOf(assets, known.covariance().size(), known, years, 1, policy.cashRate(), null, null);
    List<Cost> costs = new ArrayList<>();
    for (CostTerm term : policy.terms().of(CostTerm.class)) {
      if (term.isCharged() && term.quantity().isOfTrades() == onTrades) {
        costs.add(term.cost(date));
      }
    }
    return new Tariff(costs);
  }

  /** Returns the cost of a trade, or of a position, of so much money. */
  public double of(int asset, double money) {
    double sum = 0;
    for (Cost cost : costs) {
      sum += cost.of(asset, money, 0);
    }
    return sum;
  }
}
