package fusefolio.internal.problem;

import fusefolio.internal.linalg.Curvature;
import fusefolio.internal.linalg.Envelope;
import fusefolio.internal.linalg.WideVector;

/**
 * The smooth convex part {@code f} of a problem. It is immutable. Arrays may be longer than {@link
 * #size()}, since solvers append variables of their own; entries past it are neither read nor
 * written.
 */
public interface Loss {
  int size();

  double value(double[] u);

  void gradient(double[] u, double[] out);

  /** Writes the Hessian at {@code u} times {@code direction}. */
  void hessianTimes(double[] u, double[] direction, double[] out);

  /** Returns the Hessian's diagonal at zero. It serves as a scale, so an estimate will do. */
  double[] diagonal();

  /** Returns the gradient at zero. */
  default double[] gradientAtZero() {
    double[] gradient = new double[size()];
    gradient(new double[size()], gradient);
    return gradient;
  }

  boolean isQuadratic();

  /** Returns the tangent at a point. A loss that is known only through doubles has this one. */
  default Tangent tangent(WideVector point) {
    return OpaqueLoss.tangent(this, point);
  }

  /** Returns the Hessian at a point. */
  default Curvature curvature(WideVector point) {
    return OpaqueLoss.curvature(this, point);
  }

  /** Returns the most entries that {@link #curvature} stores. */
  default double curvatureEntries() {
    return (double) size() * blockWidth();
  }

  /** Tells whether the loss is known never to fall below zero. */
  default boolean isNeverNegative() {
    return false;
  }

  /** Returns a diagonal that the Hessian is nowhere less than. */
  default double[] leastCurvature() {
    return new double[size()];
  }

  /** Returns the part that is a cost of single variables, which solvers treat apart. */
  default SeparableCost cost() {
    return SeparableCost.NONE;
  }

  /** Returns the loss without that part. */
  default Loss base() {
    return this;
  }

  /** Returns the width of the Hessian's diagonal blocks; one for a separable loss. */
  default int blockWidth() {
    return size();
  }

  /** Tells whether the variables that interact lie close together, as the active set needs. */
  default boolean isBanded() {
    return true;
  }

  /** Returns a new workspace, for one thread, that restricts this loss to subspaces. */
  default Restriction restriction() {
    return new ProductRestriction(this);
  }

  /**
   * The loss on a {@link Subspace}, at a cost that depends on the subspace and not on the whole
   * problem.
   */
  interface Restriction {
    /** Moves to a subspace, and makes room in {@code matrix} for the Hessian on it. */
    void restrictTo(Subspace subspace, Envelope matrix);

    /** Adds the Hessian on the subspace. */
    void addHessian(double[] u, Envelope matrix);

    /** Adds the gradient on the subspace to {@code out}, which is indexed by column. */
    void addGradient(double[] u, double[] out);

    /** Returns the loss at a point that is zero outside the subspace's support. */
    double value(double[] u);
  }
}
