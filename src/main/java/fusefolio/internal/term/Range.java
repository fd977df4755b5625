package fusefolio.internal.term;

import fusefolio.Caution;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.util.List;

/** The numbers from {@code low} to {@code high}, which are mostly fractions of wealth. */
public record Range(double low, double high) {
  public static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Checks a user's two ends. */
  public static Range of(String what, double low, double high) {
    if (!(low <= high) || low == Double.POSITIVE_INFINITY || high == Double.NEGATIVE_INFINITY) {
      throw Checks.invalid(
          "%s runs from %s to %s. Give two fractions of wealth, the lower first.", what, low, high);
    }
    return new Range(low, high);
  }

  public static Range atMost(double high) {
    return new Range(Double.NEGATIVE_INFINITY, high);
  }

  public static Range atLeast(double low) {
    return new Range(low, Double.POSITIVE_INFINITY);
  }

  public boolean isOpen() {
    return low == Double.NEGATIVE_INFINITY && high == Double.POSITIVE_INFINITY;
  }

  /** Returns a caution if an end is so large that it was probably meant in percent. */
  public List<Caution> inPercent(String what, double large) {
    for (double end : new double[] {high, low}) {
      if (Double.isFinite(end) && Math.abs(end) >= large) {
        return List.of(
            Remark.of(
                Caution.Kind.LOOKS_LIKE_A_PERCENTAGE,
                "%s has %s, which means %s%%. It takes fractions: for %s%%, give %s.",
                what,
                Text.number(end),
                Text.number(100 * end),
                Text.number(end),
                Text.number(end / 100)));
      }
    }
    return List.of();
  }

  @Override
  public String toString() {
    return Double.isInfinite(low)
        ? "at most " + Text.percent(high)
        : Double.isInfinite(high)
            ? "at least " + Text.percent(low)
            : Text.percent(low) + " to " + Text.percent(high);
  }
}
