package fusefolio.cli;

import fusefolio.Account;
import fusefolio.Orders;
import fusefolio.Prices;
import fusefolio.ReadOptions;
import fusefolio.internal.support.Checks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fusefolio orders}. */
@Command(
    name = "orders",
    description =
        "List today's trades in whole shares, at the last prices of the data. The main table is the"
            + " orders.")
final class OrdersCommand implements Callable<Integer> {
  @Mixin DataOptions data = new DataOptions();
  @Mixin ModelOptions model = new ModelOptions();

  @Option(
      names = "--shares",
      paramLabel = "FILE",
      description = "The shares held: an asset and a number in each row. Default: none.")
  @Nullable Path shares;

  @Option(
      names = "--cash",
      paramLabel = "MONEY",
      description =
          "The money that is not invested. Default: the row named Cash in that file, or 0.")
  @Nullable Double cash;

  @Option(
      names = "--minimum-trade",
      paramLabel = "MONEY",
      description = "Leave out smaller orders. Default: 0.")
  double minimumTrade;

  @Option(
      names = "--fee-per-order",
      paramLabel = "MONEY",
      description = "A fixed fee, on top of --cost. Default: 0.")
  double fee;

  @Mixin Output output = new Output();

  @Override
  public Integer call() throws IOException {
    output.check(data.files);
    if ((shares == null && cash == null) || !model.terms.holdings.isEmpty()) {
      throw Checks.invalid(
          "orders takes what you hold from --shares FILE, --cash MONEY or both, and not from"
              + " --holding.");
    }
    if (!(data.data() instanceof Prices prices)) {
      throw Checks.invalid(
          "Orders need prices, and these data are returns. Give a file of prices.");
    }
    Account account =
        ModelOptions.given(
            shares == null
                ? Account.of(Map.of())
                : Account.read(shares, data.withSpelling(ReadOptions.defaults())),
            cash,
            Account::cash);
    Orders orders =
        model
            .portfolio(data.returns(prices), data)
            .orders(account.minimumTrade(minimumTrade).feePerOrder(fee), prices);
    output.show(
        orders,
        () ->
            Json.object(
                "orders",
                Json.rows(orders.table()),
                "fees",
                orders.fees(),
                "cashLeft",
                orders.cashLeft(),
                "outlook",
                Json.rows(orders.outlook()),
                "cautions",
                Json.cautions(orders),
                "plan",
                Json.of(orders.plan())),
        orders::table);
    return 0;
  }
}
