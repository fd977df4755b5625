package fusefolio;

import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Kind;
import fusefolio.internal.file.layout.Sheet;
import fusefolio.internal.file.layout.Sources;
import fusefolio.internal.series.Conversion;
import fusefolio.internal.series.GapPolicy;
import fusefolio.internal.series.Panel;
import fusefolio.internal.series.Panels;
import fusefolio.internal.support.Checks;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.Table;

/** Prices, all above zero. {@code docs/data.md} lists the forms that are read. */
public final class Prices extends MarketData<Prices> {

  Prices(Panel panel) {
    super(panel);
  }

  /** Reads a CSV, Excel or Parquet file, or a folder of files that are joined by date. */
  public static Prices read(String file) {
    return read(Checks.path(file));
  }

  /** Reads the prices in a file, or in a folder of files that are joined by date. */
  public static Prices read(Path file) {
    return read(List.of(file));
  }

  /** Reads a file or a folder that leaves something open. */
  public static Prices read(String file, ReadOptions options) {
    return read(Checks.path(file), options);
  }

  /** Reads the prices in a file or a folder, with options for what it leaves open. */
  public static Prices read(Path file, ReadOptions options) {
    return read(List.of(file), options);
  }

  /** Reads several files, and joins them by date. */
  public static Prices read(List<Path> files) {
    return read(files, ReadOptions.defaults());
  }

  /** Reads several files with the same options, and joins them by date. */
  public static Prices read(List<Path> files, ReadOptions options) {
    return checked(options, hints -> Sources.read(files, hints));
  }

  /** Copies a table, wide or long, by the rules for a file. */
  public static Prices of(Table table) {
    return of(table, ReadOptions.defaults());
  }

  /** Copies a table of prices, wide or long, with options for what it leaves open. */
  public static Prices of(Table table, ReadOptions options) {
    return checked(options, hints -> Sources.read(table, hints));
  }

  /**
   * Copies a matrix with a row for each date, oldest first. The assets are named "Asset 1", "Asset
   * 2" and so on.
   */
  public static Prices of(Matrix matrix) {
    return checked(ReadOptions.defaults(), hints -> Panels.sheet(matrix.toArray(), hints));
  }

  /**
   * Returns the bundled daily prices of 20 US stocks from 1990 to 2022. {@code data/README.md} has
   * their caveats.
   */
  public static Prices example() {
    return bundled("sp500_20_daily_prices.csv.gz");
  }

  /**
   * Returns the bundled S&amp;P 500 index on the same days. It is without dividends, unlike the
   * stocks.
   */
  public static Prices exampleIndex() {
    return bundled("sp500_index_daily_prices.csv.gz");
  }

  private static Prices bundled(String name) {
    return checked(
        ReadOptions.defaults(),
        hints ->
            Sources.readPacked(
                name,
                () -> Objects.requireNonNull(Prices.class.getResourceAsStream("data/" + name)),
                hints));
  }

  private static Prices checked(ReadOptions options, Function<Hints, Sheet> source) {
    if (options.hints.has(Hints.Key.UNIT) || options.hints.has(Hints.Key.LOG_RETURNS)) {
      throw Checks.invalid(
          "A unit, like logReturns, is for returns, and prices have none. Leave it out, or use"
              + " Returns.read.");
    }
    return new Prices(Panels.prices(source.apply(options.hints.as(Kind.PRICES)), options.hints));
  }

  /**
   * Converts these prices into one currency, such as "EUR". Each asset's own is what its file says.
   *
   * @param rates a column for each pair, named as the market quotes it: EURUSD is the price of a
   *     euro in dollars. Either direction will do, and so will two pairs through a third currency
   */
  public Prices inCurrency(String currency, Prices rates) {
    return inCurrency(currency, rates, Map.of());
  }

  /**
   * Converts these prices into one currency, given the currencies of some assets by name. An asset
   * whose currency is not known stays as it is.
   */
  public Prices inCurrency(String currency, Prices rates, Map<String, String> ofAssets) {
    return new Prices(Conversion.of(panel, currency, rates.panel, ofAssets));
  }

  /**
   * Returns simple returns, with the last price carried over each gap. The result counts the zero
   * returns that this makes.
   */
  public Returns toReturns() {
    return toReturns(Gaps.FILL);
  }

  /** Returns simple returns under a policy for gaps. */
  public Returns toReturns(Gaps policy) {
    return new Returns(GapPolicy.returnsOf(panel, policy));
  }

  @Override
  Prices with(Panel changed) {
    return new Prices(changed);
  }

  @Override
  Panel returns() {
    return GapPolicy.returnsOf(panel, Gaps.FILL);
  }
}
