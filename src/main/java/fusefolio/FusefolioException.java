package fusefolio;

import fusefolio.internal.support.Advice;
import fusefolio.internal.support.Interactive;

/**
 * The parent of every failure that Fusefolio reports. The message names the cause and the way out
 * by itself, because notebook kernels do not show an exception's cause.
 */
public abstract class FusefolioException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  FusefolioException(String message) {
    super(Advice.worded(message));
  }

  /** Records the stack, except in a notebook or in jshell, where it would bury the message. */
  @Override
  public synchronized Throwable fillInStackTrace() {
    return Interactive.isOn() ? this : super.fillInStackTrace();
  }
}
