package fusefolio.internal.view.page;

import fusefolio.internal.linalg.Vectors;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import tech.tablesaw.api.DoubleColumn;

/**
 * An ordinary column of doubles that remembers how a notebook should print it, also through sorting
 * and filtering.
 */
final class StyledColumn extends DoubleColumn {
  final Digits digits;

  StyledColumn(String name, double[] values, Digits digits) {
    super(name, DoubleArrayList.wrap(values));
    this.digits = digits;
  }

  @Override
  public DoubleColumn copy() {
    return new StyledColumn(name(), asDoubleArray(), digits);
  }

  @Override
  public DoubleColumn emptyCopy() {
    return emptyCopy(0);
  }

  @Override
  public DoubleColumn emptyCopy(int rows) {
    return new StyledColumn(name(), Vectors.filled(rows, Double.NaN), digits);
  }
}
