package fusefolio.internal.risk;

import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * A weighted sum of losses that lies under a multiple of a measure, as the measure's dual gives it.
 * Loss {@code k} is that of the rows from {@code starts[k]} to {@code rows[k]}, which is one row
 * but for a drawdown.
 *
 * @param multiple of the measure
 */
public record Plane(double multiple, int[] starts, int[] rows, double[] weights) {
  /** Returns what each scenario's return counts for in the sum. */
  public double[] factors(Measure measure, Scenarios scenarios) {
    double[] factors = new double[scenarios.length() + 1];
    boolean sums = measure.kind() == Measure.Kind.DRAWDOWN;
    for (int k = 0; k < rows.length; k++) {
      factors[starts[k]] -= weights[k];
      factors[rows[k] + 1] += sums ? weights[k] : 0;
    }
    double total = measure.hasTail() ? 0 : Vectors.sum(weights);
    for (int t = 0; t < scenarios.length(); t++) {
      factors[t] += sums && t > 0 ? factors[t - 1] : total * scenarios.probability(t);
    }
    return Arrays.copyOf(factors, scenarios.length());
  }

  public Plane times(double factor) {
    return new Plane(factor * multiple, starts, rows, Vectors.scaled(weights, factor));
  }
}
