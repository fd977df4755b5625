package fusefolio.internal.view.chart;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.awt.Color;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.style.HeatMapStyler;

/** Heat maps with the first row at the top. A NaN is left blank. */
public final class HeatMaps {
  private static final int MOST_COLUMN_LABELS = 8;
  static final int MOST_ROW_LABELS = 40;
  private static final int ROW_HEIGHT = 17;

  private HeatMaps() {}

  /**
   * Returns a map that is white at zero, blue above and vermilion below, has no scale below zero
   * unless a value is, and saturates at {@code limit}.
   */
  static HeatMapChart fromZero(
      String title, XAxis columns, List<String> rows, double[][] values, double limit) {
    return diverge(of(title, columns, rows, values, height(rows)), values, limit);
  }

  private static int height(List<String> rows) {
    return Math.min(800, Math.max(280, 110 + ROW_HEIGHT * rows.size()));
  }

  /** Returns a bar for each row, in a panel for each of a few columns. */
  public static HeatMapChart bars(
      String title, List<String> columns, List<String> rows, double[][] values) {
    CellChart chart =
        of(
            title,
            XAxis.named(columns),
            rows,
            values,
            Math.min(800, 90 + (ROW_HEIGHT + 2) * Math.max(4, rows.size())));
    chart.asBars();
    return diverge(
        chart, values, Arrays.stream(values).mapToDouble(Vectors::largest).max().orElse(0));
  }

  private static HeatMapChart diverge(HeatMapChart chart, double[][] values, double limit) {
    double end =
        limit > 0
            ? new BigDecimal(limit).round(new MathContext(2, RoundingMode.HALF_UP)).doubleValue()
            : 1;
    boolean negative =
        Arrays.stream(values).flatMapToDouble(Arrays::stream).anyMatch(value -> value < 0);
    chart
        .getStyler()
        .setRangeColors(negative ? diverging() : rising())
        .setMin(negative ? -end : 0)
        .setMax(end);
    return chart;
  }

  static Color[] rising() {
    return new Color[] {Color.WHITE, new Color(0x5AA5D0), Theme.BLUE.darker()};
  }

  static Color[] diverging() {
    return Stream.concat(
            Stream.of(Theme.VERMILION.darker(), new Color(0xE8975A)), Arrays.stream(rising()))
        .toArray(Color[]::new);
  }

  /** Frames the chosen cell of one of these maps, and says so in the title. */
  public static HeatMapChart marked(HeatMapChart chart, int row, int column) {
    ((CellChart) chart).mark(row, column);
    chart.setTitle(chart.getTitle() + "; the frame marks the choice");
    return chart;
  }

  /**
   * Returns such a map with square cells. Labels count from zero, and start again after each
   * period.
   */
  public static HeatMapChart image(
      String title, double[][] values, int rowPeriod, int columnPeriod) {
    int rows = values.length;
    int columns = values[0].length;
    double cell = Math.min(700.0 / columns, 440.0 / rows);
    HeatMapChart chart =
        of(
            title,
            XAxis.named(counted(columns, columnPeriod)),
            counted(rows, rowPeriod),
            MOST_COLUMN_LABELS,
            values,
            (int) Math.max(380, 150 + cell * columns),
            (int) Math.max(240, 75 + cell * rows));
    chart.getStyler().setPlotBackgroundColor(Theme.MASKED);
    return diverge(
        chart,
        values,
        Arrays.stream(values)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(0));
  }

  private static List<String> counted(int count, int period) {
    return IntStream.range(0, count).mapToObj(k -> String.valueOf(k % period)).toList();
  }

  /** Returns a map from light, for the smallest value, to blue. */
  public static HeatMapChart of(
      String title, List<String> columns, List<String> rows, double[][] values, int height) {
    return of(title, XAxis.named(columns), rows, values, height);
  }

  private static CellChart of(
      String title, XAxis columns, List<String> rows, double[][] values, int height) {
    return of(title, columns, rows, MOST_ROW_LABELS, values, Theme.WIDTH, height);
  }

  private static CellChart of(
      String title,
      XAxis columns,
      List<String> rows,
      int rowLabels,
      double[][] values,
      int width,
      int height) {
    CellChart chart = new CellChart(width, height, columns, rows, values);
    Theme.apply(chart, title, "", "");
    List<Number[]> cells = new ArrayList<>();
    for (int r = 0; r < rows.size(); r++) {
      Interrupts.check();
      for (int c = 0; c < values[r].length; c++) {
        if (Double.isFinite(values[r][c])) {
          cells.add(new Number[] {c, rows.size() - 1 - r, values[r][c]});
        }
      }
    }
    if (cells.isEmpty()) {
      throw Checks.invalid("There is no value to draw for %s.", Text.quote(title));
    }
    List<String> upwards = new ArrayList<>(thinned(rows, rowLabels));
    Collections.reverse(upwards);
    chart.addSeries(title, labels(columns), upwards, chart.watched(cells));
    HeatMapStyler styler = chart.getStyler();
    styler
        .setRangeColors(new Color[] {new Color(0xCFE4F2), new Color(0x3C94C8)})
        .setDrawBorder(true)
        .setGradientColorColumnWeight(14)
        .setGradientColorColumnHeight(150)
        .setHeatMapDecimalValueFormatter(value -> Text.number(value, 3));
    // The legend prints the ends of the range with all their digits.
    DoubleSummaryStatistics range =
        cells.stream().mapToDouble(cell -> cell[2].doubleValue()).summaryStatistics();
    styler
        .setMin(rounded(range.getMin(), RoundingMode.FLOOR))
        .setMax(rounded(range.getMax(), RoundingMode.CEILING));
    styler.setPlotContentSize(1);
    styler.setPlotGridLinesVisible(false);
    styler.setPlotBorderVisible(true).setPlotBorderColor(Theme.GREY);
    return chart;
  }

  private static double rounded(double value, RoundingMode way) {
    return BigDecimal.valueOf(value).round(new MathContext(3, way)).doubleValue();
  }

  /** Of many dates, the first in each year or month is labelled with it. */
  private static List<String> labels(XAxis columns) {
    List<String> names = columns.names();
    if (columns.kind() != XAxis.Kind.DATES) {
      return thinned(
          names,
          names.stream().allMatch(name -> name.length() < 8)
              ? 3 * MOST_COLUMN_LABELS / 2
              : MOST_COLUMN_LABELS);
    }
    double[] dates = columns.positions();
    List<String> labels = new ArrayList<>(Collections.nCopies(dates.length, " "));
    for (Ticks.Tick tick :
        columns.ticks(dates[0] - (dates[1] - dates[0]) / 2, dates[dates.length - 1])) {
      int found = Arrays.binarySearch(dates, tick.value());
      labels.set(Math.min(dates.length - 1, found < 0 ? -found - 1 : found), tick.label());
    }
    return labels;
  }

  /** Returns the axis of a panel's rows. A few dates are each written out. */
  static XAxis columns(Panel panel) {
    return panel.isDated() && panel.length() > MOST_COLUMN_LABELS
        ? new XAxis(
            XAxis.of(panel.dates(), panel.length()).positions(), XAxis.Kind.DATES, panel.labels())
        : XAxis.named(panel.labels());
  }

  /** Blanks all but a few labels. XChart's own thinning would move the labels off their cells. */
  private static List<String> thinned(List<String> labels, int most) {
    int step = (labels.size() + most - 1) / most;
    List<String> drawn = Labels.drawn(labels);
    return IntStream.range(0, labels.size())
        .mapToObj(k -> k % step == 0 ? drawn.get(k) : " ")
        .toList();
  }
}
