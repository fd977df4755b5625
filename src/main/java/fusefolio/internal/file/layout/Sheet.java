package fusefolio.internal.file.layout;

import fusefolio.internal.file.cell.Kind;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/**
 * What a source holds: a row for each date or label, oldest first, and a column for each asset, NaN
 * where missing. Returns that were in percent are already fractions.
 *
 * @param dates one for each row, or none if the rows have labels alone
 * @param lines each row's place in the file, or zero where a row has no one place
 * @param kind what the source or the caller says the numbers are
 * @param percent whether the numbers were divided by 100
 * @param logarithmic whether they are log returns
 * @param notes what was understood, by heading
 * @param currencies the code of each asset whose source gives one
 */
public record Sheet(
    String source,
    List<String> assets,
    List<String> labels,
    List<LocalDate> dates,
    double[][] rows,
    int[] lines,
    Kind kind,
    boolean percent,
    boolean logarithmic,
    List<Map.Entry<String, String>> notes,
    Map<String, String> currencies) {

  /** Names a cell for a message. */
  public String place(int row, int column) {
    String when = Text.oneLine(labels.get(row));
    return source
        + ", "
        + (lines[row] > 0 ? "row " + lines[row] + " (" + when + ")" : when)
        + ", column "
        + Text.quote(assets.get(column));
  }
}
