package fusefolio;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.orders.OrderList;
import fusefolio.internal.view.page.Page;
import fusefolio.internal.view.render.JsonText;
import fusefolio.internal.view.result.GainsView;
import fusefolio.internal.view.result.OrdersView;
import fusefolio.internal.view.result.OutlookTable;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;

/** What to trade today, as orders that can be placed as they stand. It is immutable. */
public final class Orders extends Displayable {
  private final OrderList orders;

  private final Account account;

  Orders(Account account, OrderList orders) {
    this.account = account;
    this.orders = orders;
  }

  /**
   * Returns a row for each order, sales first: Asset, Action, Shares, Price, Value, Fee, Shares
   * after, Weight after and Planned weight. The weights are fractions, and the price, value and fee
   * are money. It shows the cautions too. {@link Tables#writeCsv} saves it, with the values and the
   * fees to the cent.
   */
  public Table table() {
    return OrdersView.frame(orders).tableWith(cautions());
  }

  /**
   * Returns a row for each asset that is held or planned: Asset, and as fractions of the account
   * Now, Planned and After the orders.
   */
  public Table weights() {
    return OrdersView.weights(orders).table();
  }

  /**
   * Returns the money that the orders were planned for: the shares at the last prices, the cash,
   * and any deposit less any withdrawal and any reserve.
   */
  public double accountValue() {
    return orders.plan().initialWealth();
  }

  /** Returns the cash after all orders and fees, with any reserve, in money. */
  public double cashLeft() {
    return orders.cashWithReserve();
  }

  /**
   * Returns the shares of each holding that is not in the data, by name. No order touches them, and
   * no figure counts them.
   */
  public Map<String, Double> leftAlone() {
    return orders.outside();
  }

  /** Returns the sum of the fixed fees, the trading costs and any market impact, in money. */
  public double fees() {
    return Vectors.sum(orders.fees());
  }

  /** Returns the plan, in the account's money, whose first trades the orders come nearest to. */
  public Plan plan() {
    return new Plan(orders.plan());
  }

  /**
   * Returns a row for each lot to sell: Asset, Acquired, Shares, Proceeds, Basis, Gain and Term.
   * Without taxes they are the oldest.
   */
  public Table lots() {
    return GainsView.of(orders).lots().tableWith(cautions());
  }

  /** Returns the net gain that the orders realise, before fees. A loss is negative. */
  public double gain() {
    return GainsView.of(orders).realised().gains().sum().value();
  }

  /** Returns the part of {@link #gain()} that is short-term. */
  public double shortTermGain() {
    return GainsView.of(orders).realised().gains().shortTerm().value();
  }

  /** Returns the part of {@link #gain()} that is long-term. */
  public double longTermGain() {
    return GainsView.of(orders).realised().gains().longTerm().value();
  }

  /**
   * Returns what the orders add to this year's tax, after netting and any losses carried forward;
   * NaN without taxes.
   */
  public double tax() {
    return GainsView.of(orders).realised().tax();
  }

  /** Returns the net gain that {@code maxGains} still allows this year; NaN without it. */
  public double gainsBudgetLeft() {
    return GainsView.of(orders).realised().budgetLeft();
  }

  /** Returns a row for each asset whose purchase would wash a loss: Asset, and Free from. */
  public Table doNotBuy() {
    return GainsView.of(orders).bans().table();
  }

  /**
   * Returns a row for each period of a plan with taxes, at today's prices: Date, Sales, Short-term
   * gain, Long-term gain, Tax, and the risk in %.
   */
  public Table schedule() {
    return GainsView.of(orders).schedule().table();
  }

  /** Returns the account once the orders are filled, with its new lots and this year's sales. */
  public Account accountAfter() {
    return account.after(orders);
  }

  /** Explains the plan behind these orders, as {@link Plan#why()} does, unless it has taxes. */
  public Explanation why() {
    return new Explanation(orders.plan(), cautions());
  }

  /** Returns {@link Plan#outlook()} with a row for the weights after the rounded orders. */
  public Table outlook() {
    return OutlookTable.of(orders).table();
  }

  @Override
  public List<Caution> cautions() {
    return orders.cautions();
  }

  /** Draws the weights before and after the orders, beside the plan's, in %. */
  public HeatMapChart weightsChart() {
    return OrdersView.chart(orders);
  }

  @Override
  Page page() {
    return OrdersView.page(orders);
  }

  @Override
  List<Chart<?, ?>> charts() {
    return OrdersView.charts(orders);
  }

  @Override
  Map<String, Object> json() {
    return JsonText.object(
        "orders",
        OrdersView.frame(orders).rows(),
        "fees",
        fees(),
        "cashLeft",
        cashLeft(),
        "pricesDate",
        orders.pricesDate(),
        "account",
        account.json(),
        "leftAlone",
        leftAlone(),
        "gains",
        orders.realised() == null ? Map.of() : gainsJson(),
        "outlook",
        OutlookTable.of(orders).rows(),
        "plan",
        plan().jsonWithCautions());
  }

  private Map<String, Object> gainsJson() {
    GainsView view = GainsView.of(orders);
    return JsonText.object(
        "tradeDate",
        view.realised().today().toString(),
        "lots",
        view.lots().rows(),
        "shortTerm",
        shortTermGain(),
        "longTerm",
        longTermGain(),
        "tax",
        tax(),
        "budgetLeft",
        gainsBudgetLeft(),
        "gap",
        orders.gapInMoney(),
        "doNotBuy",
        view.bans().rows(),
        "schedule",
        view.isPlanned() ? view.schedule().rows() : List.of());
  }
}
