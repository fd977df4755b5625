package fusefolio.internal.problem;

import fusefolio.internal.linalg.Envelope;
import java.util.BitSet;

/** Forms the Hessian of any loss on a subspace, from one product for each unknown. */
final class ProductRestriction implements Loss.Restriction {
  private final Loss loss;
  private final int size;
  private Subspace subspace = Subspace.EMPTY;
  private int[] unknowns = new int[0];

  ProductRestriction(Loss loss) {
    this.loss = loss;
    size = loss.size();
  }

  @Override
  public void restrictTo(Subspace next, Envelope matrix) {
    subspace = next;
    BitSet used = new BitSet();
    next.forEachMoving(size, (i, column, scale) -> used.set(column));
    unknowns = used.stream().toArray();
    for (int unknown : unknowns) {
      matrix.reach(unknown, unknowns[0]);
    }
  }

  @Override
  public void addHessian(double[] u, Envelope matrix) {
    for (int unknown : unknowns) {
      double[] direction = new double[size];
      subspace.forEachMoving(
          size, (i, column, scale) -> direction[i] = column == unknown ? scale : 0);
      double[] product = new double[size];
      loss.hessianTimes(u, direction, product);
      subspace.forEachMoving(
          size,
          (i, column, scale) ->
              matrix.add(unknown, column, (column == unknown ? 1 : 0.5) * scale * product[i]));
    }
  }

  @Override
  public void addGradient(double[] u, double[] out) {
    double[] whole = new double[size];
    loss.gradient(u, whole);
    subspace.forEachMoving(size, (i, column, scale) -> out[column] += scale * whole[i]);
  }

  @Override
  public double value(double[] u) {
    return loss.value(u);
  }
}
