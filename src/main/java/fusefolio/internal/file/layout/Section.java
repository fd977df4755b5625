package fusefolio.internal.file.layout;

import fusefolio.InvalidInputException;
import fusefolio.internal.file.cell.DateText;
import fusefolio.internal.file.cell.Hints;
import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Words;
import java.time.LocalDate;
import java.util.List;

/**
 * One table of a source: the rows above its data, and where the data are.
 *
 * @param above the rows between the last table and this one's data: titles, then the header
 * @param key the column of dates or labels, or −1 if there is none
 * @param sample the first rows of data
 */
public record Section(List<Line> above, int key, boolean dated, List<Line> sample) {

  int firstRow() {
    return sample.get(0).number();
  }

  /** Returns the text that stands above the header, or an empty one. */
  String title() {
    return above.size() < 2 ? "" : above.get(above.size() - 2).joined().replaceAll("\\s+", " ");
  }

  /** Tells whether a row has the shape of this table's data. */
  boolean isData(Line line) {
    return isData(line, key, dated);
  }

  static boolean isData(Line line, int key, boolean dated) {
    if (dated) {
      return line.width() > 1 && DateText.parse(line.text(key)) != null;
    }
    return hasNumber(line, key) && !Words.isSummary(line.text(key));
  }

  /** Tells whether a row has a number outside the key column. */
  public static boolean hasNumber(Line line, int key) {
    for (int c = 0; c < line.width(); c++) {
      if (c != key && line.hasNumber(c)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the dates of the sample as far as it settles them alone, or none. */
  List<LocalDate> dates() {
    try {
      return dated
          ? DateColumnReading.of(
                  sample.stream().map(line -> line.text(key)).toList(), Hints.NONE, row -> "")
              .dates()
          : List.of();
    } catch (InvalidInputException open) {
      // The reading of the whole column settles it, or says what is wrong.
      return List.of();
    }
  }
}
