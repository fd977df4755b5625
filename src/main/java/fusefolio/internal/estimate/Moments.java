package fusefolio.internal.estimate;

import fusefolio.internal.linalg.Symmetric;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What is expected of one period.
 *
 * @param label the period's first date as text
 * @param date that date, if there is one
 * @param covariance {@code C_j}, of one row of returns; it does not cover a cash asset, which is
 *     last
 * @param returns {@code r_j}, over the whole period
 * @param available which assets can be held
 * @param years the period's length, or one without dates
 * @param rows the rows of returns in the period
 */
public record Moments(
    String label,
    @Nullable LocalDate date,
    Symmetric covariance,
    double[] returns,
    boolean[] available,
    double years,
    int rows) {

  public int availableCount() {
    int count = 0;
    for (boolean one : available) {
      count += one ? 1 : 0;
    }
    return count;
  }
}
