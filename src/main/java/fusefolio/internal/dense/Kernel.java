package fusefolio.internal.dense;

/**
 * The two loops that all dense work comes down to. Every implementation adds the terms of an entry
 * in the same order, each by one fused multiply-add, so all give the same bits.
 */
public interface Kernel {
  /** The rows of a result that are updated together. */
  int STRIP = 4;

  /**
   * Adds {@code Σ factors[k] · b[k][bAt + j]}, over {@code k < depth}, to {@code c[cAt + j]}, for
   * {@code j < columns}.
   */
  void addToRow(
      double[] c, int cAt, double[] factors, double[][] b, int bAt, int columns, int depth);

  /**
   * Does {@link #addToRow} for the rows of {@code c} from {@code row} on, with the columns of
   * {@code a} from {@code aAt} on as factors.
   */
  void addToStrip(
      double[][] c,
      int row,
      int cAt,
      double[][] a,
      int aAt,
      double[][] b,
      int bAt,
      int columns,
      int depth);
}
