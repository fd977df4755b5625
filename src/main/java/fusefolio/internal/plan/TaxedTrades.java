package fusefolio.internal.plan;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.tax.Amount;
import fusefolio.internal.tax.Lot;
import fusefolio.internal.tax.Owner;
import fusefolio.internal.tax.SaleOrder;
import fusefolio.internal.tax.TaxLedger;
import fusefolio.internal.tax.TaxPosition;
import fusefolio.internal.taxplan.TaxSearch;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes a plan's first trades to a ledger, for orders and for backtests alike. */
public final class TaxedTrades {
  private TaxedTrades() {}

  /**
   * Returns the lots that a plan with taxes sells of each asset, in turn, perhaps in whole shares.
   */
  public static SaleOrder[] saleOrders(Allocation plan, double[] prices, boolean whole) {
    TaxPosition position = Objects.requireNonNull(plan.policy().taxation().position());
    TaxSearch search = ((TaxCertificate) plan.certificate()).search();
    SaleOrder[] all = new SaleOrder[search.orders().length];
    Arrays.setAll(
        all,
        i ->
            new SaleOrder(
                position.stocks().get(i),
                search.orders()[i],
                search.portions()[i],
                whole,
                prices[i],
                position.today()));
    return all;
  }

  /**
   * Enters the sales and then the purchases, in shares and before any fees.
   *
   * @param orders those of a plan, or null to sell by the ledger's rule of relief
   */
  public static void enter(
      TaxLedger ledger,
      List<String> assets,
      double[] prices,
      double[] held,
      double[] traded,
      LocalDate day,
      SaleOrder @Nullable [] orders) {
    for (int i = 0; i < assets.size(); i++) {
      if (traded[i] < 0) {
        List<Lot> lots = ledger.lots(Owner.SELF, assets.get(i));
        Amount all = ledger.shares(assets.get(i));
        Amount shares = traded[i] <= -held[i] ? all : Amount.of(-traded[i]).min(all);
        double[] most =
            orders == null
                ? Vectors.filled(lots.size(), Double.POSITIVE_INFINITY)
                : orders[i].most(lots.size(), shares.value());
        ledger.sell(
            Owner.SELF,
            assets.get(i),
            day,
            shares,
            shares.times(Amount.of(prices[i])),
            orders == null
                ? ledger.order(lots, ledger.rules.plannedRelief(), prices[i], day)
                : orders[i].completed(lots.size()),
            place -> most[place]);
      }
    }
    for (int i = 0; i < assets.size(); i++) {
      if (traded[i] > 0) {
        Amount shares = Amount.of(traded[i]);
        ledger.buy(Owner.SELF, assets.get(i), day, shares, shares.times(Amount.of(prices[i])));
      }
    }
  }
}
