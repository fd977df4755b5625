package fusefolio.internal.plan;

import fusefolio.internal.counts.CountClash;
import fusefolio.internal.counts.CountSearch;
import fusefolio.internal.counts.Relaxation;
import fusefolio.internal.counts.SearchCertificate;
import fusefolio.internal.formulation.Box;
import fusefolio.internal.formulation.WeightFormulation;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.mandate.Penalties;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.Method;
import fusefolio.internal.support.Checks;
import fusefolio.internal.term.TradingCosts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds a plan that keeps the limits on counts, from the one without them. */
final class CountedPlanner {
  private final Allocation plain;
  private final Mandate mandate;
  private final Log log;
  private final Relaxations relaxations;
  private final Relaxation.Relaxed start;
  private final Box box;

  private CountedPlanner(Allocation plain, WeightFormulation formulation, Method method, Log log) {
    this.plain = plain;
    this.log = log;
    mandate = plain.mandate();
    relaxations = new Relaxations(mandate, formulation, method, log);
    start = relaxations.of(plain);
    box = Box.of(start.model());
  }

  static Allocation solve(
      Allocation plain, WeightFormulation formulation, Method method, @Nullable Allocation near) {
    if (!method.mustCertify()) {
      throw Checks.invalid(
          "%s cannot search under limits on counts, as its answers are not certified. Use SBSA.",
          method.name());
    }
    int budget =
        plain.policy().counts().budgetFor(plain.forecast().length() * plain.forecast().width());
    double[][] seed =
        near != null && near.weights().length == plain.weights().length ? near.weights() : null;
    return Log.during(
        "Choosing the assets",
        budget,
        log ->
            new CountedPlanner(plain, formulation, method, log)
                .search(budget, seed, method.name()));
  }

  private Allocation search(int budget, double @Nullable [][] seed, String solver) {
    CountClash clash = new CountClash(mandate, box);
    clash.check();
    Objective.Kind kind = mandate.policy.objective().kind();
    boolean overAversions = kind == Objective.Kind.SHARPE || kind == Objective.Kind.VOLATILITY;
    boolean holds = mandate.holdsAfterTheFirst();
    String scope = holds ? " of a plan that trades now and then holds" : "";
    CountSearch.Result found =
        new CountSearch(
                mandate,
                holds ? box.holdingAfterTheFirst() : box,
                overAversions ? relaxations.overAversions() : relaxations.at(plain.aversion()),
                log,
                budget)
            .run(start, seed);
    Relaxation.Relaxed best = found.best();
    if (best == null) {
      String aim =
          kind == Objective.Kind.SHARPE
              ? ", for a positive ratio"
              : kind == Objective.Kind.VOLATILITY ? ", for the target volatility" : "";
      throw found.bound() == Double.POSITIVE_INFINITY
          ? clash.proven(aim + scope)
          : clash.unknown(log.steps());
    }
    String measure =
        kind == Objective.Kind.SHARPE
            ? "the ratio"
            : overAversions ? "the return" : "the objective";
    boolean inWealth =
        mandate.policy.weighsCosts()
            && kind != Objective.Kind.SHARPE
            && mandate.forecast.period(0).date() != null;
    SearchCertificate proof =
        new SearchCertificate(
            best.answer().certificate(),
            found.worth(),
            found.bound(),
            mandate.policy.objective().seeksReturn() ? 0 : unavoidable(),
            measure + scope,
            inWealth ? mandate.forecast.years() : Double.NaN,
            log.steps());
    Allocation plan =
        Allocation.inWeights(mandate, best.weights(), best.answer(), best.aversion())
            .searched(log.finish(solver, "swaps, branch and bound"), proof);
    return kind == Objective.Kind.VOLATILITY ? AversionSearch.noted(plan) : plan;
  }

  /**
   * Returns what every plan without cash pays in penalties and costs, for being invested and for
   * investing what is idle now.
   */
  private double unavoidable() {
    if (mandate.policy.cashRate() != null) {
      return 0;
    }
    Penalties penalties = mandate.penalties.times(1 / mandate.initialWealth);
    double invested = mandate.policy.counts().invested();
    double rate =
        mandate.policy.weighsCosts()
            ? Arrays.stream(mandate.policy.terms().get(TradingCosts.USUAL).rates(mandate.asOf(0)))
                .min()
                .orElseThrow()
            : 0;
    double idle =
        mandate.holdings == null ? 0 : Math.abs(invested - Vectors.sum(mandate.current()));
    return penalties.holding() * invested * mandate.forecast.length()
        + (penalties.trading() + rate) * idle;
  }
}
