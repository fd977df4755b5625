package fusefolio.internal.plan;

import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.formulation.Feasibility;
import fusefolio.internal.formulation.MoneyFormulation;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Terms;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Answer;
import fusefolio.internal.solver.Method;
import fusefolio.internal.solver.route.Solving;
import org.jspecify.annotations.Nullable;

/** Solves a portfolio model. */
public final class Planner {
  private Planner() {}

  public static Allocation solve(Forecast forecast, Terms terms, Method method) {
    return solve(forecast, terms, method, null);
  }

  /** Solves from the answer to a model of the same shape, if one is given. */
  public static Allocation solve(
      Forecast forecast, Terms terms, Method method, @Nullable Allocation near) {
    Mandate mandate = new Mandate(forecast, terms);
    Feasibility.checkQuickly(mandate);
    MoneyFormulation formulation = new MoneyFormulation(mandate);
    Model model = formulation.model();
    Answer answer =
        Solving.solve(
            method,
            model,
            near == null ? Candidate.at(model, formulation.start()) : near.answer().point(),
            unused -> Feasibility.checkExactly(mandate));
    return new Allocation(mandate, formulation.holdings(answer.values()), answer);
  }
}
