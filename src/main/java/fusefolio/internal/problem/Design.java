package fusefolio.internal.problem;

import fusefolio.internal.linalg.Envelope;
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
