package fusefolio.internal.mandate;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.series.Rate;
import fusefolio.internal.term.AsOf;
import fusefolio.internal.term.Cost;
import fusefolio.internal.term.CostTerm;
import fusefolio.internal.term.Quantity;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The costs that are charged at one close, in money. Cash comes after the assets.
 *
 * @param terms the term behind each cost
 */
public record Tariff(List<CostTerm> terms, List<Cost> costs) {
  /** Returns what trades cost at a close. */
  public static Tariff onTrades(
      Policy policy, NameIndex assets, Moments known, @Nullable LocalDate close) {
    return of(policy, assets, known, close, known.years(), true);
  }

  /** Returns what it costs to hold positions for some years from a close. */
  public static Tariff onHoldings(
      Policy policy, NameIndex assets, Moments known, @Nullable LocalDate close, double years) {
    return of(policy, assets, known, close, years, false);
  }

  /** At a wealth of one, a weight is a sum of money. */
  private static Tariff of(
      Policy policy,
      NameIndex assets,
      Moments known,
      @Nullable LocalDate close,
      double years,
      boolean onTrades) {
    Rate cash = policy.cashRate();
    AsOf date =
        new AsOf(
            assets,
            known.covariance().size(),
            known,
            close,
            years,
            1,
            cash == null ? null : cash.on(close),
            null);
    List<CostTerm> terms = policy.terms().of(CostTerm.class);
    terms.removeIf(term -> !term.isCharged() || term.quantity().isOfTrades() != onTrades);
    List<Cost> costs = new ArrayList<>();
    for (CostTerm term : terms) {
      costs.add(term.cost(date));
    }
    return new Tariff(terms, costs);
  }

  /** Returns this tariff with another's market impact for some assets. */
  public Tariff withImpactOf(Tariff other, IntPredicate assets) {
    List<Cost> mixed = new ArrayList<>(costs);
    for (Cost theirs : other.costs) {
      mixed.replaceAll(
          own -> {
            if (own.quantity() != Quantity.IMPACT || theirs.quantity() != Quantity.IMPACT) {
              return own;
            }
            double[] rates = own.rates().clone();
            Arrays.setAll(rates, i -> assets.test(i) ? theirs.rates()[i] : rates[i]);
            return new Cost(own.quantity(), rates);
          });
    }
    return new Tariff(terms, mixed);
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
