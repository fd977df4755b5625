package fusefolio.internal.tax;

import fusefolio.Taxes;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What a plan must know of a ledger on a day, at that day's prices. Sums are in money.
 *
 * @param stocks one for each asset of the data
 * @param realised this year's net gain so far
 * @param pending that and the losses carried forward, each at its rate
 */
public record TaxPosition(LocalDate today, List<Stock> stocks, double realised, double pending) {
  /**
   * A lot.
   *
   * @param gain the share of its value that is gain
   * @param freeFrom the first day on which no purchase so far would wash its loss
   * @param washes whether it is such a purchase, unless it is sold too
   */
  public record Parcel(
      double money, double gain, LocalDate longTermFrom, LocalDate freeFrom, boolean washes) {}

  /**
   * One asset.
   *
   * @param lots in the ledger's order
   * @param freeToBuyFrom the first day on which a purchase would wash no loss so far
   * @param washedByOthers whether its losses stay washed even if all of it is sold
   */
  public record Stock(
      List<Parcel> lots, String family, LocalDate freeToBuyFrom, boolean washedByOthers) {}

  public static TaxPosition of(
      TaxLedger ledger, List<String> assets, double[] prices, LocalDate today) {
    List<Stock> stocks = new ArrayList<>();
    for (int i = 0; i < assets.size(); i++) {
      stocks.add(stock(ledger, assets.get(i), prices[i], today));
    }
    TaxYear year = ledger.year(today.getYear());
    return new TaxPosition(
        today,
        stocks,
        year.gains().sum().value(),
        year.gains().minus(year.carriedIn()).taxed(ledger.rules).value());
  }

  /** Returns the least net gain of any sales that raise some money. */
  public double leastGain(double money) {
    double gain = 0;
    double left = money;
    for (Parcel lot :
        stocks.stream()
            .flatMap(stock -> stock.lots().stream())
            .sorted(Comparator.comparingDouble(Parcel::gain))
            .toList()) {
      double sold = lot.gain() < 0 ? lot.money() : Math.min(lot.money(), Math.max(0, left));
      gain += sold * lot.gain();
      left -= sold;
    }
    return gain;
  }

  private static Stock stock(TaxLedger ledger, String asset, double price, LocalDate today) {
    List<Lot> own = ledger.lots(Owner.SELF, asset);
    LocalDate earliest = today.minusDays(TaxRules.WASH_DAYS);
    List<Lot> recent = new ArrayList<>();
    for (Lot lot : ledger.rules.american() ? ledger.withIdentical(asset) : List.<Lot>of()) {
      if (!lot.acquired().isBefore(earliest)) {
        recent.add(lot);
      }
    }
    boolean pooled = ledger.rules.relief() == Taxes.Relief.AVERAGE_COST;
    double average = pooled ? averageGain(own, price) : 0;
    List<Parcel> parcels = new ArrayList<>();
    for (Lot lot : own) {
      double gain = pooled ? average : lot.gainAt(price);
      LocalDate free = LocalDate.MIN;
      for (Lot other : recent) {
        if (gain < 0 && TaxLedger.wouldWash(other, lot, today)) {
          free = other.acquired().plusDays(TaxRules.WASH_DAYS + 1L);
        }
      }
      parcels.add(
          new Parcel(
              lot.shares().value() * price,
              gain,
              TaxRules.longTermFrom(lot.heldFrom()),
              free,
              !lot.replaces() && recent.contains(lot)));
    }
    return new Stock(
        parcels, ledger.rules.family(asset), ledger.freeToBuyFrom(asset), !own.containsAll(recent));
  }

  private static double averageGain(List<Lot> lots, double price) {
    double shares = lots.stream().mapToDouble(lot -> lot.shares().value()).sum();
    double gain =
        lots.stream().mapToDouble(lot -> lot.shares().value() * lot.gainAt(price)).sum() / shares;
    return Math.abs(gain) < Amount.ROUNDING ? 0 : gain;
  }
}
