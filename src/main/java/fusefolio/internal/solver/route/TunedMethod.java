package fusefolio.internal.solver.route;

import fusefolio.InfeasibleException;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Answer;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.Method;
import fusefolio.internal.solver.Referee;
import fusefolio.internal.solver.scenario.ScenarioSearch;
import java.util.Optional;

/** The solver {@code SBSA} with its settings. {@link Search} is one run of it. */
public record TunedMethod(int maxIterations, double tolerance, boolean interiorStart)
    implements Method {

  /** Returns the default settings. The tolerance is a hundredth of what the certificate accepts. */
  public static TunedMethod standard() {
    return new TunedMethod(10_000, 1e-10, false);
  }

  @Override
  public String name() {
    return "SBSA";
  }

  @Override
  public boolean mustCertify() {
    return true;
  }

  @Override
  public String remedy(int iterations) {
    return iterations >= maxIterations
        ? "Raise withMaxIterations."
        : "It found no answer that double precision can hold and certify. Centre features or a"
            + " signal that are far from zero, drop features or rows that nearly repeat others,"
            + " or lower a very large penalty or order of differences.";
  }

  @Override
  public void run(Model model, Candidate start, Log log, Referee referee) {
    if (model.risks().isEmpty()) {
      new Search(this, model, start, log, referee).run();
    } else {
      new ScenarioSearch(this::pointOf, log).run(model, start, referee);
    }
  }

  private Optional<Candidate> pointOf(Model model, double[] start) {
    try {
      return Optional.of(
          Answer.attempt(
                  this,
                  model,
                  Candidate.at(model, start),
                  unused -> {
                    if (InfeasibilitySearch.clash(model).isPresent()) {
                      throw new InfeasibleException("The limits clash on these assets.");
                    }
                  })
              .point());
    } catch (InfeasibleException clash) {
      return Optional.empty();
    }
  }
}
