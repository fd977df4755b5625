package fusefolio.internal.solver.scenario;

import fusefolio.internal.linalg.FactorSymmetric;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.RiskTerm;
import fusefolio.internal.risk.Losses;
import fusefolio.internal.risk.Plane;
import fusefolio.internal.risk.Scenarios;
import fusefolio.internal.solver.simplex.Programme;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Stands in for the semivariance by the squares of the rows that lose at one point. Each answer
 * gives the next point, which is Newton's method on a piecewise quadratic.
 */
final class Shortfalls implements Approximation {
  /** After so many steps on one programme they are shortened, since whole ones can circle. */
  private static final int WHOLE_STEPS = 6;

  private final RiskTerm whole;
  private final LossRows lossRows;

  /** The loss of each row at that point. */
  private double[] losses;

  private int steps;
  private double measured;

  Shortfalls(RiskTerm whole, double[] point) {
    this.whole = whole;
    lossRows = new LossRows(whole.risk());
    losses = whole.losses(point).values;
  }

  @Override
  public Function<Programme.Solution, Plane> write(RiskTerm term, Draft draft) {
    lossRows.use(term);
    Scenarios scenarios = whole.risk().scenarios();
    int[] losing = IntStream.range(0, losses.length).filter(t -> losses[t] >= 0).toArray();
    double factor = 2 * whole.weight() * scenarios.unbiasing() * lossRows.unit * lossRows.unit;
    double[][] rows = new double[losing.length][];
    double[] weights = new double[losing.length];
    for (int k = 0; k < losing.length; k++) {
      double[] row = lossRows.row(losing[k], losing[k]);
      weights[k] = factor * scenarios.probability(losing[k]);
      draft.addCosts(weights[k] * lossRows.constant(losing[k], losing[k]), row);
      rows[k] = Arrays.copyOfRange(row, lossRows.from, row.length);
    }
    double[] zeros = new double[lossRows.row(0, 0).length - lossRows.from];
    draft.curve(lossRows.from, new FactorSymmetric(rows, weights, zeros, zeros).dense());
    return solution -> term.losses(solution.point().values()).tangent().times(whole.weight());
  }

  @Override
  public boolean learn(double[] point, boolean isSettled) {
    Losses latest = whole.losses(point);
    measured = latest.measured();
    double[] found = latest.values;
    double[] assumed = losses;
    if (IntStream.range(0, found.length)
        .allMatch(t -> (assumed[t] >= 0 ? -found[t] : found[t]) <= TIE * lossRows.unit)) {
      return true;
    }
    steps = isSettled ? steps + 1 : 0;
    double share = steps <= WHOLE_STEPS ? 1 : Math.sqrt(1.0 / (1 + steps - WHOLE_STEPS));
    losses = Vectors.scaled(assumed, 1 - share);
    Vectors.addScaled(losses, share, found);
    return false;
  }

  @Override
  public double risk() {
    return measured;
  }
}
