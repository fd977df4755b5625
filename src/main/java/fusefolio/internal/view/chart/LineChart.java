package fusefolio.internal.view.chart;

import fusefolio.internal.support.Text;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;

/**
 * A chart of lines or points whose logarithmic axes are labelled between the powers of ten too,
 * which XChart's cannot be without crowding.
 */
final class LineChart extends XYChart implements Clear {
  private static final Color NONE = new Color(0, true);

  /** The labelled multiples of a power of ten, from the densest set that has room. */
  private static final int[][] MULTIPLES = {
    {1, 2, 3, 4, 5, 6, 7, 8, 9}, {1, 2, 3, 5}, {1, 2, 5}, {1, 3}, {1}
  };

  private static final int MOST_LABELS = 10;

  LineChart(int width, int height) {
    super(width, height);
  }

  @Override
  public void paint(Graphics2D graphics, int width, int height) {
    boolean across = styler.isXAxisLogarithmic();
    boolean upwards = styler.isYAxisLogarithmic();
    Color xInk = styler.getXAxisTickLabelsColor();
    Color yInk = styler.getYAxisTickLabelsColor();
    styler
        .setXAxisTickLabelsColor(across ? NONE : xInk)
        .setYAxisTickLabelsColor(upwards ? NONE : yInk);
    String pattern = styler.getYAxisDecimalPattern();
    if (pattern == null && !upwards && hasOrdinaryHeights()) {
      // XChart's own pattern writes 0.05 as ".05".
      styler.setYAxisDecimalPattern("#,##0.########");
    }
    try {
      super.paint(graphics, width, height);
    } finally {
      styler.setYAxisDecimalPattern(pattern);
      // A colour that only follows the one for both axes must go on following it.
      Color shared = styler.getAxisTickLabelsColor();
      styler
          .setXAxisTickLabelsColor(xInk.equals(shared) ? null : xInk)
          .setYAxisTickLabelsColor(yInk.equals(shared) ? null : yInk);
    }
    Rectangle2D area = plot.getBounds();
    int gap = styler.getPlotMargin() + styler.getAxisTickMarkLength() + styler.getAxisTickPadding();
    if (across) {
      graphics.setColor(xInk);
      for (double value :
          ticks(
              getChartXFromCoordinate((int) area.getMinX()),
              getChartXFromCoordinate((int) area.getMaxX()))) {
        label(graphics, value, getScreenXFromChart(value), area.getMaxY() + gap, 0.5, 0);
      }
    }
    if (upwards) {
      graphics.setColor(yInk);
      for (double value :
          ticks(
              getChartYFromCoordinate((int) area.getMaxY()),
              getChartYFromCoordinate((int) area.getMinY()))) {
        label(graphics, value, area.getMinX() - gap, getScreenYFromChart(value), 1, 0.5);
      }
    }
  }

  private boolean hasOrdinaryHeights() {
    double largest =
        getSeriesMap().values().stream()
            .mapToDouble(series -> Math.max(series.getYMax(), -series.getYMin()))
            .max()
            .orElse(0);
    return styler.getDecimalPattern() == null && largest > 1e-4 && largest < 1e12;
  }

  /** Returns the values to label between two positive ones. */
  static double[] ticks(double low, double high) {
    int first = (int) Math.floor(Math.log10(low));
    int last = (int) Math.floor(Math.log10(high));
    double[] ticks = {};
    for (int[] multiples : MULTIPLES) {
      ticks =
          IntStream.rangeClosed(first, last)
              .boxed()
              .flatMapToDouble(
                  power ->
                      Arrays.stream(multiples)
                          .mapToDouble(multiple -> multiple * Math.pow(10, power)))
              .filter(value -> value >= low && value <= high)
              .toArray();
      if (ticks.length <= MOST_LABELS) {
        return ticks.length > 1 ? ticks : DoubleStream.of(low, high).distinct().toArray();
      }
    }
    double[] powers = ticks;
    int step = (powers.length + MOST_LABELS - 1) / MOST_LABELS;
    return IntStream.range(0, powers.length)
        .filter(k -> k % step == 0)
        .mapToDouble(k -> powers[k])
        .toArray();
  }

  /**
   * Draws a number as an outline, with the given shares of its width and height before the point.
   */
  private void label(
      Graphics2D graphics, double value, double x, double y, double left, double above) {
    TextLayout text =
        new TextLayout(
            Text.number(value, 3), styler.getAxisTickLabelsFont(), graphics.getFontRenderContext());
    Rectangle2D box = text.getBounds();
    graphics.fill(
        text.getOutline(
            AffineTransform.getTranslateInstance(
                x - left * box.getWidth() - box.getX(), y - above * box.getHeight() - box.getY())));
  }

  @Override
  public String toString() {
    return Theme.describe(this);
  }
}
