package fusefolio.internal.view.result;

import fusefolio.Frequency;
import fusefolio.internal.backtest.BacktestRun;
import fusefolio.internal.backtest.Track;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import fusefolio.internal.view.page.Digits;
import fusefolio.internal.view.page.Frame;
import fusefolio.internal.view.page.Grid;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A backtest's returns by calendar month and year. A row belongs to the month and the year of its
 * date.
 */
public record CalendarTables(BacktestRun run) {
  private static final int MONTHS = 12;

  /** The share of the months whose shades tell them apart; larger returns get the deepest. */
  private static final double SHADED = 0.95;

  private List<LocalDate> dates() {
    return run.walk().rows().dates();
  }

  public boolean hasYears() {
    return !dates().isEmpty();
  }

  public boolean hasMonths() {
    return run.walk().returns().frequency().compareTo(Frequency.MONTHLY) <= 0;
  }

  public Frame monthly() {
    if (!hasMonths()) {
      throw Checks.invalid(
          "Returns by month need dated rows of a month or less, and these data are %s.",
          run.walk().returns().frequency());
    }
    return frame("Returns by month, after costs", edges(YearMonth::from));
  }

  public Frame yearly() {
    if (!hasYears()) {
      throw Checks.invalid("Returns by year need dates, and these data have none.");
    }
    return frame("Returns by year, after costs", edges(LocalDate::getYear));
  }

  /** Returns the rows at which a month or a year begins, and last the number of rows. */
  private int[] edges(Function<LocalDate, Object> unit) {
    List<LocalDate> dates = dates();
    return IntStream.rangeClosed(0, dates.size())
        .filter(
            t ->
                t == 0
                    || t == dates.size()
                    || !unit.apply(dates.get(t)).equals(unit.apply(dates.get(t - 1))))
        .toArray();
  }

  private Frame frame(String title, int[] edges) {
    Frame frame = new Frame(title, edges.length - 1).when(run.walk().rows(), k -> edges[k + 1] - 1);
    run.tracks()
        .forEach(
            track ->
                frame.numbers(
                    track.name(), Digits.FRACTION, k -> track.growth(edges[k], edges[k + 1])));
    return frame;
  }

  /** Has a row for each year and a column for each strategy. */
  Grid years() {
    int[] edges = edges(LocalDate::getYear);
    double[][] returns =
        IntStream.range(0, edges.length - 1)
            .mapToObj(
                k ->
                    run.tracks().stream()
                        .mapToDouble(track -> track.growth(edges[k], edges[k + 1]))
                        .toArray())
            .toArray(double[][]::new);
    return grid(
        "Returns by year, in %",
        run.tracks().stream().map(Track::name), returns, run.tracks().size());
  }

  /** Has the plan's returns, with a row for each year and a column for each month. */
  Grid months() {
    int[] years = edges(LocalDate::getYear);
    int[] months = edges(YearMonth::from);
    double[][] returns = new double[years.length - 1][];
    for (int y = 0, m = 0; y < returns.length; y++) {
      returns[y] = Vectors.filled(MONTHS + 1, Double.NaN);
      returns[y][MONTHS] = run.plan().growth(years[y], years[y + 1]);
      for (; months[m] < years[y + 1]; m++) {
        returns[y][dates().get(months[m]).getMonthValue() - 1] =
            run.plan().growth(months[m], months[m + 1]);
      }
    }
    Stream<String> names =
        Arrays.stream(Month.values())
            .map(month -> month.getDisplayName(TextStyle.SHORT, Locale.US));
    return grid(
        "The plan's returns by month, in %",
        Stream.concat(names, Stream.of("Year")), returns, MONTHS);
  }

  private Grid grid(String caption, Stream<String> header, double[][] returns, int shaded) {
    int[] years = edges(LocalDate::getYear);
    double[] sizes =
        Arrays.stream(returns)
            .flatMapToDouble(row -> Arrays.stream(row, 0, shaded))
            .map(Math::abs)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double deepest = sizes[(int) (SHADED * sizes.length)];
    List<String> labels = run.walk().rows().labels();
    return Grid.of(
            Text.format("%s, from %s to %s", caption, labels.get(0), labels.get(labels.size() - 1)),
            Stream.concat(Stream.of(""), header).toList(),
            returns.length,
            (row, column) ->
                column == 0
                    ? Integer.toString(dates().get(years[row]).getYear())
                    : Double.isNaN(returns[row][column - 1])
                        ? ""
                        : Digits.fixed(100 * returns[row][column - 1], 1))
        .shaded(
            (row, column) ->
                column == 0 || column > shaded ? 0 : returns[row][column - 1] / deepest)
        .showing(Grid.Cut.ALL);
  }
}
