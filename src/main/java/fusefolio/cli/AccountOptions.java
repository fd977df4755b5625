package fusefolio.cli;

import fusefolio.Account;
import fusefolio.ReadOptions;
import fusefolio.Taxes;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what one account holds, and what it has realised. */
final class AccountOptions {
  @Option(
      names = "--shares",
      paramLabel = "FILE",
      description =
          "A broker's export of positions, or an asset and its shares in each row; with dates"
              + " and costs, its lots. Default: none.")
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
      names = "--trade-history",
      paramLabel = "FILE",
      description = "A history of trades, to replay into lots in place of --shares.")
  @Nullable Path trades;

  @Option(
      names = "--realized-gains",
      paramLabel = "SHORT,LONG",
      description = "This year's net gains so far, by term. A loss is negative.")
  @Nullable String gains;

  @Option(
      names = "--losses-carried",
      paramLabel = "SHORT,LONG",
      description = "The losses from earlier years, by term.")
  @Nullable String carried;

  @Option(
      names = "--household",
      paramLabel = "FILE",
      description =
          "The lots of another account whose purchases can wash a loss. Repeat it for more.")
  List<Path> household = new ArrayList<>();

  @Option(
      names = "--sold-at-a-loss",
      paramLabel = "ASSET=DATE",
      description = "A recent loss, which must not be bought back. Repeat it for more.")
  Map<String, LocalDate> losses = new LinkedHashMap<>();

  boolean isGiven() {
    return shares != null || trades != null || cash != null;
  }

  /** Tells whether any option says something of an account's past. */
  boolean hasPast() {
    return gains != null || carried != null || !household.isEmpty() || !losses.isEmpty();
  }

  static ReadOptions spelling(DataOptions data) {
    return data.withDates(
        data.withSpelling(
            data.trusted ? ReadOptions.defaults().trusted() : ReadOptions.defaults()));
  }

  private ReadOptions options(DataOptions data) {
    ReadOptions options = ModelOptions.given(spelling(data), sharesColumn, ReadOptions::column);
    options = ModelOptions.given(options, assetColumn, ReadOptions::assetColumn);
    options = ModelOptions.given(options, asset, ReadOptions::asset);
    return ModelOptions.given(options, section, ReadOptions::section);
  }

  Account account(DataOptions data, @Nullable Taxes taxes) {
    ModelOptions.atMostOne("--shares and --trade-history", shares != null, trades != null);
    Account account =
        trades != null
            ? Account.fromTrades(
                trades, Objects.requireNonNullElse(taxes, Taxes.flat(0)), spelling(data))
            : shares == null ? Account.of(Map.of()) : Account.read(shares, options(data));
    account = ModelOptions.given(account, cash, Account::cash);
    if (gains != null) {
      account = TaxOptions.byTerm("--realized-gains", gains, account::realizedGains);
    }
    if (carried != null) {
      account = TaxOptions.byTerm("--losses-carried", carried, account::lossesCarriedForward);
    }
    for (Path file : household) {
      account = account.alongside(file.toString(), Account.read(file, spelling(data)));
    }
    for (Map.Entry<String, LocalDate> loss : losses.entrySet()) {
      account = account.soldAtALoss(loss.getKey(), loss.getValue());
    }
    return account;
  }
}
