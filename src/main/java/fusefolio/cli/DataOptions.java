package fusefolio.cli;

import fusefolio.Frequency;
import fusefolio.Gaps;
import fusefolio.MarketData;
import fusefolio.Mean;
import fusefolio.Prices;
import fusefolio.ReadOptions;
import fusefolio.Returns;
import fusefolio.Tables;
import fusefolio.Unit;
import fusefolio.internal.mandate.NamedTables;
import fusefolio.internal.support.Checks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tech.tablesaw.api.Table;

/** The options that say what data to read, and what to do with them. */
final class DataOptions {
  /** The orders of a date's parts. */
  enum DateOrder {
    DMY,
    MDY,
    YMD
  }

  @Parameters(
      paramLabel = "FILE",
      description =
          "Files or folders of prices or returns: CSV, .xlsx, Parquet, .gz or .zip. Default: the"
              + " bundled prices of 20 US stocks.")
  List<Path> files = new ArrayList<>();

  @Option(names = "--prices", description = "The data are prices. Default: recognised.")
  boolean prices;

  @Option(names = "--returns", description = "The data are returns.")
  boolean returns;

  @Option(names = "--percent", description = "The data are returns in percent.")
  boolean percent;

  @Option(names = "--fraction", description = "The data are returns as fractions.")
  boolean fraction;

  @Option(
      names = "--log-returns",
      description = "The data are log returns, and are turned into simple ones.")
  boolean logReturns;

  @Option(
      names = "--wide",
      description = "Each column of numbers is an asset, even if they look like the fields of one.")
  boolean wide;

  @Option(
      names = "--section",
      paramLabel = "WORDS",
      description = "The table or sheet to read: words of its title, or its number.")
  @Nullable String section;

  @Option(
      names = "--column",
      paramLabel = "HEADING",
      description =
          "The field that holds the values, by heading or number. Default: the adjusted close, else"
              + " the close.")
  @Nullable String column;

