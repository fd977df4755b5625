package fusefolio.internal.orders;

import fusefolio.Caution;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.file.holdings.Holdings;
import fusefolio.internal.file.holdings.Shelter;
import fusefolio.internal.mandate.Taxation;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.TaxCertificate;
import fusefolio.internal.plan.TaxedTrades;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import fusefolio.internal.tax.SaleOrder;
import fusefolio.internal.tax.TaxLedger;
import fusefolio.internal.tax.TaxPosition;
import fusefolio.internal.tax.TaxRecords;
import fusefolio.internal.tax.TaxRules;
import fusefolio.internal.term.Limit;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An account's lots at the latest prices: what orders would realise, and the limits on that. */
final class LotDesk {
  private final TaxRecords records;
  private final TaxLedger ledger;
  private final List<String> assets;
  private final Desk desk;
  private final Taxation taxation;
  private final LocalDate today;

  private LotDesk(
      TaxRecords records, Taxation asked, List<String> assets, Desk desk, LocalDate today) {
    this.records = records;
    this.assets = assets;
    this.desk = desk;
    this.today = today;
    ledger =
        records.open(Objects.requireNonNullElse(asked.rules(), TaxRules.UNTAXED), assets, today);
    if (asked.rules() == null) {
      taxation = asked;
    } else {
      records.requireWhole(ledger, held(i -> true), today);
      taxation = asked.at(TaxPosition.of(ledger, assets, desk.prices(), today));
    }
  }

  /** Returns null for an account with neither lots nor taxes. */
  static @Nullable LotDesk of(
      TaxRecords records, Taxation asked, Forecast forecast, Desk desk, Panel prices) {
    LocalDate today =
        records.tradeDate() == null && prices.isDated()
            ? prices.dates().get(prices.length() - 1)
            : records.tradeDate();
    if (asked.rules() != null && (today == null || forecast.period(0).date() == null)) {
      throw Checks.invalid("Taxes go by dates. Give prices and returns that have them.");
    }
    return today == null || (asked.rules() == null && !records.hasLots())
        ? null
        : new LotDesk(records, asked, forecast.assets(), desk, today);
  }

  /** Returns the taxes that were asked for, with the lots. */
  Taxation taxation() {
    return taxation;
  }

  private Map<String, Double> held(IntPredicate counts) {
    Map<String, Double> shares = new LinkedHashMap<>();
    IntStream.range(0, assets.size())
        .filter(i -> desk.held()[i] != 0 && counts.test(i))
        .forEach(i -> shares.put(assets.get(i), desk.held()[i]));
    return shares;
  }

  /** Returns the cap on gains and the ban on wash sales, which no list of orders may break. */
  List<OrderLimit> limits(Allocation plan) {
    if (!(plan.certificate() instanceof TaxCertificate)) {
      return List.of();
    }
    SaleOrder[] orders = TaxedTrades.saleOrders(plan, desk.prices(), true);
    Taxation planned = plan.policy().taxation();
    List<TaxPosition.Stock> stocks = Objects.requireNonNull(planned.position()).stocks();
    int[] all =
        IntStream.range(0, orders.length).filter(i -> !Double.isNaN(desk.prices()[i])).toArray();
    double[] trades = plan.trades(0);
    double[] most = new double[orders.length];
    boolean[] banned = new boolean[orders.length];
    Map<String, List<Integer>> families =
        Arrays.stream(all).boxed().collect(Collectors.groupingBy(i -> stocks.get(i).family()));
    for (List<Integer> family : families.values()) {
      boolean several = family.size() > 1 && ledger.rules.banDays() > 0;
      boolean bought = family.stream().anyMatch(i -> trades[i] > 0);
      boolean hasLoss = family.stream().anyMatch(i -> orders[i].withoutLoss() < orders[i].all());
      for (int i : family) {
        most[i] = several && bought ? orders[i].withoutLoss() : Double.POSITIVE_INFINITY;
        banned[i] =
            today.isBefore(stocks.get(i).freeToBuyFrom()) || (several && hasLoss && !bought);
      }
    }
    OrderLimit.Part washed =
        (i, trade) -> {
          double over =
              trade > 0
                  ? banned[i] ? trade : 0
                  : Math.max(orders[i].washing(-trade), -trade - most[i]);
          return over > TaxRecords.AGREEMENT ? over * desk.prices()[i] : 0;
        };
    List<OrderLimit> limits = new ArrayList<>();
    limits.add(
        new OrderLimit(
            () -> "the ban on wash sales",
            OrderLimit.Kind.FIRM,
            Limit.Role.TRADING,
            0,
            0,
            all,
            washed));
    if (planned.isCapped()) {
      limits.add(
          new OrderLimit(
              () -> "the gains within maxGains",
              OrderLimit.Kind.FIRM,
              Limit.Role.TRADING,
              Double.NEGATIVE_INFINITY,
              planned.room(),
              all,
              (i, trade) -> trade < 0 ? orders[i].gain(-trade) : 0));
    }
    return limits;
  }

  /** Returns the doubts on whether the taxes fit the account. */
  List<Caution> cautions(Holdings account) {
    List<Caution> found = new ArrayList<>();
    if (ledger.rules.shortRate() + ledger.rules.longRate() > 0) {
      account.notes().stream()
          .filter(note -> note.getKey().equals(Shelter.NOTE))
          .forEach(
              note ->
                  found.add(
                      Remark.of(
                          Caution.Kind.READING_ASSUMED,
                          "By its name %s pays no tax, but it was planned as if it did. Give it"
                              + " rates of 0, and no cap on gains.",
                          note.getValue())));
    }
    Set<String> families = assets.stream().map(ledger.rules::family).collect(Collectors.toSet());
    List<String> unknown =
        ledger.notedLosses().stream()
            .filter(
                name ->
                    !families.contains(ledger.rules.family(name)) || ledger.rules.banDays() == 0)
            .sorted()
            .toList();
    if (!unknown.isEmpty()) {
      found.add(
          Remark.of(
              Caution.Kind.READING_ASSUMED,
              "The recent loss on %s bars no purchase, as %s.",
              Text.list(unknown),
              ledger.rules.banDays() == 0
                  ? "no ban on buying back is in force"
                  : "the data have no such asset. Check its spelling"));
    }
    return found;
  }

  /** Returns what some trades realise, or null and a caution if a lot of theirs lacks something. */
  @Nullable Realisation realise(Allocation plan, double[] traded, List<Caution> cautions) {
    List<String> doubts =
        taxation.rules() != null
            ? List.of()
            : records.doubts(ledger, held(i -> traded[i] < 0), today);
    boolean shorts =
        IntStream.range(0, traded.length)
            .anyMatch(
                i -> traded[i] != 0 && Math.min(desk.held()[i], desk.held()[i] + traded[i]) < 0);
    if (shorts || !doubts.isEmpty()) {
      cautions.add(
          Remark.of(
              Caution.Kind.GAIN_UNKNOWN,
              "What these orders realise is not known. %s",
              shorts ? "Short positions have no lots." : Text.sentences(doubts)));
      return null;
    }
    TaxLedger after = ledger.copy();
    TaxedTrades.enter(
        after,
        assets,
        desk.prices(),
        desk.held(),
        traded,
        today,
        plan.certificate() instanceof TaxCertificate
            ? TaxedTrades.saleOrders(plan, desk.prices(), true)
            : null);
    Realisation realised =
        new Realisation(
            taxation,
            today,
            ledger.year(today.getYear()),
            after,
            after.sales().subList(ledger.sales().size(), after.sales().size()));
    realised.broken(desk.flows().closes()).ifPresent(cautions::add);
    return realised;
  }
}
