package fusefolio.internal.view.chart;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Text;
import java.awt.Color;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.XYChart;

/**
 * Charts of fractions of wealth by date and asset. They show the largest assets and sum the rest.
 */
public final class HoldingCharts {
  public static final int MOST_HEAT_ROWS = 36;
  private static final int MOST_THIN_ROWS = 600;

  /** Up to this many dates have room for bars side by side. */
  public static final int MOST_PANELS = 4;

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
    if (fractions.length() <= MOST_PANELS) {
      return bars(title, fractions, held);
    }
    boolean spread = isSpread(fractions, held);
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
        HeatMaps.columns(fractions),
        bands.stream().map(Band::name).toList(),
        values,
        saturates ? usual : largest);
  }

  /**
   * Draws a bar for each of the largest assets, in a panel for each row. A bar for all the others
   * would dwarf them.
   */
  public static HeatMapChart bars(String title, Panel fractions, int[] held) {
    int[] shown =
        Arrays.stream(held)
            .limit(isSpread(fractions, held) ? MOST_THIN_ROWS : MOST_HEAT_ROWS)
            .toArray();
    if (fractions.length() == 1) {
      shown = descending(fractions.rows()[0], shown);
    }
    return HeatMaps.bars(
        title
            + (held.length > shown.length
                ? Text.format(", the %d largest of %,d", shown.length, held.length)
                : "")
            + (shown.length > HeatMaps.MOST_ROW_LABELS ? ", some named" : "")
            + " (% of wealth)",
        fractions.labels(),
        Arrays.stream(shown).mapToObj(fractions.assets()::get).toList(),
        Arrays.stream(shown)
            .mapToObj(
                i -> Arrays.stream(fractions.rows()).mapToDouble(row -> 100 * row[i]).toArray())
            .toArray(double[][]::new));
  }

  /** Tells whether the assets that could be named are under half of the whole, or all alike. */
  public static boolean isSpread(Panel fractions, int[] held) {
    double[] totals =
        Arrays.stream(held)
            .mapToDouble(
                i -> Arrays.stream(fractions.rows()).mapToDouble(row -> Math.abs(row[i])).sum())
            .toArray();
    double[] named = Arrays.stream(totals).limit(MOST_HEAT_ROWS - 1).toArray();
    return held.length > MOST_HEAT_ROWS
        && (2 * Vectors.sum(named) < Vectors.sum(totals)
            || named[named.length - 1] > ALIKE * named[0]);
  }

  private static int[] descending(double[] weights, int[] assets) {
    return Arrays.stream(assets)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -weights[i]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Draws every one of the given assets on the first date, from the largest to the smallest. */
  public static XYChart sorted(Panel fractions, int[] held) {
    int[] order = descending(fractions.rows()[0], held);
    XAxis axis = XAxis.named(Arrays.stream(order).mapToObj(fractions.assets()::get).toList());
    XYChart chart =
        axis.chart(
            "Weights of "
                + Text.count(held.length, "holding")
                + " from "
                + fractions.labels().get(0),
            "% of wealth");
    Theme.bars(
        chart, axis.positions(), Vectors.scaled(Vectors.select(fractions.rows()[0], order), 100));
    return chart;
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
    XAxis axis = XAxis.of(fractions.dates(), fractions.length()).extended(years);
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
      Band band = bands.get(k);
      double[] edges = axis.positions();
      Theme.polygon(
          chart,
          band.name(),
          corners(edges),
          raise(top, band.longs()),
          colour,
          new Mark.Band(edges, band.longs(), band.shorts()));
      Theme.polygon(
              chart,
              band.name(),
              corners(edges),
              raise(bottom, band.shorts()),
              colour,
              new Mark.Part())
          .setShowInLegend(false);
    }
    return chart;
  }

  /**
   * Returns the positions of a stepped polygon's corners, along its top and back along its bottom.
   */
  private static double[] corners(double[] edges) {
    int count = 4 * (edges.length - 1);
    return IntStream.range(0, count)
        .mapToDouble(k -> edges[(Math.min(k, count - 1 - k) + 1) / 2])
        .toArray();
  }

  /** Raises a level, and returns the heights of the corners between the new one and the old. */
  private static double[] raise(double[] level, double[] heights) {
    int count = 4 * heights.length;
    double[] y =
        IntStream.range(0, count)
            .mapToDouble(
                k -> k < count / 2 ? level[k / 2] + heights[k / 2] : level[(count - 1 - k) / 2])
            .toArray();
    Vectors.addScaled(level, 1, heights);
    return y;
  }
}
