package fusefolio.internal.risk;

import fusefolio.internal.support.Text;

/**
 * A measure of the risk in one row of returns. {@code docs/risk.md} has the formulas.
 *
 * @param level the share of the scenarios that is outside the tail; one leaves the worst alone
 */
public record Measure(Kind kind, double level) {
  public static final Measure VARIANCE = new Measure(Kind.VARIANCE, 0);

  /** What counts as a scenario's loss, and how the losses are summed up. */
  public enum Kind {
    /** It comes from the covariance, and not from the scenarios. */
    VARIANCE,
    /** The mean square of the shortfalls from the mean. */
    SEMIVARIANCE,
    /** Twice their mean, which is the mean absolute deviation. */
    DEVIATION,
    /** The mean of the worst losses. */
    TAIL,
    /** The mean of the deepest falls from a peak. */
    DRAWDOWN
  }

  /** Tells whether it grows with the square of the weights. The others are piecewise linear. */
  public boolean isQuadratic() {
    return kind == Kind.VARIANCE || kind == Kind.SEMIVARIANCE;
  }

  public boolean hasTail() {
    return kind == Kind.TAIL || kind == Kind.DRAWDOWN;
  }

  /** Returns a value in words. A square is no percentage. */
  public String format(double value) {
    return isQuadratic() ? Text.number(value, 4) : Text.number(100 * value, 4) + "%";
  }

  @Override
  public String toString() {
    String at = " at " + Text.number(100 * level) + "%";
    return switch (kind) {
      case VARIANCE -> "variance";
      case SEMIVARIANCE -> "semivariance";
      case DEVIATION -> "mean absolute deviation";
      case TAIL -> level < 1 ? "CVaR" + at : "worst loss";
      case DRAWDOWN -> level < 1 ? "CDaR" + at : "maximum drawdown";
    };
  }

  /**
   * Names the figure that stands for it on a page. The semivariance shows as the volatility of a
   * symmetric distribution that has it.
   */
  public String shown() {
    return kind == Kind.SEMIVARIANCE
        ? "downside volatility"
        : kind == Kind.VARIANCE ? "volatility" : toString();
  }
}
