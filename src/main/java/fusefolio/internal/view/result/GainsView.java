package fusefolio.internal.view.result;

import fusefolio.Caution;
import fusefolio.internal.orders.OrderList;
import fusefolio.internal.orders.Realisation;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Outlook;
import fusefolio.internal.plan.TaxCertificate;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import fusefolio.internal.tax.ByTerm;
import fusefolio.internal.tax.Sale;
import fusefolio.internal.tax.TaxPosition;
import fusefolio.internal.tax.TaxRules;
import fusefolio.internal.tax.TaxYear;
import fusefolio.internal.taxplan.TaxSearch;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Grid;
import fusefolio.internal.view.page.Page;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What an order list realises, lot by lot, and what its plan would realise later. */
public record GainsView(OrderList orders, Realisation realised) {
  /** The days within which a lot that turns long-term is pointed out. */
  private static final int SOON = 60;

  /** Refuses a list whose lots are not known. */
  public static GainsView of(OrderList orders) {
    Realisation realised = orders.realised();
    if (realised == null) {
      throw Checks.invalid(
          "%s",
          orders.cautions().stream()
              .filter(own -> own.kind() == Caution.Kind.GAIN_UNKNOWN)
              .map(Caution::message)
              .findFirst()
              .orElse(
                  "Gains need an account with lots, and prices with dates. Read a file with each"
                      + " lot's date and cost."));
    }
    return new GainsView(orders, realised);
  }

  public Frame lots() {
    return LedgerTables.sales(realised.sales()).without("Date", "Disallowed");
  }

  public Frame bans() {
    List<Map.Entry<String, LocalDate>> bans =
        List.copyOf(realised.bans(orders.plan().mandate().riskyAssets()).entrySet());
    return new Frame("Not to be bought, in any account of the household", bans.size())
        .texts("Asset", k -> bans.get(k).getKey())
        .dates("Free from", k -> bans.get(k).getValue());
  }

  /** Has a row for each period of the plan, in today's money and prices. */
  public Frame schedule() {
    Allocation plan = orders.plan();
    if (!(plan.certificate() instanceof TaxCertificate proof)) {
      throw Checks.invalid(
          "A schedule needs a plan with taxes(rules), for an account that stays open.");
    }
    LocalDate[] dates = TaxSearch.dates(plan.mandate());
    TaxRules rules = realised.ledger().rules;
    List<TaxPosition.Stock> stocks =
        Objects.requireNonNull(plan.policy().taxation().position()).stocks();
    double[][] sums = new double[dates.length][4];
    TaxYear year = realised.before();
    for (int j = 0; j < dates.length; j++) {
      for (int i = 0; i < stocks.size(); i++) {
        for (int l = 0; l < stocks.get(i).lots().size(); l++) {
          TaxPosition.Parcel lot = stocks.get(i).lots().get(l);
          double sold = proof.plan().sold()[j][i][l] * plan.initialWealth();
          sums[j][0] += sold;
          sums[j][dates[j].isBefore(lot.longTermFrom()) ? 1 : 2] += sold * lot.gain();
        }
      }
      double before = year.plus(dates[j].getYear(), ByTerm.ZERO, rules).tax().value();
      year = year.plus(dates[j].getYear(), ByTerm.of(sums[j][1], sums[j][2]), rules);
      sums[j][3] = year.tax().value() - before;
    }
    return new Frame("The plan by date, if prices stay as they are", dates.length)
        .dates("Date", j -> dates[j])
        .numbers("Sales", Digits.CENTS, j -> sums[j][0])
        .numbers("Short-term gain", Digits.CENTS, j -> sums[j][1])
        .numbers("Long-term gain", Digits.CENTS, j -> sums[j][2])
        .numbers("Tax", Digits.CENTS, j -> sums[j][3])
        .percent(
            Text.capitalised(plan.policy().objective().nameOfRisk()) + " %",
            j -> Outlook.of(plan, j).risk());
  }

  public boolean isPlanned() {
    return orders.plan().certificate() instanceof TaxCertificate;
  }

