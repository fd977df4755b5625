package fusefolio.internal.file.workbook;

import fusefolio.internal.file.cell.Line;
import fusefolio.internal.file.cell.Lines;
import fusefolio.internal.support.Interrupts;
import java.util.function.Predicate;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The rows of a Tablesaw table, so that a table is understood by the same rules as a file. */
public record TableLines(Table table) implements Lines {
  @Override
  public String name() {
    return table.name() == null || table.name().isBlank() ? "the table" : table.name();
  }

  @Override
  public String format() {
    return "Tablesaw table";
  }

  @Override
  public boolean hasHeader() {
    return true;
  }

  @Override
  public void scan(Predicate<Line> visitor) {
    boolean more =
        visitor.test(new Line(0, table.columnNames().stream().map(Line::clean).toArray()));
    for (int r = 0; more && r < table.rowCount(); r++) {
      Interrupts.check();
      int row = r;
      more =
          visitor.test(
              new Line(r + 1, table.columns().stream().map(column -> cell(column, row)).toArray()));
    }
  }

  private static Object cell(Column<?> column, int row) {
    if (column instanceof NumericColumn<?> numbers) {
      return column.isMissing(row) ? Double.NaN : numbers.getDouble(row);
    }
    return column.isMissing(row) ? "" : Line.clean(String.valueOf(column.get(row)));
  }
}
