package fusefolio.internal.solver.scenario;

import fusefolio.internal.problem.RiskTerm;
import fusefolio.internal.risk.Plane;
import fusefolio.internal.solver.simplex.Programme;
import java.util.function.Function;

/** Stands in for one risk in a small programme, and learns from each answer where it was wrong. */
interface Approximation {
  /** A loss this near to a kink, over a typical return, is on either side of it. */
  double TIE = 1e-14;

  /**
   * Writes itself, and returns what reads its plane from the programme's solution.
   *
   * @param term the risk on the programme's variables
   */
  Function<Programme.Solution, Plane> write(RiskTerm term, Draft draft);

  /**
   * Takes the answer in the whole model, and returns true if it was exact there.
   *
   * @param isSettled whether the programme before had the same assets and the same limits
   */
  boolean learn(double[] point, boolean isSettled);

  /** Returns the true risk at the last answer. */
  double risk();
}
