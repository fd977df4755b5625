package fusefolio.internal.view.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.None;

/** Describes a chart of lines or points for {@code charts.js}, as it is styled now. */
final class LineData {
  /** Enough for cents on a hundred thousand. */
  private static final int DIGITS = 8;

  /** Enough for the minutes of a date. */
  private static final int DIGITS_ACROSS = 11;

  private final LineChart chart;
  private final XYStyler styler;
  private final @Nullable XAxis axis;
  private double[] lastX = {};

  LineData(LineChart chart) {
    this.chart = chart;
    styler = chart.getStyler();
    axis = chart.axis();
  }

  Optional<Map<String, Object>> json() {
    List<XYSeries> shown =
        chart.getSeriesMap().values().stream().filter(XYSeries::isEnabled).toList();
    if (shown.isEmpty()
        || !shown.stream().allMatch(this::isKnown)
        || (axis == null && styler.getxAxisTickLabelsFormattingFunction() != null)
        || styler.getyAxisTickLabelsFormattingFunction() != null) {
      return Optional.empty();
    }
    List<Map<String, Object>> series = new ArrayList<>();
    for (XYSeries one : shown) {
      if (!(chart.mark(one) instanceof Mark.Part || chart.mark(one) instanceof Mark.Shade)) {
        series.add(series(one, shown));
      }
    }
    Map<String, Object> x =
        scale(
            chart.getXAxisTitle(),
            styler.isXAxisLogarithmic(),
            styler.getXAxisMin(),
            styler.getXAxisMax(),
            this::across);
    if (axis != null) {
      x.put("kind", axis.kind().name().toLowerCase(Locale.ROOT));
      x.putAll(Scripted.names(axis.names()));
      x.put(
          "timed", Arrays.stream(axis.positions()).anyMatch(position -> across(position) % 1 != 0));
    }
    Map<String, Object> y =
        scale(
            chart.getYAxisTitle(),
            styler.isYAxisLogarithmic(),
            styler.getYAxisMin(),
            styler.getYAxisMax(),
            value -> value);
    y.put("percent", String.valueOf(styler.getYAxisDecimalPattern()).endsWith("%"));
    return Optional.of(
        Map.of(
            "title",
            chart.getTitle(),
            "height",
            Math.min(chart.getHeight(), 2 * Theme.HEIGHT),
            "x",
            x,
            "y",
            y,
            "legend",
            styler.isLegendVisible(),
            "series",
            series));
  }

  private boolean isKnown(XYSeries series) {
    return series.getYAxisGroup() == 0
        && series.getExtraValues() == null
        && (chart.mark(series) != null
            || style(series) == XYSeries.XYSeriesRenderStyle.Line
            || style(series) == XYSeries.XYSeriesRenderStyle.Scatter);
  }

  private XYSeries.XYSeriesRenderStyle style(XYSeries series) {
    return Objects.requireNonNullElse(
        series.getXYSeriesRenderStyle(), styler.getDefaultSeriesRenderStyle());
  }

  private double across(double position) {
    return axis != null && axis.kind() == XAxis.Kind.DATES ? XAxis.day(position) : position;
  }

  private static Map<String, Object> scale(
      String title,
      boolean logarithmic,
      @Nullable Double min,
      @Nullable Double max,
      DoubleUnaryOperator unit) {
    Map<String, Object> scale =
        new HashMap<>(Map.of("title", title, "kind", logarithmic ? "log" : "linear"));
    if (min != null) {
      scale.put("min", unit.applyAsDouble(min));
    }
    if (max != null) {
      scale.put("max", unit.applyAsDouble(max));
    }
    return scale;
  }

  private Map<String, Object> series(XYSeries series, List<XYSeries> all) {
    Map<String, Object> json = new HashMap<>();
    Mark mark = chart.mark(series);
    double[] x = series.getXData();
    double[] y = series.getYData();
    Color colour = series.getLineColor();
    String shape = style(series) == XYSeries.XYSeriesRenderStyle.Scatter ? "points" : "line";
    if (mark instanceof Mark.Bars bars) {
      x = bars.x();
      y = bars.heights();
      colour = series.getFillColor();
      shape = "bars";
    } else if (mark instanceof Mark.Band band) {
      x = band.edges();
      y = band.longs();
      colour = series.getFillColor();
      shape = "band";
      json.put("shorts", Scripted.rounded(band.shorts(), DIGITS));
    } else if (mark instanceof Mark.Named named) {
      json.putAll(Scripted.names(named.names()));
      json.put("written", named.written());
    }
    if (!Arrays.equals(x, lastX)) {
      json.put("x", Scripted.rounded(Arrays.stream(x).map(this::across).toArray(), DIGITS_ACROSS));
      lastX = x;
    }
    json.put("y", Scripted.rounded(y, DIGITS));
    json.put("name", series.getLabel().strip());
    json.put("shape", shape);
    json.put("colour", Scripted.css(colour == null ? Theme.colour(all.indexOf(series)) : colour));
    json.put(
        "dot",
        series.getMarker() instanceof None && !shape.equals("points") ? 0 : styler.getMarkerSize());
    BasicStroke stroke = series.getLineStyle();
    json.put("width", stroke == null ? 2 : stroke.getLineWidth());
    if (stroke != null && stroke.getDashArray() != null) {
      float[] dashes = stroke.getDashArray();
      json.put("dash", IntStream.range(0, dashes.length).mapToDouble(k -> dashes[k]).toArray());
    }
    for (XYSeries other : all) {
      if (chart.mark(other) instanceof Mark.Shade shade && shade.line().equals(series)) {
        json.put("shade", Scripted.css(other.getFillColor()));
      }
    }
    return json;
  }
}
