package fusefolio;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.OutputFiles;
import fusefolio.internal.view.chart.TableChart;
import fusefolio.internal.view.page.TablePage;
import fusefolio.internal.view.render.Fonts;
import fusefolio.internal.view.render.Pictures;
import java.awt.GraphicsEnvironment;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import javax.swing.JFrame;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import org.knowm.xchart.XChartPanel;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;

/**
 * Draws any dated table, and saves and shows any XChart chart. In a notebook, a chart at the end of
 * a cell shows itself.
 */
public final class Charts {
  static {
    Displayable.install();
  }

  private Charts() {}

  /**
   * Draws a line against a table's dates for each named column, or for every numeric one if none is
   * named, in the table's own units. Where dates repeat, the first column of text names the lines.
   *
   * <pre>{@code
   * Charts.plot(backtest.yearlyReturns(), "Plan", "Equal weights")
   * }</pre>
   */
  public static XYChart plot(Table table, String... columns) {
    return plot(table, List.of(columns));
  }

  /** Draws a collection of a dated table's columns, or every numeric one if it is empty. */
  public static XYChart plot(Table table, Collection<String> columns) {
    return TableChart.of(table, List.copyOf(columns), TablePage::showsPercentages);
  }

  /**
   * Writes a chart atomically, as PNG or SVG by the name's ending.
   *
   * @return the file
   */
  @CanIgnoreReturnValue
  public static Path save(Chart<?, ?> chart, Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".png") && !name.endsWith(".svg")) {
      throw Checks.invalid("Cannot tell the format of %s. End the name in .png or .svg.", file);
    }
    return OutputFiles.write(
        file, name.endsWith(".png") ? Pictures.png(chart) : Pictures.svg(chart));
  }

  /**
   * Writes a chart atomically under a file name that ends in .png or .svg, and returns the file.
   */
  @CanIgnoreReturnValue
  public static Path save(Chart<?, ?> chart, String file) {
    return save(chart, Checks.path(file));
  }

  /** Opens a chart in a window. Closing the window leaves the program running. */
  public static void show(Chart<?, ?> chart) {
    if (GraphicsEnvironment.isHeadless()) {
      throw Checks.invalid(
          "There is no screen to open a window on. Save the chart with Charts.save(chart,"
              + " \"name.png\").");
    }
    Fonts.require();
    JFrame window = new JFrame(chart.getTitle());
    SwingUtilities.invokeLater(
        () -> {
          window.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
          window.add(new XChartPanel<>(chart));
          window.pack();
          window.setVisible(true);
        });
  }
}
