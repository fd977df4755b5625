package fusefolio.cli;

import fusefolio.MarketData;
import fusefolio.Prices;
import fusefolio.ReadOptions;
import fusefolio.internal.support.Checks;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that convert prices into one currency. */
final class CurrencyOptions {
  @Option(
      names = "--currency",
      paramLabel = "CODE",
      description = "Convert the prices into this currency, by --rates.")
  @Nullable String currency;

  @Option(
      names = "--rates",
      paramLabel = "FILE",
      description =
          "Dated rates of exchange, each named by its pair: EURUSD is the price of a euro in"
              + " dollars.")
  @Nullable Path rates;

  @Option(
      names = "--asset-currency",
      split = ",",
      paramLabel = "ASSET=CODE",
      description = "The currencies of single assets. Default: what their file says.")
  Map<String, String> ofAssets = new LinkedHashMap<>();

  MarketData<?> apply(MarketData<?> data, ReadOptions options) {
    if (currency == null && rates == null && ofAssets.isEmpty()) {
      return data;
    }
    if (currency == null || rates == null || !(data instanceof Prices prices)) {
      throw Checks.invalid("A conversion needs --currency, --rates, and data that are prices.");
    }
    return prices.inCurrency(currency, Prices.read(rates, options.trusted()), ofAssets);
  }
}
