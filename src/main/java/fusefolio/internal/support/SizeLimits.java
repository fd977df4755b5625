package fusefolio.internal.support;

import java.util.Arrays;
import java.util.function.Supplier;

/**
 * The largest sizes that an argument may ask for. Each is far above real use, and turns a slip of
 * the finger into a refusal before any memory or time is spent. Counts are longs, so that a product
 * of sizes cannot overflow on its way here.
 */
public final class SizeLimits {
  /** Seven entries for each, as differences of order six have, still fit in one array. */
  private static final long VARIABLES = 100_000_000;

  /** No solver holds a variable in less. */
  private static final long BYTES_PER_VARIABLE = 100;

  /** No plan holds a weight, with its trade and its rows, in less. */
  private static final long BYTES_PER_WEIGHT = 600;

  private static final long CELLS = 300_000_000;
  private static final long PERIODS_AHEAD = 100_000;

  /** The most periods at the longest calendar period; dates end at ten times this. */
  private static final double YEARS_AHEAD = 1e8;

  private static final long SWEEP_POINTS = 1_000_000;

  private static final long MOST_FACTOR_ENTRIES = 1L << 30;

  private SizeLimits() {}

  /** Checks a number of variables, or of rows that cost as much, against the limit and memory. */
  public static void variables(String name, long count) {
    atMost(name, count, VARIABLES);
    fit(() -> Text.format("%s is %,d", name, count), (double) BYTES_PER_VARIABLE * count);
  }

  /** Checks the assets times the periods of a plan. */
  public static void weights(long count) {
    String name = "The number of assets times periods";
    atMost(name, count, VARIABLES);
    fit(() -> Text.format("%s is %,d", name, count), (double) BYTES_PER_WEIGHT * count);
  }

  /** Does some work whose need of memory no size foretells, and names the cause if it runs out. */
  public static <T> T withinMemory(Supplier<String> size, Supplier<T> work) {
    try {
      return work.get();
    } catch (OutOfMemoryError full) {
      long memory = Runtime.getRuntime().maxMemory();
      throw Checks.invalid(
          "%s needs more than Java's %,d MB of memory. Ask for less, or give it more, as with"
              + " JAVA_TOOL_OPTIONS=-Xmx%.0fg.",
          size.get(), memory >> 20, Math.ceil(4.0 * memory / (1 << 30)));
    }
  }

  /** Checks the cells of an image or a volume, whether or not a mask keeps them. */
  public static void cells(int[] shape, long atLeast) {
    if (atLeast > CELLS) {
      throw Checks.invalid(
          "The grid %s has too many cells, over the limit of %,d. Use a smaller one.",
          Arrays.toString(shape), CELLS);
    }
  }

  /** Checks that a square matrix with all its entries stored fits in memory. */
  public static void denseMatrix(int size) {
    fit(
        () -> Text.format("The matrix is %,d by %,d", size, size),
        (double) Double.BYTES * size * size);
  }

  /** Checks that a sparse factor in 32 digits fits in memory. */
  public static void wideFactor(long entries) {
    fit(
        () -> Text.format("The problem's factor has %,d entries", entries),
        (2.0 * Double.BYTES + Integer.BYTES) * entries);
  }

  public static void periodsAhead(String name, int periods) {
    atMost(name, periods, PERIODS_AHEAD);
  }

  public static void yearsAhead(double years) {
    if (years > YEARS_AHEAD) {
      throw Checks.invalid(
          "The plan spans %,.0f years, over the limit of %,.0f. Plan fewer or shorter periods.",
          years, YEARS_AHEAD);
    }
  }

  /** Checks the points of a grid, a frontier or a path, each of which is solved. */
  public static void sweep(String name, long points) {
    atMost(name, points, SWEEP_POINTS);
  }

  /** Checks a grid that crosses two lists of penalties. */
  public static void grid(int tau1s, int tau2s) {
    sweep(
        Text.format("The number of pairs in a grid of %,d by %,d penalties", tau1s, tau2s),
        (long) tau1s * tau2s);
  }

  private static void atMost(String name, long count, long limit) {
    if (count > limit) {
      throw Checks.invalid("%s is %,d, over the limit of %,d. Ask for fewer.", name, count, limit);
    }
  }

  private static void fit(Supplier<String> size, double bytes) {
    long memory = Runtime.getRuntime().maxMemory();
    if (bytes > memory) {
      throw Checks.invalid(
          "%s, which needs at least %,.0f MB, over the limit of Java's %,d MB of memory. Ask for"
              + " less, or give it more, as with JAVA_TOOL_OPTIONS=-Xmx%.0fg.",
          size.get(), bytes / (1 << 20), memory >> 20, Math.ceil(4 * bytes / (1 << 30)));
    }
  }

  /** Checks the numbers that a factor in doubles would hold. The limit is 8 GB. */
  public static void factor(long entries) {
    if (entries > MOST_FACTOR_ENTRIES) {
      throw Checks.invalid(
          "The problem needs a factor of %,d numbers, over the limit of %,d. Use fewer variables,"
              + " or larger penalties so that fewer are free.",
          entries, MOST_FACTOR_ENTRIES);
    }
  }

  /** The most returns in a plan's scenarios, which is 400 MB of them. */
  private static final long MOST_IN_SCENARIOS = 50_000_000;

  public static void scenarios(int count, int assets) {
    if ((long) count * assets > MOST_IN_SCENARIOS) {
      throw Checks.invalid(
          "%s of %s are %,d returns, and the limit is %,d. Use fewer scenarios.",
          Text.count(count, "scenario"),
          Text.count(assets, "asset"),
          (long) count * assets,
          MOST_IN_SCENARIOS);
    }
  }
}
