package fusefolio.internal.view.chart;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.markers.Circle;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * The look of every chart. The colours are Okabe and Ito's, which readers with any colour vision
 * can tell apart.
 */
public final class Theme {
  public static final Color BLUE = new Color(0x0072B2);
  public static final Color ORANGE = new Color(0xE69F00);
  public static final Color VERMILION = new Color(0xD55E00);
  public static final Color GREY = new Color(0x999999);
  static final List<Color> SERIES =
      List.of(
          BLUE,
          ORANGE,
          new Color(0x009E73),
          new Color(0xCC79A7),
          VERMILION,
          new Color(0x56B4E9),
          new Color(0xC9BC1E),
          new Color(0x8C6D4F));
  static final int WIDTH = 860;

  static final int HEIGHT = 380;
  private static final int MOST_PLAIN_TICKS = 20;
  static final Color INK = new Color(0x222222);
  static final Color GRID = new Color(0xE6E6E6);

  /** What shows where a map has no cell. */
  static final Color MASKED = new Color(0xDDDDDD);

  static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

  private Theme() {}

  /** Returns an empty chart of lines or points. */
  public static XYChart xy(String title, String xTitle, String yTitle) {
    return xy(title, xTitle, yTitle, HEIGHT);
  }

  static LineChart xy(String title, String xTitle, String yTitle, int leastHeight) {
    LineChart chart = new LineChart(WIDTH, Math.max(HEIGHT, leastHeight));
    apply(chart, title, xTitle, yTitle);
    chart.getStyler().setMarkerSize(7).setSeriesColors(SERIES.toArray(Color[]::new));
    chart.getStyler().setPlotContentSize(0.97);
    chart.getStyler().setXAxisTickMarkSpacingHint(90);

    return chart;
  }

  static void apply(
      Chart<? extends AxesChartStyler, ?> chart, String title, String xTitle, String yTitle) {
    chart.setTitle(title);
    chart.setXAxisTitle(xTitle);
    chart.setYAxisTitle(yTitle);
    AxesChartStyler styler = chart.getStyler();
    styler
        .setChartBackgroundColor(Color.WHITE)
        .setChartFontColor(INK)
        .setChartPadding(14)
        .setChartTitlePadding(8)
        .setPlotBorderVisible(false)
        .setLegendBorderColor(Color.WHITE)
        .setLegendFont(TEXT)
        .setChartTitleFont(TEXT.deriveFont(Font.BOLD, 14));
    styler
        .setLocale(Locale.ROOT)
        .setAxisTitleFont(TEXT)
        .setAxisTickLabelsFont(TEXT.deriveFont(11f))
        .setAxisTickLabelsColor(INK)
        .setAxisTickMarksColor(new Color(0, true))
        .setAxisTicksLineVisible(false)
        .setPlotGridLinesColor(GRID)
        .setPlotGridLinesStroke(new BasicStroke(1))
        .setPlotTicksMarksVisible(false);
  }

  /**
   * XChart labels evenly spaced data as densely as the labels allow, until they touch. A disabled
   * series between two positions makes it choose round numbers instead.
   */
  public static XYChart withRoundTicks(XYChart chart) {
    XYSeries first = chart.getSeriesMap().values().iterator().next();
    if (first.getXData().length > MOST_PLAIN_TICKS) {
      chart
          .addSeries("ticks", new double[] {first.getXMin() + 0.5}, new double[] {first.getYMin()})
          .setShowInLegend(false)
          .setEnabled(false);
    }
    return chart;
  }

  /** Returns what jshell prints for a chart. */
  static String describe(Chart<?, ?> chart) {
    return "Chart "
        + Text.quote(chart.getTitle())
        + ": Charts.show(chart) opens it, and Charts.save(chart, \"name.png\") saves it";
  }

