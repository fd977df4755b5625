package fusefolio.internal.view.chart;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Period;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Chooses the places that an axis labels. */
final class Ticks {
  /** The labelled multiples of a power of ten, from the densest set that has room. */
  private static final int[][] MULTIPLES = {
    {1, 2, 3, 4, 5, 6, 7, 8, 9}, {1, 2, 3, 5}, {1, 2, 5}, {1, 3}, {1}
  };

  static final int MOST = 10;

  private static final int[] MONTHS = {1, 2, 3, 6};

  private Ticks() {}

  /** A label at a value of its axis. */
  record Tick(double value, String label) {}

  /** Returns the values to label between two positive ones. */
  static double[] logarithmic(double low, double high) {
    int first = (int) Math.floor(Math.log10(low));
    int last = (int) Math.floor(Math.log10(high));
    double[] ticks = {};
    for (int[] multiples : MULTIPLES) {
      ticks =
          IntStream.rangeClosed(first, last)
              .boxed()
              .flatMapToDouble(
                  power ->
                      Arrays.stream(multiples)
                          .mapToDouble(multiple -> multiple * Math.pow(10, power)))
              .filter(value -> value >= low && value <= high)
              .toArray();
      if (ticks.length <= MOST) {
        return ticks.length > 1 ? ticks : DoubleStream.of(low, high).distinct().toArray();
      }
    }
    double[] powers = ticks;
    int step = (powers.length + MOST - 1) / MOST;
    return IntStream.range(0, powers.length)
        .filter(k -> k % step == 0)
        .mapToDouble(k -> powers[k])
        .toArray();
  }

  /** Returns at most so many multiples of 1, 2, 5, 10 and so on. */
  static LongStream whole(double low, double high, int most) {
    for (long power = 1; ; power *= 10) {
      for (int multiple : MULTIPLES[2]) {
        long step = multiple * power;
        long first = (long) Math.ceil(low / step);
        long last = (long) Math.floor(high / step);
        if (last - first < most) {
          return LongStream.rangeClosed(first, last).map(k -> k * step);
        }
      }
    }
  }

  /** Returns days, Mondays, or the first days of months or years, each with its label. */
  static Map<LocalDate, String> calendar(LocalDate from, LocalDate to) {
    long days = ChronoUnit.DAYS.between(from, to) + 1;
    if (days <= 2 * MOST) {
      return labelled(
          from.datesUntil(to.plusDays(1), Period.ofDays(days <= MOST ? 1 : 2)), "uuuu-MM-dd");
    }
    if (days <= 7 * MOST) {
      return labelled(
          from.datesUntil(to.plusDays(1)).filter(day -> day.getDayOfWeek() == DayOfWeek.MONDAY),
          "uuuu-MM-dd");
    }
    for (int months : MONTHS) {
      if (ChronoUnit.MONTHS.between(from, to) < (long) months * MOST) {
        return labelled(
            from.withDayOfYear(1)
                .datesUntil(to.plusDays(1), Period.ofMonths(months))
                .filter(day -> !day.isBefore(from)),
            "uuuu-MM");
      }
    }
    return labelled(
        whole(from.minusDays(1).getYear() + 1, to.getYear(), MOST + 2)
            .mapToObj(year -> LocalDate.of((int) year, 1, 1)),
        "uuuu");
  }

  private static Map<LocalDate, String> labelled(Stream<LocalDate> days, String pattern) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ROOT);
    Map<LocalDate, String> labels = new LinkedHashMap<>();
    days.forEach(day -> labels.put(day, format.format(day)));
    return labels;
  }
}
