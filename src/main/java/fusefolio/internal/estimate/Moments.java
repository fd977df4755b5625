package fusefolio.internal.estimate;

import fusefolio.internal.linalg.Symmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.risk.Scenarios;
import fusefolio.internal.series.Frequencies;
import fusefolio.internal.series.Panel;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is expected of one period.
 *
 * @param label the period's first date as text
 * @param date that date, if there is one
 * @param opens the first day of the period, which in monthly data is weeks before its first row
 * @param covariance {@code C_j}, of one row of returns; it does not cover a cash asset, which is
 *     last
 * @param returns {@code r_j}, over the whole period
 * @param available which assets can be held
 * @param years the period's length, or one without dates
 * @param rows the rows of returns in the period
 * @param scenarios the window's rows or the user's own; given moments have none
 */
public record Moments(
    String label,
    @Nullable LocalDate date,
    @Nullable LocalDate opens,
    Symmetric covariance,
    double[] returns,
    boolean[] available,
    double years,
    double rows,
    @Nullable Index index,
    @Nullable Scenarios scenarios,
    Origin origin) {

  /**
   * The assets beside an index that is tracked.
   *
   * @param relative the covariance of one row of returns less the index's, with cash last
   * @param expected the index's return over the period, from its mean in the window
   */
  public record Index(Symmetric relative, double[] beta, double expected) {}

  public Moments on(
      String otherLabel, @Nullable LocalDate otherDate, @Nullable LocalDate otherOpens) {
    return new Moments(
        otherLabel,
        otherDate,
        otherOpens,
        covariance,
        returns,
        available,
        years,
        rows,
        index,
        scenarios,
        origin);
  }

  /**
   * Returns these moments for a period that begins with a later row of some data. An asset that has
   * no price by then cannot be held.
   */
  public Moments from(Panel data, int row) {
    boolean[] priced = available.clone();
    IntStream.range(0, priced.length)
        .forEach(i -> priced[i] &= !Double.isNaN(data.rows()[row - 1][i]));
    Moments left = withReturns(returns, priced);
    Moments later = left.availableCount() > 0 ? left : this;
    return data.isDated()
        ? later.on(
            data.labels().get(row), data.dates().get(row), Frequencies.firstDay(data.dates(), row))
        : later.on(data.labels().get(row), null, null);
  }

  public Moments withReturns(double[] otherReturns, boolean[] otherAvailable) {
    return new Moments(
        label,
        date,
        opens,
        covariance,
        otherReturns,
        otherAvailable,
        years,
        rows,
        index,
        scenarios,
        origin);
  }

  /** Returns these moments with the sum of some forecasts as their returns. */
  Moments expecting(List<Origin.Part> parts) {
    return new Moments(
        label,
        date,
        opens,
        covariance,
        Expectations.sum(parts),
        available,
        years,
        rows,
        index,
        scenarios,
        new Origin(origin.close(), origin.isMember(), origin.factors(), parts));
  }

  /** Returns what is expected of the period so many steps later, as each forecast fades. */
  Moments faded(int steps) {
    if (origin.forecasts().stream().allMatch(part -> part.source().decay() == 1)) {
      return this;
    }
    double[] later = new double[returns.length];
    for (Origin.Part part : origin.forecasts()) {
      Vectors.addScaled(later, StrictMath.pow(part.source().decay(), steps), part.returns());
    }
    return withReturns(later, available);
  }

  /** Returns the matrix that a plan's risk is measured by: beside the index, if one is tracked. */
  public Symmetric risk() {
    return index == null ? covariance : index.relative();
  }

  /** Turns a return over the period into a compound yearly one. */
  public double yearly(double overPeriod) {
    return overPeriod <= -1 ? -1 : StrictMath.pow(1 + overPeriod, 1 / years) - 1;
  }

  /** Turns the variance of one row into a yearly volatility. */
  public double volatility(double variance) {
    return Math.sqrt(Math.max(0, variance) * rows / years);
  }

  /** Returns what a compound yearly rate, of −100% or more, earns in some years. */
  public static double compounded(double yearly, double years) {
    return years == 1 ? yearly : StrictMath.pow(1 + yearly, years) - 1;
  }

  /** Returns equal weights in the available ones of the first so many assets. */
  public double[] equalWeights(int assets) {
    double[] weights = new double[assets];
    for (int i = 0; i < assets; i++) {
      weights[i] = available[i] ? 1 : 0;
    }
    return Vectors.quotient(weights, Vectors.filled(assets, Vectors.sum(weights)));
  }

  public int availableCount() {
    int count = 0;
    for (boolean one : available) {
      count += one ? 1 : 0;
    }
    return count;
  }
}
