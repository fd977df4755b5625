package fusefolio.cli;

import fusefolio.Account;
import fusefolio.Blotter;
import fusefolio.Caution;
import fusefolio.Clients;
import fusefolio.Prices;
import fusefolio.Tables;
import fusefolio.internal.support.Checks;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fusefolio accounts}. */
@Command(
    name = "accounts",
    description =
        "List today's orders for many accounts. The main table is all their trades, by lot. If an"
            + " account fails, the others are written, and the exit code is 5.")
final class AccountsCommand implements Callable<Integer> {
  private static final int SOME_FAILED = 5;

  @Mixin DataOptions data = new DataOptions();
  @Mixin ModelOptions model = new ModelOptions();
  @Mixin CapOptions caps = new CapOptions();
  @Mixin BrokerOptions broker = new BrokerOptions();

  @Option(
      names = "--accounts",
      required = true,
      paramLabel = "PATH",
      description =
          "A folder with a file for each account, or one file with a column headed Account.")
  @Nullable Path accounts;

  @Option(
      names = "--settings",
      paramLabel = "FILE",
      description =
          "A row for each account with its own cash, flows, exclusions, rates or cap on gains.")
  @Nullable Path settings;

  @Option(
      names = "--totals-csv",
      paramLabel = "FILE",
      description = "Write the totals by asset as CSV.")
  @Nullable Path totals;

  @Option(
      names = "--summary-csv",
      paramLabel = "FILE",
      description = "Write the line of each account as CSV.")
  @Nullable Path summary;

  @Mixin Output output = new Output();

  @Override
  public Integer call() {
    output.check(data.files, totals, summary);
    if (!model.terms.holdings.isEmpty()) {
      throw Checks.invalid("accounts takes what is held from --accounts, and not from --holding.");
    }
    // A fault in the broker's terms is the command's, and not each account's.
    Objects.requireNonNull(broker.apply(Account.of(Map.of())));
    Prices prices = data.prices();
    Clients clients =
        ModelOptions.given(
            Clients.read(Objects.requireNonNull(accounts), AccountOptions.spelling(data)),
            settings,
            Clients::settings);
    Blotter blotter =
        caps.apply(model.portfolio(data.returns(prices), data))
            .orders(clients.each(broker::apply), prices);
    output.write(totals, file -> Tables.writeCsv(blotter.totals(), file));
    output.write(summary, file -> Tables.writeCsv(blotter.accounts(), file));
    output.show(blotter, blotter::trades);
    return blotter.cautions().stream().anyMatch(own -> own.kind() == Caution.Kind.ACCOUNT_FAILED)
        ? SOME_FAILED
        : 0;
  }
}
