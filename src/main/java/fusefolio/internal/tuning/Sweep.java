package fusefolio.internal.tuning;

import fusefolio.Certificate;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.formulation.Feasibility;
import fusefolio.internal.mandate.Target;
import fusefolio.internal.mandate.Terms;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Planner;
import fusefolio.internal.solver.route.TunedMethod;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Parallel;
import fusefolio.internal.support.Text;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** One forecast, solved under many terms of one shape. */
public record Sweep(Forecast forecast, List<Terms> terms, List<Outcome> outcomes) {
  private static final int FRONTIER_RUN = 5;

  /**
   * The share of the attainable range that a frontier covers; the very end is a single degenerate
   * plan.
   */
  private static final double FRONTIER_REACH = 0.999;

  /** Solves a grid, a value of τ1 at a time. */
  public static Sweep ofPenalties(Forecast forecast, Terms base, Axes axes) {
    return run(
        "Solving the grid",
        forecast,
        IntStream.range(0, axes.size()).mapToObj(k -> axes.apply(base, k)).toList(),
        axes.tau2().length);
  }

  /**
   * Solves for targets from the plan of least risk up to the best single asset, or as far as the
   * limits allow.
   */
  public static Sweep ofTargets(Forecast forecast, Terms base, int points) {
    Allocation least =
        Planner.solve(
            forecast, base.with(Target.NAIVE.as(Target.Kind.NONE, 0)), TunedMethod.standard());
    double from = least.finalWealth();
    double best =
        IntStream.range(0, forecast.width())
            .mapToDouble(
                i ->
                    forecast.periods().stream()
                        .mapToDouble(period -> Math.max(0, 1 + period.returns()[i]))
                        .reduce(least.initialWealth(), (a, b) -> a * b))
            .max()
            .orElseThrow();
    double to =
        Math.min(
            Math.max(best, 1.1 * from),
            from + FRONTIER_REACH * (Feasibility.attainable(least.mandate()).high() - from));
    if (!(from > 0 && to > from * (1 + Certificate.TOLERANCE))) {
      throw Checks.invalid(
          "There is no frontier: the plan of least risk expects a wealth of %s, and no plan within"
              + " the limits expects more than that and zero.",
          Text.number(from));
    }
    return run(
        "Solving the frontier",
        forecast,
        IntStream.range(0, points)
            .mapToObj(
                k ->
                    base.with(
                        new Target(
                            Target.Kind.WEALTH,
                            from * Math.pow(to / from, k / (points - 1.0)),
                            false)))
            .toList(),
        FRONTIER_RUN);
  }

  /**
   * Solves in runs of a fixed length, each from its end, and each solve from the answer before. The
   * runs do not depend on the number of threads, so neither do the results.
   */
  private static Sweep run(String title, Forecast forecast, List<Terms> terms, int length) {
    List<List<Outcome>> runs =
        Parallel.map(
            title,
            (terms.size() + length - 1) / length,
            run -> {
              Deque<Outcome> outcomes = new ArrayDeque<>();
              Allocation last = null;
              for (int k = Math.min(terms.size(), (run + 1) * length) - 1; k >= run * length; k--) {
                last = Planner.solve(forecast, terms.get(k), TunedMethod.standard(), last);
                outcomes.addFirst(Outcome.of(last));
              }
              return List.copyOf(outcomes);
            });
    return new Sweep(forecast, terms, runs.stream().flatMap(List::stream).toList());
  }

  /** Solves one of the plans again, in full. */
  public Allocation plan(int index) {
    return Planner.solve(forecast, terms.get(index), TunedMethod.standard());
  }
}
