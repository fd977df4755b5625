package fusefolio.internal.file.layout;

import fusefolio.internal.file.cell.Currencies;
import fusefolio.internal.file.cell.DateText;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The headings of a table's columns.
 *
 * @param fields each column's field, such as "Close", where the header gives one beside the asset;
 *     else empty
 * @param present whether the source has a header at all
 * @param currencies the row that gives each column's currency, if there is one
 */
record Header(List<String> names, List<String> fields, boolean present, @Nullable Line currencies) {
  /** The splits of a heading such as "AAPL.Close", "AAPL Adj Close" or "Close_AAPL". */
  private static final Pattern JOINT = Pattern.compile("[ ._:/-]+");

  /** The labels of rows that describe the series, and do not name them. */
  private static final Pattern ABOUT =
      Words.anyOf(
          "currency|ccy|curr|devise|wahrung|moneda|valuta|units?|frequency|freq|multiplier|scale|exchange|source|sector|industry|country|region|assetclass|type|(start|end|base)(date)?");

  private static final Pattern CODE =
      Pattern.compile("(ds|series)?(code|id)|mnemonic|isin|sedol|cusip");

  private static final Pattern CURRENCY =
      Pattern.compile(
          "[A-Z]{0,2}\\p{Sc}|E|Y|SF|GBp|USD|EUR|GBP|GBX|JPY|CHF|CAD|AUD|CNY|HKD|SEK|NOK|DKK|INR|KRW|BRL");

  private Header(List<String> names, List<String> fields, boolean present) {
    this(names, fields, present, null);
  }

  static Header of(String source, Section section, Hints hints) {
    Header own = named(source, section, hints);
    Line currencies =
        section.above().stream()
            .filter(
                line ->
                    isOfCurrencies(line, section.key())
                        && !own.names.containsAll(
                            values(line, section.key()).mapToObj(line::text).toList()))
            .findFirst()
            .orElse(null);
    return new Header(own.names, own.fields, own.present, currencies);
  }

  private static boolean isOfCurrencies(Line line, int key) {
    return key >= 0
        && !isFiller(line, key)
        && values(line, key).allMatch(c -> line.isEmpty(c) || isCurrency(line.text(c)));
  }

  static boolean isCurrency(String cell) {
    return CURRENCY.matcher(cell).matches() || Currencies.CODE.matcher(cell).matches();
  }

  private static Header named(String source, Section section, Hints hints) {
    int width = section.sample().stream().mapToInt(Header::usedWidth).max().orElseThrow();
    List<Line> above = new ArrayList<>(section.above());
    for (int k = above.size() - 1; k > 0; k--) {
      if (describes(above.get(k), above.subList(0, k), section.key())) {
        above.remove(k);
      }
    }
    // Where the dates come last, the titles of groups of rows stand in another column.
    if (section.key() > 0 && above.stream().anyMatch(line -> line.width() >= width)) {
      above.removeIf(line -> line.width() == 1);
    }
    while (above.size() > 1
        && isFiller(above.get(above.size() - 1), above.get(above.size() - 2), section.key())) {
      above.remove(above.size() - 1);
    }
    if (above.isEmpty() || isFiller(above.get(above.size() - 1), section.key())) {
      List<String> names =
          IntStream.range(0, width)
              .mapToObj(
                  c ->
                      c == section.key()
                          ? ""
                          : "Asset " + (c > section.key() && section.key() >= 0 ? c : c + 1))
              .toList();
      return new Header(names, List.of(), false);
    }
    Line last = above.get(above.size() - 1);
    check(source, last, section);
    // R leaves the heading of the row names out.
    boolean shifted =
        section.key() == 0
            && last.width() == width - 1
            && !Words.isDate(last.text(0))
            && !Words.isLabel(last.text(0))
            && section.sample().stream().allMatch(line -> line.width() == width);
    List<String> names =
        IntStream.range(shifted ? -1 : 0, usedWidth(last)).mapToObj(c -> name(last, c)).toList();
    if (hints.has(Hints.Key.WIDE)) {
      return new Header(names, List.of(), true);
    }
    Header twoRows =
        above.size() < 2 ? null : ofTwoRows(above.get(above.size() - 2), last, section.key());
    return twoRows != null ? twoRows : ofJoinedNames(names, section.key());
  }

  /**
   * Tells whether a row gives the currencies, codes or other facts of the series that an earlier
   * row names.
   */
  private static boolean describes(Line line, List<Line> earlier, int key) {
    String label = Words.fold(line.text(key));
    List<String> cells =
        values(line, key).mapToObj(line::text).filter(cell -> !cell.isEmpty()).toList();
    Predicate<Line> asFull =
        names -> values(line, key).allMatch(c -> line.isEmpty(c) || !names.isEmpty(c));
    if (key < 0 || cells.isEmpty() || mostlyFields(cells)) {
      return false;
    }
    Line before = earlier.get(earlier.size() - 1);
    boolean currencies =
        !Words.isDate(label)
            && cells.stream().allMatch(CURRENCY.asMatchPredicate())
            && Words.assetRank(label) != 0;
    return (ABOUT.matcher(label).matches() || currencies)
        ? asFull.test(before)
        : CODE.matcher(label).matches()
            && asFull.test(before)
            && Words.assetRank(before.text(key)) >= 0;
  }

  /** Returns a heading on one line. */
  private static String name(Line line, int column) {
    return Normalizer.normalize(line.name(column), Normalizer.Form.NFC)
        .replaceAll("[\\s\\p{Z}]+", " ");
  }

  private static int usedWidth(Line line) {
    int width = line.width();
    while (width > 0 && line.isEmpty(width - 1)) {
      width--;
    }
    return width;
  }

