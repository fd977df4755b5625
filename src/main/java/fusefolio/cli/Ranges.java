package fusefolio.cli;

import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;

/** Reads ranges such as {@code 0:0.1}, in which an empty side is open. */
final class Ranges {
  static final String NUMBER = "-?(\\d+\\.?\\d*|\\.\\d+)";

  private Ranges() {}

  static double low(String range) {
    return end(range, 0, Double.NEGATIVE_INFINITY);
  }

  static double high(String range) {
    return end(range, 1, Double.POSITIVE_INFINITY);
  }

  private static double end(String range, int which, double open) {
    String[] ends = range.split(":", -1);
    if (ends.length != 2 || !(ends[which].isEmpty() || ends[which].matches(NUMBER))) {
      throw Checks.invalid(
          "%s is not a range. Give two fractions of wealth, such as 0:0.1, or leave one side"
              + " empty.",
          Text.quote(range));
    }
    return ends[which].isEmpty() ? open : Double.parseDouble(ends[which]);
  }
}
