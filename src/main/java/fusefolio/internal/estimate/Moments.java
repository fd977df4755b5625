package fusefolio.internal.estimate;

import fusefolio.internal.linalg.Symmetric;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What is expected of one period.
 *
 * @param label the period's first date as text
 * @param date that date, if there is one
 * @param covariance {@code C_j}, of one row of returns
 * @param returns {@code r_j}, over the whole period
 * @param available which assets can be held
 * @param years the period's length, or NaN if it is not known
 */
public record Moments(
    String label,
    @Nullable LocalDate date,
    Symmetric covariance,
    double[] returns,
    boolean[] available,
    double years) {

  public int availableCount() {
    int count = 0;
    for (boolean one : available) {
      count += one ? 1 : 0;
    }
    return count;
  }
}
