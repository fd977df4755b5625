package fusefolio.internal.estimate;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.dense.Products;
import fusefolio.internal.linalg.Spectrum;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.SizeLimits;
import java.util.Arrays;

/**
 * A window of returns that can move on. It keeps the smaller of {@code XᵀX} and {@code XXᵀ} for its
 * rows less a fixed origin, so a move costs only the rows that come and go. It is for one thread.
 */
final class RollingWindow {
  /** A move by more than this share of the rows is no cheaper than a new start. */
  private static final double LONGEST_MOVE = 0.25;

  /**
   * Once a column's squares have fallen to this share of their peak, rounding from the rows that
   * left would show.
   */
  private static final double FADED = 1e-2;

  private double[][] rows = new double[0][];
  private double[] mean = new double[0];
  private double[] origin = new double[0];

  /**
   * The rows less the origin, the lower triangle of their products, and each column's squares now
   * and at most.
   */
  private double[][] shifted = new double[0][];

  private double[][] products = new double[0][];
  private double[] squares = new double[0];
  private double[] peaks = new double[0];
  private double[][] gram = new double[0][];

  /** The last leading eigenvectors, moved on with the window; none after a new start. */
  private double[][] leading = {};

  /**
   * Moves to other rows. What it returned for the old ones is no longer valid, apart from those
   * rows and their mean.
   */
  @CanIgnoreReturnValue
  RollingWindow moveTo(double[][] next) {
    int move = moveOf(next);
    rows = next;
    mean = Vectors.combination(Vectors.filled(next.length, 1.0 / next.length), next);
    if (move < 0 || !roll(move)) {
      restart();
    }
    return this;
  }

  double[][] rows() {
    return rows;
  }

  double[] mean() {
    return mean;
  }

  int length() {
    return rows.length;
  }

  int width() {
    return mean.length;
  }

  boolean isWide() {
    return width() > length();
  }

  /**
   * Returns how many rows later other rows begin, or −1 if they are not these rows moved on a
   * little.
   */
  private int moveOf(double[][] next) {
    for (int move = 0; next.length == rows.length && move <= LONGEST_MOVE * rows.length; move++) {
      int t = move;
      while (t < rows.length && Arrays.equals(rows[t], next[t - move])) {
        t++;
      }
      if (t == rows.length) {
        return move;
      }
    }
    return -1;
  }

  private void restart() {
    origin = mean;
    leading = new double[0][];
    int size = Math.min(length(), width());
    SizeLimits.denseMatrix(size);
    shifted = new double[length()][];
    squares = new double[width()];
    products = new double[size][size];
    gram = gram.length == size ? gram : new double[size][size];
    take(0);
    peaks = squares.clone();
    double[][] terms = isWide() ? Vectors.transpose(shifted, width()) : shifted;
    Products.addLower(products, terms, terms, size, terms.length);
  }

  /** Shifts the rows from one on, and counts their squares. */
  private void take(int from) {
    for (int t = from; t < length(); t++) {
      shifted[t] = Vectors.difference(rows[t], origin);
      addSquares(1, shifted[t]);
    }
  }

  private void addSquares(double sign, double[] row) {
    for (int i = 0; i < row.length; i++) {
      squares[i] += sign * row[i] * row[i];
    }
  }

  private boolean roll(int move) {
    int kept = length() - move;
    double[][] gone = Arrays.copyOf(shifted, move);
    System.arraycopy(shifted, move, shifted, 0, kept);
    take(kept);
    for (double[] row : gone) {
      addSquares(-1, row);
    }
    double[] centred = squares();
    for (int i = 0; i < peaks.length; i++) {
      peaks[i] = Math.max(peaks[i], squares[i]);
      if (centred[i] < FADED * peaks[i]) {
        return false;
      }
    }
    if (isWide()) {
      rollRowProducts(move);
      leading =
          Arrays.stream(leading)
              .map(old -> Arrays.copyOfRange(old, move, length() + move))
              .toArray(double[][]::new);
    } else {
      rollColumnProducts(gone);
    }
    return true;
  }

  private void rollRowProducts(int move) {
    for (int t = 0; t < length(); t++) {
      Interrupts.check();
      if (t + move < length()) {
        System.arraycopy(products[t + move], move, products[t], 0, t + 1);
      } else {
        for (int s = 0; s <= t; s++) {
          products[t][s] = Vectors.dot(shifted[t], shifted[s]);
        }
      }
    }
  }

  private void rollColumnProducts(double[][] gone) {
    double[][] terms = Arrays.copyOfRange(shifted, length() - gone.length, length() + gone.length);
    double[][] signed = terms.clone();
    for (int k = 0; k < gone.length; k++) {
      terms[gone.length + k] = gone[k];
      signed[gone.length + k] = Vectors.scaled(gone[k], -1);
    }
    Products.addLower(products, signed, terms, width(), terms.length);
  }

  /** Returns each column's summed squares about its mean. */
  double[] squares() {
    double[] drift = Vectors.difference(mean, origin);
    double[] centred = squares.clone();
    Vectors.addScaled(centred, -length(), Vectors.product(drift, drift, width()));
    return centred;
  }

  /**
   * Returns the smaller of {@code XᵀX} and {@code XXᵀ} for the rows less their mean. The two have
   * the same nonzero eigenvalues.
   */
  double[][] gram() {
    double[] drift = Vectors.difference(mean, origin);
    double[] along = isWide() ? alongDrift(drift) : drift;
    for (int i = 0; i < gram.length; i++) {
      System.arraycopy(products[i], 0, gram[i], 0, i + 1);
      Products.addMultiple(gram[i], 0, i + 1, isWide() ? -1 : -length() * along[i], along);
      for (int k = 0; isWide() && k <= i; k++) {
        gram[i][k] -= along[i];
      }
    }
    Products.mirror(gram);
    return gram;
  }

  /**
   * Returns the leading eigenpairs of {@link #gram}, and starts from those of the window before.
   */
  Spectrum leading(int count) {
    Spectrum spectrum = Spectrum.leading(gram(), count, leading);
    leading = spectrum.vectors();
    return spectrum;
  }

  /** Returns each shifted row times the drift of the mean, less half of that drift's square. */
  private double[] alongDrift(double[] drift) {
    double half = Vectors.dot(drift, drift) / 2;
    double[] along = new double[length()];
    for (int t = 0; t < along.length; t++) {
      along[t] = Vectors.dot(shifted[t], drift) - half;
    }
    return along;
  }

  /** Returns the square of a row less the mean. */
  double rowSquare(int t) {
    double[] centred = Vectors.difference(rows[t], mean);
    return Vectors.dot(centred, centred);
  }

  /** Returns some combinations of the rows less their mean. */
  double[][] combinations(double[][] factors) {
    double[][] sums = new double[factors.length][width()];
    Products.add(
        sums, Vectors.transpose(factors, length()), shifted, sums.length, width(), length());
    double[] drift = Vectors.difference(mean, origin);
    for (int k = 0; k < sums.length; k++) {
      Vectors.addScaled(sums[k], -Vectors.sum(factors[k]), drift);
    }
    return sums;
  }
}
