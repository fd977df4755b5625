package fusefolio.internal.estimate;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.statistics.Figures;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How fast a signal has faded. If it forecasts the next period, then the best forecast of a later
 * one is what it is expected to be by then. So what is left of it after some periods is its
 * correlation, across the assets, with its own later values. That takes far less data than a
 * regression of returns would.
 *
 * @param left that correlation's mean over the dates, from zero periods on; NaN without enough
 * @param error the largest of their standard errors
 */
public record Fade(MeanEstimator source, double[] left, double error) {
  private static final int FEWEST_DATES = 10;

  /** Takes the signal on successive dates, with NaN for an asset that has none. */
  public static Fade of(MeanEstimator source, List<double[]> values, int periods) {
    double[] left = Vectors.filled(periods, 1);
    double error = 0;
    for (int k = 1; k < periods; k++) {
      int lag = k;
      double[] each =
          IntStream.range(lag, values.size())
              .mapToDouble(j -> Figures.correlation(values.get(j - lag), values.get(j)))
              .filter(Double::isFinite)
              .toArray();
      left[k] = each.length < FEWEST_DATES ? Double.NaN : Figures.mean(each);
      error = Math.max(error, Figures.deviation(each) / Math.sqrt(each.length));
    }
    return new Fade(source, left, error);
  }

  /** Returns one forecast's values on some dates, with NaN for the assets that cannot be held. */
  public static List<double[]> values(List<Moments> known, int part) {
    return known.stream()
        .map(
            period -> {
              double[] values = period.origin().forecasts().get(part).returns().clone();
              Arrays.setAll(values, i -> period.available()[i] ? values[i] : Double.NaN);
              return values;
            })
        .toList();
  }

  /** Returns the periods' worth of today's signal that a plan would earn by holding on. */
  public double worth() {
    return Arrays.stream(left).map(share -> Math.max(0, share)).sum();
  }

  /** Returns the same as a plan with a decay assumes it. */
  public double worthAt(double decay) {
    return IntStream.range(0, left.length).mapToDouble(k -> StrictMath.pow(decay, k)).sum();
  }

  /** Returns the decay, in steps of 0.05, at which the two are nearest. */
  public double decay() {
    return IntStream.rangeClosed(0, 20)
        .mapToObj(k -> k / 20.0)
        .min(Comparator.comparingDouble(decay -> Math.abs(worthAt(decay) - worth())))
        .orElseThrow();
  }
}
