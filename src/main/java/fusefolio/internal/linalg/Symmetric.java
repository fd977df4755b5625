package fusefolio.internal.linalg;

import java.util.function.IntUnaryOperator;

/** An immutable positive semidefinite matrix, which need not be stored entry by entry. */
public interface Symmetric {
  int size();

  double diagonal(int i);

  /**
   * Writes the product with the slice of {@code x} at {@code offset} to that slice of {@code out}.
   * Zeros in {@code x} cost nothing.
   */
  void multiply(double[] x, int offset, double[] out);

  /** Returns {@code xᵀ C x} for the slice of {@code x} at {@code offset}. */
  double quadraticForm(double[] x, int offset);

  /**
   * Returns the product with {@code x} in 32 digits, and adds its terms' magnitudes to {@code
   * terms}.
   */
  WideVector times(WideVector x, double[] terms);

  /** Returns entry {@code i} of a diagonal that can be taken away and leave it semidefinite. */
  default double leastCurvature(int i) {
    return 0;
  }

  /** Returns the number of factors that stand for it, or its size if it is stored whole. */
  default int factors() {
    return size();
  }

  /** Tells whether it is {@code G Gᵀ} plus its least curvature, for a known {@code G}. */
  default boolean hasLoadings() {
    return false;
  }

  /** Writes row {@code i} of that {@code G} into an array of zeros. */
  default void loadings(int i, double[] out) {
    throw new UnsupportedOperationException("This matrix is stored whole.");
  }

  /** Tells whether another matrix is known to have the same {@code G}. */
  default boolean hasLoadingsOf(Symmetric other) {
    return false;
  }

  /** Adds this matrix to a Hessian, with index {@code i} as the variable {@code place(i)}. */
  void addTo(Curvature.Builder hessian, IntUnaryOperator place);

  /** Returns this matrix times a positive factor. */
  Symmetric scaled(double factor);

  /** Returns the part on some rising indices, with an entry for each added to its diagonal. */
  Symmetric select(int[] indices, double[] added);

  /** Returns access to single entries, for one thread. */
  Entries entries();

  /**
   * The entries among the indices asked for so far: entry {@code (i, k)} is {@code
   * row(slot(i))[slot(k)]}.
   */
  interface Entries {
    /** The slot of an index whose row is all zeros, and is not stored. */
    int ZERO = -1;

    /** Returns the place of an index. Ask for every slot before any row. */
    int slot(int index);

    double[] row(int slot);
  }
}
