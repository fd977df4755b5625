package fusefolio.internal.estimate;

import fusefolio.internal.linalg.EmbeddedSymmetric;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Panel;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Estimates how the assets move beside an index. */
final class Tracking {
  private Tracking() {}

  /**
   * Weights that add up to one earn the index's return plus their own returns less the index's, so
   * the covariance of those gives the tracking error. Cash is one more column.
   *
   * @param assets the places of the window's columns among all {@code width} assets
   */
  static Moments.Index estimate(
      Function<Panel, CovarianceEstimator.Estimate> estimator,
      Panel window,
      double[] index,
      int[] assets,
      int width,
      double rows) {
    double mean = Vectors.sum(index) / index.length;
    double[] centred = Arrays.stream(index).map(own -> own - mean).toArray();
    double square = Vectors.dot(centred, centred);
    double[] moves = Vectors.combination(centred, window.rows());
    double[] beta = new double[width];
    for (int k = 0; k < assets.length; k++) {
      beta[assets[k]] = square > 0 ? moves[k] / square : 0;
    }
    double[][] relative = new double[index.length][];
    Arrays.setAll(
        relative,
        t ->
            Vectors.difference(
                Arrays.copyOf(window.rows()[t], assets.length + 1),
                Vectors.filled(assets.length + 1, index[t])));
    int[] places = IntStream.concat(Arrays.stream(assets), IntStream.of(width)).toArray();
    Panel panel =
        new Panel(
            Panel.numbered("", places.length),
            window.labels(),
            window.dates(),
            relative,
            window.policy(),
            List.of());
    Symmetric covariance = estimator.apply(panel).matrix();
    return new Moments.Index(
        EmbeddedSymmetric.of(covariance, places, width + 1), beta, mean * rows);
  }

  /** Returns the function for {@link #estimate}. */
  static Function<Panel, CovarianceEstimator.Estimate> series(CovarianceEstimator estimator) {
    return (takesAnyReturns(estimator) ? estimator : CovarianceEstimator.SAMPLE).series().get();
  }

  /** The user's own model or function knows the assets, and nothing of the index. */
  static boolean takesAnyReturns(CovarianceEstimator estimator) {
    return estimator.builtIn() && estimator.model() == null;
  }
}
