package fusefolio.internal.estimate;

import fusefolio.Frequency;
import fusefolio.InvalidInputException;
import fusefolio.internal.series.Cadence;
import fusefolio.internal.series.DateSpan;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The rebalancing dates of a panel of returns and their windows, with every default filled in. */
public final class Schedule {
  /**
   * One period. Its window is the rows from {@code from} up to but without {@code row}.
   *
   * @param end the row on which the next period begins, at most the data's length
   * @param expectedRows the rows that a mean return is multiplied by
   * @param years the period's length, or one without dates
   */
  public record Slot(int from, int row, int end, int expectedRows, double years) {}

  private final Panel returns;
  private final Timing timing;
  private final Frequency frequency;
  private final Span window;
  private final Span every;

  public Schedule(Panel returns, Timing timing) {
    this.returns = returns;
    this.timing = timing;
    frequency = returns.frequency();
    if (returns.length() < 3) {
      throw Checks.invalid(
          "The data have %s of returns. Give at least 3: two for a window and one to plan for.",
          Text.count(returns.length(), "row"));
    }
    int usual = Math.max(2, Math.min(Cadence.of(frequency).window(), returns.length() / 2));
    window =
        timing.window() == null ? new Span(usual, null) : timing.window().on(returns, "window");
    every =
        timing.every() == null
            ? new Span(Math.max(1, Math.min(Cadence.of(frequency).period(), usual / 2)), null)
            : timing.every().on(returns, "rebalanceEvery");
  }

  /** Returns the periods that begin inside the data. */
  public List<Slot> slots() {
    int first = firstRow();
    List<Slot> slots = new ArrayList<>();
    int row = first;
    for (int k = 1; row < returns.length(); k++) {
      Period period = every.period();
      int end =
          period == null
              ? (int) Math.min(returns.length(), (long) row + every.rows())
              : returns.firstRowFrom(anchor(first).plus(period.multipliedBy(k)));
      if (end > row) {
        slots.add(slot(row, end));
      }
      row = end;
    }
    Integer periods = timing.periods();
    if (periods != null && periods > slots.size()) {
      throw Checks.invalid(
          "periods is %d, but from %s to the end of the data, %s, there is room for %d of %s. Ask"
              + " for fewer, or start earlier.",
          periods,
          returns.labels().get(first),
          returns.labels().get(returns.length() - 1),
          slots.size(),
          every.describe(frequency));
    }
    return periods == null ? slots : slots.subList(0, periods);
  }

  /** Returns the period that begins when the data end. */
  Slot afterTheEnd() {
    if (firstFullRow() > returns.length()
        || (window.period() != null
            && date(0).plus(window.period()).isAfter(date(returns.length())))) {
      throw windowTooLong();
    }
    return slot(returns.length(), returns.length());
  }

  private InvalidInputException windowTooLong() {
    return Checks.invalid(
        "The window of %s leaves no date to plan for: the data have %s, from %s to %s. Shorten the"
            + " window or give more data.",
        window.describe(frequency),
        Text.count(returns.length(), "row"),
        returns.labels().get(0),
        returns.labels().get(returns.length() - 1));
  }

  /**
   * Returns the day that calendar periods count from: the one asked for, even if the market was
   * shut.
   */
  private LocalDate anchor(int first) {
    String start = timing.start();
    return start == null ? date(first) : DateSpan.parse("startAt", start).first();
  }

  private Slot slot(int row, int end) {
    int from = windowStart(row);
    if (row - from < 2) {
      throw Checks.invalid(
          "The window of %s before %s holds %s. Lengthen it to hold at least 2.",
          window.describe(frequency), date(row), Text.count(row - from, "row"));
    }
    double perYear = Cadence.of(frequency).rowsPerYear();
    Period period = every.period();
    if (period == null) {
      return new Slot(
          from, row, end, every.rows(), Double.isNaN(perYear) ? 1 : every.rows() / perYear);
    }
    if (frequency == Frequency.DAILY) {
      // Markets differ in their days a year, so count them, and in the past alone.
      perYear = (row - from) / Span.years(date(from), date(row));
    }
    return new Slot(
        from,
        row,
        end,
        (int) Math.max(1, Math.round(perYear * Span.years(period))),
        Span.years(period));
  }

  /** Returns a row's date; for the row past the end, the day after the last. */
  private LocalDate date(int row) {
    return row < returns.length()
        ? returns.dates().get(row)
        : returns.dates().get(row - 1).plusDays(1);
  }

  private int windowStart(int row) {
    Period period = window.period();
    return period == null ? row - window.rows() : returns.firstRowFrom(date(row).minus(period));
  }

  private int firstFullRow() {
    Period period = window.period();
    return period == null ? window.rows() : returns.firstRowFrom(date(0).plus(period));
  }

  private int firstRow() {
    int earliest = firstFullRow();
    String last = returns.labels().get(returns.length() - 1);
    if (earliest >= returns.length()) {
      throw windowTooLong();
    }
    String start = timing.start();
    int row = start == null ? earliest : DateSpan.firstRow(returns, "startAt", start);
    if (row < earliest || row >= returns.length()) {
      throw Checks.invalid(
          "startAt is %s, but with a window of %s the plan can start from %s to %s. Choose a date"
              + " in that range%s.",
          start,
          window.describe(frequency),
          returns.labels().get(earliest),
          last,
          row < earliest ? ", or shorten the window" : "");
    }
    return row;
  }

  /** Says what was chosen, and which of it by default. */
  public List<Map.Entry<String, String>> settings() {
    return List.of(
        Map.entry(
            "Window", window.describe(frequency) + (timing.window() == null ? " (default)" : "")),
        Map.entry(
            "Rebalancing",
            "every " + every.describe(frequency) + (timing.every() == null ? " (default)" : "")));
  }
}
