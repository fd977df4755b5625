package fusefolio.internal.estimate;

import org.jspecify.annotations.Nullable;

/**
 * The user's choices about time. Null stands for the default.
 *
 * @param ahead the periods of a causal plan
 * @param delay the rows from the close that decides a backtest's trades to the one that fills them
 */
public record Timing(
    @Nullable Span window,
    @Nullable Span every,
    @Nullable String start,
    @Nullable Integer periods,
    @Nullable Integer ahead,
    int delay) {
  public static final Timing DEFAULT = new Timing(null, null, null, null, null, 0);

  /**
   * The periods that a causal plan looks ahead by default: enough for a trade to earn its cost
   * back.
   */
  private static final int DEFAULT_AHEAD = 4;

  /** A tax is paid once, and a plan of one period weighs it as the literature does. */
  public Timing forTaxes() {
    return ahead == null ? withAhead(1) : this;
  }

  public int aheadOrDefault() {
    return ahead == null ? DEFAULT_AHEAD : ahead;
  }

  public Timing withWindow(Span value) {
    return new Timing(value, every, start, periods, ahead, delay);
  }

  public Timing withEvery(Span value) {
    return new Timing(window, value, start, periods, ahead, delay);
  }

  public Timing withStart(String value) {
    return new Timing(window, every, value, periods, ahead, delay);
  }

  public Timing withPeriods(int value) {
    return new Timing(window, every, start, value, ahead, delay);
  }

  public Timing withAhead(int value) {
    return new Timing(window, every, start, periods, value, delay);
  }

  public Timing withDelay(int value) {
    return new Timing(window, every, start, periods, ahead, value);
  }
}
