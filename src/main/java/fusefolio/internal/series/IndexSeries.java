package fusefolio.internal.series;

import fusefolio.Frequency;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.List;

/** The returns of an index on the rows of some data, NaN where it has none. */
public record IndexSeries(String name, Panel data, double[] returns) {

  /** Matches by date: an index with more dates than the data is compounded between them. */
  public static IndexSeries of(Panel index, Panel data) {
    if (index.width() != 1) {
      throw Checks.invalid(
          "An index is one series, and this has %s: %s. Select one.",
          Text.count(index.width(), "column"), Text.list(index.assets()));
    }
    String name = index.assets().get(0);
    if (!index.isDated() || !data.isDated()) {
      if (index.length() != data.length()) {
        throw Checks.invalid(
            "The index %s has %s and the data have %d. Without dates on both, give the same rows.",
            Text.quote(name), Text.count(index.length(), "row"), data.length());
      }
      return new IndexSeries(
          name, data, Arrays.stream(index.rows()).mapToDouble(row -> row[0]).toArray());
    }
    Frequency frequency = data.frequency();
    if (index.frequency().compareTo(frequency) > 0) {
      throw Checks.invalid(
          "The index %s is %s, and the data are %s. Resample the data, or give the index at their"
              + " frequency.",
          Text.quote(name), index.frequency(), frequency);
    }
    return new IndexSeries(name, data, matched(index, data, frequency));
  }

  private static double[] matched(Panel index, Panel data, Frequency frequency) {
    long[] own =
        index.dates().stream().mapToLong(date -> Frequencies.interval(date, frequency)).toArray();
    double[] returns = Vectors.filled(data.length(), Double.NaN);
    int next = 0;
    for (int t = 0; t < returns.length; t++) {
      long wanted = Frequencies.interval(data.dates().get(t), frequency);
      double sum = 0;
      for (; next < own.length && own[next] <= wanted; next++) {
        sum += t > 0 || own[next] == wanted ? (1 + sum) * index.rows()[next][0] : 0;
      }
      // A day on which only the index's market was shut has a return of zero.
      boolean covered =
          next > 0
              && (own[next - 1] == wanted || (frequency == Frequency.DAILY && next < own.length));
      returns[t] = covered ? sum : Double.NaN;
    }
    return returns;
  }

  /** Returns the rows from one up to but without another, all of which must be there. */
  public double[] between(int from, int to) {
    for (int t = from; t < to; t++) {
      if (Double.isNaN(returns[t])) {
        throw Checks.invalid(
            "The index %s has no return for %s, which is needed. Give it for all the dates, or cut"
                + " the data to its range.",
            Text.quote(name), data.labels().get(t));
      }
    }
    return Arrays.copyOfRange(returns, from, to);
  }

  /** Returns the index as data of one asset. */
  public Panel panel() {
    return new Panel(
        List.of(name),
        data.labels(),
        data.dates(),
        Arrays.stream(returns).mapToObj(value -> new double[] {value}).toArray(double[][]::new),
        data.policy(),
        List.of());
  }
}
