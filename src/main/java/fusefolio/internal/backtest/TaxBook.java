package fusefolio.internal.backtest;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Taxation;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.TaxCertificate;
import fusefolio.internal.plan.TaxedTrades;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import fusefolio.internal.tax.Amount;
import fusefolio.internal.tax.Owner;
import fusefolio.internal.tax.SaleOrder;
import fusefolio.internal.tax.TaxLedger;
import fusefolio.internal.tax.TaxPosition;
import fusefolio.internal.tax.TaxRecords;
import fusefolio.internal.tax.TaxRules;
import fusefolio.internal.tax.TaxYear;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The lots behind a strategy's positions. Returns move their prices, so a dividend counts as a
 * gain.
 */
final class TaxBook {
  /** Money under this share of the wealth is a solver's rounding. */
  private static final double DUST = 1e-9;

  private final TaxLedger ledger;
  private final List<String> assets;
  private final double[] prices;
  private final int firstYear;
  private double paid;

  /** The lots that today's plan sells, if it has named any. */
  private SaleOrder @Nullable [] orders;

  private TaxBook(TaxLedger ledger, List<String> assets, double[] prices, int firstYear) {
    this.ledger = ledger;
    this.assets = assets;
    this.prices = prices;
    this.firstYear = firstYear;
  }

  /** Returns null for a walk without taxes. */
  static @Nullable TaxBook of(Walk walk) {
    TaxRules rules =
        walk.setups().stream()
            .map(setup -> setup.policy().taxation().rules())
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    if (rules == null) {
      return null;
    }
    Taxation.Start start = walk.policy().taxation().start();
    LocalDate first = walk.closeBefore(walk.first());
    List<String> assets = walk.returns().assets();
    if (first == null) {
      throw Checks.invalid("Taxes go by dates. Give returns that have them.");
    } else if (start != null) {
      return new TaxBook(start.ledger().copy(), assets, start.prices().clone(), first.getYear());
    } else if (Vectors.sumOfMagnitudes(Arrays.copyOf(walk.start(), assets.size())) > 0) {
      throw Checks.invalid(
          "Taxes need lots, and currentHoldings are only money. Start from cash, or from an account"
              + " with backtest(account, prices).");
    }
    return new TaxBook(
        TaxRecords.of(List.of()).open(rules, assets, first),
        assets,
        Vectors.filled(assets.size(), 1),
        first.getYear());
  }

  TaxPosition position(LocalDate day) {
    return TaxPosition.of(ledger, assets, prices, day);
  }

  /**
   * Returns and settles the tax of the years before a day's. A wash sale in January can still add
   * to it.
   */
  double settle(LocalDate day) {
    double due = taxUpTo(ledger, day.getYear() - 1) - paid;
    paid += due;
    return due;
  }

  private double taxUpTo(TaxLedger of, int year) {
    return of.years(year).stream()
        .filter(own -> own.year() >= firstYear)
        .map(TaxYear::tax)
        .reduce(Amount.ZERO, Amount::plus)
        .value();
  }

  /**
   * Returns a plan's positions, with each sale that nearly ends a lot ending there, and keeps its
   * lots for the trades.
   */
  double[] follow(Allocation plan, double[] positions) {
    double[] targets = Arrays.copyOf(plan.holdings()[0], positions.length);
    if (plan.certificate() instanceof TaxCertificate) {
      SaleOrder[] own = TaxedTrades.saleOrders(plan, prices, false);
      double dust = DUST * plan.initialWealth();
      for (int i = 0; i < own.length; i++) {
        double sale = positions[i] - targets[i];
        if (Math.abs(sale) <= dust && targets[i] != 0) {
          targets[i] = positions[i];
        } else if (sale > 0 && targets[i] != 0) {
          targets[i] =
              positions[i] - prices[i] * own[i].snapped(sale / prices[i], dust / prices[i]);
        }
      }
      orders = own;
    }
    return targets;
  }

  void trade(LocalDate day, double[] before, double[] after) {
    double dust = DUST * Vectors.sumOfMagnitudes(after);
    for (int i = 0; i < prices.length; i++) {
      if (after[i] < -dust) {
        throw Checks.invalid(
            "On %s a strategy is short of %s, and short positions have no lots. Test it without"
                + " taxes.",
            day, Text.quote(assets.get(i)));
      }
    }
    double[] held = Vectors.quotient(Arrays.copyOf(before, prices.length), prices);
    double[] traded =
        Vectors.difference(Vectors.quotient(Arrays.copyOf(after, prices.length), prices), held);
    TaxedTrades.enter(ledger, assets, prices, held, traded, day, orders);
    orders = null;
  }

  /** Moves the prices. What has become worthless is written off that day. */
  void earn(double[] returns, LocalDate day) {
    for (int i = 0; i < prices.length; i++) {
      prices[i] *= Double.isNaN(returns[i]) ? 1 : 1 + returns[i];
      if (!(prices[i] > 0)) {
        ledger.sell(
            Owner.SELF,
            assets.get(i),
            day,
            ledger.shares(assets.get(i)),
            Amount.ZERO,
            Vectors.indices(ledger.lots(Owner.SELF, assets.get(i)).size()));
        prices[i] = 1;
      }
    }
  }

  AfterTax close(LocalDate day, double[] payments) {
    TaxLedger sold = ledger.copy();
    double[] held = assets.stream().mapToDouble(asset -> ledger.shares(asset).value()).toArray();
    TaxedTrades.enter(sold, assets, prices, held, Vectors.scaled(held, -1), day, null);
    double kept = taxUpTo(ledger, day.getYear());
    return new AfterTax(
        ledger,
        IntStream.rangeClosed(firstYear, day.getYear()).mapToObj(ledger::year).toList(),
        payments,
        kept - paid,
        taxUpTo(sold, day.getYear()) - kept);
  }
}
