package fusefolio.internal.formulation;

import fusefolio.InfeasibleException;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.route.InfeasibilitySearch;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Range;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Explains a model that no plan meets. Limits are fractions of wealth, so each period is a problem
 * of its own, and the final wealth can be any product of the periods' attainable growth factors.
 */
public final class Feasibility {
  /** Sums of weights that miss by less than this are rounding. */
  static final double SLACK = 1e-10;

  /** Stands for an absent bound on a weight. It lets sums with infinite terms be compared. */
  private static final double HUGE = 1e9;

  /**
   * Expected returns closer than this are one return: it is the rounding of a mean, many times
   * over.
   */
  static final double SAME_RETURN = 1e-13;

  private Feasibility() {}

  /**
   * Makes the checks that need only sums: each bound and group against the others, and the target
   * against the bounds.
   */
  public static void checkQuickly(Mandate mandate) {
    checkSums(mandate);
    if (!Double.isNaN(mandate.target)
        && !reaches(mandate, range(mandate, j -> growthWithinBounds(mandate, j)))) {
      throw unreachable(mandate, attainable(mandate));
    }
  }

  /** Checks each bound and group against the others. */
  static void checkSums(Mandate mandate) {
    for (int j = 0; j < mandate.forecast.length(); j++) {
      if (j == 0
          || !Arrays.equals(
              mandate.forecast.period(j).available(), mandate.forecast.period(j - 1).available())) {
        new LimitSums(mandate, j).check();
      }
    }
  }

  /**
   * Solves linear programmes to find limits that clash only together, or a target that they put out
   * of reach.
   */
  public static void checkExactly(Mandate mandate, Model model) {
    Range range = attainable(mandate);
    if (!reaches(mandate, range)) {
      throw unreachable(mandate, range);
    }
    Double least = mandate.policy.target().least();
    if (least != null && InfeasibilitySearch.clash(model).isPresent()) {
      throw new InfeasibleException(
          Text.format(
              "No plan keeps the expected wealth at %s or more on every date, from a start of %s"
                  + " and with the target (%s). Lower wealthFloor, or loosen the target or the"
                  + " limits.",
              Text.number(least),
              Text.number(mandate.initialWealth),
              mandate.policy.describeTarget()));
    }
  }

  /** Returns the least and the greatest expected final wealth. */
  public static Range attainable(Mandate mandate) {
    boolean boundsAlone = new LimitProgramme(mandate, 0).totals().isEmpty();
    return range(
        mandate,
        j ->
            boundsAlone ? growthWithinBounds(mandate, j) : new LimitProgramme(mandate, j).growth());
  }

  private static Range range(Mandate mandate, IntFunction<Range> growth) {
    double low = mandate.initialWealth;
    double high = mandate.initialWealth;
    for (int j = 0; j < mandate.forecast.length(); j++) {
      Interrupts.check();
      Range factor = growth.apply(j);
      low = factor.low() >= 0 ? low * factor.low() : Double.NEGATIVE_INFINITY;
      high *= Math.max(Double.MIN_NORMAL, factor.high());
    }
    return new Range(low, high);
  }

  private static boolean reaches(Mandate mandate, Range range) {
    double slack = SLACK * Math.abs(mandate.target);
    return !(mandate.target > range.high() + slack)
        && (mandate.allowsMore() || mandate.target >= range.low() - slack);
  }

  /** Fills the best assets first, or the worst, as far as their bounds allow. */
  static Range growthWithinBounds(Mandate mandate, int j) {
    double[] returns = mandate.forecast.period(j).returns();
    double leastShortable = Double.POSITIVE_INFINITY;
    double greatestShortable = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < returns.length; i++) {
      if (Double.isInfinite(mandate.low(j, i)) && Double.isInfinite(mandate.high(j, i))) {
        leastShortable = Math.min(leastShortable, returns[i]);
        greatestShortable = Math.max(greatestShortable, returns[i]);
      }
    }
    if (greatestShortable - leastShortable > SAME_RETURN) {
      return Range.ANY;
    }
    return new Range(1 - greatestReturn(mandate, j, -1), 1 + greatestReturn(mandate, j, 1));
  }

  /**
   * Returns the most that {@code sign · r·w} can be. By duality that is the least, over a threshold
   * among the returns, of the threshold plus what each asset adds at the bound on its side of it.
   */
  private static double greatestReturn(Mandate mandate, int j, int sign) {
    double[] returns = mandate.forecast.period(j).returns();
    double[] thresholds = Arrays.stream(returns).map(value -> sign * value).sorted().toArray();
    int from = 0;
    int to = thresholds.length - 1;
    while (from < to) {
      int middle = (from + to) >>> 1;
      double sum = 0;
      for (int i = 0; i < returns.length; i++) {
        sum +=
            Vectors.clamp(
                sign * returns[i] > thresholds[middle] ? mandate.high(j, i) : mandate.low(j, i),
                -HUGE,
                HUGE);
      }
      if (sum > 1) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    double best = thresholds[from];
    for (int i = 0; i < returns.length; i++) {
      double excess = sign * returns[i] - thresholds[from];
      if (Math.abs(excess) > SAME_RETURN) {
        best += excess * (excess > 0 ? mandate.high(j, i) : mandate.low(j, i));
      }
    }
    return best;
  }

  private static InfeasibleException unreachable(Mandate mandate, Range range) {
    Forecast forecast = mandate.forecast;
    String limits = mandate.policy.describeLimits();
    double low = Math.max(0, range.low());
    String yearly =
        Double.isFinite(range.high()) && forecast.period(0).date() != null
            ? Text.format(" (%s to %s a year)", yearly(mandate, low), yearly(mandate, range.high()))
            : "";
    return new InfeasibleException(
        Text.format(
            "The target wealth %s cannot be reached in %s from %s. %s, the expected final wealth"
                + " can be from %s to %s%s. Choose a target in that range, use noTarget(), or %s.",
            Text.number(mandate.target),
            Text.count(forecast.length(), "period"),
            forecast.period(0).label(),
            limits.isEmpty() ? "With these expected returns" : "Within the limits (" + limits + ")",
            Text.number(low),
            Text.number(range.high()),
            yearly,
            limits.isEmpty() ? "add assets" : "loosen the limits"));
  }

  private static String yearly(Mandate mandate, double wealth) {
    return Text.percent(Math.pow(wealth / mandate.initialWealth, 1 / mandate.forecast.years()) - 1);
  }
}
