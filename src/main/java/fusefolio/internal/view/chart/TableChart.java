package fusefolio.internal.view.chart;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.DateSpan;
import fusefolio.internal.series.Names;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.awt.BasicStroke;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DateTimeColumn;
import tech.tablesaw.api.InstantColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Draws the numeric columns of any table against its dates. */
public final class TableChart {
  /** With more lines a legend would be taller than the chart. */
  private static final int MOST_NAMED = 24;

  private static final int LEGEND_ROW = 22;
  private static final float[][] DASHES = {{5, 3}, {1.5f, 2.5f}};

  private final Table table;
  private final Column<?> time;

  private TableChart(Table table, Column<?> time) {
    this.table = table;
    this.time = time;
  }

  /** Draws the named columns, or all numeric ones if none is named. */
  public static XYChart of(Table table, List<String> names, Predicate<Column<?>> inPercent) {
    Column<?> time =
        table.columns().stream()
            .filter(TableChart::holdsDates)
            .findFirst()
            .or(
                () ->
                    table.columns().stream()
                        .limit(1)
                        .filter(first -> first.name().equals("Period"))
                        .findFirst())
            .orElseThrow(
                () ->
                    Checks.invalid(
                        "The table has no column of dates to draw against. Its columns are %s.",
                        Text.list(table.columnNames())));
    return new TableChart(table, time).draw(names, inPercent);
  }

  private static boolean holdsDates(Column<?> column) {
    return column instanceof DateColumn
        || column instanceof DateTimeColumn
        || column instanceof InstantColumn
        || (column instanceof StringColumn texts
            && !texts.isEmpty()
            && texts.asList().stream().allMatch(text -> text.matches("\\d{4}-\\d{2}(-\\d{2})?")));
  }

  private XYChart draw(List<String> names, Predicate<Column<?>> inPercent) {
    List<NumericColumn<?>> columns = chosen(names);
    int[] rows = IntStream.range(0, table.rowCount()).filter(row -> !time.isMissing(row)).toArray();
    double[] x = new double[table.rowCount()];
    Map<String, Integer> labels = new HashMap<>();
    boolean dated = holdsDates(time);
    for (int row : rows) {
      x[row] =
          dated
              ? XAxis.position(moment(row))
              : labels.computeIfAbsent(time.getString(row), unused -> labels.size() + 1);
    }
    boolean yearly = dated && areYearEnds(rows);
    if (yearly) {
      Arrays.setAll(x, row -> Math.floor(x[row]));
    }
    XAxis axis =
        new XAxis(
            Arrays.stream(rows).mapToDouble(row -> x[row]).sorted().distinct().toArray(),
            yearly ? XAxis.Kind.YEARS : dated ? XAxis.Kind.DATES : XAxis.Kind.PERIODS);
    Map<String, List<Integer>> groups = groups(rows, axis.positions().length < rows.length);
    int named = groups.size() * columns.size();
    XYChart chart =
        axis.chart(
            Text.oneLine(Objects.requireNonNullElse(table.name(), "")),
            columns.size() == 1 ? Labels.whole(columns.get(0).name()) : "",
            named > MOST_NAMED ? 0 : LEGEND_ROW * (named + 2));
    if (columns.stream().allMatch(inPercent)) {
      chart.getStyler().setYAxisDecimalPattern("#,##0.####%");
    }
    groups.forEach(
        (group, own) -> {
          int[] sorted =
              own.stream()
                  .sorted(Comparator.comparingDouble(row -> x[row]))
                  .mapToInt(Integer::intValue)
                  .toArray();
          for (NumericColumn<?> column : columns) {
            Interrupts.check();
            String name =
                group.isEmpty()
                    ? column.name()
                    : columns.size() == 1 ? group : group + ": " + column.name();
            add(
                chart,
                name,
                Vectors.select(x, sorted),
                Arrays.stream(sorted).mapToDouble(column::getDouble).toArray());
          }
        });
    if (chart.getSeriesMap().isEmpty()) {
      throw Checks.invalid("The table has no number with a date to draw.");
    }
    int lines = chart.getSeriesMap().size();
    chart.getStyler().setLegendVisible(lines > 1 && lines <= MOST_NAMED);
    if (lines > MOST_NAMED) {
      chart.setTitle((chart.getTitle() + " (" + Text.count(lines, "line") + ")").strip());
    }
    return chart;
  }

  /**
   * A figure of 31 December would be read as the next year's, so it is drawn at its own. The last
   * year may be partial.
   */
  private boolean areYearEnds(int[] rows) {
    List<LocalDateTime> moments =
        Arrays.stream(rows).mapToObj(this::moment).distinct().sorted().toList();
    return moments.size() > 1
        && moments.stream().map(LocalDateTime::getYear).distinct().count() == moments.size()
        && moments.stream()
            .limit(moments.size() - 1L)
            .allMatch(moment -> moment.getMonth() == Month.DECEMBER);
  }

  /** Once the colours run out, lines are dashed. A missing value leaves a gap. */
  private static void add(XYChart chart, String name, double[] x, double[] y) {
    Arrays.setAll(y, k -> Double.isFinite(y[k]) ? y[k] : Double.NaN);
    if (Arrays.stream(y).anyMatch(Double::isFinite)) {
      int k = chart.getSeriesMap().size();
      XYSeries line = Theme.line(chart, name, x, y, Theme.colour(k));
      boolean dashed = k >= Theme.SERIES.size() && k < MOST_NAMED;
      line.setLineStyle(
          dashed
              ? new BasicStroke(
                  1.4f,
                  BasicStroke.CAP_BUTT,
                  BasicStroke.JOIN_ROUND,
                  1,
                  DASHES[k / Theme.SERIES.size() - 1],
                  0)
              : new BasicStroke(1.4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
      if (IntStream.range(1, y.length).noneMatch(t -> Double.isFinite(y[t - 1] + y[t]))) {
        line.setMarker(SeriesMarkers.CIRCLE);
      }
    }
  }

  private List<NumericColumn<?>> chosen(List<String> names) {
    if (names.isEmpty()) {
      return table.numericColumns().stream()
          .filter(column -> !column.name().equals(time.name()))
          .toList();
    }
    List<NumericColumn<?>> columns = new ArrayList<>();
    for (int position : Names.among(table.columnNames(), names, "The table's columns")) {
      if (!(table.column(position) instanceof NumericColumn<?> numbers)) {
        throw Checks.invalid(
            "The column %s holds no numbers.", Text.quote(table.column(position).name()));
      }
      columns.add(numbers);
    }
    return columns;
  }

  /** Where dates repeat, the first column of text tells the lines apart. */
  private Map<String, List<Integer>> groups(int[] rows, boolean repeats) {
    Optional<Column<?>> names =
        table.columns().stream()
            .filter(
                column ->
                    repeats && column instanceof StringColumn && !column.name().equals(time.name()))
            .findFirst();
    return Arrays.stream(rows)
        .boxed()
        .collect(
            Collectors.groupingBy(
                row -> names.map(column -> column.getString(row)).orElse(""),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  private LocalDateTime moment(int row) {
    Object value = time.get(row);
    if (value instanceof LocalDateTime moment) {
      return moment;
    }
    return value instanceof Instant instant
        ? LocalDateTime.ofInstant(instant, ZoneOffset.UTC)
        : (value instanceof LocalDate date
                ? date
                : DateSpan.parse("A cell of " + Text.quote(time.name()), value.toString()).last())
            .atStartOfDay();
  }
}
