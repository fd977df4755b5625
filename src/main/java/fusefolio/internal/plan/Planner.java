package fusefolio.internal.plan;

import fusefolio.Certificate;
import fusefolio.InfeasibleException;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Answer;
import fusefolio.internal.solver.Method;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Solves a portfolio model. */
public final class Planner {
  /**
   * Expected returns closer than this are one return: it is the rounding of a mean, many times
   * over.
   */
  private static final double SAME_RETURN = 1e-13;

  private Planner() {}

  public static Allocation solve(Forecast forecast, Terms terms, Method method) {
    if (forecast.width() < 2) {
      throw Checks.invalid(
          "There is one asset, %s, so there is nothing to choose. Give at least two.",
          Text.quote(forecast.assets().get(0)));
    }
    Naive naive = Naive.of(forecast, terms.initialWealth());
    double target = terms.targetWealth() == null ? naive.finalWealth() : terms.targetWealth();
    if (forecast.periods().stream().allMatch(Planner::isFlat)
        && Math.abs(target - naive.finalWealth()) > Certificate.TOLERANCE * terms.initialWealth()) {
      throw new InfeasibleException(
          Text.format(
              "The target wealth %s cannot be reached: in every period all assets have the same"
                  + " expected return, so every plan ends with %s. Set that target, or add assets.",
              Text.number(target), Text.number(naive.finalWealth())));
    }
    Terms.Penalties penalties =
        terms.penalties() == null
            ? defaultPenalties(forecast, terms.initialWealth())
            : terms.penalties();
    Formulation formulation = new Formulation(forecast);
    Model model = formulation.model(terms.initialWealth(), target, penalties);
    Answer answer = Answer.of(method, model, Candidate.at(model, formulation.start(naive)));
    return new Allocation(
        forecast, terms, penalties, formulation.holdings(answer.values()), naive, answer);
  }

  private static boolean isFlat(Moments period) {
    return Arrays.stream(period.returns())
        .allMatch(value -> Math.abs(value - period.returns()[0]) <= SAME_RETURN);
  }

  /**
   * Returns the first period's mean variance times the wealth, to one digit, for both penalties.
   */
  private static Terms.Penalties defaultPenalties(Forecast forecast, double wealth) {
    double variance =
        IntStream.range(0, forecast.width())
            .mapToDouble(forecast.period(0).covariance()::diagonal)
            .average()
            .orElseThrow();
    double tau = BigDecimal.valueOf(variance * wealth).round(new MathContext(1)).doubleValue();
    return new Terms.Penalties(tau, tau);
  }
}
