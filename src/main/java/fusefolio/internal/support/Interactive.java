package fusefolio.internal.support;

/** Knows whether this JVM runs the cells of a notebook or of jshell. */
public final class Interactive {
  private static volatile boolean seen;

  private Interactive() {}

  /** Looks for JShell's classes among the callers, and remembers them for other threads. */
  public static boolean isOn() {
    if (!seen
        && StackWalker.getInstance()
            .walk(frames -> frames.anyMatch(frame -> frame.getClassName().startsWith("REPL.")))) {
      seen = true;
    }
    return seen;
  }
}
