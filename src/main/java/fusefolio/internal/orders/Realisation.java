package fusefolio.internal.orders;

import fusefolio.Caution;
import fusefolio.internal.mandate.Taxation;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import fusefolio.internal.tax.ByTerm;
import fusefolio.internal.tax.Sale;
import fusefolio.internal.tax.TaxLedger;
import fusefolio.internal.tax.TaxYear;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a list of orders realises.
 *
 * @param taxation as it was asked for, perhaps without rules
 * @param before the tax year without the orders
 * @param ledger the lots after them; it is never changed
 */
public record Realisation(
    Taxation taxation, LocalDate today, TaxYear before, TaxLedger ledger, List<Sale> sales) {
  private static final double CENT = 0.005;

  public ByTerm gains() {
    return ByTerm.of(sales.stream());
  }

  public TaxYear after() {
    return ledger.year(today.getYear());
  }

  /** Returns what the orders add to this year's tax, or NaN without rules. */
  public double tax() {
    return taxation.rules() == null ? Double.NaN : after().tax().minus(before.tax()).value();
  }

  /** Returns the net gain that the cap still allows this year, or NaN without a cap. */
  public double budgetLeft() {
    return taxation.isCapped()
        ? Math.max(0, taxation.mostGains() - after().gains().sum().value())
        : Double.NaN;
  }

  /** Returns the first day on which each asset with a recent loss may be bought, by its name. */
  public Map<String, LocalDate> bans(List<String> assets) {
    Map<String, LocalDate> bans = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Stream.concat(assets.stream(), ledger.rules.identicalNames())
        .forEach(
            asset -> {
              LocalDate free = ledger.freeToBuyFrom(asset);
              if (free.isAfter(today)) {
                bans.putIfAbsent(asset, free);
              }
            });
    return bans;
  }

  /** An account that is closed sells all, whatever the rules. */
  Optional<Caution> broken(boolean closes) {
    List<String> washed =
        sales.stream()
            .filter(sale -> sale.washed().signum() > 0)
            .map(sale -> sale.lot().asset())
            .distinct()
            .toList();
    double gain = closes ? gains().sum().value() : 0;
    boolean over = closes && taxation.isCapped() && gain > taxation.room() + CENT;
    String said =
        (over
                ? Text.format(
                    "Closing the account realises %,.2f, where maxGains leaves %,.2f. ",
                    gain, taxation.room())
                : "")
            + (washed.isEmpty()
                ? ""
                : "The loss on "
                    + Text.list(washed)
                    + " is washed by a recent purchase in the household.");
    return said.isEmpty()
        ? Optional.empty()
        : Optional.of(new Remark(Caution.Kind.TAX_RULE_BROKEN, said.strip()));
  }
}
