package fusefolio;

import fusefolio.internal.orders.OrderList;
import fusefolio.internal.orders.TaxSweep;
import fusefolio.internal.support.Checks;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.result.TaxCurveView;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/** The tax that one account would pay today for each level of risk. It is immutable. */
public final class TaxCurve extends Displayable {
  private final Account account;
  private final TaxCurveView view;

  TaxCurve(Account account, TaxSweep sweep) {
    this.account = account;
    view = new TaxCurveView(sweep);
  }

  /**
   * Returns a row for each list of orders: Risk aversion, the risk after it in %, Net gain, Tax,
   * Orders, and Gap, which is the money that its plan may be from the best.
   */
  public Table table() {
    return view.frame().table();
  }

  /** Returns the orders of one of the table's rows, from 0. */
  public Orders orders(int row) {
    List<OrderList> points = view.sweep().points();
    if (row < 0 || row >= points.size()) {
      throw Checks.invalid(
          "The curve has the rows 0 to %d, and no row %d.", points.size() - 1, row);
    }
    return new Orders(account, points.get(row));
  }

  /** Draws this year's tax against the tracking error, or the volatility if nothing is tracked. */
  public XYChart chart() {
    return view.chart();
  }

  @Override
  public List<Caution> cautions() {
    Set<Caution.Kind> said = EnumSet.noneOf(Caution.Kind.class);
    return view.sweep().points().stream()
        .flatMap(orders -> orders.cautions().stream())
        .filter(own -> said.add(own.kind()))
        .toList();
  }

  @Override
  Page page() {
    return view.page();
  }

  @Override
  Map<String, Object> json() {
    return JsonText.object("curve", view.frame().rows());
  }
}
