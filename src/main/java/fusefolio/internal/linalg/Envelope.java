package fusefolio.internal.linalg;

import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.SizeLimits;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A symmetric quasi-definite matrix, stored and factored as {@code L D Lᵀ} inside its envelope:
 * each row from its first nonzero to the diagonal. Dense and banded matrices are special cases, and
 * intervals ordered by their ends make no fill.
 *
 * <p>Call {@link #reset}, {@link #reach}, {@link #allocate}, {@link #add}, {@link #factor} and
 * {@link #solve}, in that order. The storage is reused from one matrix to the next.
 */
public final class Envelope {
  /**
   * A pivot under this share of the terms that made it is raised to it. It lies well above
   * rounding, since noise divided by a pivot of its own size would grow from one singular row to
   * the next.
   */
  private static final double PIVOT_NOISE = 1e-14;

  /** Rows that are eliminated together, to reuse each loaded number. */
  private static final int PANEL = 4;

  /** Rows up to this long are too cheap to look for an interrupt before each. */
  private static final int SHORT_ROW = 32;

  /** From this many multiplications for each entry, a copy in panels is factored faster. */
  private static final int PANELS_FROM = 50;

  private int size;
  private int[] first = new int[0];
  private int[] base = new int[0];
  private double[] regularisation = new double[0];
  private double[] inversePivot = new double[0];
  private double[] data = new double[0];
  private double work;
  private int stored;
  private @Nullable PanelFactor inPanels;

  /** Starts a diagonal pattern of the given order. */
  public void reset(int order) {
    size = order;
    if (first.length < order) {
      first = new int[order + order / 2];
      base = new int[first.length];
      regularisation = new double[first.length];
      inversePivot = new double[first.length];
    }
    for (int i = 0; i < order; i++) {
      first[i] = i;
    }
  }

  /** Makes room for the entry at {@code (i, j)} and its mirror image. */
  public void reach(int i, int j) {
    int row = Math.max(i, j);
    first[row] = Math.min(first[row], Math.min(i, j));
  }

  /** Fixes the pattern and sets every entry to zero. */
  public void allocate() {
    alignPanels();
    long entries = 0;
    work = 0;
    for (int i = 0; i < size; i++) {
      int length = i - first[i] + 1;
      base[i] = (int) entries - first[i];
      entries += length;
      work += 0.5 * length * length;
    }
    // A few long rows cost less than their squares, since the rows that they meet are short.
    work = Math.min(work, (double) entries * entries / Math.max(1, size));
    SizeLimits.factor(entries);
    stored = (int) entries;
    if (data.length < entries) {
      data = new double[(int) (entries + entries / 4)];
    } else {
      Arrays.fill(data, 0, (int) entries, 0);
    }
  }

  /** Gives neighbouring rows of nearly the same length one start, so that they form a panel. */
  private void alignPanels() {
    int i = 0;
    while (i + PANEL <= size) {
      int earliest =
          Math.min(Math.min(first[i], first[i + 1]), Math.min(first[i + 2], first[i + 3]));
      long padding =
          (long) first[i] + first[i + 1] + first[i + 2] + first[i + 3] - (long) PANEL * earliest;
      if (i - earliest >= PANEL && padding <= i - earliest) {
        Arrays.fill(first, i, i + PANEL, earliest);
        i += PANEL;
      } else {
        i++;
      }
    }
  }

  /** Returns an estimate of the multiplications in one factorisation. */
  public double work() {
    return work;
  }

  /** Adds to the entry at {@code (i, j)}, which is also the entry at {@code (j, i)}. */
  public void add(int i, int j, double value) {
    data[base[Math.max(i, j)] + Math.min(i, j)] += value;
  }

  public double diagonal(int i) {
    return data[base[i] + i];
  }

  /**
   * Adds to a diagonal entry, once for every row. The amount gives the sign that the row's pivot
   * must have and its least size.
   */
  public void regularise(int i, double amount) {
    data[base[i] + i] += amount;
    regularisation[i] = amount;
  }

  /**
   * Returns multiplication by the matrix as it is now. It stays valid until the next {@link
   * #reset}.
   */
  public UnaryOperator<double[]> snapshot() {
    double[] a = Arrays.copyOf(data, size == 0 ? 0 : base[size - 1] + size);
    return x -> {
      double[] product = new double[size];
      for (int i = 0; i < size; i++) {
        product[i] += Vectors.dot(a, base[i] + first[i], x, first[i], i - first[i] + 1);
        for (int j = first[i]; j < i; j++) {
          product[j] += a[base[i] + j] * x[i];
        }
      }
      return product;
    };
  }

  /** Factors in place, and returns how many pivots had to be raised. */
  public int factor() {
    inPanels = work > (double) PANELS_FROM * stored ? copyInPanels() : null;
    return inPanels == null ? factorByRows() : inPanels.factor(regularisation);
  }

  private PanelFactor copyInPanels() {
    PanelShape panels = PanelShape.ofEnvelope(first, size);
    PanelFactor copy = new PanelFactor(panels);
    for (int s = 0; s < panels.count(); s++) {
      Interrupts.check();
      int[] rows = panels.rows()[s];
      double[][] columns = copy.columns[s];
      int left = panels.first()[s];
      for (int r = 0; r < rows.length; r++) {
        int at = base[rows[r]] + left;
        for (int k = Math.max(0, first[rows[r]] - left), end = Math.min(r + 1, columns.length);
            k < end;
            k++) {
          columns[k][r] = data[at + k];
        }
      }
    }
    return copy;
  }

  private int factorByRows() {
    int raised = 0;
    int steps = 0;
    int i = 0;
    while (i < size) {
      int from = first[i];
      boolean panel =
          i + PANEL <= size && first[i + 1] == from && first[i + 2] == from && first[i + 3] == from;
      if (i - from > SHORT_ROW) {
        Interrupts.check();
      } else {
        Interrupts.checkAt(steps++);
      }
      if (panel) {
        eliminatePanel(i);
        from = i;
      }
      for (int end = i + (panel ? PANEL : 1); i < end; i++) {
        eliminate(i, from, i);
        raised += finishRow(i) ? 0 : 1;
      }
    }
    return raised;
  }

  /** Turns the entries {@code from ≤ j < to} of row {@code i} into those of {@code L D}. */
  private void eliminate(int i, int from, int to) {
    double[] a = data;
    int row = base[i];
    int begin = first[i];
    for (int j = from; j < to; j++) {
      int k = Math.max(begin, first[j]);
      a[row + j] -= Vectors.dot(a, row + k, a, base[j] + k, j - k);
    }
  }

  /**
   * Does {@link #eliminate} for four rows with one start, in the columns before the first of them.
   */
  private void eliminatePanel(int i) {
    int begin = first[i];
    int j = begin;
    while (j < i) {
      int k = Math.max(begin, first[j]);
      if (j + 1 < i && Math.max(begin, first[j + 1]) == k) {
        eliminateTwoColumns(i, j, k);
        j += 2;
      } else {
        eliminateColumn(i, j, k);
        j++;
      }
    }
  }

  private void eliminateColumn(int i, int j, int from) {
    double[] a = data;
    int r0 = base[i];
    int r1 = base[i + 1];
    int r2 = base[i + 2];
    int r3 = base[i + 3];
    int c = base[j];
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int k = from; k < j; k++) {
      double l = a[c + k];
      s0 += a[r0 + k] * l;
      s1 += a[r1 + k] * l;
      s2 += a[r2 + k] * l;
      s3 += a[r3 + k] * l;
    }
    a[r0 + j] -= s0;
    a[r1 + j] -= s1;
    a[r2 + j] -= s2;
    a[r3 + j] -= s3;
  }

  private void eliminateTwoColumns(int i, int j, int from) {
    double[] a = data;
    int r0 = base[i];
    int r1 = base[i + 1];
    int r2 = base[i + 2];
    int r3 = base[i + 3];
    int c = base[j];
    int d = base[j + 1];
    double s0 = a[r0 + j];
    double s1 = a[r1 + j];
    double s2 = a[r2 + j];
    double s3 = a[r3 + j];
    double t0 = 0;
    double t1 = 0;
    double t2 = 0;
    double t3 = 0;
    for (int k = from; k < j; k++) {
      double l = a[c + k];
      double m = a[d + k];
      double w0 = a[r0 + k];
      double w1 = a[r1 + k];
      double w2 = a[r2 + k];
      double w3 = a[r3 + k];
      s0 -= w0 * l;
      s1 -= w1 * l;
      s2 -= w2 * l;
      s3 -= w3 * l;
      t0 += w0 * m;
      t1 += w1 * m;
      t2 += w2 * m;
      t3 += w3 * m;
    }
    double corner = a[d + j];
    a[r0 + j] = s0;
    a[r1 + j] = s1;
    a[r2 + j] = s2;
    a[r3 + j] = s3;
    a[r0 + j + 1] -= t0 + s0 * corner;
    a[r1 + j + 1] -= t1 + s1 * corner;
    a[r2 + j + 1] -= t2 + s2 * corner;
    a[r3 + j + 1] -= t3 + s3 * corner;
  }

  /**
   * Divides a row of {@code L D} by the pivots and finds its own. Returns false if that had to be
   * raised.
   */
  private boolean finishRow(int i) {
    double[] a = data;
    int row = base[i];
    double pivot = a[row + i];
    double magnitude = Math.abs(pivot);
    for (int j = first[i]; j < i; j++) {
      double entry = a[row + j] * inversePivot[j];
      double term = entry * a[row + j];
      a[row + j] = entry;
      pivot -= term;
      magnitude += Math.abs(term);
    }
    double sound = soundPivot(pivot, magnitude, regularisation[i]);
    inversePivot[i] = 1 / sound;
    return sound == pivot;
  }

  /** Returns a pivot, raised if it has the wrong sign or is lost in the rounding of its terms. */
  static double soundPivot(double pivot, double terms, double regularisation) {
    double sign = regularisation < 0 ? -1 : 1;
    double least = Math.max(0.5 * sign * regularisation, PIVOT_NOISE * terms);
    return sign * pivot >= least ? pivot : sign * Math.max(least, Math.abs(pivot));
  }

  /** Replaces a right-hand side by the solution. */
  public void solve(double[] x) {
    Interrupts.check();
    if (inPanels != null) {
      inPanels.solve(x);
      return;
    }
    double[] a = data;
    for (int i = 0; i < size; i++) {
      x[i] -= Vectors.dot(a, base[i] + first[i], x, first[i], i - first[i]);
    }
    for (int i = 0; i < size; i++) {
      x[i] *= inversePivot[i];
    }
    for (int i = size - 1; i > 0; i--) {
      double value = x[i];
      int row = base[i];
      for (int j = first[i]; j < i; j++) {
        x[j] -= a[row + j] * value;
      }
    }
  }

  /** Adds some values to row {@code i} from column {@code j} on, up to the diagonal at most. */
  public void addAll(int i, int j, double[] values, int from, int count) {
    int at = base[i] + j;
    for (int k = 0; k < count; k++) {
      data[at + k] += values[from + k];
    }
  }
}
