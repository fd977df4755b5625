package fusefolio.cli;

import fusefolio.Portfolio;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The caps on counts. {@code tune} has these two names for its goals, and other names for the caps.
 */
final class CapOptions {
  @Option(
      names = "--max-holdings",
      paramLabel = "K",
      description = "Hold at most K assets, without cash.")
  @Nullable Integer holdings;

  @Option(
      names = "--max-trades",
      paramLabel = "K",
      description = "Trade at most K assets in a period.")
  @Nullable Integer trades;

  Portfolio apply(Portfolio base) {
    return apply(base, holdings, trades);
  }

  static Portfolio apply(Portfolio base, @Nullable Integer holdings, @Nullable Integer trades) {
    return ModelOptions.given(
        ModelOptions.given(base, holdings, Portfolio::maxHoldings), trades, Portfolio::maxTrades);
  }
}
