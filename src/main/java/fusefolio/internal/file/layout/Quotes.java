package fusefolio.internal.file.layout;

import fusefolio.internal.file.cell.Words;
import fusefolio.internal.linalg.Vectors;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the fields of one asset by their values, so that headings in any language, or none,
 * fail safe.
 */
final class Quotes {
  /** The columns of a high, a low, and the two prices between them in the order of the file. */
  record Bar(int high, int low, int first, int second) {}

  /** The four prices lie within this many neighbouring columns of numbers. */
  private static final int REACH = 6;

  /**
   * Under this many rows, four assets may keep their order by chance. Under the second nothing can
   * be told.
   */
  private static final int MANY_ROWS = 30;

  private static final int LEAST_ROWS = 3;

  /** More columns than these are not the fields of one asset. */
  private static final int MOST_FIELDS = 16;

  /** Vendors' bars break the order now and then. */
  private static final double IN_ORDER = 0.9;

  /** The usual range of a bar is under this many usual moves from one bar to the next. */
  private static final double RANGE_IN_MOVES = 8;

  /**
   * A gap from the last close is under this share of the one that the reverse reading would have.
   */
  private static final double CLEARLY = 0.6;

  /** A volume or a market value is at least this many times a price. */
  private static final double LARGE = 300;

  /** A volume's usual change is over this, and over so many times that of a price. */
  private static final double RESTLESS = 0.1;

  private static final double OVER_A_PRICE = 4;

  /**
   * The middle half of a steady spread spans 1.4 of its usual steps, and that of a random walk of
   * 60 rows about five.
   */
  private static final double STEADY = 1.8;

  private final Section section;
  private final Header header;
  private final int[] columns;

  /** The logarithms of each column's sample, NaN where it has no positive number. */
  private final double[][] logs;

  private final boolean looksWide;

  Quotes(Section section, Header header, Columns sample, int[] columns) {
    this.section = section;
    this.header = header;
    this.columns = columns;
    boolean tickers =
        header.present()
            && Arrays.stream(columns)
                .mapToObj(header::name)
                .allMatch(
                    name ->
                        name.matches("[\\p{Upper}\\d.^=_ -]+|(?i)(asset|stock|fund)\\W?\\w{1,3}"))
            && !Arrays.stream(columns)
                .mapToObj(header::name)
                .toList()
                .containsAll(List.of("O", "H", "L", "C"));
    looksWide = tickers || columns.length > MOST_FIELDS;
    boolean judged =
        section.sample().size()
                >= (looksWide || !(section.dated() || header.present()) ? MANY_ROWS : LEAST_ROWS)
            && columns.length <= MOST_FIELDS * MOST_FIELDS;
    logs =
        Arrays.stream(judged ? columns : new int[0])
            .mapToObj(c -> logarithms(sample.numbers(c)))
            .toArray(double[][]::new);
  }

  private static double[] logarithms(double[] values) {
    Arrays.setAll(values, t -> values[t] > 0 ? Math.log(values[t]) : Double.NaN);
    return values;
  }

  private static double median(int count, IntToDoubleFunction value) {
    double[] known = new double[Math.max(0, count)];
    int found = 0;
    for (int t = 0; t < count; t++) {
      known[found] = value.applyAsDouble(t);
      found += Double.isNaN(known[found]) ? 0 : 1;
    }
    Arrays.sort(known, 0, found);
    return found == 0 || 2 * found < count ? Double.NaN : known[found / 2];
  }

  /** Returns the usual distance from one column's value to another's some rows later. */
  private double distance(int from, int to, int lag) {
    return median(logs[from].length - lag, t -> Math.abs(logs[to][t + lag] - logs[from][t]));
  }

  /** Returns the sets of four columns that behave as open, high, low and close do. */
  List<Bar> bars() {
    List<Bar> bars = new ArrayList<>();
    for (int from = 0; from < logs.length; from++) {
      int first = from;
      double reach = RANGE_IN_MOVES * distance(from, from, 1);
      int[] near =
          IntStream.range(from, Math.min(logs.length, from + REACH))
              .filter(k -> distance(first, k, 0) <= reach)
              .limit(4)
              .toArray();
      Bar bar = near.length == 4 ? bar(near, reach) : null;
      if (bar != null) {
        bars.add(bar);
        from = near[3];
      }
    }
    return bars;
  }

  private @Nullable Bar bar(int[] four, double reach) {
    // Where the bars are flat any order fits, so the usual one comes first.
    for (int high : new int[] {four[1], four[0], four[2], four[3]}) {
      for (int low : new int[] {four[2], four[0], four[1], four[3]}) {
        int[] inner = Arrays.stream(four).filter(k -> k != high && k != low).toArray();
        double range = distance(low, high, 0);
        if (high != low
            && (range > 0 || !looksWide)
            && range <= reach
            && enclose(high, low, inner)
            && (logs[high].length >= MANY_ROWS || range == 0 || moveWith(high, low, inner))) {
          return new Bar(columns[high], columns[low], columns[inner[0]], columns[inner[1]]);
        }
      }
    }
    return null;
  }

  private boolean enclose(int high, int low, int[] inner) {
    int[] known =
        IntStream.range(0, logs[high].length)
            .filter(
                t ->
                    !Double.isNaN(
                        logs[high][t] + logs[low][t] + logs[inner[0]][t] + logs[inner[1]][t]))
            .toArray();
    return Arrays.stream(known)
            .filter(
                t ->
                    Arrays.stream(inner)
                        .allMatch(k -> logs[low][t] <= logs[k][t] && logs[k][t] <= logs[high][t]))
            .count()
        >= IN_ORDER * known.length;
  }

