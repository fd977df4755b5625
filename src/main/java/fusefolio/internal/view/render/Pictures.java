package fusefolio.internal.view.render;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import fusefolio.internal.view.chart.Clear;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.internal.chartpart.Chart;

/** Encodes charts. */
public final class Pictures {
  /** Pixels for each point of a chart, so that it is sharp on dense screens. */
  private static final int DENSITY = 2;

  private Pictures() {}

  /** Returns the chart as it is styled. */
  public static byte[] png(Chart<?, ?> chart) {
    return png(
        chart,
        BufferedImage.TYPE_INT_RGB,
        graphics -> chart.paint(graphics, chart.getWidth(), chart.getHeight()));
  }

  /**
   * Returns one of our charts without a background, for a page that may be light or dark. A
   * restyled background stays.
   */
  public static byte[] clearPng(Chart<?, ?> chart) {
    return chart instanceof Clear clear && clear.canBeClear()
        ? png(chart, BufferedImage.TYPE_INT_ARGB, clear::paintClear)
        : png(chart);
  }

  private static byte[] png(Chart<?, ?> chart, int type, Consumer<Graphics2D> painter) {
    Fonts.require();
    BufferedImage image =
        new BufferedImage(DENSITY * chart.getWidth(), DENSITY * chart.getHeight(), type);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(DENSITY, DENSITY);
    painter.accept(graphics);
    graphics.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Returns SVG in which all text is outlines, so a name cannot become markup. */
  public static byte[] svg(Chart<?, ?> chart) {
    Fonts.require();
    VectorGraphics2D graphics = new VectorGraphics2D();
    chart.paint(graphics, chart.getWidth(), chart.getHeight());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      new SVGProcessor()
          .getDocument(
              graphics.getCommands(), new PageSize(0, 0, chart.getWidth(), chart.getHeight()))
          .writeTo(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
