package fusefolio.cli;

import fusefolio.Account;
import fusefolio.Orders;
import fusefolio.Prices;
import fusefolio.ReadOptions;
import fusefolio.internal.support.Checks;
import java.nio.file.Path;
import java.util.LinkedHashMap;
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
        "List today's orders, at the last prices of the data. The main table is the" + " orders.")
final class OrdersCommand implements Callable<Integer> {
  @Mixin DataOptions data = new DataOptions();
  @Mixin ModelOptions model = new ModelOptions();
  @Mixin CapOptions caps = new CapOptions();

  @Option(
      names = "--shares",
      paramLabel = "FILE",
      description =
          "A broker's export of positions, or an asset and its shares in each row. Default: none.")
  @Nullable Path shares;

  @Option(
      names = "--shares-column",
      paramLabel = "HEADING",
      description = "The column of that file that holds the number of shares. Default: recognised.")
  @Nullable String sharesColumn;

  @Option(
      names = "--shares-asset-column",
      paramLabel = "HEADING",
      description = "The column of that file that names the assets as the data do, such as ISIN.")
  @Nullable String assetColumn;

  @Option(
      names = "--shares-asset",
      paramLabel = "NAME",
      description = "The one asset whose lots that file lists without a symbol.")
  @Nullable String asset;

  @Option(
      names = "--account",
      paramLabel = "WORDS",
      description =
          "The account or the sheet to read from that file. Default: all accounts, added up.")
  @Nullable String section;

  @Option(
      names = "--cash",
      paramLabel = "MONEY",
      description = "The money that is not invested. Default: the cash in that file, or 0.")
  @Nullable Double cash;

  @Option(
      names = "--minimum-trade",
      paramLabel = "MONEY",
      description = "The least value of an order. Default: 0.")
  double minimumTrade;

  @Option(
      names = "--fee-per-order",
      paramLabel = "MONEY",
      description = "A fixed fee, on top of --cost. Default: 0.")
  double fee;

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
      names = "--lot-size",
      paramLabel = "SHARES",
      description = "Make each order a multiple of this, unless it closes a position. Default: 1.")
  @Nullable Double lot;

  @Option(
      names = "--lot",
      paramLabel = "ASSET=SHARES",
      description = "The same for one asset. Repeat it for more.")
  Map<String, Double> lots = new LinkedHashMap<>();

  @Option(
      names = "--fractional-shares",
      description = "Allow fractions of a share, to four decimals.")
  boolean fractional;

  @Option(
      names = "--why",
      description =
          "Print why: each holding's risk, the price of each limit, and what would change the"
              + " plan.")
  boolean why;

  @Mixin Output output = new Output();

  @Override
  public Integer call() {
    output.check(data.files);
    if (!model.terms.holdings.isEmpty()) {
      throw Checks.invalid(
          "orders takes what you hold from --shares FILE, --cash MONEY or both, and not from"
              + " --holding.");
    }
    if (shares == null && cash == null && deposit == 0) {
      throw Checks.invalid(
          "orders needs an account. Give the shares that you hold with --shares FILE, your cash"
              + " with --cash MONEY, or both.");
    }
    ModelOptions.atMostOne("--lot-size and --fractional-shares", lot != null, fractional);
    if (!(data.data() instanceof Prices prices)) {
      throw Checks.invalid(
          "Orders need prices, and these data are returns. Give a file of prices.");
    }

    Account account = account();
    Orders orders = caps.apply(model.portfolio(data.returns(prices), data)).orders(account, prices);
    output.show(why ? orders.why() : orders, orders::table);

    return 0;
  }

  private ReadOptions options() {
    ReadOptions options =
        data.withSpelling(data.trusted ? ReadOptions.defaults().trusted() : ReadOptions.defaults());
    options = ModelOptions.given(options, sharesColumn, ReadOptions::column);
    options = ModelOptions.given(options, assetColumn, ReadOptions::assetColumn);
    options = ModelOptions.given(options, asset, ReadOptions::asset);
    return ModelOptions.given(options, section, ReadOptions::section);
  }

  private Account account() {
    Account account = shares == null ? Account.of(Map.of()) : Account.read(shares, options());
    account = ModelOptions.given(account, cash, Account::cash);
    account =
        ModelOptions.given(
            fractional ? account.fractionalShares() : account, lot, Account::lotSize);
    return (closes ? account.close() : account)
        .reserve(reserve)
        .lotSize(lots)
        .deposit(deposit)
        .withdraw(withdrawal)
        .minimumTrade(minimumTrade)
        .feePerOrder(fee);
  }
}
