package fusefolio.internal.series;

import fusefolio.Caution;
import fusefolio.Frequency;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds prices that stand still for long, or on many rows. */
final class Staleness {
  /**
   * The rows without a move that make a series stale: more than any holiday, or than a quiet spell.
   */
  private static final int STILL_DAYS = 10;

  private static final int STILL_ROWS = 4;

  /**
   * Weekends and holidays leave a stock still on under a third of the rows of a seven-day calendar.
   */
  private static final double STILL_SHARE = 0.4;

  /** The rows on each side of a spell that show the price's tick. */
  private static final int AROUND = 60;

  private static final double DEVIATION_PER_MEDIAN = 1.5;

  private Staleness() {}

  static Optional<Caution> caution(Panel returns, NonAssetColumns columns) {
    int limit = returns.frequency() == Frequency.DAILY ? STILL_DAYS : STILL_ROWS;
    int[] run = new int[returns.width()];
    int[] longest = new int[run.length];
    int[] end = new int[run.length];
    int[] still = new int[run.length];
    int[] known = new int[run.length];
    double[] medians = Vectors.filled(run.length, Double.NaN);
    for (int t = 0; t < returns.length(); t++) {
      double[] row = returns.rows()[t];
      for (int i = 0; i < row.length; i++) {
        known[i] += Double.isNaN(row[i]) ? 0 : 1;
        run[i] = row[i] == 0 ? run[i] + 1 : 0;
        still[i] += run[i] > 0 ? 1 : 0;
        if (run[i] >= limit && run[i] > longest[i]) {
          boolean lasts = t == returns.length() - 1;
          if (lasts
              || (returns.rows()[t + 1][i] != 0
                  && run[i] >= limit * rowsPerTick(returns, i, t + 1 - run[i], t + 1, medians))) {
            longest[i] = run[i];
            end[i] = t;
          }
        }
      }
    }
    IntPredicate seldom = i -> still[i] >= STILL_ROWS && still[i] > STILL_SHARE * known[i];
    List<String> stale =
        IntStream.range(0, run.length)
            .filter(i -> (longest[i] > 0 || seldom.test(i)) && !columns.isRate(i))
            .boxed()
            .sorted(Comparator.comparingInt(i -> -longest[i]))
            .map(
                i ->
                    returns.assets().get(i)
                        + (seldom.test(i) && 2 * longest[i] < still[i]
                            ? Text.format(" on %,d of %,d rows", still[i], known[i])
                            : " from "
                                + returns.labels().get(end[i] - longest[i] + 1)
                                + " to "
                                + returns.labels().get(end[i])))
            .toList();
    return stale.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Remark.of(
                Caution.Kind.STALE_SERIES,
                "Stale prices, which do not move: %s. They make an asset look safer than it is."
                    + " Update or drop it; if it is priced less often than the others, resample the"
                    + " data to its frequency.",
                Text.list(stale)));
  }

  /**
   * Returns the rows that a price takes to move by its tick around a spell. A cheap stock stands
   * still without being stale, since a random walk needs k² rows for k of its deviations.
   */
  private static double rowsPerTick(Panel returns, int asset, int from, int to, double[] medians) {
    if (Double.isNaN(medians[asset])) {
      medians[asset] = Jumps.median(returns, asset, 0, returns.length());
    }
    double[] sizes =
        Arrays.stream(Jumps.moves(returns, asset, from - AROUND, to + AROUND))
            .map(Math::abs)
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    double deviations =
        sizes.length < 3 || medians[asset] == 0
            ? 0
            : sizes[0] / (DEVIATION_PER_MEDIAN * medians[asset]);
    return deviations * deviations;
  }
}
