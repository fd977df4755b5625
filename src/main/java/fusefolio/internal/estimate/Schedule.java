package fusefolio.internal.estimate;

import fusefolio.Frequency;
import fusefolio.InvalidInputException;
import fusefolio.internal.series.Cadence;
import fusefolio.internal.series.Clock;
import fusefolio.internal.series.DateSpan;
import fusefolio.internal.series.Frequencies;
import fusefolio.internal.series.Panel;
import fusefolio.internal.series.Survey;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rebalancing dates of a panel of returns and their windows, with every default filled in. */
public final class Schedule {
  /**
   * One period. Its window is the rows from {@code from} up to but without {@code row}.
   *
   * @param end the row on which the next period begins, at most the data's length
   * @param expectedRows the rows that a mean return is multiplied by
   * @param years the period's length, or one without dates
   */
  public record Slot(int from, int row, int end, double expectedRows, double years) {
    /** Returns this period with other rows to earn. */
    public Slot earning(int otherRow, int otherEnd) {
      return new Slot(from, otherRow, otherEnd, expectedRows, years);
    }
  }

  /** The rows in a calendar period are a whole number where that is true to this share. */
  private static final double WHOLE_ROWS = 0.01;

  /** In fewer days than these, the place of a weekend distorts the count of rows a year. */
  private static final int STEADY_DAYS = 60;

  private final Survey survey;
  private final Panel returns;
  private final Timing timing;
  private final Frequency frequency;
  private final Span window;
  private final Span every;
  private final @Nullable Clock clock;

  public Schedule(Survey survey, Timing timing) {
    this.survey = survey;
    returns = survey.returns();
    this.timing = timing;
    frequency = survey.frequency();
    if (returns.length() < 3) {
      throw Checks.invalid(
          "The data have %s of returns. Give at least 3: two for a window and one to plan for.",
          Text.count(returns.length(), "row"));
    }
    clock = returns.isDated() ? survey.clock() : null;
    int usual = Math.max(2, Math.min(Cadence.of(frequency).window(), returns.length() / 2));
    window = timing.window() == null ? new Span(usual, null) : timing.window().on(survey, "window");
    every =
        timing.every() == null
            ? new Span(Math.max(1, Math.min(Cadence.of(frequency).period(), usual / 2)), null)
            : timing.every().on(survey, "rebalanceEvery");
  }

  /** Returns the periods that begin inside the data. */
  public List<Slot> slots() {
    int first = firstRow();
    List<Slot> slots = new ArrayList<>();
    int row = first;
    for (int k = 1; row < returns.length(); k++) {
      Period period = every.period();
      int end =
          every.calendar() != null
              ? calendarStart(row + 1)
              : period == null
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
          every.describe(survey));
    }
    return periods == null ? slots : slots.subList(0, periods);
  }

  /**
   * Returns the periods of a plan that knows all of its dates, which together last as long as those
   * do.
   */
  List<Slot> slotsInSample() {
    List<Slot> slots = slots();
    int first = slots.get(0).row();
    int end = slots.get(slots.size() - 1).end();
    if (clock == null
        || clock.monthsPerRow() > 0
        || every.period() != null
        || (frequency == Frequency.DAILY && end - first < STEADY_DAYS)) {
      return slots;
    }
    double years = every.rows() * clock.years(first, end) / (end - first);
    return slots.stream()
        .map(slot -> new Slot(slot.from(), slot.row(), slot.end(), slot.expectedRows(), years))
        .toList();
  }

  /**
   * Returns the years over which some rows are earned. Without dates a period stands for a year.
   */
  public double years(int from, int to) {
    return clock == null ? (double) (to - from) / every.rows() : clock.years(from, to);
  }

  /**
   * Returns the first row from one on that begins a week, month, quarter or year, or the data's
   * length.
   */
  private int calendarStart(int from) {
    Frequency calendar = every.calendar();
    if (calendar == null) {
      return from;
    }
    int shift = calendar == Frequency.WEEKLY ? daysBeforeMonday(from) : 0;
    return returns.firstRowFrom(
        Frequencies.end(date(from - 1).plusDays(shift), calendar).plusDays(1L - shift));
  }

  /** The week of a market that rests on Fridays begins on Saturday or Sunday. */
  private int daysBeforeMonday(int row) {
    Set<DayOfWeek> open =
        returns.dates().subList(Math.max(0, row - STEADY_DAYS), row).stream()
            .map(LocalDate::getDayOfWeek)
            .collect(Collectors.toSet());
    return frequency == Frequency.DAILY
            && open.contains(DayOfWeek.SUNDAY)
            && !open.contains(DayOfWeek.FRIDAY)
        ? 2
        : 0;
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
        window.describe(survey),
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

  Slot slot(int row, int end) {
    int from = windowStart(row);
    if (row - from < 2) {
      throw Checks.invalid(
          "The window of %s before %s holds %s. Lengthen it to hold at least 2.",
          window.describe(survey), date(row), Text.count(row - from, "row"));
    }
    double perYear = clock == null ? every.rows() : clock.rowsPerYear(row);
    Period period = every.period();
    if (period == null) {
      return new Slot(from, row, end, every.rows(), every.rows() / perYear);
    }
    double rows = perYear * Span.years(period);
    boolean whole = Math.abs(Math.round(rows) - rows) <= WHOLE_ROWS * rows;
    return new Slot(from, row, end, whole ? Math.rint(rows) : rows, Span.years(period));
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
          window.describe(survey),
          returns.labels().get(earliest),
          last,
          row < earliest ? ", or shorten the window" : "");
    }
    if (calendarStart(row) >= returns.length()) {
      throw Checks.invalid(
          "Rebalancing every %s leaves no date from %s to %s. Start earlier, shorten the window or"
              + " rebalance more often.",
          every.describe(survey), returns.labels().get(row), last);
    }
    return calendarStart(row);
  }

  /** Says what was chosen, and which of it by default. */
  public List<Map.Entry<String, String>> settings() {
    return List.of(
        Map.entry(
            "Window", window.describe(survey) + (timing.window() == null ? " (default)" : "")),
        Map.entry(
            "Rebalancing",
            "every " + every.describe(survey) + (timing.every() == null ? " (default)" : "")));
  }
}
