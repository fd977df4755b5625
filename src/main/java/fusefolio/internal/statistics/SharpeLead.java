package fusefolio.internal.statistics;

import fusefolio.internal.support.Interrupts;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;

/**
 * One series' Sharpe ratio less another's, for one row, with a 95% interval from a circular block
 * bootstrap. Both series get the same blocks, which keeps their correlation, and a block keeps runs
 * of high volatility together. The interval is NaN where there are too few rows or no risk.
 */
public record SharpeLead(double difference, double low, double high) {
  /** With fewer rows the resamples are too like the sample to say anything. */
  public static final int FEWEST_ROWS = 24;

  private static final int RESAMPLES = 4000;
  private static final double TAIL = 0.025;

  /** Three standard errors of an end from so many resamples, as a share of the interval's width. */
  private static final double SEED_ERROR = 0.033;

  /** Takes the excess returns of the same rows. */
  public static SharpeLead of(double[] own, double[] rival, long seed) {
    Sums first = new Sums(own);
    Sums second = new Sums(rival);
    return of(
        Figures.sharpe(own) - Figures.sharpe(rival),
        own.length,
        seed,
        (starts, block) -> first.sharpe(starts, block) - second.sharpe(starts, block));
  }

  /** Returns one series' lead over zero. Of active returns, that is the information ratio. */
  public static SharpeLead overZero(double[] own, long seed) {
    return of(Figures.sharpe(own), own.length, seed, new Sums(own)::sharpe);
  }

  private static SharpeLead of(
      double difference, int rows, long seed, ToDoubleBiFunction<int[], Integer> resampled) {
    if (rows < FEWEST_ROWS || Double.isNaN(difference)) {
      return new SharpeLead(difference, Double.NaN, Double.NaN);
    }
    int block = (int) Math.round(Math.cbrt(rows));
    SplittableRandom random = new SplittableRandom(seed);
    double[] leads = new double[RESAMPLES];
    for (int k = 0; k < RESAMPLES; k++) {
      Interrupts.check();
      int[] starts = random.ints((rows + block - 1L) / block, 0, rows).toArray();
      leads[k] = resampled.applyAsDouble(starts, block);
    }
    return new SharpeLead(
        difference, Figures.quantile(leads, TAIL), Figures.quantile(leads, 1 - TAIL));
  }

  /** Returns it for a year of so many rows. */
  public SharpeLead yearly(double rowsPerYear) {
    double scale = Math.sqrt(rowsPerYear);
    return new SharpeLead(scale * difference, scale * low, scale * high);
  }

  /**
   * Tells whether an end of the interval is so near zero that another seed could move it across.
   */
  public boolean isBorderline() {
    return Math.min(Math.abs(low), Math.abs(high)) < SEED_ERROR * (high - low)
        && high - low > Figures.ROUNDING;
  }

  /** Tells whether the interval lies on one side of zero. */
  public boolean isClear() {
    return low > Figures.ROUNDING || high < -Figures.ROUNDING;
  }

  /**
   * Running sums of the excess returns and their squares, twice round, so that a block costs two
   * look-ups.
   */
  private static final class Sums {
    private final int rows;
    private final double[] values;
    private final double[] squares;

    Sums(double[] returns) {
      rows = returns.length;
      values = new double[2 * rows + 1];
      squares = new double[2 * rows + 1];
      for (int t = 0; t < 2 * rows; t++) {
        double excess = returns[t % rows];
        values[t + 1] = values[t] + excess;
        squares[t + 1] = squares[t] + excess * excess;
      }
    }

    /** A resample that never leaves cash counts as zero. */
    double sharpe(int[] starts, int block) {
      double sum = 0;
      double squared = 0;
      for (int k = 0; k < starts.length; k++) {
        int end = starts[k] + Math.min(block, rows - k * block);
        sum += values[end] - values[starts[k]];
        squared += squares[end] - squares[starts[k]];
      }
      double ratio =
          Figures.perRisk(sum / rows, Math.sqrt((squared - sum * sum / rows) / (rows - 1)));
      return Double.isNaN(ratio) ? 0 : ratio;
    }
  }
}
