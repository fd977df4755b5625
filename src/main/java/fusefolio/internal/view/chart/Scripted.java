package fusefolio.internal.view.chart;

import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.awt.Color;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Puts numbers, names and colours in the forms that {@code charts.js} reads. */
final class Scripted {
  /** The most characters of a label on a phone. */
  private static final int NARROW = 14;

  private Scripted() {}

  /** Drops the digits that no reader sees, which are most of a page's size. */
  static double[] rounded(double[] values, int digits) {
    Interrupts.check();
    MathContext precision = new MathContext(digits);
    return Arrays.stream(values)
        .map(
            value ->
                value == 0 || !Double.isFinite(value)
                    ? value
                    : new BigDecimal(value, precision).doubleValue())
        .toArray();
  }

  /** Returns whole names, and if any is long, their labels for a wide and a narrow screen. */
  static Map<String, Object> names(List<String> names) {
    List<String> wholes = names.stream().map(Labels::whole).toList();
    return wholes.stream().allMatch(name -> name.length() <= NARROW)
        ? Map.of("names", wholes)
        : Map.of(
            "names",
            wholes,
            "wide",
            Labels.shortened(names, Labels.LONGEST),
            "narrow",
            Labels.shortened(names, NARROW));
  }

  static String css(Color colour) {
    return Text.format("#%06x%02x", colour.getRGB() & 0xFFFFFF, colour.getAlpha());
  }
}
