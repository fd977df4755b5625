package fusefolio.internal.series;

import fusefolio.InvalidInputException;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The days that a user's date stands for: one day, a month or a year. */
public record DateSpan(LocalDate first, LocalDate last) {
  private static final Pattern FORM = Pattern.compile("(\\d{4})(?:-?(\\d{2})(?:-?(\\d{2}))?)?");

  /** Reads {@code 1985}, {@code 1985-07} or {@code 1985-07-01}, with or without the hyphens. */
  public static DateSpan parse(String argument, String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw notADate(argument, text);
    }
    try {
      int year = Integer.parseInt(parts.group(1));
      if (parts.group(2) == null) {
        return new DateSpan(LocalDate.of(year, 1, 1), LocalDate.of(year, 12, 31));
      }
      YearMonth month = YearMonth.of(year, Integer.parseInt(parts.group(2)));
      if (parts.group(3) == null) {
        return new DateSpan(month.atDay(1), month.atEndOfMonth());
      }
      LocalDate day = month.atDay(Integer.parseInt(parts.group(3)));
      return new DateSpan(day, day);
    } catch (DateTimeException e) {
      throw notADate(argument, text);
    }
  }

  /** Returns the first row that a date or, in undated data, a label stands for. */
  public static int firstRow(Panel panel, String argument, String text) {
    if (panel.isDated()) {
      return panel.firstRowFrom(parse(argument, text).first());
    }
    int row = panel.labels().indexOf(text);
    if (row < 0) {
      throw Checks.invalid(
          "%s is %s, but the data have no dates and no such label. The labels are %s.",
          argument, Text.quote(text), Text.list(panel.labels()));
    }
    return row;
  }

  private static InvalidInputException notADate(String argument, String text) {
    return Checks.invalid(
        "%s is %s, which is not a date. Write it as 1985, 1985-07 or 1985-07-01.",
        argument, Text.quote(text));
  }
}
