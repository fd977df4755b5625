package fusefolio;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.file.holdings.NamedRows;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.OutputFiles;
import fusefolio.internal.view.render.Csv;
import java.nio.file.Path;
import tech.tablesaw.api.Table;

/** Writes Tablesaw tables safely, and reads those that give something by name. */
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
    if (file.toString().matches("(?is).*\\.(xls[xmb]?|ods|parquet|zip|gz)")) {
      throw Checks.invalid(
          "%s is named as another format, and would hold CSV. End the name with .csv, which"
              + " spreadsheets open too.",
          file);
    }
    return OutputFiles.write(file, Csv.of(table));
  }

  /**
   * Writes a table as CSV under a file name, as {@link #writeCsv(Table, Path)} does, and returns
   * the file.
   */
  @CanIgnoreReturnValue
  public static Path writeCsv(Table table, String file) {
    return writeCsv(table, Checks.path(file));
  }

  /**
   * Reads a file with a name in each row's first cell, such as sectors, bounds or factor exposures.
   * It takes the formats that prices can have, and 5% is 0.05.
   */
  public static Table readByName(Path file, ReadOptions options) {
    return NamedRows.read(file, options.hints);
  }

  /**
   * Reads a file with a name in each row's first cell, such as sectors or bounds. 5% is read as
   * 0.05.
   */
  public static Table readByName(Path file) {
    return readByName(file, ReadOptions.defaults());
  }

  /** Reads a file for {@link Portfolio#scenarios}, with or without a first column of names. */
  public static Table readScenarios(Path file, ReadOptions options) {
    return NamedRows.readScenarios(file, options.hints);
  }
}
