package fusefolio.internal.fit;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The bounds and the rows of a statement, on its variables without the intercept. */
public record Constraints(double[] lower, double[] upper, Rows rows) {

  static Constraints none(int size) {
    return new Constraints(
        Vectors.filled(size, Double.NEGATIVE_INFINITY),
        Vectors.filled(size, Double.POSITIVE_INFINITY),
        new Rows.Builder(0).build(size));
  }

  /** Replaces the bounds. */
  public Constraints withBounds(double[] low, double[] high) {
    if (low.length != lower.length || high.length != lower.length) {
      throw Checks.invalid(
          "There are %d lower and %d upper bounds, for %s. Give one of each for every variable.",
          low.length, high.length, Text.count(lower.length, "variable"));
    }
    checkRanges("The bounds of variable", low, high);
    return new Constraints(low.clone(), high.clone(), rows);
  }

  /** Adds {@code Au = b}. */
  public Constraints withEqualities(Sparse matrix, double[] values) {
    if (matrix.rows() != values.length || matrix.columns() != lower.length) {
      throw Checks.invalid(
          "A is %d by %d and b has %d entries, for %s. Give A a column for each variable, and b an"
              + " entry for each row.",
          matrix.rows(), matrix.columns(), values.length, Text.count(lower.length, "variable"));
    }
    return withRows(matrix, Checks.finiteCopy("b", values), values);
  }

  /** Adds {@code low ≤ Au ≤ high}. */
  public Constraints withRows(Sparse matrix, double[] low, double[] high) {
    if (matrix.rows() != low.length
        || matrix.rows() != high.length
        || matrix.columns() != lower.length) {
      throw Checks.invalid(
          "A is %d by %d, with %d lower and %d upper limits, for %s. Give A a column for each"
              + " variable, and both limits for each row.",
          matrix.rows(),
          matrix.columns(),
          low.length,
          high.length,
          Text.count(lower.length, "variable"));
    }
    checkRanges("The limits of row", low, high);
    Rows.Builder all = new Rows.Builder(matrix.entries());
    all.addRows(rows);
    for (int r = 0; r < low.length; r++) {
      all.addAll(matrix, r);
      all.endRow(low[r], high[r]);
    }
    return new Constraints(lower, upper, all.build(lower.length));
  }

  private static void checkRanges(String what, double[] low, double[] high) {
    for (int k = 0; k < low.length; k++) {
      if (!(low[k] <= high[k])
          || low[k] == Double.POSITIVE_INFINITY
          || high[k] == Double.NEGATIVE_INFINITY) {
        throw Checks.invalid(
            "%s %d, counted from 0, run from %s to %s. Give the lower first, and an infinity of its"
                + " own sign for a side without a limit.",
            what, k, Text.number(low[k]), Text.number(high[k]));
      }
    }
  }

  /** Counts them in words, or returns "none". */
  public String describe() {
    long equations = IntStream.range(0, rows.count()).filter(rows::isEquality).count();
    long ranges = rows.count() - equations;
    long bounded =
        IntStream.range(0, lower.length)
            .filter(i -> Double.isFinite(lower[i]) || Double.isFinite(upper[i]))
            .count();
    List<String> parts = new ArrayList<>();
    if (equations > 0) {
      parts.add(Text.count(equations, "equation"));
    }
    if (ranges > 0) {
      parts.add(Text.count(ranges, "inequality row"));
    }
    if (bounded > 0) {
      parts.add("bounds on " + Text.count(bounded, "variable"));
    }
    return parts.isEmpty() ? "none" : Text.list(parts);
  }
}
