package fusefolio.internal.view.chart;

import fusefolio.internal.support.Text;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/**
 * A chart of lines or points that labels its own axes where XChart's would be crowded or off the
 * calendar, and that remembers what its series stand for.
 */
final class LineChart extends XYChart implements Clear, Explorable {
  private static final Color NONE = new Color(0, true);
  private static final Color FAINT = new Color(128, 128, 128, 45);

  private final IdentityHashMap<XYSeries, Mark> marks = new IdentityHashMap<>();
  private @Nullable XAxis axis;
  private final Function<Double, String> ownLabels =
      position -> axis == null ? "" : axis.label(position);
  private boolean painting;

  LineChart(int width, int height) {
    super(width, height);
  }

  void across(XAxis given) {
    axis = given;
    styler.setxAxisTickLabelsFormattingFunction(ownLabels);
  }

  /** Returns the axis, unless the user labels it in another way. */
  @Nullable XAxis axis() {
    return ownLabels.equals(styler.getxAxisTickLabelsFormattingFunction())
            && !styler.isXAxisLogarithmic()
        ? axis
        : null;
  }

  void describe(XYSeries series, Mark mark) {
    marks.put(series, mark);
  }

  @Nullable Mark mark(XYSeries series) {
    return marks.get(series);
  }

  @Override
  public String getTitle() {
    return painted(super.getTitle());
  }

  @Override
  public String getXAxisTitle() {
    return scaled(super.getXAxisTitle(), styler.isXAxisLogarithmic());
  }

  @Override
  public String getYAxisTitle() {
    return scaled(super.getYAxisTitle(), styler.isYAxisLogarithmic());
  }

  @Override
  public String getYAxisGroupTitle(int group) {
    return scaled(super.getYAxisGroupTitle(group), styler.isYAxisLogarithmic());
  }

  private String scaled(String title, boolean logarithmic) {
    String notice = "(log scale)";
    return painted(logarithmic && !title.contains(notice) ? (title + " " + notice).strip() : title);
  }

  private String painted(String text) {
    return painting ? Labels.drawable(text) : text;
  }

  private List<XYSeries> listed() {
    return seriesMap.values().stream().filter(XYSeries::isShowInLegend).toList();
  }

  @Override
  public List<String> key() {
    return Stream.of(
            Stream.of(getTitle(), getYAxisTitle()).filter(text -> !Labels.canDraw(text)),
            Labels.key(listed().stream().map(XYSeries::getLabel).toList()),
            Labels.key(axis == null ? List.of() : axis.names()))
        .flatMap(part -> part)
        .toList();
  }

  @Override
  public Optional<Map<String, Object>> description() {
    return canBeClear() && annotations.isEmpty() ? new LineData(this).json() : Optional.empty();
  }

  @Override
  public void paint(Graphics2D graphics, int width, int height) {
    XAxis own = axis();
    boolean across = own != null || styler.isXAxisLogarithmic();
    boolean upwards = styler.isYAxisLogarithmic();
    boolean grid = styler.isPlotGridVerticalLinesVisible();
    Color xInk = styler.getXAxisTickLabelsColor();
    Color yInk = styler.getYAxisTickLabelsColor();
    String pattern = styler.getYAxisDecimalPattern();
    List<XYSeries> listed = listed();
    List<String> names = listed.stream().map(XYSeries::getLabel).toList();
    styler
        .setXAxisTickLabelsColor(across ? NONE : xInk)
        .setYAxisTickLabelsColor(upwards ? NONE : yInk)
        .setPlotGridVerticalLinesVisible(grid && own == null);
    if (pattern == null && !upwards && hasOrdinaryHeights()) {
      // XChart's own pattern writes 0.05 as ".05".
      styler.setYAxisDecimalPattern("#,##0.########");
    }
    relabel(listed, Labels.drawn(names));
    painting = true;
    try {
      super.paint(graphics, width, height);
    } finally {
      painting = false;
      relabel(listed, names);
      // A colour that only follows the one for both axes must go on following it.
      Color shared = styler.getAxisTickLabelsColor();
      styler
          .setYAxisDecimalPattern(pattern)
          .setXAxisTickLabelsColor(xInk.equals(shared) ? null : xInk)
          .setYAxisTickLabelsColor(yInk.equals(shared) ? null : yInk)
          .setPlotGridVerticalLinesVisible(grid);
    }
    if (across && styler.isXAxisTicksVisible()) {
      labelAcross(graphics, own, xInk, grid && own != null && own.kind() != XAxis.Kind.NAMES);
    }
    if (upwards && styler.isYAxisTicksVisible()) {
      labelUpwards(graphics, yInk);
    }
    namePoints(graphics);
  }

