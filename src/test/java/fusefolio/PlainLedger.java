package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A second ledger for the tests, which shares no code with the product. It knows no basis
 * adjustment: it only finds wash sales.
 */
final class PlainLedger {
  private static final class Lot {
    LocalDate day;
    double shares;
    double cost;
  }

  private record Event(String asset, LocalDate day, Lot lot) {}

  private final boolean american;
  private final Function<String, String> family;
  private final int ban;
  private final Map<String, List<Lot>> lots = new HashMap<>();
  private final List<Event> losses = new ArrayList<>();
  final List<String> washes = new ArrayList<>();

  /** By year, the short-term and the long-term gain. */
  final Map<Integer, double[]> gains = new TreeMap<>();

  PlainLedger(boolean american, int ban, Function<String, String> family) {
    this.american = american;
    this.ban = ban;
    this.family = family;
  }

  void buy(String asset, LocalDate day, double shares, double price) {
    List<Lot> own = lots.computeIfAbsent(asset, key -> new ArrayList<>());
    if (own.isEmpty() || !own.get(own.size() - 1).day.equals(day)) {
      own.add(new Lot());
    }
    Lot lot = own.get(own.size() - 1);
    lot.day = day;
    lot.shares += shares;
    lot.cost = price;
    for (Event loss : losses) {
      if (ban > 0
          && family.apply(loss.asset).equals(family.apply(asset))
          && !day.isAfter(loss.day.plusDays(ban))) {
        washes.add(asset + " bought back on " + day);
      }
    }
  }

  double shares(String asset) {
    return lots.getOrDefault(asset, List.of()).stream().mapToDouble(lot -> lot.shares).sum();
  }

  /** Gives all of an asset's lots their average cost. */
  void pool(String asset) {
    double cost =
        lots.get(asset).stream().mapToDouble(lot -> lot.shares * lot.cost).sum() / shares(asset);
    lots.get(asset).forEach(lot -> lot.cost = cost);
  }

  LocalDate oldest(String asset, double dust) {
    return lots.get(asset).stream().filter(lot -> lot.shares > dust).findFirst().orElseThrow().day;
  }

  void sell(String asset, LocalDate acquired, LocalDate day, double shares, double price) {
    Lot lot =
        lots.get(asset).stream().filter(own -> own.day.equals(acquired)).findFirst().orElseThrow();
    assertThat(shares).isLessThanOrEqualTo(lot.shares * (1 + 1e-9) + 1e-7);
    lot.shares -= shares;
    LocalDate year =
        acquired.equals(YearMonth.from(acquired).atEndOfMonth())
            ? YearMonth.from(acquired).plusYears(1).atEndOfMonth()
            : acquired.plusYears(1);
    gains.computeIfAbsent(day.getYear(), key -> new double[2])[day.isAfter(year) ? 1 : 0] +=
        shares * (price - lot.cost);
    if (price < lot.cost * (1 - 1e-10)) {
      losses.add(new Event(asset, day, lot));
    }
  }

  /** Looks at a day's losses once all its sales are in. */
  void endSales(LocalDate day) {
    for (Event loss : losses) {
      lots.forEach(
          (asset, own) -> {
            if (american
                && loss.day.equals(day)
                && family.apply(asset).equals(family.apply(loss.asset))
                && own.stream()
                    .anyMatch(
                        lot ->
                            !lot.equals(loss.lot)
                                && lot.shares > 1e-7
                                && !lot.day.isBefore(day.minusDays(30)))) {
              washes.add(loss.asset + " sold at a loss on " + day + " after a purchase");
            }
          });
    }
  }

  /** Returns each year's tax, as Schedule D and its worksheet for carryovers have it. */
  Map<Integer, Double> taxes(int first, int last, double shortRate, double longRate) {
    Map<Integer, Double> taxes = new TreeMap<>();
    double[] carried = new double[2];
    for (int year = first; year <= last; year++) {
      double line7 = gains.getOrDefault(year, new double[2])[0] - carried[0];
      double line15 = gains.getOrDefault(year, new double[2])[1] - carried[1];
      double line16 = line7 + line15;
      double line21 = Math.min(Math.max(0, -line16), american ? 3000 : 0);
      double preferred = Math.max(0, Math.min(line15, line16));
      taxes.put(
          year, longRate * preferred + shortRate * (Math.max(0, line16) - preferred - line21));
      carried[0] = Math.max(0, -line7 - Math.max(0, line15) - line21);
      carried[1] =
          Math.max(0, -line15 - Math.max(0, line7) - Math.max(0, line21 - Math.max(0, -line7)));
    }
    return taxes;
  }
}
