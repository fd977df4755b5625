package fusefolio.internal.problem;

import fusefolio.internal.linalg.Envelope;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideSum;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.support.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A {@link Design} stored by columns. */
public record DenseDesign(double[][] byColumn) implements Design {

  @Override
  public int rows() {
    return byColumn[0].length;
  }

  @Override
  public int columns() {
    return byColumn.length;
  }

  @Override
  public double[] times(double[] u) {
    double[] product = new double[rows()];
    for (int c = 0; c < byColumn.length; c++) {
      if (u[c] != 0) {
        Vectors.addScaled(product, u[c], byColumn[c]);
      }
    }
    return product;
  }

  @Override
  public void transposeTimes(double[] r, double[] out) {
    for (int c = 0; c < byColumn.length; c++) {
      out[c] = Vectors.dot(byColumn[c], r);
    }
  }

  @Override
  public WideVector times(WideVector u, double[] terms) {
    WideVector product = WideVector.zeros(rows());
    for (int c = 0; c < byColumn.length; c++) {
      if (u.high()[c] != 0) {
        product.addScaled(u.high()[c], u.low()[c], byColumn[c], terms);
      }
    }
    return product;
  }

  @Override
  public WideVector transposeTimes(WideVector r, double[] terms) {
    WideVector product = WideVector.zeros(columns());
    for (int c = 0; c < byColumn.length; c++) {
      Interrupts.check();
      double[] column = byColumn[c];
      WideSum sum = new WideSum();
      double magnitude = 0;
      for (int t = 0; t < column.length; t++) {
        sum.addProduct(column[t], r.high()[t], r.low()[t]);
        magnitude += Math.abs(column[t] * r.high()[t]);
      }
      product.set(c, sum);
      terms[c] += magnitude;
    }
    return product;
  }

  @Override
  public Sparse byRow() {
    return Sparse.of(byColumn, rows()).transpose();
  }

  @Override
  public double[][] wholeColumns() {
    return byColumn;
  }

  @Override
  public Design minus(double[] centres) {
    double[][] moved = byColumn.clone();
    for (int c = 0; c < moved.length; c++) {
      double centre = centres[c];
      if (centre != 0) {
        moved[c] = Arrays.stream(moved[c]).map(entry -> entry - centre).toArray();
      }
    }
    return new DenseDesign(moved);
  }

  @Override
  public double[] squares() {
    return Arrays.stream(byColumn).mapToDouble(column -> Vectors.dot(column, column)).toArray();
  }

  @Override
  public Design select(int[] rows) {
    return new DenseDesign(
        Arrays.stream(byColumn)
            .map(column -> Vectors.select(column, rows))
            .toArray(double[][]::new));
  }

  @Override
  public Design withOnes() {
    double[][] wider = Arrays.copyOf(byColumn, columns() + 1);
    wider[columns()] = Vectors.filled(rows(), 1);
    return new DenseDesign(wider);
  }

  @Override
  public Reduced reduced() {
    return new Summed();
  }

  /**
   * The summed columns of each group. A group that a step left alone keeps its sum and its inner
   * products.
   */
  private final class Summed implements Reduced {
    private Map<IntArrayList, Integer> places = Map.of();
    private int[] unknown = new int[0];
    private double[][] sums = new double[0][];
    private double[][] gram = new double[0][];

    /** Each group's place on the subspace before, or −1. */
    private int[] before = new int[0];

    @Override
    public void restrictTo(Subspace subspace, Envelope matrix) {
      Map<Integer, IntArrayList> groups = new TreeMap<>();
      subspace.forEachMoving(
          columns(),
          (i, column, scale) ->
              groups.computeIfAbsent(column, unused -> new IntArrayList()).add(i));
      Map<IntArrayList, Integer> next = new HashMap<>();
      double[][] nextSums = new double[groups.size()][];
      unknown = groups.keySet().stream().mapToInt(Integer::intValue).toArray();
      before = new int[unknown.length];
      for (IntArrayList members : groups.values()) {
        Interrupts.check();
        int k = next.size();
        next.put(members, k);
        before[k] = places.getOrDefault(members, -1);
        nextSums[k] =
            before[k] >= 0
                ? sums[before[k]]
                : Vectors.combination(
                    Vectors.select(subspace.scale(), members.toIntArray()),
                    members.intStream().mapToObj(i -> byColumn[i]).toArray(double[][]::new));
        matrix.reach(unknown[k], unknown[0]);
      }
      places = next;
      sums = nextSums;
    }

    @Override
    public void addGram(double @Nullable [] weights, Envelope matrix) {
      double[][] next = new double[unknown.length][];
      for (int k = 0; k < next.length; k++) {
        Interrupts.check();
        double[] weighted =
            weights == null ? sums[k] : Vectors.product(sums[k], weights, weights.length);
        next[k] = new double[k + 1];
        for (int l = 0; l <= k; l++) {
          boolean known = weights == null && before[k] >= 0 && before[l] >= 0;
          next[k][l] =
              known
                  ? gram[Math.max(before[k], before[l])][Math.min(before[k], before[l])]
                  : Vectors.dot(weighted, sums[l]);
          matrix.add(unknown[k], unknown[l], next[k][l]);
        }
      }
      gram = next;
      before = Vectors.indices(next.length);
    }

    @Override
    public void addTransposeTimes(double[] r, double[] out) {
      for (int k = 0; k < unknown.length; k++) {
        out[unknown[k]] += Vectors.dot(sums[k], r);
      }
    }
  }
}
