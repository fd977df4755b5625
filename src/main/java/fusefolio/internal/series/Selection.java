package fusefolio.internal.series;

import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Picks assets and dates from a panel. */
public final class Selection {
  private Selection() {}

  /** Returns a panel without some columns. The step's name is for the error if none is left. */
  public static Panel without(Panel panel, int[] dropped, String step) {
    BitSet kept = new BitSet();
    kept.set(0, panel.width());
    Arrays.stream(dropped).forEach(kept::clear);
    return dropped.length == 0 ? panel : only(panel, kept.stream().toArray(), step);
  }

  public static Panel only(Panel panel, int[] columns, String step) {
    if (columns.length == 0) {
      throw Checks.invalid("%s leaves no asset of the %d. Keep at least one.", step, panel.width());
    }
    return panel.columns(columns);
  }

  /**
   * Returns the rows from the start of one date to the end of another. In undated data they are
   * labels.
   */
  public static Panel between(Panel panel, String from, String to) {
    int first = DateSpan.firstRow(panel, "from", from);
    int end =
        panel.isDated()
            ? panel.firstRowFrom(DateSpan.parse("to", to).last().plusDays(1))
            : DateSpan.firstRow(panel, "to", to) + 1;
    if (first >= end) {
      throw Checks.invalid(
          "There is no row from %s to %s. The data run from %s to %s.",
          from, to, panel.labels().get(0), panel.labels().get(panel.length() - 1));
    }
    return panel.slice(first, end);
  }

  /** Removes the assets whose returns have the largest standard deviation. */
  public static Panel withoutMostVolatile(Panel panel, Panel returns, int count) {
    double[] volatility = volatilities(returns);
    int[] dropped =
        IntStream.range(0, panel.width())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -volatility[i]))
            .limit(Checks.atLeast("count", count, 0))
            .mapToInt(Integer::intValue)
            .toArray();
    Panel kept = without(panel, dropped, "dropMostVolatile(" + count + ")");
    return count == 0
        ? kept
        : kept.noting(
            Panel.HINDSIGHT,
            "the most volatile assets over all dates were dropped: "
                + Text.list(Arrays.stream(dropped).mapToObj(panel.assets()::get).toList()));
  }

  /**
   * Returns each asset's sample standard deviation over the rows that it has, or zero with fewer
   * than two.
   */
  static double[] volatilities(Panel returns) {
    double[] mean = new double[returns.width()];
    double[] squares = new double[returns.width()];
    int[] count = new int[returns.width()];
    for (double[] row : returns.rows()) {
      Interrupts.check();
      for (int i = 0; i < row.length; i++) {
        if (!Double.isNaN(row[i])) {
          double deviation = row[i] - mean[i];
          mean[i] += deviation / ++count[i];
          squares[i] += deviation * (row[i] - mean[i]);
        }
      }
    }
    return IntStream.range(0, mean.length)
        .mapToDouble(i -> Math.sqrt(squares[i] / Math.max(1, count[i] - 1)))
        .toArray();
  }
}
