package fusefolio.internal.view.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.knowm.xchart.style.AxesChartStyler;

/** A chart that can be painted without a background, in an ink that shows on white and on black. */
public interface Clear {
  /** The grey with the same contrast, over 4 to 1, on white and on JupyterLab's dark theme. */
  int INK = 0x7B7B7B;

  AxesChartStyler getStyler();

  int getWidth();

  int getHeight();

  void paint(Graphics2D graphics, int width, int height);

  /** Tells whether the background is still the one that we gave it. */
  default boolean canBeClear() {
    return getStyler().getChartBackgroundColor().equals(Color.WHITE);
  }

  /** Paints, and leaves the style as it was. */
  default void paintClear(Graphics2D graphics) {
    AxesChartStyler styler = getStyler();
    Color none = new Color(0, true);
    List<Runnable> undo =
        List.of(
            swap(
                styler::getChartBackgroundColor,
                styler::setChartBackgroundColor,
                Color.WHITE,
                none),
            swap(styler::getPlotBackgroundColor, styler::setPlotBackgroundColor, Color.WHITE, none),
            swap(
                styler::getPlotBackgroundColor,
                styler::setPlotBackgroundColor,
                Theme.MASKED,
                new Color(128, 128, 128, 70)),
            swap(
                styler::getLegendBackgroundColor,
                styler::setLegendBackgroundColor,
                Color.WHITE,
                none),
            swap(styler::getLegendBorderColor, styler::setLegendBorderColor, Color.WHITE, none),
            swap(
                styler::getPlotGridLinesColor,
                styler::setPlotGridLinesColor,
                Theme.GRID,
                new Color(128, 128, 128, 50)),
            swap(styler::getChartFontColor, styler::setChartFontColor, Theme.INK, new Color(INK)),
            swap(
                styler::getAxisTickLabelsColor,
                styler::setAxisTickLabelsColor,
                Theme.INK,
                new Color(INK)));
    try {
      paint(graphics, getWidth(), getHeight());
    } finally {
      undo.forEach(Runnable::run);
    }
  }

  /** Replaces a colour unless the user has chosen another, and returns the way back. */
  private static Runnable swap(Supplier<Color> get, Consumer<Color> set, Color usual, Color clear) {
    if (!usual.equals(get.get())) {
      return () -> {};
    }
    set.accept(clear);
    return () -> set.accept(usual);
  }
}
