package fusefolio.internal.support;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shows a bar for work that lasts over a second. The outermost task of a thread owns the bar, and
 * the work itself redraws it, so there is no thread to stop.
 */
public final class Progress {
  private static final long DELAY_NANOS = 1_000_000_000L;
  private static final long REDRAW_NANOS = 150_000_000L;
  private static final ThreadLocal<@Nullable Progress> CURRENT = new ThreadLocal<>();
  private static volatile Supplier<Bar> bars = TerminalBar::new;

  /** Somewhere to draw one bar. */
  public interface Bar {
    /** Draws in place. The fraction is NaN if the total is not known. */
    void draw(String text, double fraction);

    void remove();
  }

  private final String task;
  private final long total;
  private final LongSupplier clock;
  private final Supplier<Bar> barSource;
  private final long began;
  private long nextDraw;
  private long done;
  private @Nullable Bar bar;

  Progress(String task, long total, LongSupplier clock, Supplier<Bar> barSource) {
    this.task = task;
    this.total = total;
    this.clock = clock;
    this.barSource = barSource;
    began = clock.getAsLong();
    nextDraw = began + DELAY_NANOS;
  }

  /** Sends all later bars somewhere other than the terminal. */
  public static void drawOn(Supplier<Bar> source) {
    bars = source;
  }

  /**
   * Runs a task, which reports to the progress that it is given.
   *
   * @param total its number of steps, or zero if that is not known
   */
  public static <T> T track(String task, long total, Function<Progress, T> work) {
    Progress progress = new Progress(task, total, System::nanoTime, bars);
    if (CURRENT.get() != null) {
      return work.apply(progress);
    }
    CURRENT.set(progress);
    try {
      return work.apply(progress);
    } finally {
      CURRENT.remove();
      progress.finish();
    }
  }

  /** Runs work on a helper thread, whose tasks draw nothing. */
  public static <T> T silently(Supplier<T> work) {
    Progress silent = new Progress("", 0, () -> 0, bars);
    CURRENT.set(silent);
    try {
      return work.get();
    } finally {
      CURRENT.remove();
    }
  }

  /** Tells whether this is a helper thread. */
  static boolean isSilent() {
    Progress current = CURRENT.get();
    return current != null && current.task.isEmpty();
  }

  /**
   * Notes the steps done so far, stops if the thread is interrupted, and redraws the thread's bar
   * if that is due.
   */
  public void reach(long steps) {
    Interrupts.check();
    done = total > 0 ? Math.min(steps, total) : steps;
    Objects.requireNonNullElse(CURRENT.get(), this).redraw();
  }

  private void redraw() {
    long now = clock.getAsLong();
    if (now - nextDraw < 0) {
      return;
    }
    nextDraw = now + REDRAW_NANOS;
    if (bar == null) {
      bar = barSource.get();
    }
    String steps = total > 0 ? Text.format("%,d of %,d", done, total) : Text.count(done, "step");
    bar.draw(
        Text.format("%s: %s, %.0f s", task, steps, (now - began) * 1e-9),
        total > 0 ? (double) done / total : Double.NaN);
  }

  void finish() {
    if (bar != null) {
      bar.remove();
    }
  }
}
