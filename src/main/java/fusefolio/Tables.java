package fusefolio;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.OutputFiles;
import fusefolio.internal.view.render.Csv;
import java.nio.file.Path;
import tech.tablesaw.api.Table;

/** Writes Tablesaw tables safely. */
public final class Tables {
  static {
    Displayable.install();
  }

  private Tables() {}

  /**
   * Writes a table as UTF-8 CSV, atomically. Text that a spreadsheet would run as a formula gets a
   * leading apostrophe.
   *
   * @return the file
   */
  @CanIgnoreReturnValue
  public static Path writeCsv(Table table, Path file) {
    return OutputFiles.write(file, Csv.of(table));
  }

  /** Does {@link #writeCsv(Table, Path)} for a file name. */
  @CanIgnoreReturnValue
  public static Path writeCsv(Table table, String file) {
    return writeCsv(table, Checks.path(file));
  }
}
