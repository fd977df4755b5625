package fusefolio.internal.linalg;

import fusefolio.internal.dense.Kernel;
import fusefolio.internal.dense.Products;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.SizeLimits;
import java.util.Arrays;

/**
 * A quasi-definite matrix, factored as {@code U D⁻¹ Uᵀ} panel by panel, so that nearly all of the
 * work is in dense products. Each panel in turn takes the updates of the earlier ones that reach
 * it.
 */
final class PanelFactor {
  /** A panel of this many columns is deep enough for a product of its own. */
  private static final int DEEP = 8;

  /** How many times faster a product's multiplications are than scattered ones. */
  private static final int PRODUCT_GAIN = 6;

  /** The columns of thin panels that are collected for one product. */
  private static final int BATCH = 64;

  private final PanelShape panels;

  /** By panel, column and place among the panel's rows: the matrix, and then {@code U}. */
  final double[][][] columns;

  private final int[] panelOf;
  private final double[] inversePivot;

  /** The diagonal of the panel at work, before its updates. */
  private final double[] diagonal;

  /**
   * The panels that wait to update each one, as linked lists that count from one, and the place of
   * each one's next row.
   */
  private final int[] waiting;

  private final int[] nextWaiting;
  private final int[] cursor;

  /** The place of each row in the panel at work. */
  private final int[] place;

  private final double[] work;
  private final double[][] factors;
  private final double[][] batch = new double[BATCH][];
  private final double[][] batchFactors = new double[BATCH][];
  private int batched;

  PanelFactor(PanelShape panels) {
    this.panels = panels;
    SizeLimits.factor(panels.entries());
    int size = panels.first()[panels.count()];
    columns = new double[panels.count()][][];
    panelOf = new int[size];
    int longest = 0;
    int widest = 0;
    for (int s = 0; s < columns.length; s++) {
      Interrupts.checkAt(s);
      columns[s] = new double[panels.width(s)][];
      for (int k = 0; k < columns[s].length; k++) {
        columns[s][k] = new double[panels.rows()[s].length];
        panelOf[panels.first()[s] + k] = s;
      }
      longest = Math.max(longest, panels.rows()[s].length);
      widest = Math.max(widest, panels.width(s));
    }
    inversePivot = new double[size];
    diagonal = new double[widest];
    waiting = new int[columns.length];
    nextWaiting = new int[columns.length];
    cursor = new int[columns.length];
    place = new int[size];
    work = new double[longest];
    factors = new double[widest][];
    Arrays.setAll(factors, unused -> new double[factors.length]);
  }

  /**
   * Factors in place, and returns how many pivots had to be raised.
   *
   * @param regularisation the sign that each pivot must have, and twice its least size
   */
  int factor(double[] regularisation) {
    Arrays.fill(waiting, 0);
    int raised = 0;
    for (int s = 0; s < columns.length; s++) {
      Interrupts.check();
      int[] rows = panels.rows()[s];
      for (int r = 0; r < rows.length; r++) {
        place[rows[r]] = r;
      }
      for (int k = 0; k < columns[s].length; k++) {
        diagonal[k] = columns[s][k][k];
      }
      for (int earlier = waiting[s] - 1; earlier >= 0; ) {
        int following = nextWaiting[earlier] - 1;
        update(s, earlier);
        earlier = following;
      }
      flush(s);
      raised += eliminate(s, regularisation);
      enqueue(s, columns[s].length);
    }
    return raised;
  }

  private void enqueue(int panel, int at) {
    cursor[panel] = at;
    if (at < panels.rows()[panel].length) {
      int next = panelOf[panels.rows()[panel][at]];
      nextWaiting[panel] = waiting[next];
      waiting[next] = panel + 1;
    }
  }

  private void update(int s, int earlier) {
    int[] rows = panels.rows()[earlier];
    int from = cursor[earlier];
    int to = from;
    while (to < rows.length && rows[to] < panels.first()[s + 1]) {
      to++;
    }
    int length = rows.length - from;
    int at = place[rows[from]];
    if (columns[earlier].length >= DEEP
        && place[rows[to - 1]] - at == to - 1 - from
        && isInStretches(rows, from)) {
      multiply(s, earlier, from, to);
    } else if (length >= DEEP
        && to - from >= Kernel.STRIP
        && PRODUCT_GAIN * (to - from) * length >= columns[s].length * columns[s][0].length) {
      collect(s, earlier, from);
    } else {
      scatter(s, earlier, from, to);
    }
    enqueue(earlier, to);
  }

  /** Returns the end of the rows that lie side by side, from one on, in the panel at work too. */
  private int endOfStretch(int[] rows, int from) {
    int end = from + 1;
    int shift = place[rows[from]] - from;
    while (end < rows.length && place[rows[end]] - end == shift) {
      end++;
    }
    return end;
  }

  private boolean isInStretches(int[] rows, int from) {
    int stretches = 0;
    for (int r = from; r < rows.length; r = endOfStretch(rows, r)) {
      stretches++;
    }
    return stretches <= 2 + (rows.length - from) / (2 * DEEP);
  }

  /** Updates in place, with a product for each stretch. */
  private void multiply(int s, int earlier, int from, int to) {
    int[] rows = panels.rows()[earlier];
    double[][] source = columns[earlier];
    int at = place[rows[from]];
    findFactors(earlier, source.length, from, to);
    for (int begin = from, end; begin < rows.length; begin = end) {
      end = endOfStretch(rows, begin);
      for (int i = 0; i < to - from; i += Kernel.STRIP) {
        int r = Math.max(begin, from + i);
        Products.addStrip(
            columns[s],
            at + i,
            Math.min(Kernel.STRIP, to - from - i),
            place[rows[r]],
            factors,
            i,
            source,
            r,
            end - r,
            source.length);
      }
    }
  }

