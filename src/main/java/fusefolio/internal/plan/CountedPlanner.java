package fusefolio.internal.plan;

import fusefolio.internal.counts.CountClash;
import fusefolio.internal.counts.CountSearch;
import fusefolio.internal.counts.Relaxation;
import fusefolio.internal.counts.SearchCertificate;
import fusefolio.internal.formulation.Box;
import fusefolio.internal.formulation.WeightFormulation;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Costs;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.Method;
import fusefolio.internal.support.Checks;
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
        plain.terms().counts().budgetFor(plain.forecast().length() * plain.forecast().width());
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
    Objective.Kind kind = mandate.terms.objective().kind();
    // Over several periods a volatility is met by the choice of γ, and is no constraint that a
    // bound could rest on.
    boolean twice = kind == Objective.Kind.VOLATILITY && mandate.forecast.length() > 1;
    Relaxation relaxation =
        kind == Objective.Kind.SHARPE || kind == Objective.Kind.VOLATILITY
            ? relaxations.overAversions()
            : relaxations.at(plain.aversion());
    CountSearch.Result found =
        new CountSearch(mandate, box, relaxation, log, twice ? budget / 2 : budget)
            .run(start, seed);
    Relaxation.Relaxed best = found.best();
    if (best == null) {
      throw found.bound() == Double.POSITIVE_INFINITY ? clash.proven() : clash.unknown(log.steps());
    }
    Allocation plan = Allocation.inWeights(mandate, best.weights(), best.answer(), best.aversion());
    double value = found.worth();
    double bound = found.bound();
    if (twice) {
      value += best.aversion() / 2 * AversionSearch.variance(plan);
      bound =
          new CountSearch(mandate, box, relaxations.at(best.aversion()), log, budget)
              .run(best, best.weights())
              .bound();
    }
    String measure =
        twice
            ? "the objective at this risk aversion"
            : kind == Objective.Kind.SHARPE
                ? "the ratio"
                : kind == Objective.Kind.VOLATILITY ? "the return" : "the objective";
    boolean inWealth =
        mandate.terms.weighsCosts()
            && kind != Objective.Kind.SHARPE
            && mandate.forecast.period(0).date() != null;
    SearchCertificate proof =
        new SearchCertificate(
            best.answer().certificate(),
            value,
            bound,
            mandate.terms.objective().seeksReturn() ? 0 : unavoidable(),
            measure,
            inWealth ? mandate.forecast.years() : Double.NaN,
            log.steps());
    Allocation searched = plan.searched(log.finish(solver, "swaps, branch and bound"), proof);
    return kind == Objective.Kind.VOLATILITY ? AversionSearch.noted(searched) : searched;
  }

  /**
   * Returns what every plan without cash pays in penalties and costs, for being invested and for
   * investing what is idle now.
   */
  private double unavoidable() {
    if (mandate.terms.cashRate() != null) {
      return 0;
    }
    Costs.Penalties penalties = mandate.penalties.times(1 / mandate.initialWealth);
    double invested = mandate.terms.counts().invested();
    double rate =
        mandate.terms.weighsCosts()
            ? Arrays.stream(mandate.terms.costs().frictions().rates(mandate.riskyAssets()))
                .min()
                .orElseThrow()
            : 0;
    double idle =
        mandate.holdings == null ? 0 : Math.abs(invested - Vectors.sum(mandate.current()));
    return penalties.holding() * invested * mandate.forecast.length()
        + (penalties.trading() + rate) * idle;
  }
}
