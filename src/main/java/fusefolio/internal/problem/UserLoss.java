package fusefolio.internal.problem;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.SizeLimits;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A user's own smooth convex function. Each call gets arrays of its own, and without a Hessian
 * product the gradient is differenced.
 */
public final class UserLoss implements Loss {

  /**
   * Up to this many variables each diagonal entry is measured; above, one average stands for all.
   */
  private static final int MEASURED_DIAGONAL = 2000;

  private final int size;
  private final ToDoubleFunction<double[]> function;
  private final UnaryOperator<double[]> gradient;
  private final @Nullable BinaryOperator<double[]> hessianProduct;
  private final Differencing differencing;
  private final double[] diagonal;

  public UserLoss(
      int size,
      ToDoubleFunction<double[]> function,
      UnaryOperator<double[]> gradient,
      @Nullable BinaryOperator<double[]> hessianProduct) {
    SizeLimits.variables("The number of variables", size);
    this.size = size;
    this.function = function;
    this.gradient = gradient;
    this.hessianProduct = hessianProduct;
    differencing = new Differencing(size, this::gradientAt, size <= MEASURED_DIAGONAL);
    double[] zero = new double[size];
    if (size > MEASURED_DIAGONAL) {
      double[] signs =
          new SplittableRandom(1).doubles(size).map(draw -> draw < 0.5 ? -1 : 1).toArray();
      diagonal = Vectors.filled(size, Vectors.dot(signs, product(zero, signs)) / size);
    } else {
      diagonal =
          IntStream.range(0, size)
              .mapToDouble(
                  i -> {
                    double[] axis = new double[size];
                    axis[i] = 1;
                    return product(zero, axis)[i];
                  })
              .toArray();
    }
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double value(double[] u) {
    Interrupts.check();
    return function.applyAsDouble(Arrays.copyOf(u, size));
  }

  private double[] checked(String what, double[] result) {
    if (result.length != size) {
      throw Checks.invalid(
          "Your %s has %d entries, and the problem has %s. Return one for each.",
          what, result.length, Text.count(size, "variable"));
    }
    return result.clone();
  }

  private double[] gradientAt(double[] u) {
    Interrupts.check();
    return checked("gradient", gradient.apply(Arrays.copyOf(u, size)));
  }

  @Override
  public void gradient(double[] u, double[] out) {
    System.arraycopy(gradientAt(u), 0, out, 0, size);
  }

  private double[] product(double[] u, double[] direction) {
    Interrupts.check();
    return hessianProduct == null
        ? differenced(u, direction)
        : checked(
            "Hessian product",
            hessianProduct.apply(Arrays.copyOf(u, size), Arrays.copyOf(direction, size)));
  }

  /** Returns the Hessian product from the gradient alone. */
  public double[] differenced(double[] u, double[] direction) {
    return differencing.product(Arrays.copyOf(u, size), Arrays.copyOf(direction, size));
  }

  @Override
  public void hessianTimes(double[] u, double[] direction, double[] out) {
    System.arraycopy(product(u, direction), 0, out, 0, size);
  }

  @Override
  public double[] diagonal() {
    return diagonal;
  }

  @Override
  public boolean isQuadratic() {
    return false;
  }
}
