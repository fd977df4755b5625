package fusefolio.internal.series;

import fusefolio.Frequency;
import fusefolio.internal.linalg.Vectors;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Weekly series that are stamped on Sundays. That day ends the week for pandas and begins it for
 * some vendors, so only the values can tell.
 */
final class Sundays {
  /** A correlation must beat the other by this many of its standard errors. */
  private static final double CLEARLY = 3;

  private Sundays() {}

  /**
   * Returns the panel with its Sundays as Mondays, if the series on them clearly move with the
   * others' next week.
   */
  static Panel settled(Panel panel, boolean prices) {
    Map<Long, double[]> sundays = moves(panel, prices, true);
    Map<Long, double[]> others = moves(panel, prices, false);
    if (sundays.isEmpty()
        || !(agreement(sundays, others, 7) - Math.max(0, agreement(sundays, others, 0))
            > CLEARLY / Math.sqrt(Math.min(sundays.size(), others.size())))) {
      return panel;
    }
    List<LocalDate> dates =
        panel.dates().stream()
            .map(date -> date.getDayOfWeek() == DayOfWeek.SUNDAY ? date.plusDays(1) : date)
            .toList();
    return panel
        .withDates(dates.stream().map(LocalDate::toString).toList(), dates)
        .noting(
            "Sundays",
            "taken to begin their weeks, since their values move with those of the week that"
                + " follows");
  }

  /**
   * Returns, by the last day of each week, the sum and the number of the returns that are stamped
   * on a Sunday, or on another day.
   */
  private static Map<Long, double[]> moves(Panel panel, boolean prices, boolean onSunday) {
    Map<Long, double[]> weeks = new TreeMap<>();
    double[] last = Vectors.filled(panel.width(), Double.NaN);
    for (int t = 0; t < panel.length(); t++) {
      LocalDate date = panel.dates().get(t);
      for (int i = 0;
          (date.getDayOfWeek() == DayOfWeek.SUNDAY) == onSunday && i < last.length;
          i++) {
        double value = panel.rows()[t][i];
        double move = prices ? value / last[i] - 1 : value;
        last[i] = Double.isNaN(value) ? last[i] : value;
        if (Double.isFinite(move)) {
          Vectors.addScaled(
              weeks.computeIfAbsent(
                  Frequencies.interval(date, Frequency.WEEKLY), unused -> new double[2]),
              1,
              new double[] {move, 1});
        }
      }
    }
    return weeks;
  }

  /** Returns the correlation of the two mean returns, with the others' so many days later. */
  private static double agreement(
      Map<Long, double[]> sundays, Map<Long, double[]> others, int days) {
    SimpleRegression pairs = new SimpleRegression();
    sundays.forEach(
        (week, own) -> {
          double[] other = others.get(week + days);
          if (other != null) {
            pairs.addData(own[0] / own[1], other[0] / other[1]);
          }
        });
    return pairs.getR();
  }
}
