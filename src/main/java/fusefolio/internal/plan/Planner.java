package fusefolio.internal.plan;

import fusefolio.InfeasibleException;
import fusefolio.NotConvergedException;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.formulation.Feasibility;
import fusefolio.internal.formulation.MoneyFormulation;
import fusefolio.internal.formulation.WeightFormulation;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Answer;
import fusefolio.internal.solver.Method;
import fusefolio.internal.solver.route.Solving;
import fusefolio.internal.solver.route.StartFirst;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.SizeLimits;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Range;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Solves a portfolio model. */
public final class Planner {
  private Planner() {}

  public static Allocation solve(Forecast forecast, Policy policy, Method method) {
    return solve(forecast, policy, method, null);
  }

  /**
   * Solves from the answer to a model of the same shape, if one is given. A search under counts
   * also tries its assets.
   */
  public static Allocation solve(
      Forecast forecast, Policy policy, Method method, @Nullable Allocation near) {
    Mandate mandate = new Mandate(forecast, policy);
    mandate.requireSalesAllowed();
    return solve(mandate, method, near);
  }

  /** Does the same for a policy that is resolved. */
  public static Allocation solve(Mandate mandate, Method method, @Nullable Allocation near) {
    return SizeLimits.withinMemory(
        () ->
            "A plan of "
                + Text.count(mandate.forecast.width(), "asset")
                + " over "
                + Text.count(mandate.forecast.length(), "period"),
        () -> withOrWithoutFloor(mandate, method, near));
  }

  private static Allocation withOrWithoutFloor(
      Mandate mandate, Method method, @Nullable Allocation near) {
    Policy policy = mandate.policy;
    if (!policy.inWeights()) {
      return inMoney(mandate, method, near);
    }
    try {
      return fullyInvested(mandate, method).orElseGet(() -> inWeights(mandate, method, near));
    } catch (InfeasibleException | NotConvergedException clash) {
      // In a recovery a plan without the floor is known, so a search that finds none ends there
      // too.
      if (!policy.hasDefaultFloor()
          || (clash instanceof NotConvergedException && mandate.relief == null)) {
        throw clash;
      }
      return inWeights(mandate.with(policy.withoutTarget()), method, null)
          .with(
              Remark.unused(
                  "Within the limits no plan expects as much as equal weights, so that default"
                      + " floor was dropped. Set a target, or noTarget()."));
    }
  }

  /**
   * The Sharpe ratio does not fix the size of a book beside cash, and any cost would shrink it to
   * nothing. So cash is only the rate to beat, unless a limit gives it a part.
   */
  private static Optional<Allocation> fullyInvested(Mandate mandate, Method method) {
    Policy policy = mandate.policy;
    if (policy.objective().kind() != Objective.Kind.SHARPE
        || policy.objective().tracks()
        || policy.cashRate() == null
        || policy.terms().bounds().ofCash().isPresent()) {
      return Optional.empty();
    }
    try {
      // The user set no such bound, so nothing later is measured against it.
      return Optional.of(
          inWeights(mandate.with(policy.withCashBounds(new Range(0, 0))), method, null)
              .under(mandate));
    } catch (InfeasibleException needsCash) {
      return Optional.empty();
    }
  }

  private static Allocation inMoney(Mandate mandate, Method method, @Nullable Allocation near) {
    Feasibility.checkQuickly(mandate);
    MoneyFormulation formulation = new MoneyFormulation(mandate);
    Model model = formulation.model();
    Answer answer =
        Solving.solve(
            method,
            model,
            start(model, formulation::start, near),
            unused -> Feasibility.checkExactly(mandate, model));
    return Allocation.inMoney(mandate, formulation.holdings(answer.values()), answer);
  }

  private static Allocation inWeights(Mandate mandate, Method method, @Nullable Allocation near) {
    if (mandate.policy.isTaxed()) {
      return TaxPlanner.solve(mandate, method);
    }
    WeightFormulation formulation = new WeightFormulation(mandate);
    if (!method.mustCertify() && formulation.hasScenarios()) {
      throw Checks.invalid("%s knows only the variance as a risk. Use SBSA.", method.name());
    }
    Allocation plain = convex(mandate, formulation, method, near);
    return mandate.policy.counts().any()
        ? CountedPlanner.solve(plain, formulation, method, near)
        : plain;
  }

  private static Allocation convex(
      Mandate mandate, WeightFormulation formulation, Method method, @Nullable Allocation near) {
    AversionSearch.Solve at =
        (aversion, from) -> {
          Model model = formulation.model(aversion);
          Answer answer =
              Solving.solve(
                  mandate.policy.objective().rule() == null
                      ? method
                      : new StartFirst(method, formulation.start()),
                  model,
                  start(model, formulation::start, from),
                  last -> formulation.explain(model, last));
          return Allocation.inWeights(
              mandate,
              formulation.weights(answer.values()),
              answer,
              Objects.requireNonNullElse(aversion, Double.NaN));
        };
    Objective objective = mandate.policy.objective();
    return switch (objective.kind()) {
      case SHARPE -> new AversionSearch(at, 0).bestRatio(objective.measure());
      case VOLATILITY -> new AversionSearch(at, 0).atVolatility(objective.value());
      default -> at.solve(mandate.policy.aversion(), near);
    };
  }

  private static Candidate start(Model model, Supplier<double[]> cold, @Nullable Allocation near) {
    return near != null
            && near.answer().point().rowMultipliers().length == model.rows().count()
            && near.answer().values().length == model.size()
        ? near.answer().point()
        : Candidate.at(model, cold.get());
  }
}
