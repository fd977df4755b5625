package fusefolio.internal.fit;

import fusefolio.internal.linalg.Definiteness;
import fusefolio.internal.linalg.DenseSymmetric;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Loss;
import fusefolio.internal.problem.SparseQuadratic;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.List;

/** Checks a user's {@code Q} and {@code c}, and makes the loss of them. */
public final class Quadratics {
  /**
   * A dense matrix of this many columns, with at most this share filled, is kept as a sparse one.
   */
  private static final int MANY = 50;

  private static final double SPARSE = 0.1;

  private Quadratics() {}

  public static Loss of(double[][] rows, int columns, double[] c) {
    checkSize(rows.length, columns, c);
    Definiteness.symmetrise(rows, "Q", String::valueOf);
    if (!Definiteness.isSemidefinite(rows)) {
      throw Checks.invalid(
          "Q has the eigenvalue %s, so the problem is not convex. Covariance.nearestSemidefinite(q)"
              + " gives the nearest matrix that is.",
          Text.number(Definiteness.smallestEigenvalue(rows)));
    }
    long filled =
        Arrays.stream(rows).flatMapToDouble(Arrays::stream).filter(entry -> entry != 0).count();
    if (columns >= MANY && filled <= SPARSE * columns * columns) {
      return new SparseQuadratic(Sparse.of(rows, columns), Checks.finiteCopy("c", c));
    }
    return new BlockQuadratic(
        List.of(new DenseSymmetric(rows)), c.length, 0, Checks.finiteCopy("c", c), 0, false);
  }

  public static Loss of(Sparse matrix, double[] c) {
    checkSize(matrix.rows(), matrix.columns(), c);
    Sparse symmetric = Definiteness.symmetrised(matrix, "Q");
    if (!Definiteness.isSemidefinite(symmetric)) {
      throw Checks.invalid(
          "Q has a negative eigenvalue, so the problem is not convex. Add to its diagonal, or"
              + " repair it as a dense matrix with Covariance.nearestSemidefinite(q).");
    }
    return new SparseQuadratic(symmetric, Checks.finiteCopy("c", c));
  }

  private static void checkSize(int rows, int columns, double[] c) {
    if (rows != c.length || columns != c.length) {
      throw Checks.invalid(
          "Q is %d by %d, and c has %d entries. Give Q a row and a column for each.",
          rows, columns, c.length);
    }
  }
}
