package fusefolio.internal.solver.route;

import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.Method;
import fusefolio.internal.solver.Referee;
import fusefolio.internal.verify.Verifier;

/**
 * Keeps a preferred point if it is optimal without any multiplier, and else runs a method. Where
 * many points are optimal, as under a singular covariance, the method could end at any other.
 */
public record StartFirst(Method method, double[] preferred) implements Method {
  @Override
  public String name() {
    return method.name();
  }

  @Override
  public boolean mustCertify() {
    return method.mustCertify();
  }

  @Override
  public String remedy(int iterations) {
    return method.remedy(iterations);
  }

  @Override
  public void run(Model model, Candidate start, Log log, Referee referee) {
    Candidate point = Candidate.at(model, preferred);
    if (model.risks().isEmpty() && Verifier.certify(model, point).isOptimal()) {
      referee.accepts(new Attempt(point, "the rule's own weights", End.FINISHED));
    } else {
      method.run(model, start, log, referee);
    }
  }
}
