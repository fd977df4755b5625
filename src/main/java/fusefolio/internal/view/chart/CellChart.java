package fusefolio.internal.view.chart;

import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.style.Styler.ChartTheme;

/**
 * A heat map that can mark one cell, draw its cells as bars, and let a dark page show through,
 * which XChart's opaque colours cannot.
 */
final class CellChart extends HeatMapChart implements Clear, Explorable {
  private static final Color BLUE = new Color(30, 136, 210);
  private static final Color[] GAINS = {Theme.faded(BLUE, 0), BLUE};
  private static final Color[] BOTH = {Theme.VERMILION, new Color(128, 128, 128, 0), BLUE};

  /** The colours that a script gets. The number is odd, so that zero has one of its own. */
  private static final int SHADES = 101;

  private static final int DIGITS = 4;

  /** The points that a bar leaves for its value. */
  private static final int VALUE_WIDTH = 48;

  private final XAxis columns;
  private final List<String> rows;
  private final double[][] values;
  private List<Number[]> cells = List.of();
  private int markedColumn = -1;
  private int markedRow;
  private boolean bars;

  /** Whether this class paints the cells, in place of XChart. */
  private boolean translucent;

  CellChart(int width, int height, XAxis columns, List<String> rows, double[][] values) {
    super(width, height, ChartTheme.XChart);
    this.columns = columns;
    this.rows = rows;
    this.values = values;
  }

  /** Takes the cells, and returns the list to give to XChart. */
  List<Number[]> watched(List<Number[]> all) {
    cells = all;
    return new Watched();
  }

  /**
   * XChart paints each cell as it reads it, so reading is the place to stop a large map, or to hide
   * the cells from it.
   */
  private final class Watched extends AbstractList<Number[]> {
    @Override
    public Number[] get(int index) {
      Interrupts.checkAt(index);
      return cells.get(index);
    }

    @Override
    public int size() {
      return translucent ? 0 : cells.size();
    }
  }

  /** Frames a cell. Rows count from the top. */
  void mark(int row, int column) {
    markedRow = row;
    markedColumn = column;
  }

  /** Draws each cell as a bar with its value, since lengths compare better than colours. */
  void asBars() {
    bars = true;
    styler.setLegendVisible(false).setPlotBorderVisible(false);
  }

  private boolean hasOurCells() {
    return getHeatMapSeries().getHeatData() instanceof Watched;
  }

  private boolean hasOurColours() {
    return Arrays.equals(styler.getRangeColors(), HeatMaps.diverging())
        || Arrays.equals(styler.getRangeColors(), HeatMaps.rising());
  }

  private boolean drawsBars() {
    return bars && hasOurCells() && hasOurColours();
  }

  /** Cells with printed values stay opaque, since no one ink can be read on every blend. */
  private boolean canBeTranslucent() {
    return !styler.isShowValue() && hasOurCells() && hasOurColours();
  }

  @Override
  public void paintClear(Graphics2D graphics) {
    Color[] colours = styler.getRangeColors();
    if (drawsBars() || !canBeTranslucent()) {
      Clear.super.paintClear(graphics);
      return;
    }
    styler.setRangeColors(Arrays.equals(colours, HeatMaps.diverging()) ? BOTH : GAINS);
    translucent = true;
    try {
      Clear.super.paintClear(graphics);
    } finally {
      translucent = false;
      styler.setRangeColors(colours);
    }
  }

  @Override
  public void paint(Graphics2D graphics, int width, int height) {
    boolean shaded = translucent;
    translucent = shaded || drawsBars();
    try {
      super.paint(graphics, width, height);
    } finally {
      translucent = shaded;
    }
    if (shaded) {
      paintCells(graphics);
    } else if (drawsBars()) {
      paintBars(graphics);
    }
    if (markedColumn >= 0) {
      graphics.setColor(Theme.VERMILION);
      graphics.setStroke(new BasicStroke(3));
      graphics.draw(cell(markedRow, markedColumn));
    }
  }

  private void paintCells(Graphics2D graphics) {
    // Smoothed edges would show as seams between the cells.
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    // A cell replaces the grey of a mask, or a zero would look like no cell.
    graphics.setComposite(AlphaComposite.Src);
    for (Number[] cell : cells) {
      Interrupts.check();
      graphics.setColor(shade(cell[2].doubleValue()));
      graphics.fill(cell(rows.size() - 1 - cell[1].intValue(), cell[0].intValue()));
    }
    graphics.setComposite(AlphaComposite.SrcOver);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
  }