  @Option(
      names = "--asset-column",
      paramLabel = "HEADING",
      description = "The column of assets in a long file.")
  @Nullable String assetColumn;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "${COMPLETION-CANDIDATES}, where the dates leave it open.")
  @Nullable DateOrder dateOrder;

  @Option(
      names = "--decimal-mark",
      paramLabel = "MARK",
      description = "'.' or ',', where the numbers leave it open.")
  @Nullable Character decimalMark;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding, such as windows-1250.")
  @Nullable String encoding;

  @Option(names = "--trusted", description = "Accept values that are possible but implausible.")
  boolean trusted;

  @Option(
      names = "--select",
      split = ",",
      paramLabel = "ASSET",
      description = "Keep only these assets.")
  List<String> select = new ArrayList<>();

  @Option(
      names = "--drop",
      split = ",",
      paramLabel = "ASSET",
      description = "Leave these assets out.")
  List<String> drop = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "Leave out the rows before this date.")
  @Nullable String from;

  @Option(names = "--to", paramLabel = "DATE", description = "Leave out the rows after this date.")
  @Nullable String to;

  @Option(
      names = "--resample",
      paramLabel = "FREQUENCY",
      description = "weekly, monthly, quarterly or yearly.")
  @Nullable Frequency resample;

  @Option(
      names = "--drop-most-volatile",
      paramLabel = "N",
      description = "Leave out the N most volatile assets.")
  int dropMostVolatile;

  @Option(
      names = "--gaps",
      paramLabel = "POLICY",
      description =
          "${COMPLETION-CANDIDATES}. Default: FILL for prices; a gap in returns is refused where it"
              + " is needed.")
  @Nullable Gaps gaps;

  @Mixin CurrencyOptions currency = new CurrencyOptions();

  /** A study's strategies read each further file once. */
  private final Map<Path, Table> tables = new HashMap<>();

  private final Map<Path, Mean> signals = new HashMap<>();

  /** Reads the data, and cuts them to what was asked for. */
  MarketData<?> data() {
    MarketData<?> data = read();
    if (!select.isEmpty()) {
      data = data.select(select.toArray(String[]::new));
    }
    data = data.drop(drop.toArray(String[]::new));
    if (from != null || to != null) {
      List<String> labels = data.labels();
      data =
          data.between(
              Objects.requireNonNullElse(from, labels.get(0)),
              Objects.requireNonNullElse(to, labels.get(labels.size() - 1)));
    }
    data = currency.apply(data, further());
    if (gaps != null && data instanceof Returns read) {
      data = read.gaps(gaps);
    }
    if (resample != null) {
      data = data.resample(resample);
    }
    return dropMostVolatile == 0 ? data : data.dropMostVolatile(dropMostVolatile);
  }

  Returns returns() {
    return returns(data());
  }

  Returns returns(MarketData<?> data) {
    return data instanceof Prices read
        ? read.toReturns(Objects.requireNonNullElse(gaps, Gaps.FILL))
        : (Returns) data;
  }

  /** Tells whether the bundled data are used as they are. */
  boolean isDefault() {
    return files.isEmpty()
        && select.isEmpty()
        && drop.isEmpty()
        && dropMostVolatile == 0
        && Stream.of(from, to, resample, currency.currency).allMatch(Objects::isNull);
  }

  /** Reads a further file, with a name or a date in each row. */
  Table table(Path file) {
    return tables.computeIfAbsent(file, own -> Tables.read(own, further()));
  }

  Table dated(Path file) {
    return Tables.readDated(file, further());
  }

  Mean signals(Path file) {
    return signals.computeIfAbsent(file, own -> Mean.signals(own, further()));
  }

  /** Returns the options for a further file that has dates. */
  ReadOptions further() {
    return withDates(withSpelling(ReadOptions.defaults()));
  }

  Table scenarios(Path file) {
    return Tables.readScenarios(file, withSpelling(ReadOptions.defaults()));
  }

  /** Reads a further file, with a name and a number in each row. */
  Map<String, Double> numbers(Path file) {
    return NamedTables.numbers(table(file), null);
  }

  /** Reads a further file, with an index's prices or returns. */
  Returns index(Path file) {
    return returns(MarketData.detect(List.of(file), further()));
  }

  private MarketData<?> read() {
    if ((prices && (returns || percent || fraction || logReturns)) || (percent && fraction)) {
      throw Checks.invalid(
          "--prices, --percent and --fraction contradict each other, and --prices contradicts"
              + " --returns and --log-returns. Give one.");
    }
    if (files.isEmpty()) {
      return Prices.example();
    }
    if (prices) {
      return Prices.read(files, options());
    }
    return returns || percent || fraction || logReturns
        ? Returns.read(files, options())
        : MarketData.detect(files, options());
  }

  private ReadOptions options() {
    ReadOptions options = trusted ? ReadOptions.defaults().trusted() : ReadOptions.defaults();
    options =
        ModelOptions.given(
            options, percent ? Unit.PERCENT : fraction ? Unit.FRACTION : null, ReadOptions::unit);
    options = wide ? options.wide() : options;
    options = logReturns ? options.logReturns() : options;
    options = ModelOptions.given(options, section, ReadOptions::section);
    options = ModelOptions.given(options, column, ReadOptions::column);
    options = ModelOptions.given(options, assetColumn, ReadOptions::assetColumn);
    return withDates(withSpelling(options));
  }

  /** Returns the data for a command that counts shares. */
  Prices prices() {
    if (data() instanceof Prices prices) {
      return prices;
    }
    throw Checks.invalid("Orders need prices, and these data are returns. Give a file of prices.");
  }

  ReadOptions withDates(ReadOptions options) {
    return ModelOptions.given(
        options,
        dateOrder,
        (so, order) ->
            order == DateOrder.DMY
                ? so.dayFirst()
                : order == DateOrder.MDY ? so.monthFirst() : so.yearFirst());
  }

  /** Adds the options that say how text is written, which hold for every file of a command. */
  ReadOptions withSpelling(ReadOptions options) {
    return ModelOptions.given(
        ModelOptions.given(options, decimalMark, ReadOptions::decimalMark),
        encoding,
        ReadOptions::encoding);
  }
}
