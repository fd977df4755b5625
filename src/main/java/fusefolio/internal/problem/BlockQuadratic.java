package fusefolio.internal.problem;

import fusefolio.internal.linalg.Curvature;
import fusefolio.internal.linalg.EmbeddedSymmetric;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.support.Interrupts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The loss {@code ½ Σ u_jᵀ C_j u_j + cᵀu + constant}. Block {@code j} begins at variable {@code
 * (skipped + j) · stride}; variables outside the blocks have no curvature.
 *
 * @param linear {@code c}, with an entry for every variable
 * @param commonUnit whether all variables are in one unit, so that the last bit of the largest is
 *     rounding in any
 */
public record BlockQuadratic(
    List<Symmetric> blocks,
    int stride,
    int skipped,
    double[] linear,
    double constant,
    boolean commonUnit)
    implements Loss {

  int offset(int block) {
    return (skipped + block) * stride;
  }

  @Override
  public int size() {
    return linear.length;
  }

  @Override
  public double value(double[] u) {
    double sum = 0;
    for (int j = 0; j < blocks.size(); j++) {
      sum += blocks.get(j).quadraticForm(u, offset(j));
    }
    return 0.5 * sum + Vectors.dot(linear, u) + constant;
  }

  @Override
  public void gradient(double[] u, double[] out) {
    hessianTimes(u, u, out);
    Vectors.addScaled(out, 1, linear);
  }

  @Override
  public void hessianTimes(double[] u, double[] direction, double[] out) {
    Arrays.fill(out, 0, size(), 0);
    for (int j = 0; j < blocks.size(); j++) {
      blocks.get(j).multiply(direction, offset(j), out);
    }
  }

  @Override
  public double[] diagonal() {
    double[] diagonal = new double[size()];
    for (int j = 0; j < blocks.size(); j++) {
      Symmetric block = blocks.get(j);
      int offset = offset(j);
      if (repeats(j)) {
        System.arraycopy(diagonal, offset - stride, diagonal, offset, stride);
        continue;
      }
      for (int i = 0; i < block.size(); i++) {
        diagonal[offset + i] = block.diagonal(i);
      }
    }
    return diagonal;
  }

  @Override
  public double[] gradientAtZero() {
    return linear;
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public Tangent tangent(WideVector point) {
    WideVector product = WideVector.zeros(size());
    double[] terms = new double[size()];
    WideVector part = product;
    double[] own = terms;
    for (int j = 0; j < blocks.size(); j++) {
      Interrupts.check();
      int offset = offset(j);
      int end = offset + blocks.get(j).size();
      if (!repeats(j) || !point.repeats(offset, end, stride)) {
        own = new double[end - offset];
        part = blocks.get(j).times(point.slice(offset, end), own);
      }
      product.paste(offset, part);
      System.arraycopy(own, 0, terms, offset, own.length);
    }
    Tangent tangent = Tangent.ofQuadratic(point, product, terms, linear, constant);
    return commonUnit
        ? tangent.beside(Vectors.largest(diagonal()) * Vectors.dot(point.high(), point.high()))
        : tangent;
  }

  @Override
  public Curvature curvature(WideVector point) {
    Curvature.Builder hessian = new Curvature.Builder();
    for (int j = 0; j < blocks.size(); j++) {
      int offset = offset(j);
      blocks.get(j).addTo(hessian, i -> offset + i);
    }
    return hessian.build(size());
  }

  @Override
  public boolean isNeverNegative() {
    return Vectors.largest(linear) == 0 && constant >= 0;
  }

  @Override
  public double[] leastCurvature() {
    double[] least = new double[size()];
    for (int j = 0; j < blocks.size(); j++) {
      Symmetric block = blocks.get(j);
      int offset = offset(j);
      if (repeats(j)) {
        System.arraycopy(least, offset - stride, least, offset, stride);
        continue;
      }
      for (int i = 0; i < block.size(); i++) {
        least[offset + i] = block.leastCurvature(i);
      }
    }
    return least;
  }

  @Override
  public boolean isBanded() {
    return size() <= offset(blocks.size());
  }

  @Override
  public int blockWidth() {
    return stride;
  }

  @Override
  public Restriction restriction() {
    return new BlockRestriction(this);
  }

  /**
   * Tells whether a block is the very matrix before it, as in a plan that expects the same of each
   * period.
   */
  @SuppressWarnings("ReferenceEquality")
  public boolean repeats(int block) {
    return block > 0 && blocks.get(block) == blocks.get(block - 1);
  }

  /**
   * Returns the loss on some rising places of each block, and on the variables that those and any
   * others make.
   */
  public BlockQuadratic select(int[] places, int[] variables) {
    List<Symmetric> parts = new ArrayList<>();
    for (int j = 0; j < blocks.size(); j++) {
      int size = blocks.get(j).size();
      int[] inside = Arrays.stream(places).filter(i -> i < size).toArray();
      parts.add(
          repeats(j) ? parts.get(j - 1) : blocks.get(j).select(inside, new double[inside.length]));
    }
    return new BlockQuadratic(
        parts, places.length, skipped, Vectors.select(linear, variables), constant, commonUnit);
  }

  /** Returns the first variable after the blocks. */
  public int end() {
    return offset(blocks.size());
  }

  /** Returns a loss in blocks that has no curvature. */
  public static BlockQuadratic linear(int blocks, int stride, int skipped, double[] costs) {
    return new BlockQuadratic(
        Collections.nCopies(blocks, EmbeddedSymmetric.zero(stride)),
        stride,
        skipped,
        costs,
        0,
        true);
  }
}
