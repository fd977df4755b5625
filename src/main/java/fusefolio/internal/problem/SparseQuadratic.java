package fusefolio.internal.problem;

import fusefolio.internal.linalg.Curvature;
import fusefolio.internal.linalg.Envelope;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import java.util.Arrays;

/**
 * The loss {@code ½ uᵀQu + cᵀu}, with {@code Q} stored by its nonzeros.
 *
 * @param matrix {@code Q}, with both triangles
 */
public record SparseQuadratic(Sparse matrix, double[] linear) implements Loss {
  /** The share of a row's entries that is kept back for the rounding of their sum. */
  private static final double SPARE = 1e-9;

  @Override
  public int size() {
    return linear.length;
  }

  @Override
  public double value(double[] u) {
    return 0.5 * Vectors.dot(matrix.times(u), u) + Vectors.dot(linear, u);
  }

  @Override
  public void gradient(double[] u, double[] out) {
    hessianTimes(u, u, out);
    Vectors.addScaled(out, 1, linear);
  }

  @Override
  public void hessianTimes(double[] u, double[] direction, double[] out) {
    System.arraycopy(matrix.times(direction), 0, out, 0, size());
  }

  @Override
  public double[] diagonal() {
    return matrix.diagonal();
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public Tangent tangent(WideVector point) {
    double[] terms = new double[size()];
    matrix.addTransposeTerms(point.high(), terms);
    return Tangent.ofQuadratic(point, point.times(matrix), terms, linear, 0);
  }

  @Override
  public Curvature curvature(WideVector point) {
    return Curvature.of(matrix);
  }

  @Override
  public double curvatureEntries() {
    return matrix.entries();
  }

  @Override
  public boolean isNeverNegative() {
    return Vectors.largest(linear) == 0;
  }

  /**
   * If every diagonal entry outweighs the rest of its row, the matrix stays semidefinite without
   * the excess.
   */
  @Override
  public double[] leastCurvature() {
    double[] excess = new double[size()];
    for (int i = 0; i < excess.length; i++) {
      for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
        excess[i] +=
            matrix.index()[k] == i ? matrix.value()[k] : -(1 + SPARE) * Math.abs(matrix.value()[k]);
      }
      if (excess[i] < 0) {
        return new double[size()];
      }
    }
    return excess;
  }

  @Override
  public Restriction restriction() {
    return new OnSubspace();
  }

  /** Takes an entry of the Hessian between two unknowns; each pair of variables comes twice. */
  private interface EntryVisitor {
    void visit(int row, int column, double entry);
  }

  private final class OnSubspace implements Restriction {
    private final int[] unknown = new int[size()];
    private Subspace subspace = Subspace.EMPTY;

    @Override
    public void restrictTo(Subspace next, Envelope factor) {
      subspace = next;
      Arrays.fill(unknown, -1);
      next.forEachMoving(size(), (i, column, scale) -> unknown[i] = column);
      forEachEntry((row, column, entry) -> factor.reach(row, column));
    }

    @Override
    public void addHessian(double[] u, Envelope factor) {
      forEachEntry(
          (row, column, entry) -> factor.add(row, column, row == column ? entry : entry / 2));
    }

    private void forEachEntry(EntryVisitor visitor) {
      subspace.forEachMoving(
          size(),
          (i, column, scale) -> {
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
              int other = matrix.index()[k];
              if (unknown[other] >= 0) {
                visitor.visit(
                    column, unknown[other], scale * subspace.scale()[other] * matrix.value()[k]);
              }
            }
          });
    }

    @Override
    public void addGradient(double[] u, double[] out) {
      subspace.forEachMoving(
          size(), (i, column, scale) -> out[column] += scale * (matrix.dot(i, u) + linear[i]));
    }

    @Override
    public double value(double[] u) {
      return SparseQuadratic.this.value(u);
    }
  }
}
