package fusefolio.internal.problem;

/**
 * The directions along which a face lets a point move. Variable {@code i} moves with unknown {@code
 * column[i]}, times {@code scale[i]}, or stays if that column is negative.
 *
 * @param support its first {@code count} entries are the variables that move or are nonzero, those
 *     of one block together; {@code column} is valid for these alone
 * @param order the order of the matrix that the columns index
 */
public record Subspace(int[] support, int count, int[] column, double[] scale, int order) {
  static final Subspace EMPTY = new Subspace(new int[0], 0, new int[0], new double[0], 0);

  /** Takes a variable that moves. */
  interface Visitor {
    void visit(int variable, int column, double scale);
  }

  /** Visits the variables below {@code limit} that move. */
  void forEachMoving(int limit, Visitor visitor) {
    for (int s = 0; s < count; s++) {
      int i = support[s];
      if (i < limit && column[i] >= 0) {
        visitor.visit(i, column[i], scale[i]);
      }
    }
  }

  Subspace withScale(double[] newScale) {
    return new Subspace(support, count, column, newScale, order);
  }
}
