package fusefolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import fusefolio.internal.linalg.Envelope;
import fusefolio.internal.linalg.Spectrum;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.view.render.Csv;
import fusefolio.internal.view.render.Pictures;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.knowm.xchart.internal.chartpart.Chart;
import smile.math.matrix.Matrix;
import smile.math.matrix.SparseMatrix;
import tech.tablesaw.api.Table;

class InterruptTest {
  /** Work that looked at its flag only on the way in would end before this many looks. */
  private static final int LOOKS = 50;

  /** Sets its own flag when it has been asked often enough, which needs no clock. */
  private static final class InterruptedLater extends Thread {
    private int looks;

    InterruptedLater(Runnable work) {
      super(work);
    }

    @Override
    public boolean isInterrupted() {
      // The JDK looks too, as it loads a font, and would clear a flag that was set then.
      if (StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE).getCallerClass()
              == Interrupts.class
          && ++looks == LOOKS) {
        interrupt();
      }
      return super.isInterrupted();
    }
  }

  private static double[][] noise(int rows, int columns) {
    return RandomMarket.returns(new SplittableRandom(1), rows, columns, 0.01);
  }

  private static Arguments work(String name, Runnable work) {
    return argumentSet(name, work);
  }

  private static void factorABand() {
    int size = 100_000;
    Envelope band = new Envelope();
    band.reset(size);
    IntStream.range(1, size).forEach(i -> band.reach(i, i - 1));
    band.allocate();
    IntStream.range(0, size).forEach(i -> band.regularise(i, 1));
    band.factor();
  }

  static Stream<Arguments> longWork() {
    Returns returns = Returns.of(noise(100, 30));
    Matrix covariance = Covariance.sample().estimate(returns);
    SparseMatrix sparse = new SparseMatrix(noise(30, 30));
    Table table = Prices.example().table();
    Solution picture =
        Problem.denoise(Matrix.of(noise(300, 300))).fuse(Differences.grid(300, 300), 0).solve();
    Chart<?, ?> image = picture.imageChart();
    Chart<?, ?> cloud =
        Problem.leastSquares(Matrix.of(noise(200, 2)), noise(1, 200)[0]).solve().fitChart();
    int[][] edges =
        IntStream.range(1, 100_000).mapToObj(i -> new int[] {0, i}).toArray(int[][]::new);
    return Stream.of(
        work("eigenvectors", () -> Spectrum.of(covariance.toArray())),
        work("smallest eigenvalue", () -> Spectrum.smallest(covariance.toArray())),
        work("principal factors", () -> Covariance.factors(2).estimate(returns)),
        work("Ledoit-Wolf", () -> Covariance.ledoitWolf().estimate(returns)),
        work("nearest semidefinite", () -> Covariance.nearestSemidefinite(covariance)),
        work("definiteness", () -> Problem.quadratic(covariance, new double[30])),
        work("a band without panels", InterruptTest::factorABand),
        work(
            "a trend",
            () -> Problem.denoise(noise(1, 300)[0]).fuse(Differences.second(300), 1).solve()),
        work(
            "a search",
            () ->
                Portfolio.fromReturns(returns)
                    .window(90)
                    .planAhead(1)
                    .minimizeRisk()
                    .maxHoldings(8)
                    .solve()),
        work("a chain", () -> Differences.first(100_000)),
        work("a grid", () -> Differences.grid(300, 300)),
        work("a graph", () -> Differences.graph(100_000, edges)),
        work("a sparse matrix", () -> Differences.of(sparse)),
        work("groups of a solution", picture::groups),
        work("an image", () -> Pictures.png(image)),
        work("a cloud of points", () -> Pictures.png(cloud)),
        work("CSV", () -> Csv.of(table)));
  }

  @ParameterizedTest
  @MethodSource("longWork")
  void workStopsPartWay(Runnable work) {
    FutureTask<Boolean> task = new FutureTask<>(work, true);
    new InterruptedLater(task).start();

    assertThatThrownBy(task::get).hasCauseInstanceOf(CancellationException.class);
  }

  @Test
  void theDerivativeCheckCallsNoFunctionAfterAnInterrupt() {
    AtomicInteger calls = new AtomicInteger();
    Throwable thrown =
        catchThrowable(
            () ->
                Problem.smooth(
                    100,
                    u -> {
                      if (calls.incrementAndGet() == 5) {
                        Thread.currentThread().interrupt();
                      }
                      return 0;
                    },
                    u -> new double[100]));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(thrown).isInstanceOf(CancellationException.class);
    assertThat(calls).hasValue(5);
  }
}
