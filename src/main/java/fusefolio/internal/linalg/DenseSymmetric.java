package fusefolio.internal.linalg;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A symmetric matrix with all its entries stored.
 *
 * @param source the factors that it was formed from, if they are known
 */
public record DenseSymmetric(double[][] rows, @Nullable FactorSymmetric source)
    implements Symmetric, Symmetric.Entries {
  public DenseSymmetric(double[][] rows) {
    this(rows, null);
  }

  @Override
  public double leastCurvature(int i) {
    return source == null ? 0 : source.leastCurvature(i);
  }

  @Override
  public int factors() {
    return hasLoadings() ? Objects.requireNonNull(source).factors() : size();
  }

  @Override
  public boolean hasLoadings() {
    return source != null;
  }

  @Override
  public void loadings(int i, double[] out) {
    Objects.requireNonNull(source).loadings(i, out);
  }

  @Override
  public boolean hasLoadingsOf(Symmetric other) {
    return source != null
        && other instanceof DenseSymmetric dense
        && dense.source != null
        && source.hasLoadingsOf(dense.source);
  }

  @Override
  public int size() {
    return rows.length;
  }

  @Override
  public double diagonal(int i) {
    return rows[i][i];
  }

  @Override
  public void multiply(double[] x, int offset, double[] out) {
    int size = rows.length;
    double[] factors = new double[size];
    double[][] used = new double[size][];
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (x[offset + i] != 0) {
        factors[count] = x[offset + i];
        used[count++] = rows[i];
      }
    }
    double[] product = new double[size];
    Vectors.addCombination(product, size, factors, used, count);
    System.arraycopy(product, 0, out, offset, size);
  }

  @Override
  public double quadraticForm(double[] x, int offset) {
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      if (x[offset + i] != 0) {
        sum += x[offset + i] * Vectors.dot(rows[i], 0, x, offset, rows.length);
      }
    }
    return sum;
  }

  @Override
  public Entries entries() {
    return this;
  }

  @Override
  public int slot(int index) {
    return index;
  }

  @Override
  public double[] row(int slot) {
    return rows[slot];
  }

  @Override
  public WideVector times(WideVector x, double[] terms) {
    WideVector product = WideVector.zeros(rows.length);
    for (int i = 0; i < rows.length; i++) {
      if (x.high()[i] != 0) {
        product.addScaled(x.high()[i], x.low()[i], rows[i], terms);
      }
    }
    return product;
  }

  @Override
  public void addTo(Curvature.Builder hessian, IntUnaryOperator place) {
    for (int i = 0; i < rows.length; i++) {
      for (int k = 0; k < rows.length; k++) {
        hessian.add(place.applyAsInt(i), place.applyAsInt(k), rows[i][k]);
      }
    }
  }

  @Override
  public Symmetric scaled(double factor) {
    return new DenseSymmetric(
        Arrays.stream(rows).map(row -> Vectors.scaled(row, factor)).toArray(double[][]::new),
        source == null ? null : source.scaled(factor));
  }

  @Override
  public Symmetric select(int[] indices, double[] added) {
    double[][] part = new double[indices.length][];
    for (int k = 0; k < part.length; k++) {
      part[k] = Vectors.select(rows[indices[k]], indices);
      part[k][k] += added[k];
    }
    boolean telling = source != null && (source.factors() < indices.length || source.hasRidge());
    return new DenseSymmetric(
        part, source != null && telling ? source.inFactors(indices, added) : null);
  }
}
