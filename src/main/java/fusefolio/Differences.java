package fusefolio;

import fusefolio.internal.fit.Inputs;
import fusefolio.internal.fit.Operator;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.stream.IntStream;
import smile.math.matrix.SparseMatrix;

/**
 * The operator {@code D} of a {@link Problem}: which combinations of the variables should be zero.
 * It is immutable.
 */
public final class Differences {
  final Operator operator;

  private Differences(Operator operator) {
    this.operator = operator;
  }

  /** {@code u[i + 1] − u[i]}, which gives piecewise constant values. */
  public static Differences first(int size) {
    return order(size, 1);
  }

  /** {@code u[i + 2] − 2u[i + 1] + u[i]}, which gives piecewise linear values. */
  public static Differences second(int size) {
    return order(size, 2);
  }

  /** Differences of an order from 1 to 6, which give piecewise polynomials of one degree less. */
  public static Differences order(int size, int order) {
    return new Differences(Operator.ofOrder(size, order));
  }

  /** Between the neighbours in an image. The variables run row by row. */
  public static Differences grid(int rows, int columns) {
    return new Differences(Operator.ofGrid(new int[] {rows, columns}));
  }

  /**
   * Between the neighbours in a volume. The variables run slice by slice, and in each row by row.
   */
  public static Differences grid(int slices, int rows, int columns) {
    return new Differences(Operator.ofGrid(new int[] {slices, rows, columns}));
  }

  /** Between the neighbours among the true cells of a mask, which are the variables, row by row. */
  public static Differences grid(boolean[][] mask) {
    int columns = commonLength(Arrays.stream(mask).mapToInt(row -> row.length));
    return new Differences(
        Operator.ofGrid(
            new int[] {mask.length, columns}, cell -> mask[cell / columns][cell % columns]));
  }

  /** Between the neighbours among the true cells of a three-dimensional mask. */
  public static Differences grid(boolean[][][] mask) {
    int rows = commonLength(Arrays.stream(mask).mapToInt(slice -> slice.length));
    int columns =
        commonLength(Arrays.stream(mask).flatMap(Arrays::stream).mapToInt(row -> row.length));
    return new Differences(
        Operator.ofGrid(
            new int[] {mask.length, rows, columns},
            cell -> mask[cell / columns / rows][cell / columns % rows][cell % columns]));
  }

  private static int commonLength(IntStream lengths) {
    int[] distinct = lengths.distinct().toArray();
    if (distinct.length != 1) {
      throw Checks.invalid(
          "The mask's rows have the lengths %s. Give rows of one length.",
          Arrays.toString(distinct));
    }
    return distinct[0];
  }

  /** {@code u[edge[1]] − u[edge[0]]} for each edge, with variables counted from zero. */
  public static Differences graph(int size, int[][] edges) {
    return new Differences(Operator.ofGraph(size, edges));
  }

  /** The rows of any matrix. They need not be independent. */
  public static Differences of(SparseMatrix matrix) {
    return new Differences(Operator.of("a given matrix", Inputs.sparse("D", matrix)));
  }

  /** Returns the number of variables. */
  public int size() {
    return operator.matrix().columns();
  }

  /** Returns the number of differences. */
  public int count() {
    return operator.matrix().rows();
  }

  /** Returns a description, with the counts. */
  @Override
  public String toString() {
    return Text.count(count(), "difference")
        + " of "
        + Text.count(size(), "variable")
        + ": "
        + operator.name();
  }
}
