package fusefolio.internal.linalg;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A matrix on some of the indices, and zero on the others.
 *
 * @param inner the place of each index in {@code part}, or −1
 */
public record EmbeddedSymmetric(Symmetric part, int[] inner) implements Symmetric {

  /** Puts a matrix on the given rising indices of a larger one. */
  public static Symmetric of(Symmetric part, int[] indices, int size) {
    int[] inner = new int[size];
    Arrays.fill(inner, -1);
    for (int k = 0; k < indices.length; k++) {
      inner[indices[k]] = k;
    }
    return indices.length == size ? part : new EmbeddedSymmetric(part, inner);
  }

  @Override
  public int size() {
    return inner.length;
  }

  @Override
  public double diagonal(int i) {
    return inner[i] < 0 ? 0 : part.diagonal(inner[i]);
  }

  private double[] gather(double[] x, int offset) {
    double[] gathered = new double[part.size()];
    for (int i = 0; i < inner.length; i++) {
      if (inner[i] >= 0) {
        gathered[inner[i]] = x[offset + i];
      }
    }
    return gathered;
  }

  @Override
  public void multiply(double[] x, int offset, double[] out) {
    double[] product = new double[part.size()];
    part.multiply(gather(x, offset), 0, product);
    for (int i = 0; i < inner.length; i++) {
      out[offset + i] = inner[i] < 0 ? 0 : product[inner[i]];
    }
  }

  @Override
  public double quadraticForm(double[] x, int offset) {
    return part.quadraticForm(gather(x, offset), 0);
  }

  @Override
  public Entries entries() {
    Entries entries = part.entries();
    return new Entries() {
      @Override
      public int slot(int index) {
        return inner[index] < 0 ? ZERO : entries.slot(inner[index]);
      }

      @Override
      public double[] row(int slot) {
        return entries.row(slot);
      }
    };
  }

  private int[] outer() {
    return IntStream.range(0, inner.length).filter(i -> inner[i] >= 0).toArray();
  }

  @Override
  public WideVector times(WideVector x, double[] terms) {
    double[] partTerms = new double[part.size()];
    WideVector ofPart =
        part.times(new WideVector(gather(x.high(), 0), gather(x.low(), 0)), partTerms);
    WideVector product = WideVector.zeros(inner.length);
    for (int i : outer()) {
      product.set(i, ofPart.high()[inner[i]], ofPart.low()[inner[i]]);
      terms[i] += partTerms[inner[i]];
    }
    return product;
  }

  @Override
  public int factors() {
    return part.factors();
  }

  @Override
  public double leastCurvature(int i) {
    return inner[i] < 0 ? 0 : part.leastCurvature(inner[i]);
  }

  @Override
  public void addTo(Curvature.Builder hessian, IntUnaryOperator place) {
    int[] outer = outer();
    part.addTo(hessian, k -> place.applyAsInt(outer[k]));
  }

  @Override
  public Symmetric scaled(double factor) {
    return new EmbeddedSymmetric(part.scaled(factor), inner);
  }

  @Override
  public boolean hasLoadings() {
    return part.hasLoadings();
  }

  @Override
  public void loadings(int i, double[] out) {
    if (inner[i] >= 0) {
      part.loadings(inner[i], out);
    }
  }

  @Override
  public boolean hasLoadingsOf(Symmetric other) {
    return other instanceof EmbeddedSymmetric embedded
        && Arrays.equals(inner, embedded.inner)
        && part.hasLoadingsOf(embedded.part);
  }

  /** Nothing may be added on an index outside the part. */
  @Override
  public Symmetric select(int[] indices, double[] added) {
    int[] present =
        IntStream.range(0, indices.length).filter(k -> inner[indices[k]] >= 0).toArray();
    int[] ofPart = Arrays.stream(present).map(k -> inner[indices[k]]).toArray();
    return of(part.select(ofPart, Vectors.select(added, present)), present, indices.length);
  }

  public static Symmetric zero(int size) {
    return of(new DenseSymmetric(new double[0][]), new int[0], size);
  }
}
