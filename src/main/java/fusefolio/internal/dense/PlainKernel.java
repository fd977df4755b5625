package fusefolio.internal.dense;

/**
 * The kernel of a stock JVM. C2 vectorises a loop whose arrays share one index, but enters and
 * leaves it one entry at a time. So long rows go through such loops, and short ones through a tile
 * of registers.
 */
final class PlainKernel implements Kernel {
  /** The length from which a vectorised loop beats the tile. */
  private static final int LONG_ROW = 32;

  @Override
  public void addToRow(
      double[] c, int cAt, double[] factors, double[][] b, int bAt, int columns, int depth) {
    int k = 0;
    for (; cAt == bAt && k + 4 <= depth; k += 4) {
      addFour(
          c, cAt, cAt + columns, b, k, factors[k], factors[k + 1], factors[k + 2], factors[k + 3]);
    }
    for (; k < depth; k++) {
      addOne(c, cAt, factors[k], b[k], bAt, columns);
    }
  }

  private static void addOne(double[] c, int cAt, double factor, double[] b, int bAt, int columns) {
    if (cAt == bAt) {
      for (int j = cAt; j < cAt + columns; j++) {
        c[j] = Math.fma(factor, b[j], c[j]);
      }
    } else {
      for (int j = 0; j < columns; j++) {
        c[cAt + j] = Math.fma(factor, b[bAt + j], c[cAt + j]);
      }
    }
  }

  private static void addFour(
      double[] c,
      int from,
      int to,
      double[][] b,
      int k,
      double f0,
      double f1,
      double f2,
      double f3) {
    double[] b0 = b[k];
    double[] b1 = b[k + 1];
    double[] b2 = b[k + 2];
    double[] b3 = b[k + 3];
    for (int j = from; j < to; j++) {
      c[j] =
          Math.fma(f3, b3[j], Math.fma(f2, b2[j], Math.fma(f1, b1[j], Math.fma(f0, b0[j], c[j]))));
    }
  }

  @Override
  public void addToStrip(
      double[][] c,
      int row,
      int cAt,
      double[][] a,
      int aAt,
      double[][] b,
      int bAt,
      int columns,
      int depth) {
    if (cAt == bAt && columns >= LONG_ROW) {
      addLongRows(c, row, cAt, a, aAt, b, columns, depth);
      return;
    }
    int j = 0;
    for (; j + 3 <= columns; j += 3) {
      addTile(c, row, cAt + j, a, aAt, b, bAt + j, depth);
    }
    for (; j < columns; j++) {
      addColumn(c, row, cAt + j, a, aAt, b, bAt + j, depth);
    }
  }

  private static void addLongRows(
      double[][] c, int row, int at, double[][] a, int aAt, double[][] b, int columns, int depth) {
    int k = 0;
    for (; k + 4 <= depth; k += 4) {
      for (int i = aAt; i < aAt + STRIP; i++) {
        addFour(
            c[row + i - aAt],
            at,
            at + columns,
            b,
            k,
            a[k][i],
            a[k + 1][i],
            a[k + 2][i],
            a[k + 3][i]);
      }
    }
    for (; k < depth; k++) {
      for (int i = 0; i < STRIP; i++) {
        addOne(c[row + i], at, a[k][aAt + i], b[k], at, columns);
      }
    }
  }

  private static void addTile(
      double[][] c, int row, int at, double[][] a, int aAt, double[][] b, int bAt, int depth) {
    double[] c0 = c[row];
    double[] c1 = c[row + 1];
    double[] c2 = c[row + 2];
    double[] c3 = c[row + 3];
    double s00 = c0[at];
    double s01 = c0[at + 1];
    double s02 = c0[at + 2];
    double s10 = c1[at];
    double s11 = c1[at + 1];
    double s12 = c1[at + 2];
    double s20 = c2[at];
    double s21 = c2[at + 1];
    double s22 = c2[at + 2];
    double s30 = c3[at];
    double s31 = c3[at + 1];
    double s32 = c3[at + 2];
    for (int k = 0; k < depth; k++) {
      double[] left = a[k];
      double[] right = b[k];
      double b0 = right[bAt];
      double b1 = right[bAt + 1];
      double b2 = right[bAt + 2];
      double a0 = left[aAt];
      s00 = Math.fma(a0, b0, s00);
      s01 = Math.fma(a0, b1, s01);
      s02 = Math.fma(a0, b2, s02);
      double a1 = left[aAt + 1];
      s10 = Math.fma(a1, b0, s10);
      s11 = Math.fma(a1, b1, s11);
      s12 = Math.fma(a1, b2, s12);
      double a2 = left[aAt + 2];
      s20 = Math.fma(a2, b0, s20);
      s21 = Math.fma(a2, b1, s21);
      s22 = Math.fma(a2, b2, s22);
      double a3 = left[aAt + 3];
      s30 = Math.fma(a3, b0, s30);
      s31 = Math.fma(a3, b1, s31);
      s32 = Math.fma(a3, b2, s32);
    }
    c0[at] = s00;
    c0[at + 1] = s01;
    c0[at + 2] = s02;
    c1[at] = s10;
    c1[at + 1] = s11;
    c1[at + 2] = s12;
    c2[at] = s20;
    c2[at + 1] = s21;
    c2[at + 2] = s22;
    c3[at] = s30;
    c3[at + 1] = s31;
    c3[at + 2] = s32;
  }

  private static void addColumn(
      double[][] c, int row, int at, double[][] a, int aAt, double[][] b, int bAt, int depth) {
    double s0 = c[row][at];
    double s1 = c[row + 1][at];
    double s2 = c[row + 2][at];
    double s3 = c[row + 3][at];
    for (int k = 0; k < depth; k++) {
      double[] left = a[k];
      double right = b[k][bAt];
      s0 = Math.fma(left[aAt], right, s0);
      s1 = Math.fma(left[aAt + 1], right, s1);
      s2 = Math.fma(left[aAt + 2], right, s2);
      s3 = Math.fma(left[aAt + 3], right, s3);
    }
    c[row][at] = s0;
    c[row + 1][at] = s1;
    c[row + 2][at] = s2;
    c[row + 3][at] = s3;
  }
}
