package fusefolio;

import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.nio.charset.Charset;

/**
 * Settles what a file leaves open. An ordinary file needs none of these, and an error names the one
 * that it needs. It is immutable.
 *
 * <pre>{@code
 * Prices.read("kurse.csv", ReadOptions.defaults().dayFirst().decimalMark(','))
 * }</pre>
 */
public final class ReadOptions {
  final Hints hints;

  private ReadOptions(Hints hints) {
    this.hints = hints;
  }

  /** Returns options that leave everything to be recognised. */
  public static ReadOptions defaults() {
    return new ReadOptions(Hints.NONE);
  }

  /** Says how returns without a percent sign are written. */
  public ReadOptions unit(Unit unit) {
    return with(Hints.Key.UNIT, unit.name());
  }

  /** Chooses one of several tables or sheets, by words of its title or by its number from one. */
  public ReadOptions section(String title) {
    return with(Hints.Key.SECTION, title);
  }

  /**
   * Chooses the field that holds the values, such as "Close" in place of "Adj Close", by its
   * heading or its number from one. In a file of holdings it is the column of shares.
   */
  public ReadOptions column(String heading) {
    return with(Hints.Key.COLUMN, heading);
  }

  /** Names the column that gives each row's asset in a long file, or in a file of holdings. */
  public ReadOptions assetColumn(String heading) {
    return with(Hints.Key.ASSET_COLUMN, heading);
  }

  /** Names the one asset whose lots a file of holdings lists without a symbol. */
  public ReadOptions asset(String name) {
    return with(Hints.Key.ASSET, name.strip());
  }

  /** Says that each column of numbers is an asset, even where they look like the fields of one. */
  public ReadOptions wide() {
    return with(Hints.Key.WIDE, "yes");
  }

  /** Says that the values are log returns, which are turned into simple ones. */
  public ReadOptions logReturns() {
    return with(Hints.Key.LOG_RETURNS, "yes");
  }

  /** Reads 01/02/03 as 1 February 2003. */
  public ReadOptions dayFirst() {
    return with(Hints.Key.DATE_ORDER, "DMY");
  }

  /** Reads 01/02/03 as 2 January 2003. */
  public ReadOptions monthFirst() {
    return with(Hints.Key.DATE_ORDER, "MDY");
  }

  /** Reads 01/02/03 as 3 February 2001. */
  public ReadOptions yearFirst() {
    return with(Hints.Key.DATE_ORDER, "YMD");
  }

  /** Gives the decimal mark, a point or a comma. */
  public ReadOptions decimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw Checks.invalid("The decimal mark is '%c'; give '.' or ','.", mark);
    }
    return with(Hints.Key.DECIMAL_MARK, String.valueOf(mark));
  }

  /** Names the encoding of text that has no byte-order mark, such as "windows-1250". */
  public ReadOptions encoding(String name) {
    try {
      return with(Hints.Key.ENCODING, Charset.forName(name).name());
    } catch (IllegalArgumentException e) {
      throw Checks.invalid(
          "%s is not a known encoding. Give one such as UTF-8 or windows-1250.", Text.quote(name));
    }
  }

  /**
   * Accepts values that are possible but implausible: for their kind or unit, or in an export
   * beside the prices. Rows without dates are then known to be oldest first.
   */
  public ReadOptions trusted() {
    return with(Hints.Key.TRUSTED, "yes");
  }

  private ReadOptions with(Hints.Key key, String value) {
    return new ReadOptions(hints.with(key, value));
  }
}
