package fusefolio.internal.fit;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.SizeLimits;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A difference operator.
 *
 * @param shape the sizes of the grid that the variables lie on, or none
 * @param cells each variable's place in that grid, row by row
 */
public record Operator(String name, Sparse matrix, int[] shape, int[] cells) {
  /** Binomial coefficients beyond this order leave too few digits in a difference. */
  private static final int HIGHEST_ORDER = 6;

  public static Operator of(String name, Sparse matrix) {
    return new Operator(name, matrix, new int[0], new int[0]);
  }

  public static Operator ofOrder(int size, int order) {
    checkSize(size);
    if (order < 1 || order > HIGHEST_ORDER) {
      throw Checks.invalid("The order is %d; give one from 1 to %d.", order, HIGHEST_ORDER);
    }
    double[] stencil = new double[order + 1];
    stencil[0] = order % 2 == 0 ? 1 : -1;
    for (int k = 1; k <= order; k++) {
      stencil[k] = -stencil[k - 1] * (order - k + 1) / k;
    }
    Sparse.Builder rows = new Sparse.Builder(size * stencil.length);
    for (int i = 0; i + order < size; i++) {
      Interrupts.checkAt(i);
      for (int k = 0; k <= order; k++) {
        rows.add(i + k, stencil[k]);
      }
      rows.endRow();
    }
    return of(order == 1 ? "first differences" : "differences of order " + order, rows.build(size));
  }

  /** Joins each cell of a grid to its next neighbour along every axis. */
  public static Operator ofGrid(int[] shape) {
    int total = cellCount(shape);
    checkSize(total);
    return ofCells(shape, Vectors.indices(total));
  }

  /** Does the same for the cells that a mask keeps. */
  public static Operator ofGrid(int[] shape, IntPredicate mask) {
    int[] cells = IntStream.range(0, cellCount(shape)).filter(mask).toArray();
    checkSize(Checks.atLeast("The number of cells in the mask", cells.length, 1));
    return ofCells(shape, cells);
  }

  private static int cellCount(int[] shape) {
    long total = 1;
    for (int size : shape) {
      total *= Checks.atLeast("Each size of the grid", size, 1);
      SizeLimits.cells(shape, total);
    }
    return (int) total;
  }

  private static Operator ofCells(int[] shape, int[] cells) {
    Sparse.Builder rows = new Sparse.Builder(2 * shape.length * cells.length);
    for (int i = 0; i < cells.length; i++) {
      Interrupts.checkAt(i);
      for (int axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
        int neighbour =
            cells[i] / stride % shape[axis] + 1 < shape[axis]
                ? Arrays.binarySearch(cells, cells[i] + stride)
                : -1;
        if (neighbour >= 0) {
          addEdge(rows, i, neighbour);
        }
      }
    }
    return new Operator(
        "a grid of "
            + Arrays.stream(shape).mapToObj(String::valueOf).collect(Collectors.joining(" by ")),
        rows.build(cells.length),
        shape,
        cells);
  }

  public static Operator ofGraph(int size, int[][] edges) {
    checkSize(size);
    Sparse.Builder rows = new Sparse.Builder(2 * edges.length);
    for (int e = 0; e < edges.length; e++) {
      Interrupts.checkAt(e);
      int[] edge = edges[e];
      if (edge.length != 2
          || edge[0] == edge[1]
          || Math.min(edge[0], edge[1]) < 0
          || Math.max(edge[0], edge[1]) >= size) {
        throw Checks.invalid(
            "Edge %d is %s; give two different variables from 0 to %d.",
            e, Arrays.toString(edge), size - 1);
      }
      addEdge(rows, edge[0], edge[1]);
    }
    return of("a graph", rows.build(size));
  }

  private static void checkSize(int size) {
    SizeLimits.variables(
        "The number of variables", Checks.atLeast("The number of variables", size, 1));
  }

  private static void addEdge(Sparse.Builder rows, int from, int to) {
    rows.add(from, -1);
    rows.add(to, 1);
    rows.endRow();
  }
}
