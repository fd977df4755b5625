package fusefolio;

import fusefolio.internal.dense.KernelChoice;
import fusefolio.internal.dense.Products;
import fusefolio.internal.linalg.Definiteness;
import fusefolio.internal.linalg.FactorSymmetric;
import fusefolio.internal.linalg.Vectors;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** JMH benchmarks of the dense kernels. */
@State(Scope.Thread)
public class Kernels {
  private static final int ORDER = 512;

  private final double[][] terms = RandomProblem.gaussian(new SplittableRandom(1), ORDER, ORDER);
  private final double[][] sums = new double[ORDER][ORDER];
  private final double[][] definite =
      new FactorSymmetric(
              terms, Vectors.filled(ORDER, 1), new double[ORDER], Vectors.filled(ORDER, 1))
          .dense()
          .rows();

  @org.openjdk.jmh.annotations.Setup
  public void chooseKernel() {
    KernelChoice.warm();
  }

  @Benchmark
  public Object product() {
    Products.add(sums, terms, terms, ORDER, ORDER, ORDER);
    return sums;
  }

  @Benchmark
  public Object matrixTimesVector() {
    Products.addCombination(sums[0], 0, ORDER, terms[0], terms, ORDER);
    return sums;
  }

  @Benchmark
  public boolean factorisation() {
    return Definiteness.isSemidefinite(definite);
  }
}
