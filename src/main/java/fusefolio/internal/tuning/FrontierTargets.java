package fusefolio.internal.tuning;

import fusefolio.Certificate;
import fusefolio.InfeasibleException;
import fusefolio.NotConvergedException;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.formulation.Feasibility;
import fusefolio.internal.formulation.WeightFormulation;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.Target;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Planner;
import fusefolio.internal.solver.route.TunedMethod;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** The targets that a frontier runs through. */
final class FrontierTargets {
  /**
   * The share of the attainable range that a frontier covers; the very end is a single degenerate
   * plan.
   */
  private static final double FRONTIER_REACH = 0.999;

  private static final double FINEST_REACH = 0.005;

  private FrontierTargets() {}

  /**
   * Returns terms whose floors run from the least risk's returns to the greatest. An objective that
   * seeks return lends them its risk aversion, at which the costs are weighed.
   */
  static List<Policy> floors(Forecast forecast, Policy own, int points) {
    Policy base = own;
    if (own.objective().seeksReturn()) {
      double aversion = Planner.solve(forecast, own, TunedMethod.standard()).aversion();
      base =
          own.with(own.objective().as(Objective.Kind.RISK, 0))
              .withAversion(aversion > 0 ? aversion : 1);
    }
    Allocation least = Planner.solve(forecast, base, TunedMethod.standard());
    List<Moments> periods = least.forecast().periods();
    double[] from =
        IntStream.range(0, periods.size())
            .mapToDouble(j -> Vectors.dot(least.weights()[j], periods.get(j).returns()))
            .toArray();
    double[] caps = new double[from.length];
    Arrays.setAll(
        caps,
        j ->
            Arrays.stream(periods.get(j).returns())
                .reduce(from[j] + Math.abs(from[j]) / 10, Math::max));
    double[] range =
        Vectors.difference(new WeightFormulation(least.mandate()).greatestReturns(caps), from);
    if (!(Vectors.sum(range) > Certificate.TOLERANCE)) {
      throw Checks.invalid(
          "There is no frontier: no plan within the limits expects more than the one of least"
              + " risk.");
    }
    Policy risk = base;
    DoubleFunction<Policy> at =
        share -> {
          double[] floors = from.clone();
          Vectors.addScaled(floors, share, range);
          return risk.with(risk.target().withFloors(floors));
        };
    double reach = base.counts().any() ? reachUnderCounts(forecast, at) : FRONTIER_REACH;
    return IntStream.range(0, points)
        .mapToObj(k -> at.apply(reach * k / (points - 1)))
        .filter(policy -> !policy.counts().any() || hasPlan(forecast, policy))
        .toList();
  }

  /** Counts may end a frontier early, at a share of its range that is found by halving. */
  private static double reachUnderCounts(Forecast forecast, DoubleFunction<Policy> at) {
    double reached = hasPlan(forecast, at.apply(FRONTIER_REACH)) ? FRONTIER_REACH : 0;
    for (double step = 0.5; reached < FRONTIER_REACH && step > FINEST_REACH; step /= 2) {
      reached += hasPlan(forecast, at.apply(reached + step)) ? step : 0;
    }
    if (reached == 0) {
      throw Checks.invalid(
          "There is no frontier: no plan was found within the counts that expects more than the one"
              + " of least risk.");
    }
    return reached;
  }

  private static boolean hasPlan(Forecast forecast, Policy policy) {
    try {
      Objects.requireNonNull(Planner.solve(forecast, policy.amongMany(), TunedMethod.standard()));
      return true;
    } catch (InfeasibleException | NotConvergedException none) {
      return false;
    }
  }

  static List<Policy> finalWealths(Forecast forecast, Policy base, int points) {
    Allocation least = Planner.solve(forecast, base, TunedMethod.standard());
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
    return IntStream.range(0, points)
        .mapToObj(
            k ->
                base.with(
                    base.target()
                        .as(Target.Kind.WEALTH, from * Math.pow(to / from, k / (points - 1.0)))))
        .toList();
  }
}
