package fusefolio.cli;

import fusefolio.Portfolio;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for rates of interest. */
final class RateOptions {
  @Option(
      names = "--cash-rate",
      paramLabel = "RATE",
      description = "Add a cash asset with this yearly rate.")
  @Nullable Double cash;

  @Option(
      names = "--cash-rate-file",
      paramLabel = "FILE",
      description = "The same by date: dates and yearly rates.")
  @Nullable Path cashFile;

  @Option(
      names = "--cash-borrow-rate",
      paramLabel = "RATE",
      description = "The yearly rate on negative cash. Default: that of --cash-rate.")
  @Nullable Double borrowed;

  @Option(names = "--cash-borrow-rate-file", paramLabel = "FILE", description = "The same by date.")
  @Nullable Path borrowedFile;

  @Option(
      names = "--risk-free-rate",
      paramLabel = "RATE",
      description = "The yearly rate that Sharpe ratios count from. Default: that of cash, or 0.")
  @Nullable Double riskFree;

  @Option(names = "--risk-free-file", paramLabel = "FILE", description = "The same by date.")
  @Nullable Path riskFreeFile;

  @Option(
      names = "--risk-free-returns",
      paramLabel = "FILE",
      description =
          "The same from a riskless asset's returns or prices, or French's factors with RF.")
  @Nullable Path riskless;

  Portfolio apply(Portfolio base, DataOptions data) {
    ModelOptions.atMostOne("--cash-rate and --cash-rate-file", cash != null, cashFile != null);
    ModelOptions.atMostOne(
        "--cash-borrow-rate and --cash-borrow-rate-file", borrowed != null, borrowedFile != null);
    ModelOptions.atMostOne(
        "--risk-free-rate, --risk-free-file and --risk-free-returns",
        riskFree != null,
        riskFreeFile != null,
        riskless != null);
    Portfolio model = ModelOptions.given(base, cash, (so, rate) -> so.cash(rate));
    model = ModelOptions.given(model, cashFile, (so, file) -> so.cash(data.dated(file)));
    model = ModelOptions.given(model, borrowed, (so, rate) -> so.cashBorrowRate(rate));
    model =
        ModelOptions.given(model, borrowedFile, (so, file) -> so.cashBorrowRate(data.dated(file)));
    model = ModelOptions.given(model, riskFree, (so, rate) -> so.riskFreeRate(rate));
    model =
        ModelOptions.given(model, riskFreeFile, (so, file) -> so.riskFreeRate(data.dated(file)));
    return ModelOptions.given(model, riskless, (so, file) -> so.riskFreeRate(data.index(file)));
  }
}
