package fusefolio.cli;

import fusefolio.Account;
import fusefolio.Orders;
import fusefolio.Portfolio;
import fusefolio.Prices;
import fusefolio.Tables;
import fusefolio.TaxCurve;
import fusefolio.internal.support.Checks;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fusefolio orders}. */
@Command(
    name = "orders",
    description =
        "List today's orders, at the last prices of the data. The main table is the" + " orders.")
final class OrdersCommand implements Callable<Integer> {
  @Mixin DataOptions data = new DataOptions();
  @Mixin ModelOptions model = new ModelOptions();
  @Mixin CapOptions caps = new CapOptions();

  @Mixin AccountOptions held = new AccountOptions();
  @Mixin BrokerOptions broker = new BrokerOptions();

  @Option(names = "--deposit", paramLabel = "MONEY", description = "Money that is paid in today.")
  double deposit;

  @Option(
      names = "--withdraw",
      paramLabel = "MONEY",
      description = "Money that the orders must raise, to be taken out.")
  double withdrawal;

  @Option(
      names = "--reserve",
      paramLabel = "MONEY",
      description = "Money to keep in cash, outside the plan.")
  double reserve;

  @Option(names = "--close", description = "Sell every position, and cover every short.")
  boolean closes;

  @Option(
      names = "--why",
      description =
          "Print why: each holding's risk, the price of each limit, and what would change the"
              + " plan.")
  boolean why;

  @Option(
      names = "--tax-curve",
      description = "Show tax against risk in place of the orders. It is then the main table.")
  boolean curve;

  @Option(names = "--lots-csv", paramLabel = "FILE", description = "Write the lots to sell as CSV.")
  @Nullable Path lots;

  @Mixin Output output = new Output();

  @Override
  public Integer call() {
    output.check(data.files, lots);
    ModelOptions.atMostOne("--tax-curve and --why or --lots-csv", curve, why || lots != null);
    if (!model.terms.holdings.isEmpty()) {
      throw Checks.invalid(
          "orders takes what you hold from --shares FILE, --cash MONEY or both, and not from"
              + " --holding.");
    }
    if (!held.isGiven() && deposit == 0) {
      throw Checks.invalid(
          "orders needs an account. Give the shares that you hold with --shares FILE, your cash"
              + " with --cash MONEY, or both.");
    }
    Prices prices = data.prices();
    Account given = broker.apply(held.account(data, model.taxes.rules()));
    Account account =
        (closes ? given.close() : given).reserve(reserve).deposit(deposit).withdraw(withdrawal);
    Portfolio portfolio = caps.apply(model.portfolio(data.returns(prices), data));
    if (curve) {
      TaxCurve choice = portfolio.taxCurve(account, prices);
      output.show(choice, choice::table);
    } else {
      Orders orders = portfolio.orders(account, prices);
      output.write(lots, file -> Tables.writeCsv(orders.lots(), file));
      output.show(why ? orders.why() : orders, orders::table);
    }
    return 0;
  }
}
