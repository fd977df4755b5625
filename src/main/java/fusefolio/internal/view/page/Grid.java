package fusefolio.internal.view.page;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * A table of text, whose first column names the rows. Its cells are made when they are asked for.
 *
 * @param shades from −1 for a loss to 1 for a gain, for a medium that has colours
 */
public record Grid(
    String caption, List<String> header, int length, Cells cells, Cut cut, Shades shades)
    implements Page.Block {
  static final int MOST_ROWS = 20;
  public static final int MOST_COLUMNS = 14;
  private static final int MOST_RANKED = 30;

  /** A report keeps every row, and as many columns as this many cells allow. */
  private static final int MOST_CELLS = 250_000;

  /** Gives the text of a cell. */
  public interface Cells {
    String at(int row, int column);
  }

  /** Gives the shade of a cell. */
  public interface Shades {
    double at(int row, int column);
  }

  /** The rows that a notebook or a terminal shows of a long table. */
  public enum Cut {
    BOTH_ENDS,
    FIRST,
    ALL
  }

  /** The text that is shown, and where it is in the whole grid: −1 for a row that marks a gap. */
  public record Shown(String caption, List<String> header, List<List<String>> rows, int[] places) {}

  public static Grid of(String caption, List<String> header, int length, Cells cells) {
    return new Grid(caption, header, length, cells, Cut.BOTH_ENDS, (row, column) -> 0);
  }

  public Grid showing(Cut other) {
    return new Grid(caption, header, length, cells, other, shades);
  }

  public Grid shaded(Shades other) {
    return new Grid(caption, header, length, cells, cut, other);
  }

  /** Returns what a notebook or a terminal shows. */
  public Shown brief() {
    return brief(MOST_COLUMNS);
  }

  Shown brief(int mostColumns) {
    int half = MOST_ROWS / 2;
    IntStream rows =
        cut == Cut.BOTH_ENDS && length > MOST_ROWS
            ? IntStream.rangeClosed(0, MOST_ROWS)
                .map(k -> k < half ? k : k == half ? -1 : length - MOST_ROWS + k - 1)
            : IntStream.range(0, cut == Cut.FIRST ? Math.min(length, MOST_RANKED) : length);
    return shown(rows.toArray(), mostColumns);
  }

  /** Returns what a report shows. */
  public Shown whole() {
    return shown(Vectors.indices(length), Math.max(MOST_COLUMNS, MOST_CELLS / Math.max(1, length)));
  }

  private Shown shown(int[] places, int mostColumns) {
    int columns = Math.min(header.size(), mostColumns);
    List<List<String>> rows = new ArrayList<>();
    for (int row : places) {
      Interrupts.check();
      rows.add(
          IntStream.range(0, columns)
              .mapToObj(column -> row < 0 ? "..." : cells.at(row, column))
              .toList());
    }
    StringJoiner left = new StringJoiner(", ", " (showing ", ")").setEmptyValue("");
    long kept = Arrays.stream(places).filter(row -> row >= 0).count();
    if (kept < length) {
      left.add(Text.format("%d of %,d rows", kept, length));
    }
    if (columns < header.size()) {
      left.add(Text.format("%,d of %,d columns", columns, header.size()));
    }
    return new Shown(caption + left, header.subList(0, columns), rows, places);
  }
}
