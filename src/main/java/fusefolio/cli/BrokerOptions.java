package fusefolio.cli;

import fusefolio.Account;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which orders a broker takes. */
final class BrokerOptions {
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
      names = "--trade-date",
      paramLabel = "DATE",
      description = "The day of the orders, for taxes. Default: that of the last prices.")
  @Nullable LocalDate day;

  Account apply(Account account) {
    ModelOptions.atMostOne("--lot-size and --fractional-shares", lot != null, fractional);
    return ModelOptions.given(
            ModelOptions.given(
                fractional ? account.fractionalShares() : account, lot, Account::lotSize),
            day,
            Account::tradeDate)
        .lotSize(lots)
        .minimumTrade(minimumTrade)
        .feePerOrder(fee);
  }
}
