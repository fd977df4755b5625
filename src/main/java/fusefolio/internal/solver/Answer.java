package fusefolio.internal.solver;

import fusefolio.Certificate;
import fusefolio.Diagnostics;
import fusefolio.NotConvergedException;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.support.Progress;
import fusefolio.internal.support.Text;
import fusefolio.internal.verify.Verifier;

/** A solver's point with its objective, its certificate and the record of the solve. */
public record Answer(
    Candidate point,
    double objective,
    Certificate certificate,
    Diagnostics diagnostics,
    Method.End end) {

  /**
   * Solves and certifies.
   *
   * @throws NotConvergedException if the method ran out of iterations, or must certify and did not
   */
  public static Answer of(Method method, Model model, Candidate start) {
    return attempt(method, model, start).required(method);
  }

  /** Solves and certifies, whatever comes of it. */
  public static Answer attempt(Method method, Model model, Candidate start) {
    return Progress.track(
        "Solving with " + method.name(),
        0,
        progress -> {
          Log log = new Log(progress);
          Method.Attempt attempt = method.run(model, start, log);
          Diagnostics diagnostics = log.finish(method.name(), attempt.route());
          return new Answer(
              attempt.point(),
              model.objective(attempt.point().values()),
              Verifier.certify(model, attempt.point()),
              diagnostics,
              attempt.end());
        });
  }

  /** Returns this answer if it counts as one for the method that gave it. */
  public Answer required(Method method) {
    if (end == Method.End.DIVERGED
        || (!certificate.isOptimal() && (method.mustCertify() || end != Method.End.FINISHED))) {
      throw new NotConvergedException(
          Text.format(
              "%s did not converge in %s. %s %s",
              method.name(),
              Text.count(diagnostics.iterations(), "iteration"),
              end == Method.End.DIVERGED ? "Its values grew without bound." : certificate,
              method.mustCertify()
                  ? "If you lowered withMaxIterations, raise it; otherwise look for data of wildly"
                      + " different sizes."
                  : "Raise withMaxIterations, or use SBSA."));
    }
    return this;
  }

  public double[] values() {
    return point.values();
  }
}
