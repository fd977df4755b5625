package fusefolio.internal.view.chart;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Text;
import java.awt.Color;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/**
 * Charts of fractions of wealth by date and asset. They show the largest assets and sum the rest.
 */
public final class HoldingCharts {
  private static final int MOST_HEAT_ROWS = 36;
  private static final int MOST_THIN_ROWS = 600;

  /** Colours saturate only if some cell is this many times the usual limit. */
  private static final double OUTLIER = 1.5;

  /** The share of the nonzero cells that a heat map's colours tell apart; larger ones saturate. */
  private static final double COLOUR_QUANTILE = 0.97;

  /** Above this ratio two rows have the same colour to the eye. */
  private static final double ALIKE = 0.9;

  private HoldingCharts() {}

  /** The percentages of one asset, or of all the rest, by date. */
  private record Band(String name, double[] longs, double[] shorts) {
    double[] net() {
      double[] net = longs.clone();
      Vectors.addScaled(net, 1, shorts);
      return net;
    }
  }

  private static List<Band> bands(Panel fractions, int[] held, int most) {
    int named = held.length <= most ? held.length : most - 1;
    List<Band> bands = new ArrayList<>();
    for (int k = 0; k < held.length; k++) {
      if (k <= named) {
        String name =
            k < named ? fractions.assets().get(held[k]) : Text.count(held.length - named, "other");
        bands.add(new Band(name, new double[fractions.length()], new double[fractions.length()]));
      }
      Band band = bands.get(bands.size() - 1);
      for (int j = 0; j < fractions.length(); j++) {
        double percent = 100 * fractions.rows()[j][held[k]];
        band.longs()[j] += Math.max(0, percent);
        band.shorts()[j] += Math.min(0, percent);
      }
    }
    return bands;
  }

  /**
   * Draws the given assets, the first at the top. Where the largest are under half of the whole, or
   * all alike because they are capped, each asset gets a thin row.
   */
  public static HeatMapChart heatMap(String title, Panel fractions, int[] held) {
    double[] totals =
        Arrays.stream(held)
            .mapToDouble(
                i -> Arrays.stream(fractions.rows()).mapToDouble(row -> Math.abs(row[i])).sum())
            .toArray();
    double[] named = Arrays.stream(totals).limit(MOST_HEAT_ROWS - 1).toArray();
    boolean spread =
        held.length > MOST_HEAT_ROWS
            && (2 * Vectors.sum(named) < Vectors.sum(totals)
                || named[named.length - 1] > ALIKE * named[0]);
    int most = spread ? MOST_THIN_ROWS : MOST_HEAT_ROWS;
    List<Band> bands = bands(fractions, held, most);
    double[][] values = bands.stream().map(Band::net).toArray(double[][]::new);
    double largest = Arrays.stream(values).mapToDouble(Vectors::largest).max().orElse(0);
    double usual = usualLimit(Arrays.copyOf(values, held.length > most ? most - 1 : held.length));
    boolean saturates = usual > 0 && largest > OUTLIER * usual;
    return HeatMaps.fromZero(
        title
            + (spread ? " of " + Text.count(held.length, "asset") + ", some named" : "")
            + " (% of wealth"
            + (saturates ? "; the deepest colour is " + Text.number(usual) + "% or more" : "")
            + ")",
        fractions.labels(),
        bands.stream().map(Band::name).toList(),
        values,
        saturates ? usual : largest);
  }

  private static double usualLimit(double[][] values) {
    double[] sizes =
        Arrays.stream(values)
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    return sizes.length == 0
        ? 0
        : new BigDecimal(sizes[(int) (COLOUR_QUANTILE * sizes.length)])
            .round(new MathContext(2, RoundingMode.UP))
            .doubleValue();
  }

  /** Stacks long positions above zero and short ones below. The last period lasts {@code years}. */
  public static XYChart stack(Panel fractions, int[] held, double years) {
    TimeAxis axis = TimeAxis.of(fractions.dates(), fractions.length()).extended(years);
    boolean shorts =
        Arrays.stream(fractions.rows())
            .flatMapToDouble(Arrays::stream)
            .anyMatch(weight -> weight < 0);
    XYChart chart =
        axis.chart("Weights over time", "% of wealth" + (shorts ? " (shorts below zero)" : ""));
    double[] top = new double[fractions.length()];
    double[] bottom = new double[fractions.length()];
    List<Band> bands = bands(fractions, held, Theme.SERIES.size() + 1);
    for (int k = 0; k < bands.size(); k++) {
      Color colour = k < Theme.SERIES.size() ? Theme.colour(k) : new Color(0xA8A8A8);
      addBand(chart, bands.get(k).name(), axis.positions(), top, bands.get(k).longs(), colour);
      addBand(chart, bands.get(k).name(), axis.positions(), bottom, bands.get(k).shorts(), colour)
          .setShowInLegend(false);
    }
    return chart;
  }

  /** Adds a stepped polygon on top of {@code level}, and raises the level. */
  @CanIgnoreReturnValue
  private static XYSeries addBand(
      XYChart chart, String name, double[] edges, double[] level, double[] heights, Color colour) {
    int corners = 4 * heights.length;
    double[] x = new double[corners];
    double[] y = new double[corners];
    for (int k = 0; k < corners / 2; k++) {
      x[k] = edges[(k + 1) / 2];
      y[k] = level[k / 2] + heights[k / 2];
      x[corners - 1 - k] = x[k];
      y[corners - 1 - k] = level[k / 2];
    }
    Vectors.addScaled(level, 1, heights);
    XYSeries series =
        Theme.line(chart, name, x, y, new Color(0, true))
            .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea);
    series.setFillColor(colour);
    return series;
  }
}
