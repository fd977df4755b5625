package fusefolio.internal.fit;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.DenseDesign;
import fusefolio.internal.problem.Design;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.SizeLimits;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import smile.math.matrix.Matrix;
import smile.math.matrix.SparseMatrix;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Copies users' matrices and tables into flat data, and refuses entries that are not finite. */
public final class Inputs {
  private Inputs() {}

  public static double[][] rows(String what, Matrix matrix) {
    double[][] rows = matrix.toArray();
    for (int r = 0; r < rows.length; r++) {
      Interrupts.check();
      if (!Double.isFinite(Vectors.largest(rows[r]))) {
        Checks.finiteCopy(what + "[" + r + "]", rows[r]);
      }
    }
    return rows;
  }

  public static Design design(Matrix matrix) {
    return new DenseDesign(Vectors.transpose(rows("The features", matrix), matrix.ncol()));
  }

  public static Sparse sparse(String what, Matrix matrix) {
    return Sparse.of(rows(what, matrix), matrix.ncol());
  }

  public static Sparse sparse(String what, SparseMatrix matrix) {
    SizeLimits.variables(what + ": the number of rows", matrix.nrow());
    SizeLimits.variables(what + ": the number of columns", matrix.ncol());
    List<Map<Integer, Double>> rows =
        Stream.<Map<Integer, Double>>generate(TreeMap::new).limit(matrix.nrow()).toList();
    matrix.forEachNonZero(
        (row, column, value) -> {
          Interrupts.check();
          rows.get(row)
              .merge(
                  column,
                  Double.isFinite(value)
                      ? value
                      : Checks.finite(what + "[" + row + "][" + column + "]", value),
                  Double::sum);
        });
    Sparse.Builder builder = new Sparse.Builder(rows.size());
    for (Map<Integer, Double> row : rows) {
      Interrupts.check();
      row.forEach(builder::add);
      builder.endRow();
    }
    return builder.build(matrix.ncol());
  }

  public static Column<?> column(Table table, String name) {
    Interrupts.check();
    if (!table.containsColumn(name)) {
      throw Checks.invalid(
          "The table has no column %s. It has %s.",
          Text.quote(name), Text.list(table.columnNames()));
    }
    Column<?> column = table.column(name);
    Checks.atLeast("The table's number of rows", column.size(), 1);
    for (int row = 0; row < column.size(); row++) {
      if (column.isMissing(row)) {
        throw Checks.invalid(
            "The column %s has no value in row %d, counted from 0. Fill it in, or drop the row.",
            Text.quote(name), row);
      }
    }
    return column;
  }

  public static double[] numbers(Table table, String name) {
    if (!(column(table, name) instanceof NumericColumn<?> numbers)) {
      throw Checks.invalid(
          "The column %s does not hold numbers. Convert it, or leave it out.", Text.quote(name));
    }
    return Checks.finiteCopy(Text.quote(name), numbers.asDoubleArray());
  }

  public static Design design(Table table, List<String> names) {
    Checks.atLeast("The number of features", names.size(), 1);
    return new DenseDesign(
        names.stream().map(name -> numbers(table, name)).toArray(double[][]::new));
  }

  /** Returns the named features, or if there are none every numeric column but the response. */
  public static List<String> features(Table table, String response, String[] names) {
    return names.length > 0
        ? List.of(names)
        : table.numericColumns().stream()
            .map(Column::name)
            .filter(name -> !name.equalsIgnoreCase(response))
            .toList();
  }

  /** Turns labels of 0 and 1, or of −1 and 1, into signs. */
  public static double[] signs(double[] labels) {
    double negative = Arrays.stream(labels).anyMatch(label -> label == 0) ? 0 : -1;
    for (int t = 0; t < labels.length; t++) {
      if (labels[t] != 1 && labels[t] != negative) {
        throw Checks.invalid(
            "Label %d is %s. Give labels of 0 and 1, or of -1 and 1.", t, Text.number(labels[t]));
      }
    }
    return Arrays.stream(labels).map(label -> label == 1 ? 1 : -1).toArray();
  }

  /** Returns the two values of a column of classes, in alphabetical order. */
  public static List<String> classes(Column<?> column) {
    List<String> classes =
        IntStream.range(0, column.size()).mapToObj(column::getString).distinct().sorted().toList();
    if (classes.size() != 2) {
      throw Checks.invalid(
          "The column %s has %s: %s. Keep the rows of two classes.",
          Text.quote(column.name()), Text.count(classes.size(), "value"), Text.list(classes));
    }
    return classes;
  }
}
