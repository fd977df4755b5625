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
    Candidate point, double objective, Certificate certificate, Diagnostics diagnostics) {

  /**
   * Solves and certifies.
   *
   * @throws NotConvergedException if the method ran out of iterations, or must certify and did not
   */
  public static Answer of(Method method, Model model, Candidate start) {
    return Progress.track(
        "Solving with " + method.name(),
        0,
        progress -> of(method, model, start, new Log(progress)));
  }

  private static Answer of(Method method, Model model, Candidate start, Log log) {
    Method.Attempt attempt = method.run(model, start, log);
    Diagnostics diagnostics = log.finish(method.name(), attempt.route());
    Certificate certificate = Verifier.certify(model, attempt.point());
    if (!certificate.isOptimal() && (method.mustCertify() || !attempt.finished())) {
      throw new NotConvergedException(
          Text.format(
              "%s did not converge in %s. %s %s",
              method.name(),
              Text.count(diagnostics.iterations(), "iteration"),
              certificate,
              method.mustCertify()
                  ? "If you lowered withMaxIterations, raise it; otherwise look for data of wildly"
                      + " different sizes."
                  : "Raise withMaxIterations, or use SBSA."));
    }
    return new Answer(
        attempt.point(), model.objective(attempt.point().values()), certificate, diagnostics);
  }

  public double[] values() {
    return point.values();
  }
}
