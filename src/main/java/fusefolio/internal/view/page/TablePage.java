package fusefolio.internal.view.page;

import fusefolio.internal.support.Text;
import java.util.List;
import java.util.Objects;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The page of any Tablesaw table. */
public final class TablePage {
  private TablePage() {}

  public static Page of(Table table) {
    if (table.columnCount() == 0) {
      return new Page("A table without columns", List.of());
    }
    return new Page(
        "",
        List.of(
            Page.Grid.cut(
                Objects.requireNonNullElse(table.name(), ""),
                table.columnNames(),
                table.rowCount(),
                (row, c) -> {
                  Column<?> column = table.column(c);
                  if (column.isMissing(row)) {
                    return "";
                  }
                  return column.get(row) instanceof Double number
                      ? Text.number(number, 4)
                      : column.getString(row);
                })));
  }
}
