package fusefolio.internal.view.page;

import fusefolio.Caution;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * What a result shows of itself, apart from whether it appears as text or as HTML. All strings are
 * plain text.
 */
public record Page(String title, List<Block> blocks) {

  /** Returns this page with cautions after the notes that open it. */
  public Page with(List<Caution> cautions) {
    List<Block> all = new ArrayList<>(blocks);
    int opening = (int) blocks.stream().takeWhile(Note.class::isInstance).count();
    all.addAll(
        opening,
        cautions.stream().map(caution -> new Note(Tone.CAUTION, caution.message())).toList());
    return new Page(title, all);
  }

  /** A part of a page. */
  public sealed interface Block permits Note, Facts, Grid {}

  /** How a note should strike the reader. */
  public enum Tone {
    PLAIN,
    GOOD,
    CAUTION
  }

  /** A sentence or two. */
  public record Note(Tone tone, String text) implements Block {}

  /** Values by heading. */
  public record Facts(List<Map.Entry<String, String>> entries) implements Block {}

  /** A table of text. Its first column names the rows. */
  public record Grid(String caption, List<String> header, List<List<String>> rows)
      implements Block {
    private static final int MOST_ROWS = 20;
    private static final int MOST_COLUMNS = 13;

    /** Gives the text of a cell. */
    public interface Cells {
      String at(int row, int column);
    }

    /** Tells whether so many rows and columns, names included, are shown whole. */
    static boolean fits(int rows, int columns) {
      return rows <= MOST_ROWS && columns <= MOST_COLUMNS;
    }

    /**
     * Returns a grid of the first columns and of the first and last rows, and says in its caption
     * what is cut.
     */
    public static Grid cut(String caption, List<String> header, int length, Cells cells) {
      int columns = Math.min(header.size(), MOST_COLUMNS);
      List<List<String>> rows = new ArrayList<>();
      for (int shown = 0; shown < Math.min(length, MOST_ROWS); shown++) {
        if (length > MOST_ROWS && shown == MOST_ROWS / 2) {
          rows.add(Collections.nCopies(columns, "..."));
        }
        int row = length > MOST_ROWS && shown >= MOST_ROWS / 2 ? length - MOST_ROWS + shown : shown;
        rows.add(IntStream.range(0, columns).mapToObj(column -> cells.at(row, column)).toList());
      }
      StringJoiner cut = new StringJoiner(", ", " (showing ", ")").setEmptyValue("");
      if (length > MOST_ROWS) {
        cut.add(Text.format("%d of %,d rows", MOST_ROWS, length));
      }
      if (header.size() > columns) {
        cut.add(Text.format("%d of %,d columns", columns, header.size()));
      }
      return new Grid(caption + cut, header.subList(0, columns), rows);
    }
  }
}
