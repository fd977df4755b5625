package fusefolio.internal.dense;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API. A row's last vector overlaps the one before it, since masked loads
 * are slow in JDK 17. It is compiled apart, because the module makes the compiler warn.
 */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final double[] PLACES =
      java.util.stream.IntStream.range(0, LANES).asDoubleStream().toArray();
  private final Kernel plain = new PlainKernel();

  private static DoubleVector load(double[] values, int at) {
    return DoubleVector.fromArray(SPECIES, values, at);
  }

  private static DoubleVector spread(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }

  /** Stores all but the first lanes. */
  private static void storeFrom(int lane, DoubleVector sum, double[] c, int at) {
    sum.blend(load(c, at), load(PLACES, 0).compare(VectorOperators.LT, spread(lane)))
        .intoArray(c, at);
  }

  @Override
  public void addToRow(
      double[] c, int cAt, double[] factors, double[][] b, int bAt, int columns, int depth) {
    if (columns < LANES) {
      plain.addToRow(c, cAt, factors, b, bAt, columns, depth);
      return;
    }
    int j = 0;
    for (; j + 4 * LANES <= columns; j += 4 * LANES) {
      addFourVectors(c, cAt + j, factors, b, bAt + j, depth);
    }
    for (; j < columns; j += LANES) {
      int from = Math.min(j, columns - LANES);
      addVector(c, cAt + from, factors, b, bAt + from, depth, j - from);
    }
  }

  private static void addFourVectors(
      double[] c, int at, double[] factors, double[][] b, int bAt, int depth) {
    DoubleVector s0 = load(c, at);
    DoubleVector s1 = load(c, at + LANES);
    DoubleVector s2 = load(c, at + 2 * LANES);
    DoubleVector s3 = load(c, at + 3 * LANES);
    for (int k = 0; k < depth; k++) {
      DoubleVector factor = spread(factors[k]);
      double[] right = b[k];
      s0 = factor.fma(load(right, bAt), s0);
      s1 = factor.fma(load(right, bAt + LANES), s1);
      s2 = factor.fma(load(right, bAt + 2 * LANES), s2);
      s3 = factor.fma(load(right, bAt + 3 * LANES), s3);
    }
    s0.intoArray(c, at);
    s1.intoArray(c, at + LANES);
    s2.intoArray(c, at + 2 * LANES);
    s3.intoArray(c, at + 3 * LANES);
  }

  private static void addVector(
      double[] c, int at, double[] factors, double[][] b, int bAt, int depth, int done) {
    DoubleVector sum = load(c, at);
    for (int k = 0; k < depth; k++) {
      sum = spread(factors[k]).fma(load(b[k], bAt), sum);
    }
    storeFrom(done, sum, c, at);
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
    if (columns < LANES) {
      plain.addToStrip(c, row, cAt, a, aAt, b, bAt, columns, depth);
      return;
    }
    int j = 0;
    for (; j + 2 * LANES <= columns; j += 2 * LANES) {
      addTile(c, row, cAt + j, a, aAt, b, bAt + j, depth);
    }
    for (; j < columns; j += LANES) {
      int from = Math.min(j, columns - LANES);
      addNarrowTile(c, row, cAt + from, a, aAt, b, bAt + from, depth, j - from);
    }
  }

  private static void addTile(
      double[][] c, int row, int at, double[][] a, int aAt, double[][] b, int bAt, int depth) {
    DoubleVector s00 = load(c[row], at);
    DoubleVector s01 = load(c[row], at + LANES);
    DoubleVector s10 = load(c[row + 1], at);
    DoubleVector s11 = load(c[row + 1], at + LANES);
    DoubleVector s20 = load(c[row + 2], at);
    DoubleVector s21 = load(c[row + 2], at + LANES);
    DoubleVector s30 = load(c[row + 3], at);
    DoubleVector s31 = load(c[row + 3], at + LANES);
    for (int k = 0; k < depth; k++) {
      double[] left = a[k];
      DoubleVector b0 = load(b[k], bAt);
      DoubleVector b1 = load(b[k], bAt + LANES);
      DoubleVector a0 = spread(left[aAt]);
      s00 = a0.fma(b0, s00);
      s01 = a0.fma(b1, s01);
      DoubleVector a1 = spread(left[aAt + 1]);
      s10 = a1.fma(b0, s10);
      s11 = a1.fma(b1, s11);
      DoubleVector a2 = spread(left[aAt + 2]);
      s20 = a2.fma(b0, s20);
      s21 = a2.fma(b1, s21);
      DoubleVector a3 = spread(left[aAt + 3]);
      s30 = a3.fma(b0, s30);
      s31 = a3.fma(b1, s31);
    }
    s00.intoArray(c[row], at);
    s01.intoArray(c[row], at + LANES);
    s10.intoArray(c[row + 1], at);
    s11.intoArray(c[row + 1], at + LANES);
    s20.intoArray(c[row + 2], at);
    s21.intoArray(c[row + 2], at + LANES);
    s30.intoArray(c[row + 3], at);
    s31.intoArray(c[row + 3], at + LANES);
  }

  private static void addNarrowTile(
      double[][] c,
      int row,
      int at,
      double[][] a,
      int aAt,
      double[][] b,
      int bAt,
      int depth,
      int done) {
    DoubleVector s0 = load(c[row], at);
    DoubleVector s1 = load(c[row + 1], at);
    DoubleVector s2 = load(c[row + 2], at);
    DoubleVector s3 = load(c[row + 3], at);
    for (int k = 0; k < depth; k++) {
      double[] left = a[k];
      DoubleVector b0 = load(b[k], bAt);
      DoubleVector a0 = spread(left[aAt]);
      s0 = a0.fma(b0, s0);
      DoubleVector a1 = spread(left[aAt + 1]);
      s1 = a1.fma(b0, s1);
      DoubleVector a2 = spread(left[aAt + 2]);
      s2 = a2.fma(b0, s2);
      DoubleVector a3 = spread(left[aAt + 3]);
      s3 = a3.fma(b0, s3);
    }
    storeFrom(done, s0, c[row], at);
    storeFrom(done, s1, c[row + 1], at);
    storeFrom(done, s2, c[row + 2], at);
    storeFrom(done, s3, c[row + 3], at);
  }
}
