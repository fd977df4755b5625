package fusefolio.internal.view.result;

import fusefolio.internal.orders.OrderList;
import fusefolio.internal.orders.Realisation;
import fusefolio.internal.orders.TaxSweep;
import fusefolio.internal.plan.Outlook;
import fusefolio.internal.support.Text;
import fusefolio.internal.view.chart.Theme;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Page;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/** The table, the page and the chart of tax against risk. */
public record TaxCurveView(TaxSweep sweep) {
  private static double risk(OrderList orders) {
    return Outlook.of(orders.plan().mandate(), 0, orders.weightsAfter()).risk();
  }

  private static Realisation realised(OrderList orders) {
    return Objects.requireNonNull(orders.realised());
  }

  private OrderList first() {
    return sweep.points().get(0);
  }

  private String nameOfRisk() {
    return first().plan().policy().objective().nameOfRisk();
  }

  private double riskNow() {
    return Outlook.of(first().plan().mandate(), 0, first().weightsBefore()).risk();
  }

  public Frame frame() {
    List<OrderList> points = sweep.points();
    return new Frame("After today's orders", points.size())
        .numbers("Risk aversion", k -> points.get(k).plan().aversion())
        .percent(Text.capitalised(nameOfRisk()) + " %", k -> risk(points.get(k)))
        .numbers("Net gain", Digits.CENTS, k -> realised(points.get(k)).gains().sum().value())
        .numbers("Tax", Digits.CENTS, k -> realised(points.get(k)).tax())
        .counts(
            "Orders",
            k -> (int) Arrays.stream(points.get(k).traded()).filter(shares -> shares != 0).count())
        .numbers("Gap", Digits.CENTS, k -> points.get(k).gapInMoney());
  }

  public Page page() {
    OrderList last = sweep.points().get(sweep.points().size() - 1);
    return Page.of(
        "Tax against " + nameOfRisk() + ", on " + realised(last).today(),
        List.of(
            new Page.Lead(
                Text.format(
                    "The %s is %s now. A tax of %,.0f leaves %s, and one of %,.0f leaves %s. No row"
                        + " has a cap on gains. Choose one, and give its riskAversion, or any gain"
                        + " in it as maxGains.",
                    nameOfRisk(),
                    Text.percent(riskNow()),
                    realised(first()).tax(),
                    Text.percent(risk(first())),
                    realised(last).tax(),
                    Text.percent(risk(last)))),
            frame().grid(),
            new Page.Picture(this::chart),
            LedgerTables.assumptions(realised(last).ledger().rules)));
  }

  public XYChart chart() {
    XYChart chart =
        Theme.xy(
            "Tax against " + nameOfRisk(),
            Text.capitalised(nameOfRisk()) + " after the orders, estimated, %",
            "Tax this year");
    chart.getStyler().setXAxisMin(0.0);
    List<OrderList> points =
        sweep.points().stream().sorted(Comparator.comparingDouble(TaxCurveView::risk)).toList();
    Theme.points(
            chart,
            "Orders",
            points.stream().mapToDouble(orders -> 100 * risk(orders)).toArray(),
            points.stream().mapToDouble(orders -> realised(orders).tax()).toArray(),
            Theme.BLUE)
        .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Line);
    if (!Double.isNaN(riskNow())) {
      Theme.points(chart, "No trades", new double[] {100 * riskNow()}, new double[1], Theme.ORANGE);
    }
    return Theme.withRoundTicks(chart);
  }
}
