package fusefolio.internal.estimate;

import fusefolio.internal.file.layout.DatedRows;
import fusefolio.internal.series.DatedTable;
import fusefolio.internal.series.Names;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** Reads a factor model from tables whose first column has names. */
public final class FactorTables {
  private FactorTables() {}

  public static FactorSource read(Table exposures, Table covariance, Table specific) {
    if (Stream.of(exposures, covariance, specific).anyMatch(DatedRows::isDated)) {
      return DatedFactors.read(exposures, covariance, specific);
    }
    List<String> factors = numberColumns(exposures, "The exposures");
    List<String> assets = names(exposures);
    List<String> variance = withOneColumn(specific).columnNames().subList(1, 2);
    return FactorModel.of(
        assets,
        factors,
        numbers(exposures, "The exposures", assets, factors),
        numbers(covariance, "The factors' covariance", factors, factors),
        Arrays.stream(numbers(specific, "The specific variances", assets, variance))
            .mapToDouble(row -> row[0])
            .toArray());
  }

  static Table withOneColumn(Table specific) {
    List<String> variance = numberColumns(specific, "The specific variances");
    if (variance.size() != 1) {
      throw Checks.invalid(
          "The specific variances have the columns %s. Give the names and one column of numbers.",
          Text.list(variance));
    }
    return specific;
  }

  /** Returns a table without dates as one that has always been known. */
  static DatedTable timeless(String what, Table table) {
    List<String> names = names(table);
    List<String> fields = numberColumns(table, "The " + what);
    double[][] rows = numbers(table, "The " + what, names, fields);
    DatedTable.Builder entries = new DatedTable.Builder(what, fields);
    IntStream.range(0, rows.length).forEach(k -> entries.add(names.get(k), LocalDate.MIN, rows[k]));
    return entries.build(DatedTable.Life.SPELLS, List.of());
  }

  private static List<String> names(Table table) {
    return IntStream.range(0, table.rowCount()).mapToObj(table.column(0)::getString).toList();
  }

  private static List<String> numberColumns(Table table, String what) {
    if (table.columnCount() < 2
        || table.isEmpty()
        || !table.columns().stream().skip(1).allMatch(NumericColumn.class::isInstance)) {
      throw Checks.invalid(
          "%s need a first column of names, and numbers in all the others. The columns are %s.",
          what, Text.list(table.columnNames()));
    }
    return table.columnNames().subList(1, table.columnCount());
  }

  private static double[][] numbers(
      Table table, String what, List<String> rows, List<String> columns) {
    int[] across = Names.among(numberColumns(table, what), columns, what);
    return Arrays.stream(Names.among(names(table), rows, what))
        .mapToObj(
            row ->
                Arrays.stream(across)
                    .mapToDouble(column -> table.numberColumn(column + 1).getDouble(row))
                    .toArray())
        .toArray(double[][]::new);
  }
}
