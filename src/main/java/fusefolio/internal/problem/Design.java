package fusefolio.internal.problem;

import fusefolio.internal.linalg.Envelope;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.WideVector;
import org.jspecify.annotations.Nullable;

/**
 * An immutable matrix of features, with a row for each observation. Vectors may be longer than it
 * is wide.
 */
public interface Design {
  int rows();

  int columns();

  double[] times(double[] u);

  /** Writes the transpose times {@code r}. */
  void transposeTimes(double[] r, double[] out);

  /** Returns each column's sum of squares. */
  double[] squares();

  /** Returns the product in 32 digits, and adds its terms' magnitudes to {@code terms}. */
  WideVector times(WideVector u, double[] terms);

  /** Returns the transpose times {@code r} in the same way. */
  WideVector transposeTimes(WideVector r, double[] terms);

  /** Returns this matrix by its nonzeros. */
  Sparse byRow();

  /** Returns the columns, with an empty array for one that is not stored whole. */
  double[][] wholeColumns();

  /** Returns this matrix less a number in each column; only a whole column's may be nonzero. */
  Design minus(double[] centres);

  Design select(int[] rows);

  /** Returns this matrix with a last column of ones. */
  Design withOnes();

  /**
   * Returns a workspace, for one thread, that multiplies this matrix by the basis of a subspace.
   */
  Reduced reduced();

  /** The product {@code XZ}, which has a column for each unknown of a subspace. */
  interface Reduced {
    void restrictTo(Subspace subspace, Envelope matrix);

    /** Adds {@code (XZ)ᵀ diag(weights) XZ}; null stands for weights of one. */
    void addGram(double @Nullable [] weights, Envelope matrix);

    /** Adds {@code (XZ)ᵀ r}. */
    void addTransposeTimes(double[] r, double[] out);
  }
}
