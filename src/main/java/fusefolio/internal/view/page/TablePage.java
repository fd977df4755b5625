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

  /** Tells whether a column holds fractions that are shown as percentages. */
  public static boolean showsPercentages(Column<?> column) {
    return digits(column) == Digits.FRACTION;
  }

  private static Digits digits(Column<?> column) {
    return column instanceof StyledColumn styled ? styled.digits : Digits.NUMBER;
  }

  private static IntFunction<String> printed(Column<?> column) {
    if (!(column instanceof DoubleColumn numbers)) {
      return row -> column.isMissing(row) ? "" : column.getString(row);
    }
    DoubleFunction<String> format = digits(column).of(numbers.asDoubleArray());
    return row -> format.apply(numbers.getDouble(row));
  }
}