  /** Tells whether a row has nothing beside its key, as a title and yfinance's third row do. */
  private static boolean isFiller(Line line, int key) {
    return key >= 0 && values(line, key).allMatch(line::isEmpty);
  }

  /**
   * Tells whether a row has nothing beside its key, or only rules or units for the full row above
   * it.
   */
  private static boolean isFiller(Line line, Line above, int key) {
    return isFiller(line, key)
        || (usedWidth(above) >= usedWidth(line)
            && usedWidth(above) > 1
            && !Words.isDate(line.text(key))
            && values(line, key).allMatch(c -> Words.isUnit(line.text(c)))
            && values(line, key).noneMatch(above::isEmpty));
  }

  private static IntStream values(Line line, int key) {
    return IntStream.range(0, usedWidth(line)).filter(c -> c != key);
  }

  private static void check(String source, Line header, Section section) {
    long columns = values(header, section.key()).count();
    if (!section.dated()
        && 2
                * values(header, section.key())
                    .mapToObj(c -> DateText.parse(header.text(c)))
                    .filter(date -> date != null && !date.bare())
                    .count()
            > columns) {
      throw Checks.invalid(
          "%s has its dates across row %d. Transpose it, so that each date is a row.",
          source, header.number());
    }
    boolean measured =
        values(header, section.key()).allMatch(header::hasValue)
            && values(header, section.key()).anyMatch(header::hasNumber);
    boolean codes =
        values(header, section.key()).allMatch(c -> header.text(c).matches("\\d+|[A-Z]"))
            && header.text(section.key()).chars().noneMatch(Character::isDigit);
    if (section.dated() && measured && !codes && !Words.isDate(header.text(section.key()))) {
      throw Checks.invalid(
          "%s, row %d has values, but %s is not a date. Correct it.",
          source, header.number(), Text.quote(header.text(section.key())));
    }
  }

  /**
   * Reads a row of assets and a row of fields, in either order. A name also covers the empty cells
   * after it.
   */
  private static @Nullable Header ofTwoRows(Line upper, Line lower, int key) {
    boolean upperHasFields = mostlyFields(values(upper, key).mapToObj(upper::text).toList());
    boolean lowerHasFields = mostlyFields(values(lower, key).mapToObj(lower::text).toList());
    int width = usedWidth(lower);
    boolean repeats =
        values(lower, key).mapToObj(lower::text).distinct().count() < values(lower, key).count();
    boolean full = usedWidth(upper) == width && values(upper, key).noneMatch(upper::isEmpty);
    if (!(upperHasFields || lowerHasFields)
        || !(full || repeats)
        || values(upper, key).allMatch(upper::isEmpty)) {
      return null;
    }
    // One cell over one cell is more often a line such as "Currency, USD" than an asset over its
    // field.
    if (width <= 2
        && !upperHasFields
        && !upper.isEmpty(key)
        && Words.assetRank(upper.text(key)) < 0) {
      return null;
    }
    List<String> top = new ArrayList<>();
    for (int c = 0; c < width; c++) {
      top.add(upper.isEmpty(c) && c > key + 1 ? top.get(c - 1) : name(upper, c));
    }
    List<String> bottom = IntStream.range(0, width).mapToObj(c -> name(lower, c)).toList();
    return upperHasFields ? new Header(bottom, top, true) : new Header(top, bottom, true);
  }

  static boolean mostlyFields(List<String> headings) {
    List<String> named = headings.stream().filter(heading -> !heading.isEmpty()).toList();
    return 2 * named.stream().filter(heading -> Words.field(heading) != null).count()
        > named.size();
  }

  /**
   * Splits headings that each join an asset and a field, where most do and some asset has several
   * fields.
   */
  private static Header ofJoinedNames(List<String> headings, int key) {
    Header plain = new Header(headings, List.of(), true);
    List<String> names = new ArrayList<>();
    List<String> fields = new ArrayList<>();
    int unsplit = 0;
    for (int c = 0; c < headings.size(); c++) {
      String heading = headings.get(c);
      Optional<List<String>> split = c == key ? Optional.of(List.of(heading, "")) : split(heading);
      names.add(split.map(pair -> pair.get(0)).orElse(heading));
      fields.add(split.map(pair -> pair.get(1)).orElse(""));
      if (split.isEmpty() && 2 * ++unsplit >= headings.size() - 1) {
        return plain;
      }
    }
    boolean hasClose =
        fields.stream()
            .map(Words::field)
            .anyMatch(field -> field != null && field != Words.Field.OTHER);
    List<String> paired =
        IntStream.range(0, names.size())
            .filter(c -> !fields.get(c).isEmpty())
            .mapToObj(names::get)
            .toList();
    return hasClose && new HashSet<>(paired).size() < paired.size()
        ? new Header(names, fields, true)
        : plain;
  }

  private static Optional<List<String>> split(String heading) {
    if (Words.field(heading) != null) {
      return Optional.empty();
    }
    List<java.util.regex.MatchResult> joints = JOINT.matcher(heading).results().toList();
    Stream<List<String>> fieldLast =
        joints.stream()
            .map(
                joint ->
                    List.of(heading.substring(0, joint.start()), heading.substring(joint.end())));
    Stream<List<String>> fieldFirst =
        joints.stream()
            .map(
                joint ->
                    List.of(heading.substring(joint.end()), heading.substring(0, joint.start())));
    return Stream.concat(fieldLast, fieldFirst)
        .filter(pair -> Words.field(pair.get(1)) != null)
        .max(Comparator.comparingInt(pair -> pair.get(1).length()));
  }

  /** Returns a column's heading for a message, or its number where it has none. */
  String describe(int column) {
    return present && !name(column).isEmpty() ? name(column) : "column " + (column + 1);
  }

  String name(int column) {
    return column < names.size() ? names.get(column) : "";
  }
}
