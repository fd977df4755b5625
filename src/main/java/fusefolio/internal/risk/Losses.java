package fusefolio.internal.risk;

import fusefolio.internal.linalg.Vectors;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.KthSelector;
import org.jspecify.annotations.Nullable;

/**
 * The loss of some weights in each scenario, as a measure counts it, and what the measure makes of
 * them.
 */
public final class Losses {
  /** A tail that lacks less than this share of its probability is whole. */
  private static final double WHOLE = 1e-12;

  public final double[] values;

  /**
   * For drawdowns, the rows up to each one's peak. Else each row's own number, since its loss
   * begins there.
   */
  private final int @Nullable [] starts;

  private final Measure measure;
  private final Scenarios scenarios;

  /** Takes over the return in each scenario. */
  public Losses(Measure measure, Scenarios scenarios, double[] returns) {
    this.measure = measure;
    this.scenarios = scenarios;
    values = returns;
    starts = measure.kind() == Measure.Kind.DRAWDOWN ? new int[returns.length] : null;
    double mean = measure.hasTail() ? 0 : scenarios.mean(returns);
    for (int t = 0; t < values.length; t++) {
      values[t] = mean - returns[t];
      if (starts != null) {
        boolean under = t > 0 && values[t - 1] > 0;
        starts[t] = under ? starts[t - 1] : t;
        values[t] = Math.max(0, values[t] + (under ? values[t - 1] : 0));
        starts[t] = values[t] > 0 ? starts[t] : t + 1;
      }
    }
  }

  /**
   * Returns the first of the rows whose returns add up to a row's loss. At a peak there is none,
   * and it is the next.
   */
  public int start(int row) {
    return starts == null ? row : starts[row];
  }

  /** Returns the most that a row's loss counts for, where the measure is piecewise linear. */
  public double rate(int row) {
    double probability = scenarios.probability(row);
    return !measure.hasTail()
        ? 2 * probability
        : probability > 0 ? Math.min(1, probability / (1 - measure.level())) : 0;
  }

  /** Returns so many rows with the greatest losses, or all if there are fewer, the worst first. */
  public int[] worst(int count) {
    double least =
        count < values.length
            ? new KthSelector().select(values.clone(), null, values.length - count)
            : Double.NEGATIVE_INFINITY;
    IntArrayList found = new IntArrayList();
    for (int t = 0; t < values.length; t++) {
      if (values[t] >= least) {
        found.add(t);
      }
    }
    int[] rows = found.toIntArray();
    IntArrays.quickSort(
        rows,
        (a, b) ->
            values[a] == values[b] ? Integer.compare(a, b) : Double.compare(values[b], values[a]));
    return Arrays.copyOf(rows, Math.min(count, rows.length));
  }

  /** Returns the rows that count, the worst first: the tail, or those under the mean. */
  public int[] tail() {
    if (!measure.hasTail()) {
      return worst(Math.max(1, (int) Arrays.stream(values).filter(loss -> loss > 0).count()));
    }
    int[] rows =
        worst(
            scenarios.probabilities() == null
                ? 2 + (int) ((1 - measure.level()) * values.length)
                : values.length);
    int count = 0;
    for (double mass = 0; count < rows.length && mass < 1 - WHOLE; count++) {
      mass += rate(rows[count]);
    }
    return Arrays.copyOf(rows, count);
  }

  /** Returns what each row's loss counts for: the measure is the sum of those products. */
  public double[] weights() {
    double[] weights = new double[values.length];
    if (measure.hasTail()) {
      double left = 1;
      for (int t : tail()) {
        weights[t] = Math.min(left, rate(t));
        left -= weights[t];
      }
      return weights;
    }
    double unbiasing = scenarios.unbiasing();
    for (int t = 0; t < weights.length; t++) {
      weights[t] =
          values[t] <= 0
              ? 0
              : measure.isQuadratic() ? unbiasing * scenarios.probability(t) * values[t] : rate(t);
    }
    return weights;
  }

  public double measured() {
    return Vectors.dot(weights(), values);
  }

  /** Returns those losses with their weights, as a plane under the measure that touches it. */
  public Plane tangent() {
    double[] weights = weights();
    int[] rows = IntStream.range(0, weights.length).filter(t -> weights[t] != 0).toArray();
    return new Plane(
        1,
        Arrays.stream(rows).map(this::start).toArray(),
        rows,
        Vectors.scaled(Vectors.select(weights, rows), measure.isQuadratic() ? 2 : 1));
  }
}
