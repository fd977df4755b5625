package fusefolio.internal.view.page;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The page of any Tablesaw table. */
public final class TablePage {
  private TablePage() {}

  public static Page of(Table table) {
    if (table.columnCount() == 0) {
      return new Page("A table without columns", List.of());
    }
    Page page = new Page("", List.of(grid(table)));
    return table instanceof StyledTable styled ? page.with(styled.cautions) : page;
  }

  static Grid grid(Table table) {
    Map<Integer, IntFunction<String>> printed = new HashMap<>();
    List<Column<?>> columns = table.columns();
    String caption = Objects.requireNonNullElse(table.name(), "");
    if (columns.size() > Grid.MOST_COLUMNS
        && table instanceof StyledTable styled
        && styled.isSparse) {
      columns = largestFirst(columns);
      List<String> zeros = new ArrayList<>(table.columnNames());
      zeros.removeAll(columns.stream().map(Column::name).collect(Collectors.toSet()));
      caption +=
          ", largest first"
              + (zeros.isEmpty()
                  ? ""
                  : ", without "
                      + Text.count(zeros.size(), "column")
                      + " of zeros ("
                      + Text.list(zeros)
                      + ")");
    }
    List<Column<?>> shown = columns;
    return Grid.of(
            caption,
            shown.stream().map(Column::name).toList(),
            table.rowCount(),
            (row, c) -> printed.computeIfAbsent(c, unused -> printed(shown.get(c))).apply(row))
        .showing(table instanceof StyledTable styled ? styled.cut : Grid.Cut.BOTH_ENDS);
  }

  /** Puts the columns without numbers first, and leaves out those of zeros. */
  private static List<Column<?>> largestFirst(List<Column<?>> columns) {
    double[] sizes =
        columns.stream()
            .mapToDouble(
                column ->
                    column instanceof DoubleColumn numbers
                        ? Vectors.largest(numbers.asDoubleArray())
                        : Double.POSITIVE_INFINITY)
            .toArray();
    return IntStream.range(0, sizes.length)
        .filter(c -> sizes[c] != 0)
        .boxed()
        .sorted(Comparator.comparingDouble(c -> -sizes[c]))
        .<Column<?>>map(columns::get)
        .toList();
  }

  /** Tells whether a column holds fractions that are shown as percentages. */
  public static boolean showsPercentages(Column<?> column) {
    return digits(column) == Digits.FRACTION;
  }

  /** Returns a number's text for a file. */
  public static String saved(NumericColumn<?> column, int row) {
    return column instanceof StyledColumn styled
        ? styled.digits.saved(styled.getDouble(row))
        : String.valueOf(column.get(row));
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
