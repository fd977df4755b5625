package fusefolio.internal.mandate;

import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import fusefolio.internal.tax.TaxLedger;
import fusefolio.internal.tax.TaxPosition;
import fusefolio.internal.tax.TaxRules;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The taxes that a plan is asked to weigh.
 *
 * @param mostGains the cap on each tax year's net realised gain, in money; it may be infinite
 * @param position the account's lots; without them there is nothing to weigh
 * @param start the lots that a backtest begins with, if it does not begin with cash
 */
public record Taxation(
    @Nullable TaxRules rules,
    double mostGains,
    @Nullable TaxPosition position,
    @Nullable Start start) {
  public static final Taxation NONE = new Taxation(null, Double.POSITIVE_INFINITY, null, null);

  /** A ledger that is never changed, and each asset's price. */
  public record Start(TaxLedger ledger, double[] prices) {}

  public Taxation from(Start lots) {
    return new Taxation(rules, mostGains, position, lots);
  }

  /** Returns these taxes with changed rules, which a step needs to be there. */
  public Taxation changed(String step, UnaryOperator<TaxRules> change) {
    if (rules == null) {
      throw Checks.invalid(
          "%s changes the model's taxes, and it has none. Give them with taxes(rules).", step);
    }
    return with(change.apply(rules));
  }

  public Taxation with(TaxRules other) {
    return new Taxation(other, mostGains, position, start);
  }

  public Taxation withMostGains(double money) {
    return new Taxation(rules, money, position, start);
  }

  public Taxation at(@Nullable TaxPosition other) {
    return new Taxation(rules, mostGains, other, start);
  }

  /** Returns the rules and the cap, or an empty text. */
  public String describe() {
    return rules == null
        ? ""
        : rules + (isCapped() ? Text.format("; net gains of at most %,.2f a year", mostGains) : "");
  }

  public boolean isCapped() {
    return Double.isFinite(mostGains);
  }

  /** Returns what more may be realised this year. Past the cap, no more may be. */
  public double room() {
    return Math.max(0, mostGains - Objects.requireNonNull(position).realised());
  }
}
