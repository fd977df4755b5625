package fusefolio.internal.file.layout;

import fusefolio.InvalidInputException;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Kind;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides a table's {@link Layout}, from its headings and from its values. */
final class LayoutFinder {
  /** CRSP's prices, which are never adjusted. Its return is. */
  private static final Pattern RAW_PRICE = Pattern.compile("(dly|mth|alt)?prc|(dly|mth)close");

  /** Headings of a price that are also tickers, or the names of portfolios. */
  private static final Pattern ALSO_AN_ASSET =
      Pattern.compile("nav|px|prc|last|level|adj|slot|settle");

  private final String source;
  private final Section section;
  private final Header header;
  private final Hints hints;
  private final Columns columns;

  LayoutFinder(String source, Section section, Header header, Hints hints) {
    this.source = source;
    this.section = section;
    this.header = header;
    this.hints = hints;
    columns = new Columns(section, header);
  }

  Layout find() {
    int[] others = columns.others();
    if (!header.fields().isEmpty()) {
      return ofAssetsAndFields(others);
    }
    String given = hints.get(Hints.Key.ASSET_COLUMN);
    boolean wide = hints.has(Hints.Key.WIDE);
    int assetColumn =
        given != null
            ? named(given, others, header::name)
            : wide ? -1 : columns.assetColumn(others);
    int[] values =
        Arrays.stream(others)
            .filter(c -> c != assetColumn && !columns.isText(c) && !columns.isBlank(c))
            .toArray();
    if (values.length == 0) {
      throw Checks.invalid(
          "%s has no column of numbers beside its dates. Its headings are %s.",
          source, Text.list(header.names()));
    }
    if (assetColumn >= 0 || hints.has(Hints.Key.COLUMN) || (!wide && isOneAsset(values))) {
      return Layout.ofField(source, header, choose(values, header::name), assetColumn, "");
    }
    Layout byValues = wide ? null : oneAssetByValues(values);
    return byValues != null
        ? byValues
        : wide(
            values,
            Arrays.stream(others).filter(c -> Arrays.binarySearch(values, c) < 0).toArray());
  }

  /**
   * Returns null if the columns can be assets, and refuses them if they hardly can but none is
   * clearly the price.
   */
  private @Nullable Layout oneAssetByValues(int[] values) {
    int[] prices = Arrays.stream(values).filter(c -> isPriceHeading(header.name(c))).toArray();
    Quotes quotes = new Quotes(section, header, columns, values);
    List<Quotes.Bar> bars = hints.kind() == Kind.RETURNS ? List.of() : quotes.bars();
    if (bars.size() == 1 && prices.length > 0) {
      return Layout.ofField(source, header, choose(prices, header::name), -1, "");
    }
    int close = bars.size() == 1 && quotes.isAlone(bars.get(0)) ? quotes.close(bars.get(0)) : -1;
    if (close >= 0) {
      return Layout.ofField(
          source,
          header,
          close,
          -1,
          Text.format(
              "The columns of %s keep a high above and a low below the others, so they were read as"
                  + " one asset, with %s as its close. If that is wrong, choose another with %s.",
              source, Text.quote(header.describe(close)), Hints.Key.COLUMN.option()));
    }
    if (!bars.isEmpty()) {
      throw doubtful(
          Text.quote(header.describe(bars.get(0).high()))
              + " and "
              + Text.quote(header.describe(bars.get(0).low()))
              + " look like the high and the low of one asset",
          values);
    }
    if (prices.length > 0) {
      throw doubtful(
          Text.quote(header.name(prices[0]))
              + " names a field of one asset, and the other headings do not",
          values);
    }
    int size = hints.kind() == Kind.RETURNS ? -1 : quotes.volumeOrSize();
    if (size >= 0) {
      throw doubtful(
          Text.quote(header.describe(size))
              + " looks like a volume or a market value, and not like a price",
          values);
    }
    int[] twins = hints.kind() == Kind.RETURNS ? new int[0] : quotes.twins();
    if (twins.length > 0) {
      throw doubtful(
          Text.quote(header.describe(twins[0]))
              + " and "
              + Text.quote(header.describe(twins[1]))
              + " stay together like two prices of one asset",
          values);
    }
    return null;
  }

  private static boolean isPriceHeading(String heading) {
    Words.Field field = Words.field(heading);
    return field != null
        && field.compareTo(Words.Field.PRICE) <= 0
        && !ALSO_AN_ASSET.matcher(Words.fold(heading)).matches();
  }

  private InvalidInputException doubtful(String reason, int[] values) {
    return Checks.invalid(
        "%s: %s. Choose the column of prices among %s with %s, or say that each column is an asset"
            + " with %s.",
        source,
        reason,
        Text.list(Arrays.stream(values).mapToObj(header::describe).toList()),
        Hints.Key.COLUMN.option(),
        Hints.Key.WIDE.option());
  }

  private Layout wide(int[] values, int[] ignored) {
    for (int c : values) {
      if (header.name(c).isEmpty()) {
        throw Checks.invalid(
            "%s: column %d has values and no name in the header. Name it or remove it.",
            source, c + 1);
      }
    }
    return new Layout(
        header.present() ? "wide, with a column for each asset" : "wide, without a header",
        values,
        Arrays.stream(values).mapToObj(header::name).toList(),
        -1,
        ignored,
        List.of(),
        "",
        "");
  }

