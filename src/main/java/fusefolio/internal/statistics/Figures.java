package fusefolio.internal.statistics;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Interrupts;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * Figures of a series of returns. Each is for one row, and is NaN where the series cannot give it.
 */
public final class Figures {
  /** The share of the rows that counts as the tail. */
  private static final double TAIL = 0.05;

  /** Returns are quotients near one, less one, so a risk under this is their rounding. */
  static final double ROUNDING = 1e-13;

  private Figures() {}

  public static double mean(double[] returns) {
    return Vectors.sum(returns) / returns.length;
  }

  /** Has the divisor {@code n − 1}. */
  public static double covariance(double[] a, double[] b) {
    double meanOfA = mean(a);
    double meanOfB = mean(b);
    double sum = 0;
    for (int t = 0; t < a.length; t++) {
      sum += (a[t] - meanOfA) * (b[t] - meanOfB);
    }
    return sum / (a.length - 1);
  }

  public static double deviation(double[] returns) {
    return Math.sqrt(covariance(returns, returns));
  }

  /** Returns the correlation over the places where neither series is NaN, if there are three. */
  public static double correlation(double[] a, double[] b) {
    int[] both = IntStream.range(0, a.length).filter(i -> !Double.isNaN(a[i] + b[i])).toArray();
    double[] first = Vectors.select(a, both);
    double[] second = Vectors.select(b, both);
    return both.length < 3
        ? Double.NaN
        : perRisk(perRisk(covariance(first, second), deviation(first)), deviation(second));
  }

  /** Returns the mean of a power of the deviations, in units of their root mean square. */
  public static double standardMoment(double[] returns, int power) {
    double mean = mean(returns);
    double scale = deviation(returns) * Math.sqrt(1 - 1.0 / returns.length);
    return Arrays.stream(returns)
        .map(value -> StrictMath.pow((value - mean) / scale, power))
        .average()
        .orElse(Double.NaN);
  }

  /** Returns the mean of some excess returns, divided by their deviation. */
  public static double sharpe(double[] excess) {
    return perRisk(mean(excess), deviation(excess));
  }

  /** Returns that mean divided by the root of the mean squared shortfall of all rows. */
  public static double sortino(double[] excess) {
    double[] shortfalls = Arrays.stream(excess).map(value -> Math.min(0, value)).toArray();
    return perRisk(mean(excess), Vectors.norm(shortfalls) / Math.sqrt(excess.length));
  }

  public static double beta(double[] returns, double[] benchmark) {
    return deviation(benchmark) > ROUNDING
        ? covariance(returns, benchmark) / covariance(benchmark, benchmark)
        : Double.NaN;
  }

  /** Returns the loss at the 5th percentile, between the two nearest rows. A gain is negative. */
  public static double valueAtRisk(double[] returns) {
    return -quantile(returns, TAIL);
  }

  /** Returns the mean loss of the rows up to that percentile. */
  public static double tailLoss(double[] returns) {
    return -Arrays.stream(returns)
        .sorted()
        .limit((int) ((returns.length - 1) * TAIL) + 1L)
        .average()
        .orElse(Double.NaN);
  }

  static double quantile(double[] values, double share) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(values, 100 * share);
  }

  /** Divides a gain by a risk. A risk that is only rounding gives no ratio. */
  public static double perRisk(double gain, double risk) {
    return risk > ROUNDING ? gain / risk : Double.NaN;
  }

  /** Returns a figure of each window of rows, from the first whole one on. */
  public static double[] rolling(double[] returns, int window, ToDoubleFunction<double[]> figure) {
    double[] figures = new double[returns.length - window + 1];
    for (int t = 0; t < figures.length; t++) {
      Interrupts.checkAt(t);
      figures[t] = figure.applyAsDouble(Arrays.copyOfRange(returns, t, t + window));
    }
    return figures;
  }
}
