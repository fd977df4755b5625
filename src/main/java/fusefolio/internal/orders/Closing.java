package fusefolio.internal.orders;

import fusefolio.InfeasibleException;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.Tradeoff;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Planner;
import fusefolio.internal.series.Rate;
import fusefolio.internal.solver.route.TunedMethod;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Range;
import fusefolio.internal.term.WeightBounds;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The plan of an account that is closed: it holds only cash. */
final class Closing {
  private Closing() {}

  /** Of the model it keeps the costs, and the bans on trading. */
  static Allocation plan(Forecast forecast, Policy policy, Desk desk) {
    Policy empty =
        Policy.DEFAULT
            .with(policy.terms().ofClosing())
            .with(Objective.NONE.as(Objective.Kind.RISK, 0))
            .with(Tradeoff.DEFAULT.withPenalties(0, 0))
            .with(WeightBounds.NONE, bounds -> bounds.withAll(new Range(0, 0)))
            .withCash(Objects.requireNonNullElse(policy.cashRate(), Rate.Fixed.ZERO))
            .withStart(desk.wealth(), desk.money(forecast.assets()));
    Mandate mandate = new Mandate(forecast, empty);
    List<String> banned =
        IntStream.range(0, forecast.width())
            .filter(
                i ->
                    desk.held()[i] > 0
                        ? mandate.limits(0).leastTrade[i] == 0
                        : desk.held()[i] < 0 && mandate.limits(0).isPinned(i))
            .mapToObj(forecast.assets()::get)
            .toList();
    if (!banned.isEmpty()) {
      throw new InfeasibleException(
          "The account cannot be closed while noTrade or buyOnly keeps "
              + Text.list(banned)
              + ". Lift the ban, or withdraw a sum.");
    }
    return Planner.solve(mandate, TunedMethod.standard(), null);
  }
}
