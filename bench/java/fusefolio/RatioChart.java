package fusefolio;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.Map;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.CategorySeries;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws how many times faster than the fastest peer each case ran. */
final class RatioChart {
  private RatioChart() {}

  static void save(JsonNode ratios, String file) {
    CategoryChart chart = new CategoryChart(860, 520);
    chart.setTitle("SBSA against the fastest peer on each case");
    chart.setYAxisTitle("Times faster");
    chart
        .getStyler()
        .setChartBackgroundColor(Color.WHITE)
        .setLegendVisible(false)
        .setPlotBorderVisible(false);
    chart
        .getStyler()
        .setXAxisLabelRotation(90)
        .setYAxisLogarithmic(true)
        .setYAxisMin(ratios.valueStream().map(JsonNode::asDouble).reduce(1.0, Math::min))
        .setYAxisDecimalPattern("#,##0.#")
        .setAxisTickLabelsFont(new Font(Font.SANS_SERIF, Font.PLAIN, 11))
        .setPlotGridLinesColor(new Color(0xE6E6E6))
        .setPlotGridLinesStroke(new BasicStroke(1))
        .setXAxisLabelAlignmentVertical(org.knowm.xchart.style.AxesChartStyler.TextAlignment.Right);
    chart
        .addSeries(
            "Ratio",
            ratios.propertyStream().map(Map.Entry::getKey).toList(),
            ratios.valueStream().map(JsonNode::asDouble).toList())
        .setChartCategorySeriesRenderStyle(CategorySeries.CategorySeriesRenderStyle.Scatter)
        .setMarker(SeriesMarkers.CIRCLE)
        .setMarkerColor(new Color(0x0072B2));
    Charts.save(chart, file);
  }
}
