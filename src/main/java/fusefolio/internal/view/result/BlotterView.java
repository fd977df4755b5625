package fusefolio.internal.view.result;

import fusefolio.Caution;
import fusefolio.internal.orders.Ticket;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import fusefolio.internal.tax.TaxRules;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Grid;
import fusefolio.internal.view.page.Page;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The tables and the page of many accounts' orders. */
public record BlotterView(
    List<Ticket> tickets, String pricesDate, String nameOfRisk, @Nullable TaxRules rules) {
  private List<Ticket> done() {
    return tickets.stream().filter(ticket -> ticket.failure().isEmpty()).toList();
  }

  private List<Ticket> failed() {
    return tickets.stream().filter(ticket -> !ticket.failure().isEmpty()).toList();
  }

  public Frame trades() {
    List<String> accounts =
        tickets.stream()
            .flatMap(
                ticket -> Collections.nCopies(ticket.trades().size(), ticket.account()).stream())
            .toList();
    List<Ticket.Trade> trades =
        tickets.stream().flatMap(ticket -> ticket.trades().stream()).toList();
    return new Frame("Trades", trades.size())
        .texts("Account", accounts::get)
        .texts("Asset", k -> trades.get(k).asset())
        .texts("Action", k -> trades.get(k).shares() > 0 ? "BUY" : "SELL")
        .numbers("Shares", Digits.SHARES, k -> Math.abs(trades.get(k).shares()))
        .numbers("Price", Digits.PRICE, k -> trades.get(k).price())
        .numbers(
            "Value", Digits.CENTS, k -> Math.abs(trades.get(k).shares()) * trades.get(k).price())
        .dates("Acquired", k -> trades.get(k).acquired())
        .numbers("Basis", Digits.CENTS, k -> trades.get(k).basis())
        .numbers("Gain", Digits.CENTS, k -> trades.get(k).gain())
        .texts("Term", k -> trades.get(k).term());
  }

  /** The shares of one asset that all accounts buy and sell. */
  private record Total(String asset, double bought, double sold, double price) {
    Total plus(Total other) {
      return new Total(asset, bought + other.bought, sold + other.sold, price);
    }
  }

  public Frame totals() {
    Map<String, Total> byAsset = new TreeMap<>();
    tickets.stream()
        .flatMap(ticket -> ticket.trades().stream())
        .forEach(
            trade ->
                byAsset.merge(
                    trade.asset(),
                    new Total(
                        trade.asset(),
                        Math.max(0, trade.shares()),
                        Math.max(0, -trade.shares()),
                        trade.price()),
                    Total::plus));
    List<Total> totals =
        byAsset.values().stream()
            .sorted(Comparator.comparingDouble(total -> -(total.bought + total.sold) * total.price))
            .toList();
    return new Frame("Totals by asset", totals.size())
        .texts("Asset", k -> totals.get(k).asset)
        .numbers("Bought", Digits.SHARES, k -> totals.get(k).bought)
        .numbers("Sold", Digits.SHARES, k -> totals.get(k).sold)
        .numbers("Net", Digits.SHARES, k -> totals.get(k).bought - totals.get(k).sold)
        .numbers("Price", Digits.PRICE, k -> totals.get(k).price)
        .numbers(
            "Net value",
            Digits.CENTS,
            k -> (totals.get(k).bought - totals.get(k).sold) * totals.get(k).price);
  }

  public Frame accounts() {
    List<Ticket> done = done();
    List<Ticket.Figures> all = done.stream().map(Ticket::figures).toList();
    return new Frame("Accounts", all.size())
        .texts("Account", k -> done.get(k).account())
        .numbers("Value", Digits.CENTS, k -> all.get(k).value())
        .counts("Orders", k -> all.get(k).orders())
        .numbers("Fees", Digits.CENTS, k -> all.get(k).fees())
        .numbers("Cash left", Digits.CENTS, k -> all.get(k).cashLeft())
        .numbers("Short-term gain", Digits.CENTS, k -> all.get(k).shortTerm())
        .numbers("Long-term gain", Digits.CENTS, k -> all.get(k).longTerm())
        .numbers("Tax", Digits.CENTS, k -> all.get(k).tax())
        .numbers("Budget left", Digits.CENTS, k -> all.get(k).budgetLeft())
        .percent("Risk now %", k -> all.get(k).riskBefore())
        .percent("Risk after %", k -> all.get(k).riskAfter())
        .numbers("Gap", Digits.CENTS, k -> all.get(k).gap())
        .counts("Cautions", k -> done.get(k).cautions().size());
  }

  public Frame failures() {
    List<Ticket> failed = failed();
    return new Frame("Accounts that could not be planned", failed.size())
        .texts("Account", k -> failed.get(k).account())
        .texts("Reason", k -> failed.get(k).failure());
  }

  /** Returns one caution of each kind, with the accounts that have it. */
  public List<Caution> cautions() {
    List<Caution> cautions = new ArrayList<>();
    if (!failed().isEmpty()) {
      cautions.add(
          Remark.of(
              Caution.Kind.ACCOUNT_FAILED,
              "There are no orders for %s: %s.",
              Text.count(failed().size(), "account"),
              Text.list(failed().stream().map(Ticket::account).toList())));
    }
    for (Caution.Kind kind : Caution.Kind.values()) {
      List<Ticket> having =
          tickets.stream()
              .filter(ticket -> ticket.cautions().stream().anyMatch(own -> own.kind() == kind))
              .toList();
      having.stream()
          .flatMap(ticket -> ticket.cautions().stream())
          .filter(own -> own.kind() == kind)
          .findFirst()
          .ifPresent(
              first ->
                  cautions.add(
                      Remark.of(
                          kind,
                          "For %s%s: %s",
                          Text.list(having.stream().map(Ticket::account).toList()),
                          having.size() > 1 ? ", as in the first" : "",
                          first.message())));
    }
    return cautions;
  }

  public Page page() {
    int orders = tickets.stream().mapToInt(ticket -> ticket.figures().orders()).sum();
    return Page.of(
        "Orders for " + Text.count(tickets.size(), "account") + ", at the prices of " + pricesDate,
        List.of(
            new Page.Lead(
                Text.format(
                    "%s in %s. The risk is the %s.",
                    Text.count(orders, "order"),
                    Text.count(done().size(), "account"),
                    nameOfRisk))),
        failed().isEmpty() ? List.of() : List.of(failures().grid().showing(Grid.Cut.ALL)),
        done().isEmpty()
            ? List.of()
            : List.of(
                (rules == null ? accounts().without("Tax", "Budget left", "Gap") : accounts())
                    .grid()
                    .showing(Grid.Cut.ALL)),
        orders == 0 ? List.of() : List.of(totals().grid().showing(Grid.Cut.FIRST)),
        rules == null ? List.of() : List.of(LedgerTables.assumptions(rules)));
  }
}
