package fusefolio.internal.plan;

import fusefolio.InfeasibleException;
import fusefolio.NotConvergedException;
import fusefolio.UnboundedException;
import fusefolio.internal.counts.Relaxation;
import fusefolio.internal.formulation.AddedCurvature;
import fusefolio.internal.formulation.Box;
import fusefolio.internal.formulation.NodeSubproblem;
import fusefolio.internal.formulation.WeightFormulation;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.risk.Measure;
import fusefolio.internal.solver.Answer;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What each objective minimises in a box. Every convex solve is a step in the log. */
final class Relaxations {
  /** The relative error of a value that is found by a search over γ. */
  private static final double SEARCHED = 1e-10;

  private final Mandate mandate;
  private final WeightFormulation formulation;
  private final Method method;
  private final Log log;

  Relaxations(Mandate mandate, WeightFormulation formulation, Method method, Log log) {
    this.mandate = mandate;
    this.formulation = formulation;
    this.method = method;
    this.log = log;
  }

  private NodeSubproblem model(double aversion) {
    return new NodeSubproblem(formulation, Double.isNaN(aversion) ? null : aversion);
  }

  /** Returns a plan as a start. */
  Relaxation.Relaxed of(Allocation plan) {
    return relaxed(plan, plan.answer().objective(), 0, 1);
  }

  private Relaxation.Relaxed relaxed(Allocation plan, double value, double error, double perFee) {
    return new Relaxation.Relaxed(
        plan.weights(),
        value,
        error,
        perFee,
        plan.aversion(),
        plan.answer(),
        model(plan.aversion()));
  }

  /** Returns the convex objective at a risk aversion, or at NaN for none. */
  Relaxation at(double aversion) {
    NodeSubproblem model = model(aversion);
    return new Relaxation() {
      @Override
      public @Nullable Relaxed solve(
          Box box, @Nullable AddedCurvature added, double fees, Relaxed near) {
        log.step();
        Answer answer = model.solve(box, added, near.answer().point(), method);
        return answer == null
            ? null
            : new Relaxed(
                formulation.weights(answer.values()),
                answer.objective() + fees,
                answer.certificate().errorBound(),
                1,
                aversion,
                answer,
                model);
      }

      @Override
      public boolean isQuadratic() {
        return mandate.policy.objective().isOfVariance();
      }
    };
  }

  /** Returns the best ratio, or the most return at a volatility, each with its sign turned. */
  Relaxation overAversions() {
    return new Relaxation() {
      @Override
      public @Nullable Relaxed solve(
          Box box, @Nullable AddedCurvature added, double fees, Relaxed near) {
        AversionSearch search =
            new AversionSearch(
                (aversion, from) ->
                    inBox(
                        box,
                        Objects.requireNonNull(aversion),
                        from == null ? near.answer() : from.answer()),
                fees);
        boolean ofRatio = mandate.policy.objective().kind() == Objective.Kind.SHARPE;
        try {
          return ofRatio ? ratio(search) : atVolatility(search, fees);
        } catch (UnboundedException endless) {
          throw new NotConvergedException(String.valueOf(endless.getMessage()));
        } catch (InfeasibleException none) {
          if (ofRatio && search.foundNoSingleBest()) {
            throw new NotConvergedException(String.valueOf(none.getMessage()));
          }
          return null;
        }
      }

      @Override
      public boolean isQuadratic() {
        return false;
      }
    };
  }

  private Allocation inBox(Box box, double aversion, Answer near) {
    log.step();
    Answer answer = model(aversion).solve(box, null, near.point(), method);
    if (answer == null) {
      throw new InfeasibleException("The limits clash in this box.");
    }
    return Allocation.inWeights(mandate, formulation.weights(answer.values()), answer, aversion);
  }

  private Relaxation.Relaxed ratio(AversionSearch search) {
    Measure measure = mandate.policy.objective().measure();
    Allocation plan = search.bestRatio(measure);
    double perReturn =
        1
            / (measure.isQuadratic()
                ? Math.sqrt(AversionSearch.variance(plan) * mandate.forecast.years())
                : AversionSearch.charge(plan));
    double ratio = search.excess(plan) * perReturn;
    return relaxed(
        plan, -ratio, SEARCHED * ratio + perReturn * plan.certificate().errorBound(), perReturn);
  }

  /**
   * The value is the Lagrangian of the cap on variance, which is the return itself where the cap
   * binds.
   */
  private Relaxation.Relaxed atVolatility(AversionSearch search, double fees) {
    double target = mandate.policy.objective().value();
    Allocation plan = search.atVolatility(target);
    double variance = target * target * mandate.forecast.years();
    return relaxed(
        plan,
        plan.answer().objective() + fees - plan.aversion() / 2 * variance,
        plan.certificate().errorBound(),
        1);
  }
}