  String lead() {
    double gain = realised.gains().sum().value();
    if (realised.sales().isEmpty()) {
      return "";
    }
    return Text.format(
        " They realise a net %s of %,.2f%s",
        gain < 0 ? "loss" : "gain",
        Math.abs(gain),
        realised.taxation().rules() == null
            ? ", first in, first out. The plan did not weigh its tax; taxes(rules) does."
            : Text.format(
                ", and %s the tax of %d by about %,.2f.",
                realised.tax() < 0 ? "lower" : "raise",
                realised.today().getYear(),
                Math.abs(realised.tax())));
  }

  List<Page.Block> blocks() {
    List<Page.Block> blocks = new ArrayList<>();
    if (!realised.sales().isEmpty()) {
      blocks.add(lots().grid().showing(Grid.Cut.ALL));
    }
    TaxRules rules = realised.taxation().rules();
    if (rules != null) {
      blocks.add(new Page.Facts(facts(rules)));
      if (isPlanned() && orders.plan().forecast().length() > 1) {
        blocks.add(schedule().grid().showing(Grid.Cut.ALL));
      }
      blocks.add(LedgerTables.assumptions(rules));
    }
    return blocks;
  }

  /**
   * Lists the assets whose losses a recent purchase would wash, with the day on which that ends.
   */
  private String waiting() {
    List<String> assets = orders.plan().mandate().riskyAssets();
    List<TaxPosition.Stock> stocks =
        Objects.requireNonNull(realised.taxation().position()).stocks();
    List<String> waiting = new ArrayList<>();
    for (int i = 0; i < assets.size(); i++) {
      LocalDate free =
          stocks.get(i).lots().stream()
              .map(TaxPosition.Parcel::freeFrom)
              .max(Comparator.naturalOrder())
              .orElse(LocalDate.MIN);
      if (free.isAfter(realised.today()) && orders.traded()[i] == 0) {
        waiting.add(assets.get(i) + " until " + free);
      }
    }
    return Text.list(waiting);
  }

  /** A plan trades only on its own dates, and a client can also sell between them. */
  private String soonLongTerm(TaxRules rules) {
    return Text.list(
        realised.sales().stream()
            .filter(
                sale ->
                    !sale.isLongTerm()
                        && sale.gain().signum() > 0
                        && rules.shortRate() > rules.longRate())
            .filter(
                sale ->
                    !TaxRules.longTermFrom(sale.lot().heldFrom())
                        .isAfter(realised.today().plusDays(SOON)))
            .sorted(Comparator.comparing(Sale::gain).reversed())
            .map(
                sale ->
                    Text.format(
                        "%s from %s (waiting saves %,.0f)",
                        sale.lot().asset(),
                        TaxRules.longTermFrom(sale.lot().heldFrom()),
                        sale.gain().value() * (rules.shortRate() - rules.longRate())))
            .toList());
  }

  private List<Map.Entry<String, String>> facts(TaxRules rules) {
    ByTerm gains = realised.gains();
    double carried = realised.after().carriedOn().sum().value();
    Map<LocalDate, List<String>> bans = new TreeMap<>();
    realised
        .bans(orders.plan().mandate().riskyAssets())
        .forEach((asset, day) -> bans.computeIfAbsent(day, key -> new ArrayList<>()).add(asset));
    return Stream.concat(
            Stream.of(
                Map.entry(
                    "Trade date",
                    realised.today() + "; on a later day, each date below moves with it"),
                Map.entry(
                    "Gain",
                    rules.american()
                        ? Text.format(
                            "%,.2f short-term and %,.2f long-term",
                            gains.shortTerm().value(), gains.longTerm().value())
                        : Text.format("%,.2f", gains.sum().value())),
                Map.entry(
                    "Estimated tax",
                    Text.format(
                        "%,.2f more this year, and %,.2f in all",
                        realised.tax(), realised.after().tax().value())),
                Map.entry("Losses that must wait", waiting()),
                Map.entry("Soon long-term", soonLongTerm(rules)),
                Map.entry("Loss carried forward", carried > 0 ? Text.format("%,.2f", carried) : ""),
                Map.entry(
                    "Gains budget left",
                    realised.taxation().isCapped()
                        ? Text.format(
                            "%,.2f of %,.2f",
                            realised.budgetLeft(), realised.taxation().mostGains())
                        : "")),
            bans.entrySet().stream()
                .map(
                    ban ->
                        Map.entry(
                            "Do not buy before " + ban.getKey(),
                            String.join(", ", ban.getValue()))))
        .filter(fact -> !fact.getValue().isEmpty())
        .toList();
  }
}