  private Color shade(double value) {
    double limit = Math.max(Math.abs(styler.getMin()), Math.abs(styler.getMax()));
    return Theme.faded(
        value < 0 ? Theme.VERMILION : BLUE,
        (int) Math.round(255 * Math.min(1, Math.abs(value) / limit)));
  }

  private void paintBars(Graphics2D graphics) {
    DoubleSummaryStatistics range =
        DoubleStream.concat(
                DoubleStream.of(0), Arrays.stream(values).flatMapToDouble(Arrays::stream))
            .summaryStatistics();
    double span = Math.max(range.getMax() - range.getMin(), Double.MIN_NORMAL);
    for (int r = 0; r < rows.size(); r++) {
      for (int c = 0; c < values[r].length; c++) {
        Rectangle2D cell = cell(r, c);
        double value = values[r][c];
        double room = cell.getWidth() - VALUE_WIDTH;
        double left = cell.getX() + room * ((Math.min(0, value) - range.getMin()) / span);
        double length = room * (Math.abs(value) / span);
        graphics.setColor(value < 0 ? Theme.VERMILION : BLUE);
        graphics.fill(
            new Rectangle2D.Double(
                left, cell.getY() + 0.15 * cell.getHeight(), length, 0.7 * cell.getHeight()));
        if (rows.size() > HeatMaps.MOST_ROW_LABELS) {
          continue;
        }
        graphics.setColor(styler.getChartFontColor());
        graphics.fill(
            Theme.outline(
                graphics,
                styler.getAxisTickLabelsFont(),
                Text.number(value, 3),
                new Point2D.Double(left + length + 4, cell.getCenterY()),
                0,
                0.5));
      }
    }
  }

  private Rectangle2D cell(int row, int column) {
    Rectangle2D area = plot.getBounds();
    double width = area.getWidth() / getHeatMapSeries().getXData().size();
    double height = area.getHeight() / getHeatMapSeries().getYData().size();
    return new Rectangle2D.Double(
        area.getX() + column * width, area.getY() + row * height, width, height);
  }

  @Override
  public List<String> key() {
    return Stream.concat(Labels.key(rows), Labels.key(columns.names())).toList();
  }

  @Override
  public Optional<Map<String, Object>> description() {
    if (!canBeClear() || !annotations.isEmpty() || !hasOurCells()) {
      return Optional.empty();
    }
    Map<String, Object> x = new HashMap<>(Scripted.names(columns.names()));
    Map<String, Object> y = new HashMap<>(Scripted.names(rows));
    x.putAll(
        Map.of("title", getXAxisTitle(), "kind", columns.kind().name().toLowerCase(Locale.ROOT)));
    y.putAll(Map.of("title", getYAxisTitle(), "kind", "names"));
    double[] starts = columns.positions();
    Map<String, Object> grid =
        Map.of(
            "starts",
                columns.kind() == XAxis.Kind.DATES
                    ? Arrays.stream(starts).map(XAxis::day).toArray()
                    : starts,
            "values", Arrays.stream(values).map(row -> Scripted.rounded(row, DIGITS)).toList(),
            "min", styler.getMin(),
            "max", styler.getMax(),
            "colours",
                IntStream.range(0, SHADES)
                    .mapToObj(k -> Scripted.css(colour(k / (SHADES - 1.0))))
                    .toList(),
            "look", drawsBars() ? "bars" : styler.isShowValue() ? "values" : "colours",
            "masked", styler.getPlotBackgroundColor().equals(Theme.MASKED),
            "marked", List.of(markedRow, markedColumn));
    return Optional.of(
        Map.of("title", getTitle(), "height", getHeight(), "x", x, "y", y, "cells", grid));
  }

  /** Returns the colour at a share of the way from the least value to the greatest. */
  private Color colour(double share) {
    if (drawsBars()) {
      return share == 0 ? Theme.VERMILION : BLUE;
    }
    if (canBeTranslucent()) {
      return shade(styler.getMin() + share * (styler.getMax() - styler.getMin()));
    }
    Color[] stops = styler.getRangeColors();
    double place = share * (stops.length - 1);
    float[] from = stops[(int) place].getRGBComponents(null);
    float[] to = stops[(int) Math.ceil(place)].getRGBComponents(null);
    for (int k = 0; k < from.length; k++) {
      from[k] = Math.min(1, Math.max(0, from[k] + (float) (place % 1) * (to[k] - from[k])));
    }
    return new Color(from[0], from[1], from[2], from[3]);
  }

  @Override
  public String toString() {
    return Theme.describe(this);
  }
}
