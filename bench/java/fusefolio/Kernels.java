package fusefolio;

import fusefolio.internal.linalg.Envelope;
import fusefolio.internal.linalg.FactorSymmetric;
import fusefolio.internal.linalg.Vectors;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** JMH benchmarks of the loops that the profile shows. */
@State(Scope.Thread)
public class Kernels {
  private static final int ORDER = 1450;
  private static final int BAND = 50;

  private final FactorSymmetric window96 = window(120, 96);
  private final FactorSymmetric window2196 = window(104, 2196);
  private final double[] holdings =
      IntStream.range(0, 2196).mapToDouble(i -> i % 50 == 0 ? 1 : 0).toArray();
  private final double[] product = new double[2196];
  private final Envelope matrix = new Envelope();

  private static FactorSymmetric window(int rows, int assets) {
    return new FactorSymmetric(
        RandomProblem.gaussian(new SplittableRandom(1), rows, assets),
        Vectors.filled(rows, 1),
        new double[assets],
        new double[assets]);
  }

  @Benchmark
  public Object covariance120By96() {
    return window96.dense();
  }

  @Benchmark
  public Object gradient104By2196() {
    window2196.multiply(holdings, 0, product);
    return product;
  }

  @Benchmark
  public int factor1450Band50() {
    matrix.reset(ORDER);
    for (int i = 0; i < ORDER; i++) {
      matrix.reach(i, Math.max(0, i - BAND));
    }
    matrix.allocate();
    for (int i = 0; i < ORDER; i++) {
      matrix.regularise(i, 1);
    }
    return matrix.factor();
  }
}
