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
 * @param across which columns are shown of too many
 * @param shades from −1 for a loss to 1 for a gain, for a medium that has colours
 */
public record Grid(
    String caption,
    List<String> header,
    int length,
    Cells cells,
    Cut cut,
    Cut across,
    Shades shades)
    implements Page.Block {
  static final int MOST_ROWS = 20;
  public static final int MOST_COLUMNS = 14;
  private static final int MOST_RANKED = 30;

  /** A table is not cut for the sake of a few rows. */
  private static final int MOST_UNCUT = 40;

  /** A notebook can scroll sideways. */
  private static final int MOST_SCROLLED = 41;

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

  /** The rows, or the columns, that a notebook or a terminal shows of a large table. */
  public enum Cut {
    BOTH_ENDS,
    FIRST,
    ALL
  }

  /**
   * The text that is shown, and where it is in the whole grid: −1 for a row or a column that marks
   * a gap.
   */
  public record Shown(
      String caption, List<String> header, List<List<String>> rows, int[] places, int[] columns) {
    private static final int SHORTEST_SENTENCE = 40;

    /** Tells whether each name has only a sentence beside it, which is read from the left. */
    public boolean isProse() {
      return header.size() == 2
          && rows.stream().anyMatch(row -> row.get(1).length() >= SHORTEST_SENTENCE);
    }
  }

  public static Grid of(String caption, List<String> header, int length, Cells cells) {
    return new Grid(caption, header, length, cells, Cut.BOTH_ENDS, Cut.FIRST, (row, column) -> 0);
  }

  public Grid showing(Cut other) {
    return new Grid(caption, header, length, cells, other, across, shades);
  }

  /**
   * Returns this grid for columns that run through time, of which the first and the last are shown.
   */
  public Grid acrossTime() {
    return new Grid(caption, header, length, cells, cut, Cut.BOTH_ENDS, shades);
  }

  public Grid shaded(Shades other) {
    return new Grid(caption, header, length, cells, cut, across, other);
  }

  /** Returns what a notebook shows. */
  public Shown scrolled() {
    return brief(MOST_SCROLLED);
  }

  /** Returns what a terminal shows. */
  public Shown brief() {
    return brief(MOST_COLUMNS);
  }

  Shown brief(int mostColumns) {

    IntStream rows =
        length <= MOST_UNCUT || cut == Cut.ALL
            ? IntStream.range(0, length)
            : cut == Cut.FIRST ? IntStream.range(0, MOST_RANKED) : ends(length, MOST_ROWS + 1);
    return shown(rows.toArray(), mostColumns);
  }

  /** Returns so many places from both ends, with −1 for the gap between them. */
  private static IntStream ends(int all, int places) {
    return IntStream.range(0, places)
        .map(k -> k < places / 2 ? k : k == places / 2 ? -1 : all - places + k);
  }

  /** Returns what a report shows. */
  public Shown whole() {
    return shown(Vectors.indices(length), Math.max(MOST_COLUMNS, MOST_CELLS / Math.max(1, length)));
  }

  private Shown shown(int[] places, int mostColumns) {
    int[] columns =
        across == Cut.BOTH_ENDS && header.size() > mostColumns
            ? ends(header.size(), mostColumns).toArray()
            : Vectors.indices(Math.min(header.size(), mostColumns));
    List<List<String>> rows = new ArrayList<>();
    for (int row : places) {
      Interrupts.check();
      rows.add(
          Arrays.stream(columns)
              .mapToObj(column -> row < 0 || column < 0 ? "..." : cells.at(row, column))
              .toList());
    }
    StringJoiner left = new StringJoiner(", ", " (showing ", ")").setEmptyValue("");
    long kept = Arrays.stream(places).filter(row -> row >= 0).count();
    if (kept < length) {
      left.add(Text.format("%d of %,d rows", kept, length));
    }
    if (columns.length < header.size()) {
      left.add(
          Text.format(
              "%,d of %,d columns",
              Arrays.stream(columns).filter(column -> column >= 0).count(), header.size()));
    }
    return new Shown(
        caption + left,
        Arrays.stream(columns).mapToObj(column -> column < 0 ? "..." : header.get(column)).toList(),
        rows,
        places,
        columns);
  }
}
