package fusefolio.internal.file.layout;

import fusefolio.Unit;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Kind;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Numbers;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What is known of the tables in Kenneth French's files: returns are in percent, and some tables
 * hold none.
 */
final class FrenchTables {
  private static final Pattern PREAMBLE =
      Pattern.compile(
          "(?i)this file was created .*\\d{6} (crsp|bloomberg) database|missing data are indicated"
              + " by -99\\.99");

  private static final Pattern NO_RETURNS =
      Pattern.compile(
          "(?i)number of firms|firm size|market cap|sum of|sum\\[|average of|prior returns?\\s*$");

  /**
   * The mean size of a table's first column in percent is over these, under his preamble or only
   * under his headings. In fractions it is not.
   */
  private static final double UNDER_THE_PREAMBLE = 0.05;

  private static final double UNDER_THE_HEADINGS = 0.3;

  private FrenchTables() {}

  /** Returns the hints with the unit of a table of his returns, and refuses his other tables. */
  static Hints settled(String source, Section first, Section table, Hints hints) {
    boolean his = first.above().stream().anyMatch(line -> PREAMBLE.matcher(line.joined()).find());
    if (hints.kind() == Kind.PRICES) {
      return hints;
    }
    Optional<String> title =
        (table.equals(first) ? Stream.of(table.title()) : table.above().stream().map(Line::joined))
            .filter(NO_RETURNS.asPredicate())
            .findFirst();
    if (title.isPresent()
        && (his || (hints.kind() == Kind.RETURNS && !table.equals(first)))
        && !hints.has(Hints.Key.TRUSTED)) {
      throw Checks.invalid(
          "%s: the table %s holds no returns. Choose one that does with %s, or accept it with %s.",
          source, Text.quote(title.get()), Hints.Key.SECTION.option(), Hints.Key.TRUSTED.option());
    }
    if (title.isPresent()
        || hints.has(Hints.Key.UNIT)
        || !(his
            || table.above().stream()
                .anyMatch(line -> line.text(table.key() + 1).equals("Mkt-RF")))) {
      return hints;
    }
    double size =
        table.sample().stream()
            .mapToDouble(line -> Numbers.parse(line.text(table.key() + 1), '.'))
            .filter(value -> !Double.isNaN(value) && !Numbers.isMissing(value))
            .map(Math::abs)
            .average()
            .orElse(1);
    return size > (his ? UNDER_THE_PREAMBLE : UNDER_THE_HEADINGS)
        ? hints.with(Hints.Key.UNIT, Unit.PERCENT.name())
        : hints;
  }
}
