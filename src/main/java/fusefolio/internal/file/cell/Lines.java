package fusefolio.internal.file.cell;

import java.io.IOException;
import java.util.function.Predicate;

/** Rows that can be read more than once, so that no source is ever held in memory as text. */
public interface Lines {
  /** Returns the name for messages. */
  String name();

  /** Returns the format, such as "UTF-8 text, separated by semicolons". */
  String format();

  /** Returns the encoding that had to be assumed, or an empty text. */
  default String assumption(Hints hints) {
    return "";
  }

  /** Returns the character between cells, or zero if the source has cells of its own. */
  default char separator() {
    return 0;
  }

  /** Returns the days to add to a spreadsheet's serial date, where they count from 1904. */
  default int serialShift() {
    return 0;
  }

  /**
   * Tells whether the rows before number one are a header for certain, as in a source with named
   * columns.
   */
  default boolean hasHeader() {
    return false;
  }

  /** Tells whether it is known to have no row of data. */
  default boolean isEmpty() {
    return false;
  }

  /** Passes each row that is not blank, for as long as the visitor returns true. */
  void scan(Predicate<Line> visitor) throws IOException;
}
