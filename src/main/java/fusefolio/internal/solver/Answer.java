package fusefolio.internal.solver;

import fusefolio.Certificate;
import fusefolio.Diagnostics;
import fusefolio.NotConvergedException;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.support.Text;
import fusefolio.internal.verify.Verdict;
import java.util.function.Consumer;

/** A solver's point with its objective, its certificate and the record of the solve. */
public record Answer(
    Candidate point, Verdict certificate, Diagnostics diagnostics, Method.End end) {

  /**
   * Solves and certifies a model that is known to have a solution.
   *
   * @throws NotConvergedException if the method ran out of iterations, or must certify and did not
   */
  public static Answer of(Method method, Model model, Candidate start) {
    return attempt(method, model, start, unused -> {}).required(method);
  }

  /**
   * Solves and certifies, whatever comes of it.
   *
   * @param diagnosis takes the best point when a first search has failed, and throws if it can show
   *     that the model has no solution
   */
  public static Answer attempt(
      Method method, Model model, Candidate start, Consumer<Candidate> diagnosis) {
    return Log.during(
        "Solving with " + method.name(),
        log -> {
          Referee referee = new Referee(model, diagnosis);
          method.run(model, start, log, referee);
          Method.Attempt attempt = referee.best().attempt();
          Answer answer =
              new Answer(
                  attempt.point(),
                  referee.best().verdict(),
                  log.finish(method.name(), attempt.route()),
                  attempt.end());
          if (!answer.counts(method)) {
            referee.diagnose();
          }
          return answer;
        });
  }

  private boolean counts(Method method) {
    return method.mustCertify()
        ? certificate.isOptimal()
        : end == Method.End.FINISHED || certificate.residual() <= Certificate.TOLERANCE;
  }

  /** Returns this answer if it counts as one for the method that gave it. */
  public Answer required(Method method) {
    if (!counts(method)) {
      throw new NotConvergedException(
          Text.format(
              "%s did not converge in %s. %s %s",
              method.name(),
              Text.count(diagnostics.iterations(), "iteration"),
              end == Method.End.DIVERGED ? "Its values grew without bound." : certificate,
              method.remedy(diagnostics.iterations())));
    }
    return this;
  }

  public double objective() {
    return certificate.objective();
  }

  public double[] values() {
    return point.values();
  }
}
