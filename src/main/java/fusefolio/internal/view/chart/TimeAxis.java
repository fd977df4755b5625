package fusefolio.internal.view.chart;

import fusefolio.internal.linalg.Vectors;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;

/**
 * An axis of dates, held as years with a fraction so that ticks fall on round dates. Undated rows
 * are counted.
 */
public record TimeAxis(double[] positions, boolean dated) {
  private static final double YEARS_FOR_WHOLE_LABELS = 8;
  private static final double YEARS_FOR_MONTH_LABELS = 1;

  private static final double SECONDS_PER_DAY = 86_400;

  public static TimeAxis of(List<LocalDate> dates, int length) {
    return dates.isEmpty()
        ? new TimeAxis(IntStream.rangeClosed(1, length).asDoubleStream().toArray(), false)
        : new TimeAxis(
            dates.stream().mapToDouble(date -> position(date.atStartOfDay())).toArray(), true);
  }

  static double position(LocalDateTime moment) {
    double days =
        moment.getDayOfYear() - 1 + moment.toLocalTime().toSecondOfDay() / SECONDS_PER_DAY;
    return moment.getYear() + days / moment.toLocalDate().lengthOfYear();
  }

  /** Returns this axis with one more position, a period of the given years later. */
  public TimeAxis extended(double years) {
    return new TimeAxis(
        Vectors.concat(
            positions, new double[] {positions[positions.length - 1] + (dated ? years : 1)}),
        dated);
  }

  public XYChart chart(String title, String yTitle) {
    XYChart chart = Theme.xy(title, dated ? "" : "Period", yTitle);
    if (dated) {
      chart.getStyler().setxAxisTickLabelsFormattingFunction(this::label);
    }
    return chart;
  }

  private String label(double position) {
    double span = positions[positions.length - 1] - positions[0];
    LocalDate first = LocalDate.of((int) Math.floor(position + 1e-6), 1, 1);
    String date =
        first.plusDays(Math.round((position - first.getYear()) * first.lengthOfYear())).toString();
    return date.substring(
        0,
        span >= YEARS_FOR_WHOLE_LABELS && date.endsWith("01-01")
            ? 4
            : span >= YEARS_FOR_MONTH_LABELS ? 7 : 10);
  }
}
