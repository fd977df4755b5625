package fusefolio.internal.estimate;

import fusefolio.internal.linalg.FactorSymmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Estimates each period's moments from the window before it. */
public final class Rolling {
  /** Up to this many assets a covariance is formed; above, the window stands for it. */
  private static final int DENSE_LIMIT = 150;

  private Rolling() {}

  public static Forecast inSample(Panel returns, Timing timing) {
    Schedule schedule = new Schedule(returns, timing);
    List<Schedule.Slot> slots = schedule.slots();
    List<Moments> periods =
        Progress.track(
            "Estimating",
            slots.size(),
            progress ->
                IntStream.range(0, slots.size())
                    .mapToObj(
                        j -> {
                          progress.reach(j);
                          return estimate(returns, slots.get(j));
                        })
                    .toList());
    return new Forecast(
        returns.assets(), periods, Forecast.Hindsight.IN_SAMPLE, schedule.settings());
  }

  private static Moments estimate(Panel returns, Schedule.Slot slot) {

    double[][] window = Arrays.copyOfRange(returns.rows(), slot.from(), slot.row());
    int width = returns.width();
    double[] mean = new double[width];
    Vectors.addCombination(
        mean, width, Vectors.filled(window.length, 1.0 / window.length), window, window.length);
    for (int i = 0; i < width; i++) {
      for (int t = 0; Double.isNaN(mean[i]) && t < window.length; t++) {
        if (Double.isNaN(window[t][i])) {
          throw Checks.invalid(
              "The return of %s is missing (NaN). Drop that asset, or start later.",
              returns.place(slot.from() + t, i));
        }
      }
    }
    FactorSymmetric sample =
        new FactorSymmetric(
            window,
            Vectors.filled(window.length, 1.0 / (window.length - 1)),
            mean,
            new double[width]);
    double[] expected = new double[width];
    Vectors.addScaled(expected, slot.expectedRows(), mean);
    boolean[] available = new boolean[width];
    Arrays.fill(available, true);
    return new Moments(
        returns.labels().get(slot.row()),
        returns.isDated() ? returns.dates().get(slot.row()) : null,
        width <= DENSE_LIMIT ? sample.dense() : sample,
        expected,
        available,
        slot.years());
  }
}
