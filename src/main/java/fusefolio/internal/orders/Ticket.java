package fusefolio.internal.orders;

import fusefolio.Caution;
import fusefolio.InfeasibleException;
import fusefolio.InvalidInputException;
import fusefolio.NotConvergedException;
import fusefolio.UnboundedException;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Outlook;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.support.Parallel;
import fusefolio.internal.tax.ByTerm;
import fusefolio.internal.tax.Lot;
import fusefolio.internal.tax.Sale;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of one account's orders among many. Their plans would not fit in memory.
 *
 * @param failure why it has none, or an empty text
 * @param figures NaN where one does not apply
 */
public record Ticket(
    String account, String failure, List<Trade> trades, Figures figures, List<Caution> cautions) {
  /**
   * A purchase, or the sale of a lot or of shares whose lots are not known.
   *
   * @param shares negative for a sale
   */
  public record Trade(
      String asset,
      double shares,
      double price,
      @Nullable LocalDate acquired,
      double basis,
      double gain,
      String term) {}

  /**
   * The line of an account, in money but for the risks.
   *
   * @param gap how far the plan may be from the best, in money
   */
  public record Figures(
      double value,
      int orders,
      double fees,
      double cashLeft,
      double shortTerm,
      double longTerm,
      double tax,
      double budgetLeft,
      double riskBefore,
      double riskAfter,
      double gap) {}

  /** Makes every account's orders, on all cores. One that fails stops no other. */
  public static List<Ticket> of(List<String> names, Function<String, OrderList> orders) {
    return Parallel.map(
        "Accounts",
        names.size(),
        k -> {
          try {
            return of(names.get(k), orders.apply(names.get(k)));
          } catch (InvalidInputException
              | InfeasibleException
              | NotConvergedException
              | UnboundedException failure) {
            double none = Double.NaN;
            return new Ticket(
                names.get(k),
                String.valueOf(failure.getMessage()),
                List.of(),
                new Figures(none, 0, none, none, none, none, none, none, none, none, none),
                List.of());
          }
        });
  }

  private static Ticket of(String account, OrderList orders) {
    Allocation plan = orders.plan();
    Realisation realised = orders.realised();
    ByTerm gains = realised == null ? null : realised.gains();
    return new Ticket(
        account,
        "",
        trades(orders),
        new Figures(
            plan.initialWealth(),
            (int) Arrays.stream(orders.traded()).filter(shares -> shares != 0).count(),
            Vectors.sum(orders.fees()),
            orders.cashWithReserve(),
            gains == null ? Double.NaN : gains.shortTerm().value(),
            gains == null ? Double.NaN : gains.longTerm().value(),
            realised == null ? Double.NaN : realised.tax(),
            realised == null ? Double.NaN : realised.budgetLeft(),
            Outlook.of(plan.mandate(), 0, orders.weightsBefore()).risk(),
            Outlook.of(plan.mandate(), 0, orders.weightsAfter()).risk(),
            orders.gapInMoney()),
        orders.cautions());
  }

  /** Returns a list's sales, lot by lot where those are known, and then its purchases. */
  public static List<Trade> trades(OrderList orders) {
    List<String> assets = orders.plan().forecast().assets();
    NameIndex index = NameIndex.of(assets);
    double[] prices = orders.desk().prices();
    Realisation realised = orders.realised();
    List<Trade> trades = new ArrayList<>();
    for (Sale sale : realised == null ? List.<Sale>of() : realised.sales()) {
      Lot lot = sale.lot();
      trades.add(
          new Trade(
              lot.asset(),
              -lot.shares().value(),
              prices[index.find(lot.asset())],
              lot.acquired(),
              lot.basis().value(),
              sale.gain().value(),
              sale.isLongTerm() ? "Long" : "Short"));
    }
    IntStream.range(0, prices.length)
        .filter(i -> orders.traded()[i] > 0 || (orders.traded()[i] < 0 && realised == null))
        .boxed()
        .sorted(Comparator.comparing(i -> orders.traded()[i] > 0))
        .forEachOrdered(
            i ->
                trades.add(
                    new Trade(
                        assets.get(i),
                        orders.traded()[i],
                        prices[i],
                        null,
                        Double.NaN,
                        Double.NaN,
                        "")));
    return trades;
  }
}
