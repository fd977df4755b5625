package fusefolio.internal.solver.route;

import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.problem.Tangent;
import fusefolio.internal.solver.Answer;
import fusefolio.internal.solver.Method;
import fusefolio.internal.verify.Verifier;
import java.util.Optional;
import java.util.function.Consumer;

/** Gets a method's answer to a model that may have none. */
public final class Solving {
  private Solving() {}

  /**
   * Solves and certifies. Rows that miss each other by a hair, as limits typed to ten digits do,
   * are moved by that miss.
   *
   * @param diagnosis see {@link Answer#attempt}
   * @throws NotConvergedException if the method ran out of iterations, or must certify and did not
   */
  public static Answer solve(
      Method method, Model model, Candidate start, Consumer<Candidate> diagnosis) {
    Answer answer = Answer.attempt(method, model, start, diagnosis);
    if (!method.mustCertify() || answer.certificate().isOptimal() || model.rows().count() == 0) {
      return answer.required(method);
    }
    return InfeasibilitySearch.nearlyFeasible(model)
        .flatMap(nearest -> movedTo(model, nearest))
        .map(eased -> Answer.attempt(method, eased, start, unused -> {}))
        .map(
            moved ->
                new Answer(
                    moved.point(),
                    moved.certificate().withFeasibilityOf(Verifier.certify(model, moved.point())),
                    moved.diagnostics(),
                    moved.end()))
        .filter(moved -> moved.certificate().isOptimal())
        .orElse(answer)
        .required(method);
  }

  /** Returns the model with the limits that a point breaks moved to it, if it breaks any. */
  private static Optional<Model> movedTo(Model model, double[] point) {
    Rows rows = model.rows();
    WideVector values = rows.values(WideVector.of(point));
    double[] lower = rows.lower().clone();
    double[] upper = rows.upper().clone();
    boolean moved = false;
    for (int r = 0; r < rows.count(); r++) {
      double excess = rows.excess(r, values);
      if (Math.abs(excess) > Tangent.LAST_BIT * rows.terms(r, point)) {
        lower[r] = excess < 0 || rows.isEquality(r) ? values.high()[r] : lower[r];
        upper[r] = excess > 0 || rows.isEquality(r) ? values.high()[r] : upper[r];
        moved = true;
      }
    }
    return moved ? Optional.of(model.withRowLimits(lower, upper)) : Optional.empty();
  }
}
