package fusefolio.internal.tax;

import fusefolio.Taxes;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How gains are taxed.
 *
 * @param american whether the terms, the offset and the wash sales of the United States apply
 * @param relief which lots a sale takes, or null for the default of its use
 * @param banDays the days after a loss in which its asset is not bought
 * @param offset the net loss that a year takes off ordinary income
 * @param lossWorth the share of its rate that a plan credits to a loss which offsets no gain
 * @param families the assets that count as one for wash sales: a key for each, by its own key
 */
public record TaxRules(
    boolean american,
    double shortRate,
    double longRate,
    Taxes.@Nullable Relief relief,
    int banDays,
    double offset,
    double lossWorth,
    Map<String, String> families) {

  /** The days before and after a loss in which a purchase washes it (IRC 1091). */
  public static final int WASH_DAYS = 30;

  private static final double USUAL_OFFSET = 3000;

  /** Those of an account that has lots and no taxes: it still realises gains. */
  public static final TaxRules UNTAXED = flat(0);

  public static TaxRules unitedStates(double shortRate, double longRate) {
    return new TaxRules(true, shortRate, longRate, null, WASH_DAYS, USUAL_OFFSET, 1, Map.of());
  }

  public static TaxRules flat(double rate) {
    return new TaxRules(false, rate, rate, Taxes.Relief.FIFO, 0, 0, 1, Map.of());
  }

  public TaxRules with(Taxes.Relief other) {
    return new TaxRules(american, shortRate, longRate, other, banDays, offset, lossWorth, families);
  }

  public TaxRules withRates(double shorter, double longer) {
    if (!american && shorter != longer) {
      throw Checks.invalid(
          "A flat tax has one rate, and the account gives %s and %s.", shorter, longer);
    }
    return new TaxRules(american, shorter, longer, relief, banDays, offset, lossWorth, families);
  }

  public TaxRules withBan(int days) {
    return new TaxRules(american, shortRate, longRate, relief, days, offset, lossWorth, families);
  }

  public TaxRules withOffset(double money) {
    return new TaxRules(american, shortRate, longRate, relief, banDays, money, lossWorth, families);
  }

  public TaxRules withLossWorth(double share) {
    return new TaxRules(american, shortRate, longRate, relief, banDays, offset, share, families);
  }

  /** Joins some assets, and any that they were joined to before. */
  public TaxRules withIdentical(List<String> assets) {
    Set<String> joined = assets.stream().map(this::family).collect(Collectors.toSet());
    String key = Collections.min(joined);
    Map<String, String> more = new HashMap<>(families);
    more.replaceAll((asset, family) -> joined.contains(family) ? key : family);
    assets.forEach(asset -> more.put(Text.key(asset), key));
    return new TaxRules(
        american, shortRate, longRate, relief, banDays, offset, lossWorth, Map.copyOf(more));
  }

  /** Returns the assets that are identical to another, as tickers are written. */
  public Stream<String> identicalNames() {
    return families.keySet().stream().map(key -> key.toUpperCase(Locale.ROOT));
  }

  /** Returns these rules with the identical assets under other names. */
  TaxRules speltAs(UnaryOperator<String> spelling) {
    TaxRules spelt = this;
    for (String asset : families.keySet()) {
      spelt = spelt.withIdentical(List.of(asset, spelling.apply(asset)));
    }
    return spelt;
  }

  /** Returns a key that identical assets share. */
  public String family(String asset) {
    String key = Text.key(asset);
    return families.getOrDefault(key, key);
  }

  /** Returns the relief of a plan, which names its lots. */
  public Taxes.Relief plannedRelief() {
    return relief == null ? Taxes.Relief.LEAST_TAX : relief;
  }

  /**
   * Returns the first day on which a sale is long-term: after more than a year, where a year from a
   * month's end runs to that month's end (IRC 1222; Rev. Rul. 66-7).
   */
  public static LocalDate longTermFrom(LocalDate held) {
    LocalDate anniversary = held.plusYears(1);
    boolean monthEnd = held.getDayOfMonth() == held.lengthOfMonth();
    return (monthEnd ? anniversary.withDayOfMonth(anniversary.lengthOfMonth()) : anniversary)
        .plusDays(1);
  }

  public double rate(LocalDate longTermFrom, LocalDate sold) {
    return sold.isBefore(longTermFrom) ? shortRate : longRate;
  }

  /**
   * Returns a key by which a sale orders its lots, the least first. Of equal ones the older goes.
   *
   * @param gain the share of a lot's value that is gain
   */
  public double rank(Taxes.Relief by, double gain, LocalDate longTermFrom, LocalDate sold) {
    return switch (by) {
      case LEAST_TAX -> gain * rate(longTermFrom, sold) + 0.0;
      case HIGHEST_COST -> gain;
      case FIFO, AVERAGE_COST -> 0;
    };
  }

  @Override
  public String toString() {
    String rates =
        american
            ? Text.format(
                "United States, %s short-term and %s long-term",
                Text.percent(shortRate), Text.percent(longRate))
            : "a flat "
                + Text.percent(longRate)
                + (banDays > 0 ? ", with no buying back within " + Text.count(banDays, "day") : "");
    return rates
        + "; "
        + switch (plannedRelief()) {
          case LEAST_TAX -> "lots of least tax first";
          case HIGHEST_COST -> "lots of highest cost first";
          case FIFO -> "first in, first out";
          case AVERAGE_COST -> "average cost";
        };
  }
}
