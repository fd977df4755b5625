package fusefolio.internal.view.page;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The page of any Tablesaw table. */
public final class TablePage {
  private TablePage() {}

  public static Page of(Table table) {
    if (table.columnCount() == 0) {
      return new Page("A table without columns", List.of());
    }
    return new Page("", List.of(grid(table)));
  }

  static Grid grid(Table table) {
    Map<Integer, IntFunction<String>> printed = new HashMap<>();
    return Grid.of(
        Objects.requireNonNullElse(table.name(), ""),
        table.columnNames(),
        table.rowCount(),
        (row, c) -> printed.computeIfAbsent(c, unused -> printed(table.column(c))).apply(row));
  }

  private static IntFunction<String> printed(Column<?> column) {
    if (!(column instanceof DoubleColumn numbers)) {
      return row -> column.isMissing(row) ? "" : column.getString(row);
    }
    Digits digits = column instanceof StyledColumn styled ? styled.digits : Digits.NUMBER;
    DoubleFunction<String> format = digits.of(numbers.asDoubleArray());
    return row -> format.apply(numbers.getDouble(row));
  }
}
