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
  public Subspace withScale(double[] newScale) {
    return new Subspace(support, count, column, newScale, order);
  }
}
