package fusefolio.internal.taxplan;

import fusefolio.InfeasibleException;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Answer;
import fusefolio.internal.solver.Method;
import fusefolio.internal.solver.route.InfeasibilitySearch;
import fusefolio.internal.solver.route.RiskClash;
import fusefolio.internal.solver.route.Solving;
import org.jspecify.annotations.Nullable;

/** Solves one convex model of a search, with its certificate. */
final class Convex {
  private Convex() {}

  /**
   * Returns null if the model provably has no plan.
   *
   * @throws NotConvergedException if it can neither solve it nor prove that
   */
  static @Nullable Answer solve(Method method, Model model, Candidate start) {
    for (int v = 0; v < model.size(); v++) {
      if (model.lower()[v] > model.upper()[v]) {
        return null;
      }
    }
    try {
      return Solving.solve(
          method,
          model,
          start,
          unused -> {
            if (InfeasibilitySearch.clash(model).isPresent() || RiskClash.isProven(model)) {
              throw new InfeasibleException("The limits clash in this branch.");
            }
          });
    } catch (InfeasibleException proven) {
      return null;
    }
  }
}
