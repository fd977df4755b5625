package fusefolio.internal.problem;

import fusefolio.internal.linalg.Envelope;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.support.Interrupts;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A {@link Design} stored by its nonzeros. */
public record SparseDesign(Sparse byRow) implements Design {

  @Override
  public int rows() {
    return byRow.rows();
  }

  @Override
  public int columns() {
    return byRow.columns();
  }

  @Override
  public double[] times(double[] u) {
    return byRow.times(u);
  }

  @Override
  public void transposeTimes(double[] r, double[] out) {
    Arrays.fill(out, 0, columns(), 0);
    byRow.addTransposeTimes(r, out);
  }

  @Override
  public WideVector times(WideVector u, double[] terms) {
    for (int t = 0; t < rows(); t++) {
      terms[t] += byRow.terms(t, u.high());
    }
    return u.times(byRow);
  }

  @Override
  public WideVector transposeTimes(WideVector r, double[] terms) {
    WideVector product = WideVector.zeros(columns());
    product.addTransposeTimes(byRow, r);
    byRow.addTransposeTerms(r.high(), terms);
    return product;
  }

  @Override
  public double[][] wholeColumns() {
    Sparse byColumn = byRow.transpose();
    return IntStream.range(0, columns())
        .mapToObj(
            c ->
                byColumn.length(c) == rows()
                    ? Arrays.copyOfRange(
                        byColumn.value(), byColumn.start()[c], byColumn.start()[c + 1])
                    : new double[0])
        .toArray(double[][]::new);
  }

  @Override
  public Design minus(double[] centres) {
    double[] moved = new double[byRow.entries()];
    Arrays.setAll(moved, k -> byRow.value()[k] - centres[byRow.index()[k]]);
    return new SparseDesign(new Sparse(rows(), columns(), byRow.start(), byRow.index(), moved));
  }

  @Override
  public double[] squares() {
    double[] squares = new double[columns()];
    for (int k = 0; k < byRow.entries(); k++) {
      squares[byRow.index()[k]] += byRow.value()[k] * byRow.value()[k];
    }
    return squares;
  }

  @Override
  public Design select(int[] rows) {
    return copy(rows, false);
  }

  @Override
  public Design withOnes() {
    return copy(Vectors.indices(rows()), true);
  }

  private Design copy(int[] rows, boolean ones) {
    Sparse.Builder builder = new Sparse.Builder(byRow.entries());
    for (int row : rows) {
      builder.addAll(byRow, row);
      if (ones) {
        builder.add(columns(), 1);
      }
      builder.endRow();
    }
    return new SparseDesign(builder.build(ones ? columns() + 1 : columns()));
  }

  @Override
  public Reduced reduced() {
    return new Merged();
  }

  /** The rows with the entries of each group added up. */
  private final class Merged implements Reduced {
    private Sparse merged = Sparse.empty(0, 0);

    @Override
    public void restrictTo(Subspace subspace, Envelope matrix) {
      int[] unknown = new int[columns()];
      Arrays.fill(unknown, -1);
      subspace.forEachMoving(columns(), (i, column, scale) -> unknown[i] = column);
      double[] sums = new double[subspace.order()];
      Sparse.Builder builder = new Sparse.Builder(byRow.entries());
      for (int r = 0; r < rows(); r++) {
        int earliest = Integer.MAX_VALUE;
        for (int k = byRow.start()[r]; k < byRow.start()[r + 1]; k++) {
          int i = byRow.index()[k];
          if (unknown[i] >= 0) {
            sums[unknown[i]] += byRow.value()[k] * subspace.scale()[i];
            earliest = Math.min(earliest, unknown[i]);
          }
        }
        for (int k = byRow.start()[r]; k < byRow.start()[r + 1]; k++) {
          int column = unknown[byRow.index()[k]];
          if (column >= 0) {
            builder.add(column, sums[column]);
            sums[column] = 0;
            matrix.reach(column, earliest);
          }
        }
        builder.endRow();
      }
      merged = builder.build(subspace.order());
    }

    @Override
    public void addGram(double @Nullable [] weights, Envelope matrix) {
      for (int r = 0; r < merged.rows(); r++) {
        Interrupts.check();
        for (int k = merged.start()[r]; k < merged.start()[r + 1]; k++) {
          double entry = merged.value()[k] * (weights == null ? 1 : weights[r]);
          for (int l = merged.start()[r]; l <= k; l++) {
            matrix.add(merged.index()[k], merged.index()[l], entry * merged.value()[l]);
          }
        }
      }
    }

    @Override
    public void addTransposeTimes(double[] r, double[] out) {
      merged.addTransposeTimes(r, out);
    }
  }
}
