package fusefolio.internal.view.result;

import fusefolio.Gaps;
import fusefolio.internal.file.holdings.Holdings;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.orders.Flows;
import fusefolio.internal.orders.OrderList;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Weights;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Text;
import fusefolio.internal.tax.TaxLedger;
import fusefolio.internal.term.CostTerm;
import fusefolio.internal.view.chart.HoldingCharts;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Grid;
import fusefolio.internal.view.page.Page;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.internal.chartpart.Chart;

/** The table, the page and the chart of an order list. */
public final class OrdersView {
  private OrdersView() {}

  public static Frame frame(OrderList orders) {
    double[] traded = orders.traded();
    double[] after = orders.weightsAfter();
    int[] rows =
        IntStream.range(0, traded.length)
            .filter(i -> traded[i] != 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> traded[i] * orders.desk().prices()[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    return new Frame("Orders", rows.length)
        .texts("Asset", k -> orders.plan().forecast().assets().get(rows[k]))
        .texts("Action", k -> traded[rows[k]] > 0 ? "BUY" : "SELL")
        .numbers("Shares", Digits.SHARES, k -> Math.abs(traded[rows[k]]))
        .numbers("Price", Digits.PRICE, k -> orders.desk().prices()[rows[k]])
        .numbers(
            "Value", Digits.CENTS, k -> Math.abs(traded[rows[k]]) * orders.desk().prices()[rows[k]])
        .numbers("Fee", Digits.CENTS, k -> orders.fees()[rows[k]])
        .numbers(
            "Shares after", Digits.SHARES, k -> orders.desk().held()[rows[k]] + traded[rows[k]])
        .numbers("Weight after", Digits.FRACTION, k -> after[rows[k]])
        .numbers(
            "Planned weight",
            Digits.FRACTION,
            k -> orders.plan().holdings()[0][rows[k]] / orders.plan().initialWealth());
  }

  public static Page page(OrderList orders) {
    Allocation plan = orders.plan();
    long count = Arrays.stream(orders.traded()).filter(shares -> shares != 0).count();
    List<Map.Entry<String, String>> facts =
        new ArrayList<>(
            List.of(
                Map.entry("Prices of", orders.pricesDate()),
                Map.entry("Account value", money(plan.initialWealth())),
                Map.entry(
                    "Fees",
                    money(Vectors.sum(orders.fees()))
                        + ", at "
                        + plan.policy().terms().describeCosts(CostTerm::isCharged)
                        + " and any fixed fee"),
                Map.entry("Cash left", money(orders.cashWithReserve()))));
    Flows flows = orders.desk().flows();
    if (flows.reserve() > 0) {
      facts.add(
          Map.entry(
              "Reserve",
              money(flows.reserve())
                  + ", which is in the cash left, and out of the value and the weights"));
    }
    double flow = flows.net();
    if (flow != 0) {
      facts.add(
          0,
          Map.entry(
              flow > 0 ? "Deposit" : "Withdrawal",
              money(Math.abs(flow))
                  + (flow > 0
                      ? ", which is in the value"
                      : ", which is out of the value and the cash left")));
    }
    if (!orders.outside().isEmpty()) {
      facts.add(
          Map.entry(
              "Left alone",
              orders.outside().entrySet().stream()
                  .map(
                      own ->
                          Digits.SHARES.of(new double[] {own.getValue()}).apply(own.getValue())
                              + " "
                              + own.getKey())
                  .collect(Collectors.joining(", "))));
    }
    facts.add(
        Map.entry(
            "Held before", summary(orders.account().shares().size(), orders.account().cash())));
    facts.addAll(orders.account().notes());
    GainsView gains = orders.realised() == null ? null : GainsView.of(orders);
    Page.Note rounding =
        new Page.Note(
            orders.cashLeft() < 0 ? Page.Tone.CAUTION : Page.Tone.PLAIN,
            "The certificate is for the plan. The orders are in "
                + orders.desk().broker().describe()
                + ", and keep every limit that no caution names."
                + (orders.cashLeft() < 0 ? " They borrow cash, as its bounds allow." : ""));
    return Page.of(
        Text.count(count, "order")
            + (flows.closes() ? " to close the account after " : " after ")
            + plan.forecast().period(0).label(),
        List.of(new Page.Lead(lead(orders) + (gains == null ? "" : gains.lead()))),
        count == 0 ? List.of() : List.of(frame(orders).grid().showing(Grid.Cut.ALL)),
        gains == null ? List.of() : gains.blocks(),
        List.of(
            OutlookTable.of(orders).grid(),
            new Page.Facts(facts),
            Remarks.certificate(plan.certificate()),
            rounding),
        flows.closes() ? List.of() : new TailView(plan).blocks(),
        flows.closes() ? List.of() : WhyTables.folded(plan),
        List.of(
            new Page.Folded(
                Page.Fold.MORE,
                "Weights before and after",
                List.of(weights(orders).grid().showing(Grid.Cut.FIRST))),
            Page.Folded.settings(PlanPage.policy(plan)),
            Remarks.details(plan.answer(), plan.certificate())));
  }

  private static String lead(OrderList orders) {
    double[] values =
        Vectors.product(orders.traded(), orders.desk().prices(), orders.traded().length);
    double sold = Arrays.stream(values).filter(value -> value < 0).map(Math::abs).sum();
    double bought = Arrays.stream(values).filter(value -> value > 0).sum();
    String trades =
        Stream.of(
                sold > 0 ? "sell for " + money(sold) : "",
                bought > 0 ? "buy for " + money(bought) : "")
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(" and "));
    return trades.isEmpty()
        ? "There is nothing to trade."
        : Text.format(
            "The orders %s. After fees of %s they leave %s in cash.",
            trades, money(Vectors.sum(orders.fees())), money(orders.cashWithReserve()));
  }

  public static Frame positions(Holdings holdings) {
    List<String> names = List.copyOf(holdings.shares().keySet());
    return new Frame("Positions", names.size())
        .texts("Asset", names::get)
        .numbers("Shares", Digits.SHARES, k -> holdings.shares().getOrDefault(names.get(k), 0.0));
  }

  /** Returns the page of an account, with any deposit or withdrawal in its cash. */
  public static Page account(Holdings holdings, double flow, TaxLedger ledger) {
    Frame lots = LedgerTables.lots(ledger);
    List<Page.Block> blocks = new ArrayList<>();
    if (!holdings.shares().isEmpty()) {
      blocks.add(positions(holdings).grid().showing(Grid.Cut.ALL));
    }
    if (lots.length() > 0) {
      blocks.add(
          new Page.Folded(Page.Fold.MORE, Text.count(lots.length(), "lot"), List.of(lots.grid())));
    }
    if (!holdings.notes().isEmpty()) {
      blocks.add(new Page.Facts(holdings.notes()));
    }
    return new Page(
        "Account with " + summary(holdings.shares().size(), holdings.cash() + flow), blocks);
  }

  private static String summary(int positions, double cash) {
    return Text.count(positions, "position") + " and cash of " + money(cash);
  }

  private static String money(double amount) {
    return Text.format("%,.2f", amount);
  }

  private static double[] withCash(double[] invested, int width) {
    return Arrays.copyOf(Vectors.concat(invested, new double[] {1 - Vectors.sum(invested)}), width);
  }

  private static Panel panel(OrderList orders) {
    Allocation plan = orders.plan();
    int width = plan.forecast().width();
    double[][] weights = {
      withCash(orders.weightsBefore(), width),
      plan.weights()[0],
      withCash(orders.weightsAfter(), width)
    };
    return new Panel(
        plan.forecast().assets(),
        List.of("Now", "Planned", "After the orders"),
        List.of(),
        weights,
        Gaps.FAIL,
        List.of());
  }

  /** Has a row for each asset that is held before, in the plan or after, the largest first. */
  public static Frame weights(OrderList orders) {
    Panel panel = panel(orders);
    int[] held = Weights.largestFirst(panel.rows(), 0);
    Frame frame =
        new Frame("Weights", held.length).texts("Asset", k -> panel.assets().get(held[k]));
    for (int r = 0; r < panel.length(); r++) {
      double[] row = panel.rows()[r];
      frame.numbers(panel.labels().get(r), Digits.FRACTION, k -> row[held[k]]);
    }
    return frame;
  }

  public static HeatMapChart chart(OrderList orders) {
    Panel panel = panel(orders);
    if (orders.plan().policy().cashRate() == null
        && 1 - Vectors.sum(panel.rows()[0]) > Allocation.THRESHOLD) {
      panel =
          new Panel(
              Stream.concat(panel.assets().stream(), Stream.of("Cash, not invested")).toList(),
              panel.labels(),
              List.of(),
              Arrays.stream(panel.rows())
                  .map(row -> withCash(row, row.length + 1))
                  .toArray(double[][]::new),
              Gaps.FAIL,
              List.of());
    }
    return HoldingCharts.bars("Weights", panel, Weights.largestFirst(panel.rows(), 0));
  }

  /** Returns the charts of a report. */
  public static List<Chart<?, ?>> charts(OrderList orders) {
    return Stream.<Chart<?, ?>>concat(
            Stream.of(chart(orders)), PlanCharts.groups(orders.plan(), panel(orders)).stream())
        .toList();
  }
}