  @CanIgnoreReturnValue
  public static XYSeries line(XYChart chart, String name, double[] x, double[] y, Color colour) {
    XYSeries series =
        chart.addSeries(unused(chart.getSeriesMap().keySet(), Labels.whole(name)), x, y);
    series
        .setMarker(x.length == 1 ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE)
        .setMarkerColor(colour)
        .setLineColor(colour)
        .setLineStyle(new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    return series;
  }

  @CanIgnoreReturnValue
  public static XYSeries points(XYChart chart, String name, double[] x, double[] y, Color colour) {
    XYSeries series =
        line(chart, name, x, y, colour)
            .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
    series.setMarker(new Dot());
    return series;
  }

  /** A round marker that lets a cloud of many points be interrupted while it is painted. */
  private static final class Dot extends Circle {
    @Override
    public void paint(Graphics2D graphics, double x, double y, int size) {
      Interrupts.check();
      super.paint(graphics, x, y, size);
    }
  }

  public static Color colour(int index) {
    return SERIES.get(index % SERIES.size());
  }

  /** Names the points of a series, and writes the first so many names beside them. */
  @CanIgnoreReturnValue
  public static XYSeries named(XYChart chart, XYSeries points, List<String> names, int written) {
    ((LineChart) chart).describe(points, new Mark.Named(names, written));
    return points;
  }

  /** Returns text as an outline, with the given shares of its width and height before a point. */
  static Shape outline(
      Graphics2D graphics, Font font, String label, Point2D point, double left, double above) {
    TextLayout text = new TextLayout(label, font, graphics.getFontRenderContext());
    Rectangle2D box = text.getBounds();
    return text.getOutline(
        AffineTransform.getTranslateInstance(
            point.getX() - left * box.getWidth() - box.getX(),
            point.getY() - above * box.getHeight() - box.getY()));
  }

  /** XChart needs distinct names, so a name that is taken gets trailing spaces. */
  static String unused(Collection<String> taken, String name) {
    return taken.contains(name) ? unused(taken, name + " ") : name;
  }

  /** Takes an opacity from 0 to 255. */
  public static Color faded(Color colour, int alpha) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha);
  }

  /** Fills the space between a line and zero. */
  public static void shadeToZero(XYChart chart, XYSeries line) {
    double[] x = line.getXData();
    area(
        chart,
        Vectors.concat(x, new double[] {x[x.length - 1], x[0]}),
        Vectors.concat(line.getYData(), new double[2]),
        faded(line.getLineColor(), 70),
        new Mark.Shade(line));
  }

  /** Draws a bar at each of some rising positions. A lone one has no width, and is a dot. */
  public static void bars(XYChart chart, double[] x, double[] heights) {
    chart.getStyler().setLegendVisible(false);
    if (x.length == 1) {
      points(chart, "Point", x, heights, BLUE);
      return;
    }
    double half = 0.4 * (x[x.length - 1] - x[0]) / (x.length - 1);
    area(
        chart,
        IntStream.range(0, 4 * x.length)
            .mapToDouble(k -> x[k / 4] + (k % 4 < 2 ? -half : half))
            .toArray(),
        IntStream.range(0, 4 * x.length)
            .mapToDouble(k -> k % 4 == 1 || k % 4 == 2 ? heights[k / 4] : 0)
            .toArray(),
        BLUE,
        new Mark.Bars(x, heights));
  }

  private static void area(XYChart chart, double[] x, double[] y, Color colour, Mark mark) {
    polygon(chart, mark instanceof Mark.Bars ? chart.getYAxisTitle() : "Area", x, y, colour, mark)
        .setShowInLegend(false);
  }

  @CanIgnoreReturnValue
  static XYSeries polygon(
      XYChart chart, String name, double[] x, double[] y, Color colour, Mark mark) {
    XYSeries series =
        line(chart, name, x, y, faded(colour, 0))
            .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea);
    series.setFillColor(colour);
    ((LineChart) chart).describe(series, mark);
    return series;
  }
}
