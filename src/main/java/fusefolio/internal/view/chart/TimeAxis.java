package fusefolio.internal.view.chart;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;

/**
 * An axis of dates, held as years with a fraction so that ticks fall on round dates. Undated rows
 * are counted.
 */
public record TimeAxis(double[] positions, boolean dated, List<String> labels) {
  private static final double YEARS_FOR_WHOLE_LABELS = 8;
  private static final double YEARS_FOR_MONTH_LABELS = 1;

  private static final double SECONDS_PER_DAY = 86_400;

  /** Undated positions are shown as they are. */
  public TimeAxis(double[] positions, boolean dated) {
    this(positions, dated, List.of());
  }

  /** Returns the axis of some of a panel's rows, which shows their labels if they have no dates. */
  public static TimeAxis of(Panel panel, int[] rows) {
    return panel.isDated()
        ? of(Arrays.stream(rows).mapToObj(panel.dates()::get).toList(), rows.length)
        : new TimeAxis(
            Arrays.stream(rows).mapToDouble(row -> row + 1).toArray(), false, panel.labels());
  }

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
    return chart(title, yTitle, 0);
  }

  XYChart chart(String title, String yTitle, int leastHeight) {
    XYChart chart =
        Theme.xy(title, dated || !labels.isEmpty() ? "" : "Period", yTitle, leastHeight);
    if (dated || !labels.isEmpty()) {
      chart.getStyler().setxAxisTickLabelsFormattingFunction(dated ? this::label : this::rowLabel);
    }
    return chart;
  }

  private String rowLabel(double position) {
    int row = (int) Math.round(position) - 1;
    return row >= 0 && row < labels.size() ? Theme.label(labels.get(row)) : Text.number(position);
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
