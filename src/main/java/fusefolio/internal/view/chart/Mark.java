package fusefolio.internal.view.chart;

import java.util.List;
import org.knowm.xchart.XYSeries;

/**
 * What a series stands for, where XChart knows it only as a polygon or as points without names. A
 * page draws from this.
 */
sealed interface Mark {
  /** The space between a line and zero. */
  record Shade(XYSeries line) implements Mark {}

  record Bars(double[] x, double[] heights) implements Mark {}

  /** One asset of a stack, with a long and a short position between each two edges. */
  record Band(double[] edges, double[] longs, double[] shorts) implements Mark {}

  /** A polygon that another series already describes. */
  record Part() implements Mark {}

  /** Points with names, of which the first so many are written beside them if there is room. */
  record Named(List<String> names, int written) implements Mark {}
}
