package fusefolio.internal.estimate;

import fusefolio.Frequency;
import fusefolio.internal.series.Clock;
import fusefolio.internal.series.Survey;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * A length of time: a number of rows, or a calendar period where that is not null.
 *
 * @param calendar the weeks, months, quarters or years whose first rows begin the periods, if they
 *     do
 */
public record Span(int rows, @Nullable Period period, @Nullable Frequency calendar) {
  Span(int rows, @Nullable Period period) {
    this(rows, period, null);
  }

  public static Span of(String name, Frequency frequency) {
    Period period =
        switch (frequency) {
          case DAILY -> Period.ofDays(1);
          case WEEKLY -> Period.ofWeeks(1);
          case MONTHLY -> Period.ofMonths(1);
          case QUARTERLY -> Period.ofMonths(3);
          case YEARLY -> Period.ofYears(1);
          case UNDATED ->
              throw Checks.invalid(
                  "%s is undated; give daily, weekly, monthly, quarterly or yearly.", name);
        };
    return new Span(0, period, frequency);
  }

  public static Span ofRows(String name, int rows, int least) {
    return new Span(Checks.atLeast(name, rows, least), null);
  }

  public static Span of(String name, Period period) {
    if (period.isNegative() || period.isZero() || period.toTotalMonths() > 12_000) {
      throw Checks.invalid(
          "%s is %s; give a period above zero and under 1,000 years.", name, period);
    }
    return new Span(0, period);
  }

  /**
   * Turns a period into rows where the data are monthly or slower, since then rows are the
   * calendar.
   */
  public Span on(Survey returns, String name) {
    if (period == null) {
      return this;
    }
    Frequency frequency = returns.frequency();
    if (frequency == Frequency.UNDATED) {
      throw Checks.invalid(
          "%s is %s, but the data have no dates. Give a number of rows.",
          name, calendar == null ? "the period " + period : calendar);
    }
    String rhythm = returns.clock().rhythm();
    if (calendar != null
        && (calendar.compareTo(frequency) < 0
            || (calendar == frequency && !rhythm.equals(frequency.toString())))) {
      throw Checks.invalid(
          "%s is %s, but the data are %s. Rebalance less often, or give finer data.",
          name, calendar, rhythm);
    }
    if (calendar == Frequency.DAILY) {
      return new Span(1, null, calendar);
    }
    int monthsPerRow = returns.clock().monthsPerRow();
    if (monthsPerRow == 0) {
      return this;
    }
    if (days(period) != 0 || period.toTotalMonths() % monthsPerRow != 0) {
      throw Checks.invalid(
          "%s is %s, which is no whole number of %s rows. Give a multiple of %s.",
          name, calendar == null ? period : calendar, rhythm, Text.count(monthsPerRow, "month"));
    }
    return new Span((int) (period.toTotalMonths() / monthsPerRow), null, calendar);
  }

  static double years(Period period) {
    return period.toTotalMonths() / 12.0 + days(period) / Clock.DAYS_PER_YEAR;
  }

  String describe(Survey returns) {
    Frequency frequency = returns.frequency();
    if (calendar != null && calendar != frequency) {
      return calendar.toString().replace("ly", "")
          + ", from its first "
          + (frequency == Frequency.DAILY ? "trading day" : "row");
    }
    if (period == null) {
      return Text.count(
          rows, frequency == Frequency.UNDATED ? "row" : returns.clock().rhythm() + " row");
    }
    String months =
        period.toTotalMonths() == 0 ? "" : Text.count(period.toTotalMonths(), "month") + " ";
    return (months + (days(period) == 0 ? "" : Text.count(days(period), "day"))).strip();
  }

  /** Returns the days that a period has besides its months. */
  private static long days(Period period) {
    return period.get(ChronoUnit.DAYS);
  }
}
