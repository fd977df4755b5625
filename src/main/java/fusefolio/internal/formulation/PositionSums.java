package fusefolio.internal.formulation;

import fusefolio.internal.problem.RowWriter;
import fusefolio.internal.term.Quantity;
import fusefolio.internal.term.Sum;

/** Writes a sum over one period's positions into a row, for every model. */
final class PositionSums {
  private PositionSums() {}

  /**
   * The short part of a position is {@code (|w| − w) / 2}. One that cannot be short needs no
   * magnitude.
   *
   * @param first the variable of the period's first asset
   * @param low the least weight of each asset
   */
  static void write(Sum sum, int first, double[] low, RowWriter row) {
    for (int k = 0; k < sum.assets().length; k++) {
      int variable = first + sum.assets()[k];
      double coefficient = sum.coefficients()[k];
      boolean signed = low[sum.assets()[k]] < 0;
      if (sum.quantity() == Quantity.SHORT) {
        row.addAbsolute(variable, signed ? coefficient / 2 : 0);
        row.add(variable, signed ? -coefficient / 2 : 0);
      } else if (sum.quantity() == Quantity.SIZE && signed) {
        row.addAbsolute(variable, coefficient);
      } else {
        row.add(variable, coefficient);
      }
    }
  }
}
