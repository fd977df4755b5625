package fusefolio.internal.estimate;

import fusefolio.Frequency;
import fusefolio.Gaps;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.GapPolicy;
import fusefolio.internal.series.Listings;
import fusefolio.internal.series.Panel;
import fusefolio.internal.series.Survey;
import fusefolio.internal.support.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Decides which assets can be held in a period: those with a whole window of returns that have not
 * ended.
 */
final class Universe {
  /** The assets that can be held, and their returns in the window, none of them missing. */
  record Window(int[] assets, double[][] rows) {}

  /** The days without a price that pass for a holiday. */
  static final int STALE_DAYS = 5;

  private final Panel returns;
  private final boolean daily;
  private final Listings listings;

  Universe(Survey survey) {
    returns = survey.returns();
    daily = survey.frequency() == Frequency.DAILY;
    listings = survey.listings();
  }

  /**
   * Returns the window of an in-sample plan, which knows whether an asset will have another value.
   */
  Window withHindsight(Schedule.Slot slot) {
    return window(
        slot,
        i ->
            listings.isListed(slot.from(), i)
                && listings.isListed(slot.row(), i)
                && (listings.gaps()[i] == 0 || isWhole(i, slot.from(), slot.row())));
  }

  /**
   * Returns the window of a causal plan, which reads no row from its own date on. It cannot tell a
   * gap from a delisting, so an asset whose price has gone stale is left out, and a short silence
   * counts as filled.
   */
  Window fromThePast(Schedule.Slot slot) {
    boolean fills = returns.policy() == Gaps.FILL || returns.policy() == Gaps.FILL_TO_END;
    int patience = fills && daily ? STALE_DAYS : 0;
    Window window =
        window(
            slot,
            i -> {
              int end = slot.row();
              while (end > slot.from()
                  && (Double.isNaN(returns.rows()[end - 1][i])
                      || GapPolicy.isFilled(returns.rows()[end - 1][i]))) {
                end--;
              }
              return listings.first()[i] <= slot.from()
                  && slot.row() - end <= patience
                  && end > slot.from()
                  && (listings.gaps()[i] == 0 || isWhole(i, slot.from(), end));
            });
    for (int t = Math.max(0, window.rows().length - patience); t < window.rows().length; t++) {
      window.rows()[t] =
          Arrays.stream(window.rows()[t])
              .map(value -> Double.isNaN(value) ? GapPolicy.FILLED : value)
              .toArray();
    }
    return window;
  }

  private boolean isWhole(int asset, int from, int to) {
    for (int t = from; t < to; t++) {
      if (Double.isNaN(returns.rows()[t][asset])) {
        if (returns.policy() == Gaps.EXCLUDE) {
          return false;
        }
        throw GapPolicy.missing(returns, t, asset);
      }
    }
    return true;
  }

  private Window window(Schedule.Slot slot, IntPredicate available) {
    int[] assets = IntStream.range(0, returns.width()).filter(available).toArray();
    if (assets.length == 0) {
      throw Checks.invalid(
          "No asset has a whole window of returns from %s to %s. Start later, shorten the window,"
              + " or fill the gaps.",
          returns.labels().get(slot.from()), returns.labels().get(slot.row() - 1));
    }
    double[][] rows = Arrays.copyOfRange(returns.rows(), slot.from(), slot.row());
    if (assets.length < returns.width()) {
      Arrays.setAll(rows, t -> Vectors.select(rows[t], assets));
    }
    return new Window(assets, rows);
  }

  /** Says how the universe changes, if it is not every asset in every period. */
  static List<Map.Entry<String, String>> describe(List<Moments> periods) {
    java.util.IntSummaryStatistics sizes =
        periods.stream().mapToInt(Moments::availableCount).summaryStatistics();
    int all = periods.get(0).available().length;
    String range =
        sizes.getMin() == sizes.getMax()
            ? "" + sizes.getMin()
            : sizes.getMin() + " to " + sizes.getMax();
    return sizes.getMin() == all
        ? List.of()
        : List.of(
            Map.entry(
                "Universe",
                range
                    + " of the "
                    + all
                    + " assets; one is held only with a whole window of returns, and is sold when"
                    + " it ends"));
  }
}
