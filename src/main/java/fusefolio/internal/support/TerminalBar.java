package fusefolio.internal.support;

/**
 * A progress bar on standard error. It draws only for a person: where Java has a console, or where
 * the system property {@code fusefolio.progress} is true.
 */
final class TerminalBar implements Progress.Bar {
  private static final int WIDTH = 24;
  private static final int MARKER = 4;

  private final boolean wanted = isWanted();
  private int draws;
  private int longest;

  /**
   * From Java 22 to 24 there is a console without a terminal too; the launcher always sets the
   * property.
   */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isWanted() {
    String setting = System.getProperty("fusefolio.progress");
    return setting == null ? System.console() != null : Boolean.parseBoolean(setting);
  }

  @Override
  public void draw(String text, double fraction) {
    int from = Double.isNaN(fraction) ? draws++ % (WIDTH - MARKER + 1) : 0;
    int length = Double.isNaN(fraction) ? MARKER : (int) (WIDTH * Math.min(1, fraction));
    String line =
        "["
            + " ".repeat(from)
            + "#".repeat(length)
            + " ".repeat(WIDTH - from - length)
            + "] "
            + Text.oneLine(text);
    longest = Math.max(longest, line.length());
    print("\r" + line + " ".repeat(longest - line.length()));
  }

  @Override
  public void remove() {
    print("\r" + " ".repeat(longest) + "\r");
  }

  private void print(String text) {
    if (wanted) {
      System.err.print(text);
      System.err.flush();
    }
  }
}
