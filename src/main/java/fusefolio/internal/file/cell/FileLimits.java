package fusefolio.internal.file.cell;

import fusefolio.internal.support.Checks;

/** The most that is read. Each is far above real use, and stops a damaged or hostile file early. */
public final class FileLimits {
  static final long FILE_BYTES = 4L << 30;
  static final long UNPACKED_BYTES = 4L << 30;

  /** Numbers pack about tenfold, and columns of gaps some hundredfold. */
  private static final long PACKING_RATIO = 500;

  private static final long ANY_RATIO_UP_TO = 64L << 20;
  public static final int COLUMNS = 100_000;
  public static final int CELL_CHARACTERS = 10_000;
  public static final int FILES = 100_000;

  /** Twice the rows of a spreadsheet, which may save all its empty ones. */
  public static final int ROWS_WITHOUT_DATA = 2_100_000;

  private static final long CELLS = 500_000_000L;
  private static final long ROWS = 10_000_000L;

  private FileLimits() {}

  public static void checkFile(String name, long bytes) {
    if (bytes > FILE_BYTES) {
      throw Checks.invalid(
          "%s has %,d bytes, over the limit of 4 GiB. Split it into several files.", name, bytes);
    }
  }

  public static void checkUnpacked(String name, long packed, long unpacked) {
    if (unpacked > UNPACKED_BYTES
        || (unpacked > ANY_RATIO_UP_TO && unpacked / PACKING_RATIO > packed)) {
      throw Checks.invalid(
          "%s unpacks from %,d bytes to %,d or more, over the limit of 4 GiB or %d times its size."
              + " If it is real data, unpack it first.",
          name, packed, unpacked, PACKING_RATIO);
    }
  }

  /** Checks a cell of a source whose parser has no limit of its own. */
  public static void checkCell(String name, int characters) {
    if (characters > CELL_CHARACTERS) {
      throw Checks.invalid(
          "%s has a cell of over %,d characters, which is the limit. Shorten or remove it.",
          name, CELL_CHARACTERS);
    }
  }

  /**
   * Checks the room that a source's rows take once empty cells and repeated texts are written out.
   */
  public static void checkSpread(String name, long packed, long spread) {
    if (spread > ANY_RATIO_UP_TO && spread / PACKING_RATIO > packed) {
      throw Checks.invalid(
          "%s has %,d bytes, but its rows would take over %d times that, which is the limit. Remove"
              + " cells far from the data, or save it as CSV.",
          name, packed, PACKING_RATIO);
    }
  }

  public static void checkTable(String name, long rows, long columns) {
    if (columns > COLUMNS || rows > ROWS || rows * columns > CELLS) {
      throw Checks.invalid(
          "%s has at least %,d dates by %,d assets, over the limit of %,d dates, %,d assets or %,d"
              + " values. Read a part of it.",
          name, rows, columns, ROWS, COLUMNS, CELLS);
    }
    // The values, and as much again for the returns that are made from them.
    if (2 * Double.BYTES * rows * columns > Runtime.getRuntime().maxMemory()) {
      throw Checks.invalid(
          "%s has at least %,d dates by %,d assets, too many for Java's %,d MB of memory. Give it"
              + " more, as with JAVA_TOOL_OPTIONS=-Xmx8g.",
          name, rows, columns, Runtime.getRuntime().maxMemory() >> 20);
    }
  }
}
