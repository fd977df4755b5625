package fusefolio.internal.estimate;

import fusefolio.Frequency;
import fusefolio.internal.series.Cadence;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** A length of time: a number of rows, or a calendar period where that is not null. */
public record Span(int rows, @Nullable Period period) {
  private static final double DAYS_PER_YEAR = 365.25;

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
  Span on(Panel returns, String name) {
    if (period == null) {
      return this;
    }
    Frequency frequency = returns.frequency();
    if (frequency == Frequency.UNDATED) {
      throw Checks.invalid(
          "%s is the period %s, but the data have no dates. Give a number of rows.", name, period);
    }
    if (frequency == Frequency.DAILY || frequency == Frequency.WEEKLY) {
      return this;
    }
    int monthsPerRow = (int) (12 / Cadence.of(frequency).rowsPerYear());
    if (days(period) != 0 || period.toTotalMonths() % monthsPerRow != 0) {
      throw Checks.invalid(
          "%s is %s, which is no whole number of %s rows. Give a multiple of %s.",
          name, period, frequency, Text.count(monthsPerRow, "month"));
    }
    return new Span((int) (period.toTotalMonths() / monthsPerRow), null);
  }

  static double years(Period period) {
    return period.toTotalMonths() / 12.0 + days(period) / DAYS_PER_YEAR;
  }

  static double years(LocalDate from, LocalDate to) {
    return (to.toEpochDay() - from.toEpochDay()) / DAYS_PER_YEAR;
  }

  String describe(Frequency frequency) {
    if (period == null) {
      return Text.count(rows, frequency == Frequency.UNDATED ? "row" : frequency + " row");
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
