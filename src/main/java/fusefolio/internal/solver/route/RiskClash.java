package fusefolio.internal.solver.route;

import fusefolio.internal.problem.BlockQuadratic;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.RiskTerm;
import fusefolio.internal.solver.Answer;
import java.util.List;
import java.util.Optional;

/** Finds out whether a model's limits on risk can hold, where its other limits can. */
public final class RiskClash {
  private RiskClash() {}

  /** Solves the model with some risks as its whole objective. */
  public static Optional<Answer> least(Model model, List<RiskTerm> risks) {
    BlockQuadratic loss = (BlockQuadratic) model.loss().base();
    int size = model.size();
    Model bare =
        new Model(
            BlockQuadratic.linear(
                loss.blocks().size(), loss.stride(), loss.skipped(), new double[size]),
            new double[size],
            model.lower(),
            model.upper(),
            model.differences(),
            new double[model.differences().rows()],
            model.rows(),
            model.layout(),
            risks);
    return Optional.of(
            Answer.attempt(
                TunedMethod.standard(), bare, Candidate.at(bare, new double[size]), unused -> {}))
        .filter(answer -> answer.certificate().isOptimal());
  }

  public static boolean isLimit(RiskTerm term) {
    return Double.isInfinite(term.price());
  }

  /** Tells whether the least sum of the misses of those limits is proven to be above zero. */
  public static boolean isProven(Model model) {
    List<RiskTerm> misses =
        model.risks().stream().filter(RiskClash::isLimit).map(term -> term.priced(0, 1)).toList();
    return !misses.isEmpty()
        && least(model, misses)
            .filter(
                answer ->
                    answer.objective()
                        > answer.certificate().errorBound() + answer.certificate().resolution())
            .isPresent();
  }
}