  /**
   * Tells whether the middle of the outer columns moves more nearly with that of the inner ones
   * than not at all.
   */
  private boolean moveWith(int high, int low, int[] inner) {
    IntToDoubleFunction body = t -> logs[inner[0]][t] + logs[inner[1]][t];
    IntToDoubleFunction apart = t -> logs[high][t] + logs[low][t] - body.applyAsDouble(t);
    int steps = logs[high].length - 1;
    return median(steps, t -> Math.abs(apart.applyAsDouble(t + 1) - apart.applyAsDouble(t)))
        < median(steps, t -> Math.abs(body.applyAsDouble(t + 1) - body.applyAsDouble(t)));
  }

  private int place(int column) {
    return Arrays.binarySearch(columns, column);
  }

  /**
   * Tells whether no other column may be a price too, such as an adjusted close or another asset.
   */
  boolean isAlone(Bar bar) {
    Set<Integer> own = Set.of(bar.high(), bar.low(), bar.first(), bar.second());
    double move = distance(place(bar.second()), place(bar.second()), 1);
    return columns.length <= MOST_FIELDS
        && IntStream.range(0, columns.length)
            .noneMatch(
                k ->
                    !own.contains(columns[k])
                        && distance(k, k, 1) > move / 2
                        && distance(k, k, 1) < 2 * move
                        && distance(k, place(bar.second()), 0) < Math.log(LARGE / 10));
  }

  /**
   * Returns the column of the close, which the next open lies near, or −1 if that cannot be told.
   */
  int close(Bar bar) {
    boolean usualOrder =
        bar.first() < bar.high() && bar.high() < bar.low() && bar.low() < bar.second();
    if (usualOrder && (!header.present() || Words.fold(header.name(bar.second())).equals("c"))) {
      return bar.second();
    }
    if (!section.dated() || section.sample().size() < MANY_ROWS) {
      return -1;
    }
    double forward = distance(place(bar.second()), place(bar.first()), 1);
    double backward = distance(place(bar.first()), place(bar.second()), 1);
    if (Math.min(forward, backward) >= CLEARLY * Math.max(forward, backward)) {
      return -1;
    }
    List<LocalDate> dates = section.dates();
    return dates.isEmpty()
        ? -1
        : (forward < backward) == dates.get(0).isBefore(dates.get(dates.size() - 1))
            ? bar.second()
            : bar.first();
  }

  /**
   * Returns a column that is far larger than a price beside it, and either jumps about or is a
   * multiple of it; or −1.
   */
  int volumeOrSize() {
    for (int large = 0; !looksWide && large < logs.length; large++) {
      for (int price = 0; price < logs.length; price++) {
        if (isVolume(large, price) || isMultiple(large, price)) {
          return columns[large];
        }
      }
    }
    return -1;
  }

  private double over(int large, int price) {
    return median(logs[large].length, t -> logs[large][t] - logs[price][t]);
  }

  private boolean isVolume(int large, int price) {
    double move = distance(large, large, 1);
    // A price wanders twice as far in four rows as in one, and a volume comes back.
    boolean returns =
        logs[large].length >= MANY_ROWS
            && distance(large, large, 4) < 1.5 * move
            && distance(price, price, 4) > 1.5 * distance(price, price, 1);
    boolean whole =
        section.sample().stream()
            .allMatch(line -> line.text(columns[large]).matches("\\d{4,}(\\.0)?"));
    return move > RESTLESS
        && move > OVER_A_PRICE * distance(price, price, 1)
        && (returns
            ? whole || over(large, price) > Math.log(LARGE)
            : whole && over(large, price) > Math.log(LARGE));
  }

  private boolean isMultiple(int large, int price) {
    double apart =
        median(
            logs[large].length - 1,
            t ->
                Math.abs(
                    logs[large][t + 1] - logs[large][t] - logs[price][t + 1] + logs[price][t]));
    return over(large, price) > 2 * Math.log(LARGE)
        && OVER_A_PRICE * apart < distance(price, price, 1);
  }

  /**
   * Returns two of a few columns that stay together as a bid and an ask do, where two assets would
   * drift apart; or none.
   */
  int[] twins() {
    for (int a = 0; !looksWide && columns.length <= REACH && a < logs.length; a++) {
      for (int b = a + 1; b < logs.length; b++) {
        if (stayTogether(a, b)) {
          return new int[] {columns[a], columns[b]};
        }
      }
    }
    return new int[0];
  }

  /**
   * One is always the higher, by little, and over the whole sample the distance varies hardly more
   * than from row to row.
   */
  private boolean stayTogether(int a, int b) {
    double[] spread = Vectors.difference(logs[a], logs[b]);
    double[] sorted = Arrays.stream(spread).filter(Double::isFinite).sorted().toArray();
    if (sorted.length < 2 * MANY_ROWS || sorted[0] * sorted[sorted.length - 1] < 0) {
      return false;
    }
    double step = median(spread.length - 1, t -> Math.abs(spread[t + 1] - spread[t]));
    return distance(a, b, 0) > 0
        && distance(a, b, 0) < RANGE_IN_MOVES * distance(a, a, 1)
        && sorted[3 * sorted.length / 4] - sorted[sorted.length / 4] <= STEADY * step;
  }
}
