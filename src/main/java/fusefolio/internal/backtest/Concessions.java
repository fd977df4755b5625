package fusefolio.internal.backtest;

import fusefolio.Caution;
import fusefolio.InfeasibleException;
import fusefolio.NotConvergedException;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Limits;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.mandate.Terms;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Planner;
import fusefolio.internal.series.Names;
import fusefolio.internal.solver.route.TunedMethod;
import fusefolio.internal.support.Remark;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plans one date of a backtest. Where the market has put a limit out of reach, a manager would come
 * as near to it as possible, and not stop trading.
 */
final class Concessions {
  /** Weighs the costs of the least risk, where a volatility was asked for that is lower still. */
  private static final double RISK_FIRST = 1000;

  /** The share of a cap on turnover that is spent on the way back to the bounds. */
  private static final double SPENT = 0.999;

  private Concessions() {}

  /** Starts from the plan of the date before, if there is one. */
  static Allocation plan(Forecast forecast, Terms asked, @Nullable Allocation last) {
    List<String> ended =
        IntStream.range(0, forecast.width())
            .filter(i -> !forecast.period(0).available()[i])
            .mapToObj(forecast.assets()::get)
            .toList();
    Terms terms = asked.with(asked.limits().with(asked.limits().trading().releasing(ended)));
    try {
      return Planner.solve(forecast, terms, TunedMethod.standard(), last);
    } catch (InfeasibleException | NotConvergedException clash) {
      if (clash instanceof NotConvergedException && !terms.counts().any()) {
        throw clash;
      }
      Optional<Terms> kept = keepingUnsold(new Mandate(forecast, terms));
      Optional<Terms> nearer =
          towardsBounds(new Mandate(forecast, kept.orElse(terms))).or(() -> kept);
      return nearer
          .flatMap(
              own ->
                  attempt(
                      forecast,
                      own,
                      "Drift had taken weights further out of their bounds than the limits on"
                          + " trades let them return, so they stay outside for a time."))
          .or(
              () ->
                  leastRisk(nearer.orElse(terms))
                      .flatMap(
                          own ->
                              attempt(
                                  forecast,
                                  own,
                                  "No plan was as calm as targetVolatility asks, so the one of"
                                      + " least risk is held.")))
          .or(() -> waiving(forecast, terms))
          .orElseThrow(() -> clash);
    }
  }

  private static Optional<Allocation> waiving(Forecast forecast, Terms terms) {
    for (Terms waived : Waivers.of(new Mandate(forecast, terms)).toList()) {
      Optional<Allocation> plan =
          attempt(
              forecast,
              waived,
              "The holdings broke more limits than the caps on trading can mend at once, so some"
                  + " breaches stay for a time.");
      if (plan.isPresent()) {
        return plan;
      }
    }
    return Optional.empty();
  }

  private static Allocation solve(Forecast forecast, Terms terms) {
    return Planner.solve(forecast, terms, TunedMethod.standard());
  }

  private static Optional<Allocation> attempt(Forecast forecast, Terms terms, String concession) {
    try {
      return Optional.of(
          solve(forecast, terms)
              .with(Remark.of(Caution.Kind.LIMIT_OUT_OF_REACH, "%s", concession)));
    } catch (InfeasibleException | NotConvergedException still) {
      return Optional.empty();
    }
  }

  private static Optional<Terms> leastRisk(Terms terms) {
    return terms.objective().kind() == Objective.Kind.VOLATILITY
        ? Optional.of(
            terms.with(terms.objective().as(Objective.Kind.RISK, 0)).withAversion(RISK_FIRST))
        : Optional.empty();
  }

  /** Lifts the bound of each asset that has drifted over it and must not be sold. */
  private static Optional<Terms> keepingUnsold(Mandate mandate) {
    Limits given = mandate.terms.limits();
    Limits limits = given;
    double[] current = mandate.current();
    for (int i : Names.positions(mandate.riskyAssets(), given.trading().unsold(), "buyOnly")) {
      if (current[i] > mandate.high[i]) {
        limits =
            limits.withBounds(
                mandate.forecast.assets().get(i), new Limits.Range(mandate.low[i], current[i]));
      }
    }
    return limits.equals(given) ? Optional.empty() : Optional.of(mandate.terms.with(limits));
  }

  /** Moves each broken bound to where the cap on turnover can bring its weight. */
  private static Optional<Terms> towardsBounds(Mandate mandate) {
    double[] current = mandate.current();
    double[] excess = new double[mandate.risky];
    Arrays.setAll(
        excess,
        i ->
            mandate.forecast.period(0).available()[i]
                ? current[i] - Vectors.clamp(current[i], mandate.low[i], mandate.high[i])
                : 0);
    // The larger of the sales and the purchases, and as much again on the other side.
    double needed = Vectors.sumOfMagnitudes(excess) + Math.abs(Vectors.sum(excess));
    double left = 1 - SPENT * mandate.terms.limits().trading().turnover() / needed;
    if (mandate.holdings == null || !(left > 0)) {
      return Optional.empty();
    }
    Limits limits = mandate.terms.limits();
    for (int i = 0; i < excess.length; i++) {
      if (excess[i] != 0) {
        limits =
            limits.withBounds(
                mandate.forecast.assets().get(i),
                new Limits.Range(
                    mandate.low[i] + left * Math.min(0, excess[i]),
                    mandate.high[i] + left * Math.max(0, excess[i])));
      }
    }
    return Optional.of(mandate.terms.with(limits));
  }
}
