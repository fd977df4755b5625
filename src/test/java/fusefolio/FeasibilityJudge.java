package fusefolio;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.linear.UnboundedSolutionException;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;

/**
 * Decides whether any plan meets some limits, by Commons Math's simplex method and none of the
 * product's code. Only wealth ties a period to the next, so each period's least and greatest growth
 * multiply.
 *
 * <p>The programmes are in money, split into long and then short parts, with a wealth of at most
 * one. Holding nothing is then a vertex, which avoids the simplex method's first phase; Commons
 * Math's gives wrong optima on rows as degenerate as these.
 *
 * @param growth one plus each asset's expected return, by period; any asset after the risky is cash
 * @param pairLow the least summed weight of the first two assets
 * @param target the final wealth from a start of one, or NaN
 */
record FeasibilityJudge(
    double[][] growth,
    int risky,
    double low,
    double high,
    double pairLow,
    double pairHigh,
    double gross,
    double target,
    boolean floor) {

  /** A miss in wealth or weight that is rounding. */
  private static final double ROUNDING = 1e-11;

  /** A reward for wealth above any loss that the limits can force, so that all of it is held. */
  private static final double REWARD = 10;

  enum Verdict {
    FEASIBLE,
    LIMITS_CLASH,
    TARGET_OUT_OF_REACH
  }

  Verdict verdict() {
    List<LinearConstraint> limits = limits();
    // The limits scale with wealth, so the most that they allow is one or none.
    if (greatest(form(i -> 1), limits) < 0.5) {
      return Verdict.LIMITS_CLASH;
    }
    double least = 1;
    double most = 1;
    for (double[] period : growth) {
      least *= Math.max(0, REWARD - greatest(form(i -> REWARD - period[i]), limits));
      most *= greatest(form(i -> REWARD + period[i]), limits) - REWARD;
    }
    return target > most + ROUNDING || (!floor && target < least - ROUNDING)
        ? Verdict.TARGET_OUT_OF_REACH
        : Verdict.FEASIBLE;
  }

  private List<LinearConstraint> limits() {
    List<LinearConstraint> limits = new ArrayList<>();
    for (int k = 0; k < risky; k++) {
      int asset = k;
      addShare(limits, i -> i == asset ? 1 : 0, low, high);
    }
    addShare(limits, i -> i < 2 ? 1 : 0, pairLow, pairHigh);
    if (Double.isFinite(gross)) {
      double[] excess = form(i -> -gross);
      for (int i = 0; i < risky; i++) {
        excess[i] += 1;
        excess[width() + i] += 1;
      }
      limits.add(atMost(excess, 0));
    }
    if (width() > risky) {
      limits.add(atMost(form(i -> i == risky ? -1 : 0), 0));
    }
    limits.add(atMost(form(i -> -1), 0));
    limits.add(atMost(form(i -> 1), 1));
    return limits;
  }

  /** Holds a sum of holdings between two shares of the sum of all. */
  private void addShare(
      List<LinearConstraint> limits, IntToDoubleFunction member, double from, double to) {
    if (Double.isFinite(from)) {
      limits.add(atMost(form(i -> from - member.applyAsDouble(i)), 0));
    }
    if (Double.isFinite(to)) {
      limits.add(atMost(form(i -> member.applyAsDouble(i) - to), 0));
    }
  }

  private static LinearConstraint atMost(double[] form, double most) {
    return new LinearConstraint(form, Relationship.LEQ, most);
  }

  private int width() {
    return growth[0].length;
  }

  /** Writes a linear form in the holdings as one in their long and short parts. */
  private double[] form(IntToDoubleFunction coefficient) {
    double[] form = new double[2 * width()];
    for (int i = 0; i < width(); i++) {
      form[i] = coefficient.applyAsDouble(i);
      form[width() + i] = -form[i];
    }
    return form;
  }

  private static double greatest(double[] form, List<LinearConstraint> limits) {
    try {
      return new SimplexSolver(1e-9, 10, 1e-12)
          .optimize(
              new LinearObjectiveFunction(form, 0),
              new LinearConstraintSet(limits),
              GoalType.MAXIMIZE,
              new NonNegativeConstraint(true),
              PivotSelectionRule.BLAND,
              new MaxIter(100_000))
          .getValue();
    } catch (UnboundedSolutionException unlimited) {
      return Double.POSITIVE_INFINITY;
    }
  }
}
