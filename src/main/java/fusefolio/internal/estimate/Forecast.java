package fusefolio.internal.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The moments of every period of a plan.
 *
 * @param hindsight how the moments relate to the plan's dates
 * @param settings how they were made, by heading
 */
public record Forecast(
    List<String> assets,
    List<Moments> periods,
    Hindsight hindsight,
    List<Map.Entry<String, String>> settings) {

  /** Whether a plan's first holdings depend on data from after its first date. */
  public enum Hindsight {
    IN_SAMPLE,
    CAUSAL,
    GIVEN
  }

  public int width() {
    return assets.size();
  }

  public int length() {
    return periods.size();
  }

  public Moments period(int j) {
    return periods.get(j);
  }

  /** Returns the length of all periods together. */
  public double years() {
    return periods.stream().mapToDouble(Moments::years).sum();
  }

  /** Returns {@code u_jᵀ C_j u_j} for each period. */
  public double[] variances(double[][] holdings) {
    double[] variances = new double[holdings.length];
    Arrays.setAll(
        variances, j -> Math.max(0, period(j).covariance().quadraticForm(holdings[j], 0)));
    return variances;
  }
}
