package fusefolio.internal.file.layout;

import fusefolio.internal.file.cell.Kind;
import fusefolio.internal.file.cell.Words;
import fusefolio.internal.support.Text;
import java.util.List;

/**
 * Which columns of a table hold the values, and whose they are.
 *
 * @param columns the columns of values
 * @param assets the asset of each; empty for a long table
 * @param assetColumn the column that names each row's asset in a long table, or −1
 * @param ignored the columns that have no number in the sample, and must have none later
 * @param unused the headings of columns of numbers that belong to no asset
 * @param field the heading of the field that was used, or empty for a wide table
 * @param doubt what had to be guessed, or an empty text
 */
record Layout(
    String description,
    int[] columns,
    List<String> assets,
    int assetColumn,
    int[] ignored,
    List<String> unused,
    String field,
    String doubt) {

  /**
   * Returns the layout of one column of values, whose asset is in another column or else the
   * source's name.
   */
  static Layout ofField(String source, Header header, int column, int assetColumn, String doubt) {
    return new Layout(
        assetColumn < 0
            ? "one asset, named after its file"
            : "long, with the assets in " + Text.quote(header.name(assetColumn)),
        new int[] {column},
        assetColumn < 0 ? List.of(Sources.stem(source)) : List.of(),
        assetColumn,
        new int[0],
        List.of(),
        header.describe(column),
        doubt);
  }

  /** Returns what the heading of the field says the numbers are. */
  Kind kind() {
    Words.Field known = Words.field(field);
    return known == Words.Field.RETURN || known == Words.Field.LOG_RETURN
        ? Kind.RETURNS
        : known != null && known.compareTo(Words.Field.PRICE) <= 0 ? Kind.PRICES : Kind.UNKNOWN;
  }
}
