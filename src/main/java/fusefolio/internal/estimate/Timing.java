package fusefolio.internal.estimate;

import org.jspecify.annotations.Nullable;

/** The user's choices about time. Null stands for the default. */
public record Timing(
    @Nullable Span window,
    @Nullable Span every,
    @Nullable String start,
    @Nullable Integer periods) {
  public static final Timing DEFAULT = new Timing(null, null, null, null);

  public Timing withWindow(Span value) {
    return new Timing(value, every, start, periods);
  }

  public Timing withEvery(Span value) {
    return new Timing(window, value, start, periods);
  }

  public Timing withStart(String value) {
    return new Timing(window, every, value, periods);
  }

  public Timing withPeriods(int value) {
    return new Timing(window, every, start, value);
  }
}
