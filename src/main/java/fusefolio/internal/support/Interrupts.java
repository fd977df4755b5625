package fusefolio.internal.support;

import java.util.concurrent.CancellationException;

/** Lets long loops stop when a notebook cell is interrupted, which only sets the thread's flag. */
public final class Interrupts {
  private Interrupts() {}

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