  private static void relabel(List<XYSeries> series, List<String> labels) {
    for (int k = 0; k < labels.size(); k++) {
      series.get(k).setLabel(labels.get(k));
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

  private int gap() {
    return styler.getPlotMargin() + styler.getAxisTickMarkLength() + styler.getAxisTickPadding();
  }

  private static List<Ticks.Tick> logarithmic(double low, double high) {
    return Arrays.stream(Ticks.logarithmic(low, high))
        .mapToObj(value -> new Ticks.Tick(value, Text.number(value, 3)))
        .toList();
  }

  private void labelAcross(Graphics2D graphics, @Nullable XAxis own, Color ink, boolean grid) {
    Rectangle2D area = plot.getBounds();
    double low = getChartXFromCoordinate((int) area.getMinX());
    double high = getChartXFromCoordinate((int) area.getMaxX());
    graphics.setStroke(new BasicStroke(1));
    for (Ticks.Tick tick : own == null ? logarithmic(low, high) : own.ticks(low, high)) {
      double x = high > low ? getScreenXFromChart(tick.value()) : area.getCenterX();
      if (x >= area.getMinX() - 1 && x <= area.getMaxX() + 1) {
        if (grid) {
          graphics.setColor(FAINT);
          graphics.draw(new Line2D.Double(x, area.getMinY(), x, area.getMaxY()));
        }
        graphics.setColor(ink);
        graphics.fill(outline(graphics, tick.label(), x, area.getMaxY() + gap(), 0.5, 0));
      }
    }
  }

  private void labelUpwards(Graphics2D graphics, Color ink) {
    Rectangle2D area = plot.getBounds();
    graphics.setColor(ink);
    for (Ticks.Tick tick :
        logarithmic(
            getChartYFromCoordinate((int) area.getMaxY()),
            getChartYFromCoordinate((int) area.getMinY()))) {
      double y = getScreenYFromChart(tick.value());
      graphics.fill(outline(graphics, tick.label(), area.getMinX() - gap(), y, 1, 0.5));
    }
  }

  /** Writes each name beside its point, unless it would cover a point or an earlier name. */
  private void namePoints(Graphics2D graphics) {
    List<Rectangle2D> taken = new ArrayList<>();
    for (XYSeries series : seriesMap.values()) {
      for (int k = 0;
          marks.get(series) instanceof Mark.Named && k < series.getXData().length;
          k++) {
        taken.add(
            new Rectangle2D.Double(
                getScreenXFromChart(series.getXData()[k]) - 4,
                getScreenYFromChart(series.getYData()[k]) - 4,
                8,
                8));
      }
    }
    graphics.setColor(styler.getChartFontColor());
    for (XYSeries series : seriesMap.values()) {
      if (series.isEnabled() && marks.get(series) instanceof Mark.Named named) {
        List<String> labels = Labels.shortened(named.names(), Labels.LONGEST);
        for (int k = 0; k < Math.min(named.written(), series.getXData().length); k++) {
          double x = getScreenXFromChart(series.getXData()[k]);
          double y = getScreenYFromChart(series.getYData()[k]);
          int left = x > plot.getBounds().getCenterX() ? 1 : 0;
          Shape text = outline(graphics, labels.get(k), x + 7 - 14 * left, y, left, 0.5);
          if (Labels.canDraw(labels.get(k))
              && taken.stream().noneMatch(text.getBounds2D()::intersects)) {
            taken.add(text.getBounds2D());
            graphics.fill(text);
          }
        }
      }
    }
  }

  private Shape outline(
      Graphics2D graphics, String label, double x, double y, double left, double above) {
    return Theme.outline(
        graphics, styler.getAxisTickLabelsFont(), label, new Point2D.Double(x, y), left, above);
  }

  @Override
  public String toString() {
    return Theme.describe(this);
  }
}
