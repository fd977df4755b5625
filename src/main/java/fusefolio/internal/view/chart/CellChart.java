package fusefolio.internal.view.chart;

import fusefolio.internal.support.Interrupts;
import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.HeatMapSeries;
import org.knowm.xchart.style.Styler.ChartTheme;

/**
 * A heat map that can mark one cell, and whose cells let a dark page show through, which XChart's
 * opaque colours cannot.
 */
final class CellChart extends HeatMapChart implements Clear {
  private static final Color BLUE = new Color(30, 136, 210);
  private static final Color[] GAINS = {Theme.faded(BLUE, 0), BLUE};
  private static final Color[] BOTH = {Theme.VERMILION, new Color(128, 128, 128, 0), BLUE};

  private List<Number[]> cells = List.of();
  private int markedColumn = -1;
  private int markedRow;

  /** Whether this class paints the cells, in place of XChart. */
  private boolean translucent;

  CellChart(int width, int height) {
    super(width, height, ChartTheme.XChart);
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

  /** Cells with printed values stay opaque, since no one ink can be read on every blend. */
  @Override
  public void paintClear(Graphics2D graphics) {
    Color[] colours = styler.getRangeColors();
    boolean diverges = Arrays.equals(colours, HeatMaps.diverging());
    if (styler.isShowValue()
        || !(getHeatMapSeries().getHeatData() instanceof Watched)
        || !(diverges || Arrays.equals(colours, HeatMaps.rising()))) {
      Clear.super.paintClear(graphics);
      return;
    }
    styler.setRangeColors(diverges ? BOTH : GAINS);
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
    super.paint(graphics, width, height);
    if (translucent) {
      paintCells(graphics);
    }
    if (markedColumn >= 0) {
      graphics.setColor(Theme.VERMILION);
      graphics.setStroke(new BasicStroke(3));
      graphics.draw(cell(markedRow, markedColumn));
    }
  }

  private void paintCells(Graphics2D graphics) {
    HeatMapSeries series = getHeatMapSeries();
    double limit = Math.max(Math.abs(series.getMin()), Math.abs(series.getMax()));
    // Smoothed edges would show as seams between the cells.
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    // A cell replaces the grey of a mask, or a zero would look like no cell.
    graphics.setComposite(AlphaComposite.Src);
    for (Number[] cell : cells) {
      Interrupts.check();
      double value = cell[2].doubleValue();
      graphics.setColor(
          Theme.faded(
              value < 0 ? Theme.VERMILION : BLUE,
              (int) Math.round(255 * Math.min(1, Math.abs(value) / limit))));
      graphics.fill(cell(series.getYData().size() - 1 - cell[1].intValue(), cell[0].intValue()));
    }
    graphics.setComposite(AlphaComposite.SrcOver);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
  }

  private Rectangle2D cell(int row, int column) {
    Rectangle2D area = plot.getBounds();
    double width = area.getWidth() / getHeatMapSeries().getXData().size();
    double height = area.getHeight() / getHeatMapSeries().getYData().size();
    return new Rectangle2D.Double(
        area.getX() + column * width, area.getY() + row * height, width, height);
  }

  @Override
  public String toString() {
    return Theme.describe(this);
  }
}