  /**
   * Writes what some first columns of a panel are multiplied by, for the columns that are its rows
   * in a range.
   */
  private void findFactors(int panel, int depth, int from, int to) {
    int[] rows = panels.rows()[panel];
    for (int k = 0; k < depth; k++) {
      double[] column = columns[panel][k];
      double[] own = factors[k];
      double inverse = -inversePivot[rows[k]];
      for (int i = 0; i < to - from; i++) {
        own[i] = column[from + i] * inverse;
      }
    }
  }

  private void scatter(int s, int earlier, int from, int to) {
    int[] rows = panels.rows()[earlier];
    double[][] source = columns[earlier];
    boolean deep = source.length >= Kernel.STRIP && rows.length - from >= DEEP;
    for (int r = from; r < to; r++) {
      double[] target = columns[s][place[rows[r]]];
      for (int k = 0; k < source.length; k++) {
        double factor = -source[k][r] * inversePivot[rows[k]];
        factors[0][k] = factor;
        if (!deep && factor != 0) {
          addScattered(target, factor, source[k], rows, r);
        }
      }
      if (deep) {
        Arrays.fill(work, r, rows.length, 0);
        Products.addCombination(work, r, rows.length, factors[0], source, source.length);
        addScattered(target, 1, work, rows, r);
      }
    }
  }

  private void addScattered(double[] target, double factor, double[] source, int[] rows, int from) {
    for (int r = from; r < rows.length; r++) {
      target[place[rows[r]]] += factor * source[r];
    }
  }

  /** Spreads the columns of a panel over the rows of the one at work, for a later product. */
  private void collect(int s, int earlier, int from) {
    int[] rows = panels.rows()[earlier];
    for (int k = 0; k < columns[earlier].length; k++) {
      if (batch[batched] == null) {
        batch[batched] = new double[work.length];
        batchFactors[batched] = new double[PanelShape.WIDEST];
      }
      double[] spread = batch[batched];
      double[] source = columns[earlier][k];
      Arrays.fill(spread, 0, columns[s][0].length, 0);
      for (int r = from; r < rows.length; r++) {
        spread[place[rows[r]]] = source[r];
      }
      double[] own = batchFactors[batched];
      double inverse = -inversePivot[rows[k]];
      for (int i = 0; i < columns[s].length; i++) {
        own[i] = spread[i] * inverse;
      }
      if (++batched == BATCH) {
        flush(s);
      }
    }
  }

  private void flush(int s) {
    int width = columns[s].length;
    for (int i = 0; batched > 0 && i < width; i += Kernel.STRIP) {
      Interrupts.check();
      Products.addStrip(
          columns[s],
          i,
          Math.min(Kernel.STRIP, width - i),
          i,
          batchFactors,
          i,
          batch,
          i,
          columns[s][0].length - i,
          batched);
    }
    batched = 0;
  }

  /** Factors a panel that has had all its updates, and returns how many pivots had to be raised. */
  private int eliminate(int s, double[] regularisation) {
    double[][] own = columns[s];
    int first = panels.first()[s];
    int length = own[0].length;
    int strip = length < 2 * DEEP ? own.length : Kernel.STRIP;
    int raised = 0;
    for (int from = 0; from < own.length; from += strip) {
      int to = Math.min(own.length, from + strip);
      if (from > 0) {
        findFactors(s, from, from, to);
        Products.addStrip(own, from, to - from, from, factors, 0, own, from, length - from, from);
      }
      for (int k = from; k < to; k++) {
        double[] column = own[k];
        double pivot =
            Envelope.soundPivot(
                column[k],
                Math.abs(diagonal[k]) + Math.abs(diagonal[k] - column[k]),
                regularisation[first + k]);
        raised += pivot == column[k] ? 0 : 1;
        inversePivot[first + k] = 1 / pivot;
        for (int i = k + 1; i < to; i++) {
          double factor = -column[i] * inversePivot[first + k];
          if (factor != 0) {
            Products.addMultiple(own[i], i, length, factor, column);
          }
        }
      }
    }
    return raised;
  }

  /** Replaces a right-hand side by the solution. */
  void solve(double[] x) {
    for (int s = 0; s < columns.length; s++) {
      Interrupts.checkAt(s);
      forward(s, x);
    }
    for (int s = columns.length - 1; s >= 0; s--) {
      backward(s, x);
    }
  }

  private void forward(int s, double[] x) {
    int[] rows = panels.rows()[s];
    double[][] own = columns[s];
    int direct =
        own.length >= Kernel.STRIP && rows.length - own.length >= DEEP ? own.length : rows.length;
    for (int k = 0; k < own.length; k++) {
      double[] column = own[k];
      double factor = -x[rows[k]] * inversePivot[rows[k]];
      factors[0][k] = factor;
      for (int r = k + 1; r < direct; r++) {
        x[rows[r]] += factor * column[r];
      }
    }
    if (direct < rows.length) {
      Arrays.fill(work, direct, rows.length, 0);
      Products.addCombination(work, direct, rows.length, factors[0], own, own.length);
      for (int r = direct; r < rows.length; r++) {
        x[rows[r]] += work[r];
      }
    }
  }

  private void backward(int s, double[] x) {
    int[] rows = panels.rows()[s];
    double[][] own = columns[s];
    for (int r = own.length; r < rows.length; r++) {
      work[r] = x[rows[r]];
    }
    for (int k = own.length - 1; k >= 0; k--) {
      work[k] =
          (x[rows[k]] - Vectors.dot(own[k], k + 1, work, k + 1, rows.length - k - 1))
              * inversePivot[rows[k]];
      x[rows[k]] = work[k];
    }
  }
}
