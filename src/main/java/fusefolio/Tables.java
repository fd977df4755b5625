package fusefolio;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.file.holdings.NamedRows;
import fusefolio.internal.file.layout.DatedRows;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.OutputFiles;
import fusefolio.internal.view.render.Csv;
import java.nio.file.Path;
import tech.tablesaw.api.Table;

/** Writes Tablesaw tables safely, and reads those that give something by name or by date. */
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

  /** Reads a file as {@link #readDated} does if it gives values by date, and else by name. */
  public static Table read(Path file, ReadOptions options) {
    return DatedRows.isDated(file, options.hints)
        ? readDated(file, options)
        : readByName(file, options);
  }

  /**
   * Reads a file whose rows each have a date, wide or long, for any step that takes a dated table.
   * It takes the formats that prices can have, and 5% is 0.05. Example: {@code
   * Tables.readDated(Path.of("members.csv"))}
   */
  public static Table readDated(Path file) {
    return readDated(file, ReadOptions.defaults());
  }

  /** Reads such a file with options, such as the order of its dates or that it is in percent. */
  public static Table readDated(Path file, ReadOptions options) {
    return DatedRows.read(file, options.hints);
  }

  /** Reads a file for {@link Portfolio#scenarios}, with or without a first column of names. */
  public static Table readScenarios(Path file, ReadOptions options) {
    return NamedRows.readScenarios(file, options.hints);
  }
}
