package fusefolio.internal.plan;

import fusefolio.Certificate;
import fusefolio.InfeasibleException;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.risk.Measure;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/** Searches the risk aversion for the plan of a given volatility, or of the best Sharpe ratio. */
final class AversionSearch {
  /** The search steps from here by a factor until it has passed the answer, within these ends. */
  private static final double FIRST = 4;

  private static final double STEP = 8;
  private static final double LEAST = 1e-3;
  private static final double GREATEST = 1e8;

  /** The accuracy of the logarithm of γ, and the most solves to reach it. */
  private static final double ACCURACY = 1e-11;

  private static final int MOST_SOLVES = 200;

  /**
   * Cash dilutes a plan without changing its ratio. Asking this much more than the condition of the
   * best ratio picks the least diluted one.
   */
  private static final double UNDILUTED = 1e-8;

  /** A volatility within this share of the target meets it. */
  private static final double MET = 1e-6;

  /** Solves at a risk aversion, from another plan if one is given. */
  interface Solve {
    Allocation solve(@Nullable Double aversion, @Nullable Allocation near);
  }

  private final Solve at;
  private final double fees;
  private final Map<Double, Allocation> plans = new HashMap<>();
  private @Nullable Allocation last;

  /** Takes any fixed fees, as a fraction of wealth. */
  AversionSearch(Solve at, double fees) {
    this.at = at;
    this.fees = fees;
  }

  private Allocation plan(double logarithm) {
    last = plans.computeIfAbsent(logarithm, key -> at.solve(StrictMath.exp(key), last));
    return last;
  }

  /** Returns the plan at which a figure that falls with γ is zero, or else the one at that end. */
  private Allocation root(ToDoubleFunction<Allocation> figure) {
    double from = StrictMath.log(FIRST);
    boolean rises = figure.applyAsDouble(plan(from)) > 0;
    while (from > StrictMath.log(LEAST) && from < StrictMath.log(GREATEST)) {
      double to = from + (rises ? 1 : -1) * StrictMath.log(STEP);
      if ((figure.applyAsDouble(plan(to)) > 0) != rises) {
        return plan(
            new BrentSolver(ACCURACY)
                .solve(
                    MOST_SOLVES,
                    x -> figure.applyAsDouble(plan(x)),
                    Math.min(from, to),
                    Math.max(from, to)));
      }
      from = to;
    }
    return plan(from);
  }

  /**
   * A plan with hindsight is judged over all its periods, and any other by the one that is traded.
   */
  private static double volatility(Allocation plan) {
    int periods =
        plan.forecast().hindsight() == Forecast.Hindsight.CAUSAL ? 1 : plan.forecast().length();
    return Math.sqrt(
        IntStream.range(0, periods)
            .mapToDouble(j -> StrictMath.pow(Outlook.of(plan, j).risk(), 2))
            .average()
            .orElseThrow());
  }

  Allocation atVolatility(double target) {
    Allocation plan = root(own -> volatility(own) / target - 1);

    String found = Text.number(100 * volatility(plan), 4) + "%";
    if (volatility(plan) > (1 + MET) * target) {
      throw new InfeasibleException(
          Text.format(
              "No plan from %s has a %s as low as %s. The least within the limits is %s. Raise"
                  + " targetVolatility, or %s.",
              plan.forecast().period(0).label(),
              risk(plan),
              Text.percent(target),
              found,
              plan.policy().objective().tracks() || plan.policy().cashRate() != null
                  ? "loosen the limits"
                  : "allow cash"));
    }
    return noted(plan);
  }

  /** Adds a remark to a plan that is calmer than its target asks. */
  static Allocation noted(Allocation plan) {
    return volatility(plan) >= (1 - MET) * plan.policy().objective().value()
        ? plan
        : plan.with(
            Remark.unused(
                "The plan that expects most has a "
                    + risk(plan)
                    + " of only "
                    + Text.number(100 * volatility(plan), 4)
                    + "%, so targetVolatility does not bind."));
  }

  private static String risk(Allocation plan) {
    return plan.policy().objective().nameOfRisk();
  }

  /** Returns the summed variance over the periods, against any benchmark. */
  static double variance(Allocation plan) {
    return IntStream.range(0, plan.forecast().length())
        .mapToDouble(
            j -> StrictMath.pow(Outlook.of(plan, j).risk(), 2) * plan.forecast().period(j).years())
        .sum();
  }

  /**
   * Returns what γ multiplies in the objective: half that, or a piecewise linear measure for every
   * row.
   */
  static double charge(Allocation plan) {
    return plan.policy().objective().measure().isQuadratic()
        ? variance(plan) / 2
        : IntStream.range(0, plan.forecast().length())
            .mapToDouble(
                j ->
                    plan.forecast().period(j).rows()
                        * plan.mandate().risk(j).value(plan.weights()[j]))
            .sum();
  }

  /** Returns the summed expected return after costs, over the risk-free one or the benchmark's. */
  double excess(Allocation plan) {
    double excess = plan.aversion() * charge(plan) - plan.answer().objective() - fees;
    Mandate mandate = plan.mandate();
    for (int j = 0; j < plan.forecast().length(); j++) {
      Moments period = plan.forecast().period(j);
      double[] benchmark = mandate.benchmark(j);
      Moments.Index index = period.index();
      if (index != null) {
        excess -= index.expected();
      } else if (benchmark != null) {
        excess -= Vectors.dot(benchmark, period.returns());
      } else {
        double rate = mandate.policy.interest().hurdle().on(period.origin().close());
        excess -= StrictMath.pow(1 + rate, period.years()) - 1;
      }
    }
    return excess;
  }

  /** Tells whether the last search for the best ratio found positive ones, but no single best. */
  boolean foundNoSingleBest() {
    return last != null
        && excess(last) > 0
        && (last.aversion() > GREATEST || last.aversion() < LEAST);
  }

  /** The ratio of excess to volatility is greatest where γ is the excess over the variance. */
  Allocation bestRatio(Measure measure) {
    Allocation plan =
        !measure.isQuadratic()
            ? new LinearRatio(at, this::excess).best()
            : root(
                own ->
                    excess(own) > Certificate.TOLERANCE * UNDILUTED
                        ? Math.min(
                            1, excess(own) / (own.aversion() * variance(own)) - 1 - UNDILUTED)
                        : -1);
    String baseline =
        plan.policy().objective().tracks()
            ? "the benchmark"
            : plan.policy().interest().riskFree() != null
                ? "the risk-free rate"
                : plan.policy().cashRate() == null ? "zero" : "cash";
    String date = plan.forecast().period(0).label();
    if (!(excess(plan) > 0)) {
      throw new InfeasibleException(
          "No plan from "
              + date
              + " expects more than "
              + baseline
              + " after costs, so none has a positive ratio. Use minimizeRisk(), or other"
              + " forecasts.");
    }
    if (!measure.isQuadratic()) {
      return plan;
    }
    if (plan.aversion() > GREATEST) {
      throw new InfeasibleException(
          "The ratio of the plan from "
              + date
              + " has no single best: the less it departs from "
              + (plan.policy().objective().tracks() ? baseline : "cash")
              + ", the better. Set its size with targetVolatility.");
    }
    if (plan.aversion() < LEAST) {
      throw new InfeasibleException(
          "The ratio of the plan from "
              + date
              + " has no single best: more leverage never lowers it. Limit that with longOnly,"
              + " weightBounds or maxGrossExposure, or use targetVolatility.");
    }
    return plan;
  }
}
