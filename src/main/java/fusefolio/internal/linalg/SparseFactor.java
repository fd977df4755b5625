package fusefolio.internal.linalg;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.support.Interrupts;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A sparse quasi-definite matrix whose pattern is fixed and whose values change, factored in
 * doubles. It keeps the order that it is given where that makes a narrow band, and else looks for a
 * better one.
 */
public final class SparseFactor {
  /**
   * Looking for an order costs about as much as this many multiplications an entry in each of a
   * dozen factorisations.
   */
  private static final double WORTH_AN_ORDER = 150;

  /** The node in each place of the elimination. */
  private final int[] order;

  private final PanelShape panels;

  /**
   * The entries below the diagonal by column, with each one's number in the given pattern as its
   * value.
   */
  private final Sparse below;

  /** The place of each of those among its panel's rows. */
  private final int[] place;

  private @Nullable PanelFactor factor;

  /**
   * Analyses a pattern that has each entry off the diagonal on either side. Entries in the same
   * place are added up.
   */
  public SparseFactor(Sparse pattern) {
    int[] chosen = Vectors.indices(pattern.rows());
    Sparse columns = null;
    PanelShape shape = null;
    double banded = bandWork(pattern);
    if (banded > WORTH_AN_ORDER * (pattern.entries() + pattern.rows())) {
      int[] other = MinimumDegree.order(pattern.withMirror());
      columns = inOrder(pattern, other);
      shape = PanelShape.of(columns);
      chosen = shape.work() < banded ? other : chosen;
      columns = shape.work() < banded ? columns : null;
    }
    order = chosen;
    below = columns == null ? inOrder(pattern, order) : columns;
    panels = columns == null || shape == null ? PanelShape.of(below) : shape;
    place = new int[below.entries()];
    int[] placeOfRow = new int[order.length];
    for (int s = 0; s < panels.count(); s++) {
      int[] rows = panels.rows()[s];
      for (int r = 0; r < rows.length; r++) {
        placeOfRow[rows[r]] = r;
      }
      for (int k = below.start()[panels.first()[s]];
          k < below.start()[panels.first()[s + 1]];
          k++) {
        place[k] = placeOfRow[below.index()[k]];
      }
    }
  }

  /** Returns the multiplications of a factorisation within the envelope of the given order. */
  private static double bandWork(Sparse pattern) {
    int[] first = Vectors.indices(pattern.rows());
    for (int i = 0; i < first.length; i++) {
      for (int k = pattern.start()[i]; k < pattern.start()[i + 1]; k++) {
        int j = pattern.index()[k];
        first[Math.max(i, j)] = Math.min(first[Math.max(i, j)], Math.min(i, j));
      }
    }
    int[] beginning = new int[first.length];
    for (int column : first) {
      beginning[column]++;
    }
    double work = 0;
    double height = 0;
    for (int rows : beginning) {
      height += rows - 1;
      work += height * height / 2;
    }
    return work;
  }

  private static Sparse inOrder(Sparse pattern, int[] order) {
    Interrupts.check();
    int size = order.length;
    int[] rank = new int[size];
    for (int k = 0; k < size; k++) {
      rank[order[k]] = k;
    }
    int[] start = new int[size + 1];
    for (int i = 0; i < size; i++) {
      for (int k = pattern.start()[i]; k < pattern.start()[i + 1]; k++) {
        start[Math.min(rank[i], rank[pattern.index()[k]]) + 1]++;
      }
    }
    for (int j = 0; j < size; j++) {
      start[j + 1] += start[j];
    }
    int[] next = start.clone();
    Sparse below =
        new Sparse(size, size, start, new int[pattern.entries()], new double[pattern.entries()]);
    for (int i = 0; i < size; i++) {
      for (int k = pattern.start()[i]; k < pattern.start()[i + 1]; k++) {
        int other = rank[pattern.index()[k]];
        int at = next[Math.min(rank[i], other)]++;
        below.index()[at] = Math.max(rank[i], other);
        below.value()[at] = k;
      }
    }
    return below;
  }

  /** Returns the multiplications in one factorisation. */
  public double work() {
    return panels.work();
  }

  /**
   * Factors, and returns how many pivots had to be raised.
   *
   * @param values those of the pattern's entries
   * @param regularisation the part of each diagonal entry that gives its pivot's sign and least
   *     size
   */
  @CanIgnoreReturnValue
  public int factor(double[] values, double[] diagonal, double[] regularisation) {
    factor = factor == null ? new PanelFactor(panels) : factor;
    for (int s = 0, j = 0; s < panels.count(); s++) {
      Interrupts.checkAt(s);
      for (double[] column : factor.columns[s]) {
        Arrays.fill(column, 0);
        column[j - panels.first()[s]] = diagonal[order[j]];
        for (int k = below.start()[j]; k < below.start()[j + 1]; k++) {
          column[place[k]] += values[(int) below.value()[k]];
        }
        j++;
      }
    }
    return factor.factor(Vectors.select(regularisation, order));
  }

  /** Replaces a right-hand side by the solution. */
  public void solve(double[] x) {
    double[] ordered = Vectors.select(x, order);
    Objects.requireNonNull(factor).solve(ordered);
    for (int k = 0; k < order.length; k++) {
      x[order[k]] = ordered[k];
    }
  }
}
