package fusefolio.internal.estimate;

import fusefolio.internal.linalg.EmbeddedSymmetric;
import fusefolio.internal.linalg.FactorSymmetric;
import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Progress;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Estimates each period's moments from the window before it. */
public final class Rolling {
  /** Up to this many assets a covariance is formed; above, the window stands for it. */
  private static final int DENSE_LIMIT = 150;

  private Rolling() {}

  public static Forecast inSample(Panel returns, Timing timing) {
    Schedule schedule = new Schedule(returns, timing);
    Universe universe = new Universe(returns);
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
                          return estimate(
                              returns, slots.get(j), universe.withHindsight(slots.get(j)));
                        })
                    .toList());
    return new Forecast(
        returns.assets(),
        periods,
        Forecast.Hindsight.IN_SAMPLE,
        Stream.of(returns.caveats(), schedule.settings(), Universe.describe(periods))
            .flatMap(List::stream)
            .toList());
  }

  private static Moments estimate(Panel returns, Schedule.Slot slot, Universe.Window window) {
    double[][] rows = window.rows();
    int count = window.assets().length;
    double[] mean = Vectors.combination(Vectors.filled(rows.length, 1.0 / rows.length), rows);
    FactorSymmetric sample =
        new FactorSymmetric(
            rows, Vectors.filled(rows.length, 1.0 / (rows.length - 1)), mean, new double[count]);
    double[] expected = new double[returns.width()];
    boolean[] available = new boolean[returns.width()];
    for (int k = 0; k < count; k++) {
      expected[window.assets()[k]] = slot.expectedRows() * mean[k];
      available[window.assets()[k]] = true;
    }
    Symmetric covariance =
        EmbeddedSymmetric.of(
            count <= DENSE_LIMIT ? sample.dense() : sample, window.assets(), returns.width());
    return new Moments(
        returns.labels().get(slot.row()),
        returns.isDated() ? returns.dates().get(slot.row()) : null,
        covariance,
        expected,
        available,
        slot.years());
  }
}
