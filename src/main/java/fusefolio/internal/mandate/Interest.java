package fusefolio.internal.mandate;

import fusefolio.internal.series.Rate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rates of interest that were given.
 *
 * @param cash that of a cash asset, if there is one
 * @param riskFree the one that ratios count returns over
 */
public record Interest(@Nullable Rate cash, @Nullable Rate riskFree) {
  static final Interest NONE = new Interest(null, null);

  /** Returns the risk-free rate, or else that of cash, or else zero. */
  public Rate hurdle() {
    return riskFree != null ? riskFree : cash != null ? cash : Rate.Fixed.ZERO;
  }

  /** Says what that is, as in "over a risk-free rate of zero". */
  public String describeHurdle() {
    Rate rate = hurdle();
    return rate instanceof Rate.Series series
        ? "the " + series.table().what + ", " + series.table().describe()
        : riskFree == null && cash != null
            ? "the rate of cash, " + rate.describe()
            : "a risk-free rate of " + (riskFree == null ? "zero" : rate.describe());
  }

  public List<Rate> given() {
    return Stream.concat(Stream.ofNullable(cash), Stream.ofNullable(riskFree)).toList();
  }
}
