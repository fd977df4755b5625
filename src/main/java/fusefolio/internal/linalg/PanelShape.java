package fusefolio.internal.linalg;

import fusefolio.internal.support.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The shape of a triangular factor, as panels: neighbouring columns that are stored with the same
 * rows.
 *
 * @param first each panel's first column, and then the order
 * @param rows each panel's rows in rising order, which begin with its own columns
 */
record PanelShape(int[] first, int[][] rows) {
  /**
   * The most columns in a panel. Wider ones spend more on their own triangles, outside the fast
   * product.
   */
  static final int WIDEST = 24;

  /** A panel may store this many zeros, and this share of its entries more, to be wider. */
  private static final int FREE_ZEROS = 16;

  private static final double ZERO_SHARE = 0.3;

  int count() {
    return rows.length;
  }

  int width(int panel) {
    return first[panel + 1] - first[panel];
  }

  /** Returns the multiplications in a factorisation. */
  double work() {
    double work = 0;
    for (int s = 0; s < count(); s++) {
      double middle = rows[s].length - width(s) / 2.0;
      work += width(s) * middle * middle / 2;
    }
    return work;
  }

  long entries() {
    return IntStream.range(0, count()).mapToLong(s -> (long) width(s) * rows[s].length).sum();
  }

  /** Returns the shape for rows that are full from the given columns to the diagonal. */
  static PanelShape ofEnvelope(int[] from, int size) {
    int count = (size + WIDEST - 1) / WIDEST;
    int[] first = new int[count + 1];
    int[] filled = new int[count];
    for (int i = 0; i < size; i++) {
      for (int s = from[i] / WIDEST; s <= i / WIDEST; s++) {
        filled[s]++;
      }
    }
    int[][] rows = new int[count][];
    for (int s = 0; s < count; s++) {
      first[s + 1] = Math.min(size, first[s] + WIDEST);
      rows[s] = new int[filled[s]];
      filled[s] = 0;
    }
    for (int i = 0; i < size; i++) {
      for (int s = from[i] / WIDEST; s <= i / WIDEST; s++) {
        rows[s][filled[s]++] = i;
      }
    }
    return new PanelShape(first, rows);
  }

  /**
   * Returns the shape for a matrix whose row {@code j} lists the entries below the diagonal in
   * column {@code j}.
   */
  static PanelShape of(Sparse below) {
    Grower grower = new Grower(below);
    for (int j = 0; j < below.rows(); j++) {
      Interrupts.checkAt(j);
      grower.add(j);
    }
    grower.close();
    grower.first.add(below.rows());
    return new PanelShape(grower.first.toIntArray(), grower.done.toArray(int[][]::new));
  }

  /**
   * Adds one column after another. A column has its own rows, and those of each panel whose first
   * row below is that column.
   */
  private static final class Grower {
    private final Sparse below;
    private final IntArrayList first = new IntArrayList();
    private final List<int[]> done = new ArrayList<>();

    /** The last such panel of each column, plus one, and the one before each panel. */
    private final int[] lastChild;

    private final int[] sibling;

    /**
     * The rows of the open panel, and the number, from one, of the last panel that took each row.
     */
    private final int[] open;

    private final int[] takenBy;
    private int size;
    private int width;
    private long zeros;

    Grower(Sparse below) {
      this.below = below;
      lastChild = new int[below.rows()];
      sibling = new int[below.rows()];
      open = new int[below.rows()];
      takenBy = new int[below.rows()];
    }

    void add(int j) {
      if (width > 0 && width < WIDEST && takenBy[j] == first.size()) {
        int before = size;
        gather(j);
        long more = zeros + (long) (size - before) * width;
        if (more <= FREE_ZEROS + ZERO_SHARE * size * width) {
          zeros = more;
          width++;
          return;
        }
        size = before;
      }
      close();
      first.add(j);
      size = 0;
      width = 1;
      zeros = 0;
      take(j);
      gather(j);
    }

    private void take(int row) {
      if (takenBy[row] != first.size()) {
        takenBy[row] = first.size();
        open[size++] = row;
      }
    }

    private void gather(int j) {
      for (int k = below.start()[j]; k < below.start()[j + 1]; k++) {
        take(below.index()[k]);
      }
      for (int child = lastChild[j] - 1; child >= 0; child = sibling[child] - 1) {
        int[] rows = done.get(child);
        for (int k = rows.length - 1; rows[k] > j; k--) {
          take(rows[k]);
        }
      }
    }

    void close() {
      if (width == 0) {
        return;
      }
      int[] rows = Arrays.copyOf(open, size);
      Arrays.sort(rows);
      if (width < size) {
        sibling[done.size()] = lastChild[rows[width]];
        lastChild[rows[width]] = done.size() + 1;
      }
      done.add(rows);
    }
  }
}
