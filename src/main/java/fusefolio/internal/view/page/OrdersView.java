package fusefolio.internal.view.page;

import fusefolio.Gaps;
import fusefolio.internal.file.holdings.Holdings;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.orders.OrderList;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Weights;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Text;
import fusefolio.internal.view.chart.HeatMaps;
import fusefolio.internal.view.chart.HoldingCharts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.HeatMapChart;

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
        .shares("Shares", k -> Math.abs(traded[rows[k]]))
        .money("Price", k -> orders.desk().prices()[rows[k]])
        .money("Value", k -> Math.abs(traded[rows[k]]) * orders.desk().prices()[rows[k]])
        .money("Fee", k -> orders.fees()[rows[k]])
        .shares("Shares after", k -> orders.desk().held()[rows[k]] + traded[rows[k]])
        .numbers("Weight after", k -> after[rows[k]])
        .numbers(
            "Planned weight",
            k -> orders.plan().holdings()[0][rows[k]] / orders.plan().initialWealth());
  }

  public static Page page(OrderList orders) {
    Allocation plan = orders.plan();
    long count = Arrays.stream(orders.traded()).filter(shares -> shares != 0).count();
    List<Map.Entry<String, String>> facts =
        new ArrayList<>(
            List.of(
                Map.entry("Account value", money(plan.initialWealth())),
                Map.entry(
                    "Fees",
                    money(Vectors.sum(orders.fees()))
                        + ", at "
                        + plan.terms().costs().frictions().describe()
                        + " and any fixed fee"),
                Map.entry("Cash left", money(orders.cashLeft()))));
    double flow = orders.desk().flow();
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
                  .map(own -> Text.number(own.getValue()) + " " + own.getKey())
                  .collect(Collectors.joining(", "))));
    }
    facts.add(
        Map.entry(
            "Held before", summary(orders.account().shares().size(), orders.account().cash())));
    facts.addAll(orders.account().notes());
    facts.addAll(PlanPage.settings(plan));
    Page.Note rounding =
        new Page.Note(
            orders.cashLeft() < 0 ? Page.Tone.CAUTION : Page.Tone.PLAIN,
            "That is said of the plan. The orders are in "
                + orders.desk().broker().describe()
                + ", and keep every limit that no caution names."
                + (orders.cashLeft() < 0 ? " They borrow cash, as its bounds allow." : ""));
    return new Page(
        Text.count(count, "order") + " after " + plan.forecast().period(0).label(),
        List.of(
            PlanPage.certificate(plan.certificate()),
            rounding,
            frame(orders).grid(),
            OutlookTable.of(orders).grid(),
            new Page.Facts(facts)));
  }

  /** Returns the page of an account, with any deposit or withdrawal in its cash. */
  public static Page account(Holdings holdings, double flow) {
    List<String> names = List.copyOf(holdings.shares().keySet());
    Frame positions =
        new Frame("Positions", names.size())
            .texts("Asset", names::get)
            .shares("Shares", k -> holdings.shares().getOrDefault(names.get(k), 0.0));
    return new Page(
        "Account with " + summary(names.size(), holdings.cash() + flow),
        Stream.concat(
                names.isEmpty() ? Stream.<Page.Block>empty() : Stream.of(positions.grid()),
                holdings.notes().isEmpty()
                    ? Stream.empty()
                    : Stream.of(new Page.Facts(holdings.notes())))
            .toList());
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

  public static HeatMapChart chart(OrderList orders) {
    Allocation plan = orders.plan();
    int width = plan.forecast().width();
    double[][] weights = {
      withCash(orders.weightsBefore(), width),
      plan.weights()[0],
      withCash(orders.weightsAfter(), width)
    };
    Panel panel =
        new Panel(
            plan.forecast().assets(),
            List.of("Now", "Planned", "After the orders"),
            List.of(),
            weights,
            Gaps.FAIL,
            List.of());
    HeatMapChart chart = HoldingCharts.heatMap("Weights", panel, Weights.largestFirst(weights, 0));
    chart
        .getStyler()
        .setShowValue(true)
        .setValueFont(chart.getStyler().getAxisTickLabelsFont())
        .setHeatMapValueDecimalPattern("0.0");
    return HeatMaps.pale(chart);
  }
}
