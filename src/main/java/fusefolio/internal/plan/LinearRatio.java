package fusefolio.internal.plan;

import fusefolio.Certificate;
import fusefolio.UnboundedException;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best ratio of excess return to a piecewise linear risk, by Dinkelbach's method: a
 * plan's ratio is the next γ, until no plan at that γ gains more than its risk is charged.
 */
final class LinearRatio {
  /** A γ at which risk outweighs any usual return, and the least that is tried. */
  private static final double FIRST = 1;

  private static final double LEAST = 1e-9;
  private static final double STEP = 8;

  /** An excess or a charge under this, in fractions of wealth, is rounding. */
  private static final double NONE = 1e-12;

  private static final int MOST_SOLVES = 100;

  private final AversionSearch.Solve at;
  private final ToDoubleFunction<Allocation> excess;
  private @Nullable Allocation last;

  LinearRatio(AversionSearch.Solve at, ToDoubleFunction<Allocation> excess) {
    this.at = at;
    this.excess = excess;
  }

  /** Returns a plan without an excess if none has one. */
  Allocation best() {
    Allocation best = null;
    double ratio = 0;
    // At a γ up to the first, positions grow without end; at the second they did not.
    double endless = 0;
    double bounded = Double.POSITIVE_INFINITY;
    double aversion = FIRST;
    for (int k = 0; k < MOST_SOLVES && bounded > endless * (1 + Certificate.TOLERANCE); k++) {
      Allocation plan = solve(aversion);
      if (plan == null) {
        endless = aversion;
      } else {
        bounded = aversion;
        double gain = excess.applyAsDouble(plan);
        double charge = AversionSearch.charge(plan);
        if (gain > NONE && charge <= NONE) {
          throw new UnboundedException(
              "Some plan gains in these scenarios with a "
                  + plan.policy().objective().measure()
                  + " of zero or less, so the ratio has no best. Use a longer window or tighter"
                  + " limits, or targetRisk.");
        }
        boolean gains = gain - ratio * charge > NONE;
        if (!gains && (aversion == ratio || aversion < LEAST)) {
          return best == null || (charge > NONE && gain - ratio * charge > -NONE) ? plan : best;
        }
        best = gains ? plan : best;
        ratio = gains ? gain / charge : ratio;
      }
      aversion =
          ratio > endless
              ? ratio
              : endless == 0
                  ? bounded / STEP
                  : Double.isInfinite(bounded) ? STEP * endless : Math.sqrt(endless * bounded);
    }
    throw new UnboundedException(
        "The ratio has no single best: more leverage never lowers it. Limit that with longOnly,"
            + " weightBounds or maxGrossExposure, or use targetRisk.");
  }

  private @Nullable Allocation solve(double aversion) {
    try {
      last = at.solve(aversion, last);
      return last;
    } catch (UnboundedException endless) {
      return null;
    }
  }
}