  private Layout ofAssetsAndFields(int[] others) {
    int[] paired = Arrays.stream(others).filter(c -> !header.fields().get(c).isEmpty()).toArray();
    String field = header.fields().get(choose(paired, header.fields()::get));
    int[] chosen =
        Arrays.stream(paired).filter(c -> header.fields().get(c).equalsIgnoreCase(field)).toArray();
    List<String> assets = Arrays.stream(chosen).mapToObj(header::name).toList();
    List<String> without =
        Arrays.stream(paired)
            .mapToObj(header::name)
            .distinct()
            .filter(Predicate.not(Set.copyOf(assets)::contains))
            .toList();
    if (!without.isEmpty()) {
      throw Checks.invalid(
          "%s has no %s for %s. Choose a field that all assets have, with %s.",
          source, Text.quote(field), Text.list(without), Hints.Key.COLUMN.option());
    }
    List<String> unused =
        Arrays.stream(others)
            .filter(c -> header.fields().get(c).isEmpty() && !columns.isBlank(c))
            .mapToObj(header::describe)
            .toList();
    return new Layout(
        "a column for each asset and field", chosen, assets, -1, new int[0], unused, field, "");
  }

  /**
   * Tickers such as LOW and OPEN look like fields, so one asset needs a closing price or a return
   * too.
   */
  private boolean isOneAsset(int[] values) {
    List<String> names = Arrays.stream(values).mapToObj(header::name).toList();
    List<Words.Field> fields = names.stream().map(Words::field).filter(Objects::nonNull).toList();
    boolean hasClose = fields.stream().anyMatch(field -> field != Words.Field.OTHER);
    return (hasClose
            && (Header.mostlyFields(names)
                || (fields.size() >= 4 && 8 * fields.size() > names.size())))
        || (fields.size() >= 3 && Header.mostlyFields(names));
  }

  /**
   * Returns the column of values: the one asked for, the only one, or the best of the known fields.
   */
  private int choose(int[] candidates, IntFunction<String> heading) {
    String given = hints.get(Hints.Key.COLUMN);
    if (given != null) {
      return named(given, candidates, heading);
    }
    boolean raw =
        Arrays.stream(candidates)
            .anyMatch(c -> RAW_PRICE.matcher(Words.fold(heading.apply(c))).matches());
    for (Words.Field field : preferences(raw)) {
      int[] matching =
          Arrays.stream(candidates).filter(c -> Words.field(heading.apply(c)) == field).toArray();
      List<String> words =
          Arrays.stream(matching).mapToObj(c -> Words.fold(heading.apply(c))).toList();
      // Some exchanges give the last trade beside the official close.
      int[] official =
          IntStream.range(0, matching.length)
              .filter(k -> !words.get(k).matches("last\\w*|altprc"))
              .toArray();
      if (Arrays.stream(official).mapToObj(words::get).distinct().count() > 1) {
        break;
      }
      if (matching.length > 0) {
        return matching[official.length > 0 ? official[0] : 0];
      }
    }
    List<String> names = Arrays.stream(candidates).mapToObj(heading).distinct().toList();
    if (names.size() == 1) {
      return candidates[0];
    }
    throw Checks.invalid(
        "%s has several columns that could hold the values: %s. Choose one with %s.",
        source, Text.list(names), Hints.Key.COLUMN.option());
  }

  private List<Words.Field> preferences(boolean rawPrice) {
    List<Words.Field> prices = List.of(Words.Field.ADJUSTED, Words.Field.CLOSE, Words.Field.PRICE);
    List<Words.Field> returns =
        hints.has(Hints.Key.LOG_RETURNS)
            ? List.of(Words.Field.LOG_RETURN, Words.Field.RETURN)
            : List.of(Words.Field.RETURN, Words.Field.LOG_RETURN);
    List<Words.Field> value = List.of(Words.Field.VALUE);
    Stream<List<Words.Field>> order =
        hints.kind() == Kind.RETURNS
            ? Stream.of(returns, value, prices)
            : rawPrice && hints.kind() == Kind.UNKNOWN
                ? Stream.of(List.of(Words.Field.ADJUSTED), returns, prices, value)
                : Stream.of(prices, value, returns);
    return order.flatMap(List::stream).toList();
  }

  /** Finds a column by its heading, or else by its number from one. */
  private int named(String name, int[] candidates, IntFunction<String> heading) {
    return IntStream.concat(
            Arrays.stream(candidates).filter(c -> heading.apply(c).equalsIgnoreCase(name.strip())),
            Arrays.stream(candidates).filter(c -> name.strip().matches("(?i)(column )?" + (c + 1))))
        .findFirst()
        .orElseThrow(
            () ->
                Checks.invalid(
                    "%s has no column %s. It has %s.",
                    source,
                    Text.quote(name),
                    Text.list(Arrays.stream(candidates).mapToObj(heading).distinct().toList())));
  }
}
