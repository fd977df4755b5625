package fusefolio.internal.view.chart;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.series.Panel;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;

/**
 * The horizontal axis of a chart. A date is held as a year with a fraction, and names are counted
 * from one.
 */
public record XAxis(double[] positions, Kind kind, List<String> names) {
  private static final double SECONDS_PER_DAY = 86_400;
  private static final double LAST_YEAR = 1e5;

  /** The characters that fit under a chart, with a gap after each label. */
  private static final int ROOM = 100;

  /** What the positions stand for. */
  public enum Kind {
    DATES,
    YEARS,
    NAMES,
    PERIODS
  }

  XAxis(double[] positions, Kind kind) {
    this(positions, kind, List.of());
  }

  /** Returns the axis of some of a panel's rows, which shows their labels if they have no dates. */
  public static XAxis of(Panel panel, int[] rows) {
    return panel.isDated()
        ? of(Arrays.stream(rows).mapToObj(panel.dates()::get).toList(), rows.length)
        : new XAxis(
            Arrays.stream(rows).mapToDouble(row -> row + 1).toArray(), Kind.NAMES, panel.labels());
  }

  public static XAxis of(List<LocalDate> dates, int length) {
    return dates.isEmpty()
        ? new XAxis(IntStream.rangeClosed(1, length).asDoubleStream().toArray(), Kind.PERIODS)
        : new XAxis(
            dates.stream().mapToDouble(date -> position(date.atStartOfDay())).toArray(),
            Kind.DATES);
  }

  public static XAxis named(List<String> names) {
    return new XAxis(of(List.of(), names.size()).positions, Kind.NAMES, names);
  }

  static double position(LocalDateTime moment) {
    double days =
        moment.getDayOfYear() - 1 + moment.toLocalTime().toSecondOfDay() / SECONDS_PER_DAY;
    return moment.getYear() + days / moment.toLocalDate().lengthOfYear();
  }

  /** Returns the days since 1970 of a position, to the second. */
  static double day(double position) {
    if (!(Math.abs(position) < LAST_YEAR)) {
      throw Checks.invalid(
          "This chart counts dates in years, such as 2007.5 for July 2007, and %s is none.",
          Text.number(position));
    }
    LocalDate first = LocalDate.of((int) Math.floor(position), 1, 1);
    double days = (position - first.getYear()) * first.lengthOfYear();
    return first.toEpochDay() + Math.rint(days * SECONDS_PER_DAY) / SECONDS_PER_DAY;
  }

  /** Returns this axis with one more position, a period of the given years later. */
  public XAxis extended(double years) {
    double last = positions[positions.length - 1];
    double end =
        kind == Kind.DATES
            ? position(LocalDate.ofEpochDay(Math.round(day(last + years))).atStartOfDay())
            : last + 1;
    return new XAxis(Vectors.concat(positions, new double[] {end}), kind, names);
  }

  public XYChart chart(String title, String yTitle) {
    return chart(title, yTitle, 0);
  }

  XYChart chart(String title, String yTitle, int leastHeight) {
    LineChart chart = Theme.xy(title, kind == Kind.PERIODS ? "Period" : "", yTitle, leastHeight);
    chart.across(this);
    return chart;
  }

  /** Returns the label that XChart leaves room for. */
  String label(double position) {
    int k = (int) Math.round(position) - 1;
    return kind == Kind.DATES
        ? LocalDate.ofEpochDay(Math.round(day(position))).toString()
        : k >= 0 && k < names.size()
            ? Labels.shortened(List.of(names.get(k)), Labels.LONGEST).get(0)
            : Text.number(position);
  }

  List<Ticks.Tick> ticks(double low, double high) {
    if (kind == Kind.DATES) {
      LocalDate first = LocalDate.ofEpochDay((long) Math.floor(day(low)));
      LocalDate last = LocalDate.ofEpochDay((long) Math.floor(day(high)));
      return day(high) - day(low) < 1 && positions.length > 1
          ? List.of(moment(positions[0]), moment(positions[positions.length - 1]))
          : Ticks.calendar(first, last).entrySet().stream()
              .map(tick -> new Ticks.Tick(position(tick.getKey().atStartOfDay()), tick.getValue()))
              .toList();
    }
    if (kind != Kind.NAMES) {
      return Ticks.whole(low, high, Ticks.MOST + 2)
          .mapToObj(value -> new Ticks.Tick((double) value, Long.toString(value)))
          .toList();
    }
    List<String> labels = Labels.drawn(names);
    int widest = labels.stream().mapToInt(String::length).max().orElse(0);
    int first = (int) Math.max(1, Math.ceil(low));
    int last = (int) Math.min(names.size(), Math.floor(high));
    int step = 1 + (last - first) / (ROOM / (widest + 1));
    return IntStream.iterate(first, k -> k <= last, k -> k + step)
        .mapToObj(k -> new Ticks.Tick(k, labels.get(k - 1)))
        .toList();
  }

  private static Ticks.Tick moment(double position) {
    long second = Math.round(day(position) * SECONDS_PER_DAY);
    return new Ticks.Tick(
        position,
        LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC).toString().replace('T', ' '));
  }
}
