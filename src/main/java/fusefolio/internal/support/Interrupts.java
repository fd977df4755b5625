package fusefolio.internal.support;

import java.util.concurrent.CancellationException;

/** Lets long loops stop when a notebook cell is interrupted, which only sets the thread's flag. */
public final class Interrupts {
  /** A loop of cheap steps looks at the flag once in this many, which is a power of two. */
  private static final int STRIDE = 1 << 10;

  private Interrupts() {}

  /** Does {@link #check()} on step zero of a hot loop, and now and then after it. */
  public static void checkAt(int step) {
    if ((step & (STRIDE - 1)) == 0) {
      check();
    }
  }

  /**
   * Throws {@link CancellationException} if the thread has been interrupted, and keeps the flag.
   */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw cancelled();
    }
  }

  /** Returns the exception that ends interrupted work. */
  public static CancellationException cancelled() {
    return new CancellationException("Interrupted: the work was stopped and gave no result.");
  }
}
