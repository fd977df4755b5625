package fusefolio.internal.file.holdings;

import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.support.Text;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells the rows that have a stock's ticker, but hold something else. */
final class Instrument {
  /** The columns that say what kind of thing a row is. */
  static final Pattern KIND =
      Words.anyOf(
          "assetclass|anlageklasse|(security|asset|instrument|product)?type|putcall|callput");

  private static final Pattern DERIVATIVE =
      Words.anyOf("(equity|stock|index)?(call|put|option|future|warrant)s?(options?)?");
  private static final Pattern DEBT =
      Pattern.compile("(?i)\\b(bonds?|fixed income|notes?|anleihen?)\\b");
  private static final Pattern COUPON_AND_YEAR = Pattern.compile("\\d ?%.{0,12}20\\d\\d");
  private static final Pattern TICKER = Pattern.compile("[A-Z][A-Z./-]{0,6}");

  private Instrument() {}

  /**
   * Returns a row's name, or for an option or a bond under its issuer's ticker one that no data
   * have. A fund of bonds has shares, and keeps its name.
   *
   * @param perHundred whether its price is for a hundred of what the row counts
   */
  static String name(Line header, Line row, String label, boolean perHundred) {
    for (int column :
        TICKER.matcher(label).matches() ? BrokerWords.columns(header, List.of(KIND)) : new int[0]) {
      String kind = row.text(column);
      if (BrokerWords.says(DERIVATIVE, kind)
          || (DEBT.matcher(kind).find()
              && (perHundred
                  || IntStream.range(0, row.width())
                      .anyMatch(c -> COUPON_AND_YEAR.matcher(row.text(c)).find())))) {
        return Text.format("%s of %s in row %d", kind, label, row.number());
      }
    }
    return label;
  }
}
