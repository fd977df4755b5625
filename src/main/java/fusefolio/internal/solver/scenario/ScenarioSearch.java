package fusefolio.internal.solver.scenario;

import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.risk.Measure;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.Method;
import fusefolio.internal.solver.Referee;
import java.util.Arrays;
import java.util.Optional;

/** One run of {@code SBSA} on a model with risks over scenarios. */
public final class ScenarioSearch {
  /** From this many scenarios on, a solve on one in so many of them gives the start. */
  private static final int MANY = 4000;

  private static final int THINNING = 6;

  /** Solves a model without such risks from a start. It returns nothing if its limits clash. */
  public interface General {
    Optional<Candidate> solve(Model model, double[] start);
  }

  private final General general;
  private final Log log;

  public ScenarioSearch(General general, Log log) {
    this.general = general;
    this.log = log;
  }

  public void run(Model model, Candidate start, Referee referee) {
    boolean isWarm = !start.planes().isEmpty();
    double[] from = start.values();
    SteadyPlan steady = SteadyPlan.of(model).orElse(null);
    if (steady != null) {
      WorkingSets sets = sets(steady.first(), Arrays.copyOf(from, steady.size()), isWarm);
      boolean finished = sets.run();
      Candidate point = steady.repeated(sets.point());
      if (offer(referee, point, sets, finished)) {
        return;
      }
      from = point.values();
    }
    WorkingSets sets = sets(model, from, isWarm || steady != null);
    do {
      boolean finished = sets.run();
      if (offer(referee, sets.point(), sets, finished)) {
        return;
      }
    } while (sets.generalise());
  }

  private static boolean offer(
      Referee referee, Candidate point, WorkingSets sets, boolean finished) {
    boolean accepted =
        referee.accepts(
            new Method.Attempt(
                point, sets.route(), finished ? Method.End.FINISHED : Method.End.UNFINISHED));
    if (!finished) {
      referee.diagnose();
    }
    return accepted || referee.hasOptimum();
  }

  private WorkingSets sets(Model model, double[] start, boolean isWarm) {
    if (isWarm
        || model.risks().stream()
            .anyMatch(
                term ->
                    term.isCapped()
                        || term.risk().scenarios().length() < MANY
                        || term.risk().measure().kind() == Measure.Kind.DRAWDOWN)) {
      return new WorkingSets(model, start, general, log);
    }
    WorkingSets rough =
        sets(
            model.withRisks(
                model.risks().stream()
                    .map(term -> term.on(term.risk().thinned(THINNING)))
                    .toList()),
            start,
            false);
    return new WorkingSets(model, rough.run() ? rough.point().values() : start, general, log);
  }
}
