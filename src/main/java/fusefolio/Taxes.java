package fusefolio;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.support.Checks;
import fusefolio.internal.tax.TaxRules;
import java.util.List;

/**
 * How capital gains are taxed. It is immutable. Dividends, and the rules that {@code docs/taxes.md}
 * lists, are left out, and nothing here is tax advice.
 *
 * <pre>{@code
 * model.taxes(Taxes.unitedStates(0.408, 0.238)).maxGains(100_000).orders(account, prices)
 * }</pre>
 */
public final class Taxes {
  /** Which lots a sale takes. */
  public enum Relief {
    /** Those that cost the least tax for the money, the losses first. */
    LEAST_TAX,
    /** Those of the highest cost for a share. */
    HIGHEST_COST,
    /** The oldest: first in, first out. */
    FIFO,
    /** The oldest, with every share at the average cost of all. */
    AVERAGE_COST
  }

  final TaxRules rules;

  private Taxes(TaxRules rules) {
    this.rules = rules;
  }

  /**
   * The federal rules of the United States: two terms, netting, an offset of 3,000 a year, losses
   * carried forward, and wash sales. A plan sells the lots of least tax first, and {@link
   * Account#fromTrades} the oldest.
   *
   * @param shortRate the marginal rate on gains within a year, as a fraction, with any state's
   * @param longRate the same after more than a year
   */
  public static Taxes unitedStates(double shortRate, double longRate) {
    return new Taxes(
        TaxRules.unitedStates(rate("shortRate", shortRate), rate("longRate", longRate)));
  }

  /**
   * One rate on each calendar year's net gain, first in, first out, with losses carried forward.
   * Example: {@code Taxes.flat(0.26375)}
   */
  public static Taxes flat(double rate) {
    return new Taxes(TaxRules.flat(rate("The rate of tax", rate)));
  }

  static double rate(String name, double value) {
    if (!(value >= 0 && value < 1)) {
      throw Checks.invalid(
          "%s is %s; give a fraction from 0 to under 1, such as 0.238 for 23.8%%.", name, value);
    }
    return value;
  }

  /**
   * Sets which lots a sale takes. Example: {@code
   * Taxes.flat(0.25).relief(Taxes.Relief.AVERAGE_COST)}
   */
  public Taxes relief(Relief relief) {
    return new Taxes(rules.with(relief));
  }

  /** Keeps a plan from buying an asset for so many days after it sold any at a loss. */
  public Taxes noBuyingBackWithin(int days) {
    return new Taxes(
        rules.withBan(
            Checks.atLeast("noBuyingBackWithin", days, rules.american() ? TaxRules.WASH_DAYS : 0)));
  }

  /**
   * Counts some assets as one for wash sales and for the ban on buying back, such as two funds on
   * one index. They need not be in the data. Example: {@code taxes.identical("SPY", "VOO")}
   */
  public Taxes identical(String... assets) {
    Checks.atLeast("The number of identical assets", assets.length, 2);
    return new Taxes(rules.withIdentical(List.of(assets)));
  }

  /**
   * Sets the net loss that a year takes off ordinary income, such as 1,500 for a separate return.
   */
  public Taxes incomeOffset(double money) {
    return new Taxes(rules.withOffset(Checks.notNegative("incomeOffset", money)));
  }

  /**
   * Says what a net loss is worth to a plan, as a share of its rate. The default of 1 suits someone
   * with gains elsewhere to offset, and 0 someone with none. Losses that offset this account's own
   * gains always count in full. Example: {@code taxes.lossesWorth(0.25)}
   */
  public Taxes lossesWorth(double share) {
    return new Taxes(rules.withLossWorth(worth(share)));
  }

  @CanIgnoreReturnValue
  static double worth(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw Checks.invalid("lossesWorth is %s; give a share from 0 to 1.", share);
    }
    return share;
  }

  /** Returns the rates and the rule of relief. */
  @Override
  public String toString() {
    return rules.toString();
  }
}
