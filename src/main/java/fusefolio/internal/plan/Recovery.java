package fusefolio.internal.plan;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.Caution;
import fusefolio.FusefolioException;
import fusefolio.InfeasibleException;
import fusefolio.NotConvergedException;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.mandate.Breach;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.Relief;
import fusefolio.internal.mandate.Tradeoff;
import fusefolio.internal.solver.route.TunedMethod;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Counts;
import fusefolio.internal.term.Limit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plans for an account whose limits the market has broken. Where no plan keeps them all, each
 * broken one is regained as fast as the limits on trading allow:
 *
 * <ol>
 *   <li>A plan of one period finds the least that the broken limits can be missed by, in sum. None
 *       gets worse, no other is broken, and of two ways that are as fast it takes the less risky.
 *   <li>Each limit gives way to where that plan has brought it, and the objective is solved there.
 * </ol>
 */
public final class Recovery {

  /**
   * What a unit of trade counts for beside the variance of one row, on a date that should only
   * hold.
   */
  private static final double RELUCTANCE = 1;

  /** A miss that shrinks by less than this has not moved. */
  private static final double LEAST_GAIN = 1e-6;

  /** Weighs the costs of the least risk, where a volatility was asked for that is lower still. */
  private static final double RISK_FIRST = 1000;

  private final Mandate asked;
  private final Predicate<Limit> yields;
  private final boolean inBacktest;

  private Recovery(Mandate asked, Predicate<Limit> yields, boolean inBacktest) {
    this.asked = asked;
    this.yields = yields;
    this.inBacktest = inBacktest;
  }

  /**
   * Plans one date of a backtest, from the plan of the date before if there is one. Nobody is there
   * to loosen a limit, so all but those on trading may yield, full investment among them.
   */
  public static Allocation inBacktest(Mandate asked, @Nullable Allocation last) {
    try {
      return Planner.solve(asked, TunedMethod.standard(), last);
    } catch (InfeasibleException | NotConvergedException none) {
      return new Recovery(asked, limit -> true, true).after(none, last != null);
    }
  }

  /**
   * Plans a date of a backtest on which the objective has no answer: the least trades that regain
   * the limits. It returns nothing if no limit is broken, or if they clash.
   */
  public static Optional<Allocation> holding(Mandate asked, @Nullable Allocation last) {
    Policy policy = asked.policy;
    // Without cash(rate) the first purchase waits for a plan.
    if (!policy.inWeights() || (asked.holdings == null && policy.cashRate() == null)) {
      return Optional.empty();
    }
    Mandate still = asked.with(leastTrades(policy.withoutTarget()));
    double[] now = Easing.withCash(asked.current(), asked.risky);
    try {
      return Breach.of(still.firstLimits(), asked.riskyAssets(), now, now, 0).isEmpty()
          ? Optional.empty()
          : Optional.of(inBacktest(still, last));
    } catch (InfeasibleException | NotConvergedException clash) {
      return Optional.empty();
    }
  }

  static Policy leastTrades(Policy policy) {
    return policy
        .withStart(policy.initialWealth(), Objects.requireNonNullElse(policy.holdings(), Map.of()))
        .with(policy.objective().as(Objective.Kind.RISK, 0))
        .with(Tradeoff.DEFAULT.withPenalties(0, RELUCTANCE * policy.initialWealth()));
  }

  /**
   * Plans for orders that have no plan as they were asked. Only what prices can break yields, and a
   * withdrawal is no reason to borrow more than the bound on cash allows.
   */
  public static Allocation forOrders(Mandate asked, FusefolioException none, boolean withdraws) {
    Predicate<Limit> yields =
        limit ->
            limit.role() != Limit.Role.STRUCTURE
                && !(withdraws
                    && limit instanceof Limit.Bounds cash
                    && !cash.isOpen(asked.risky)
                    && cash.low()[asked.risky] < 0);
    return new Recovery(asked, yields, false).after(none, false);
  }

  /** Plans from the last date. Any current holdings yield as an account's do. */
  public static Allocation today(Forecast forecast, Policy policy) {
    try {
      return Planner.solve(forecast, policy, TunedMethod.standard());
    } catch (InfeasibleException | NotConvergedException none) {
      if (policy.holdings() == null) {
        throw none;
      }
      Allocation plan = forOrders(new Mandate(forecast, policy), none, false);
      return noted(plan, plan.weights()[0], "the first trades");
    }
  }

  /** Adds a caution on the limits that gave way for a plan, and that some weights still miss. */
  public static Allocation noted(Allocation plan, double[] weights, String trades) {
    Mandate eased = plan.mandate();
    if (eased.relief == null) {
      return plan;
    }
    List<Limit> asked = eased.with(plan.policy(), null).firstLimits();
    double[] before = eased.relief.from();
    Set<String> yielded =
        Breach.of(asked, eased.riskyAssets(), before, eased.relief.to(), 0).stream()
            .filter(breach -> breach.limit().role() != Limit.Role.TRADING)
            .map(breach -> breach.limit().name())
            .collect(Collectors.toSet());
    String misses =
        Breach.of(asked, eased.riskyAssets(), before, Easing.withCash(weights, eased.risky), 0)
            .stream()
            .filter(breach -> yielded.contains(breach.limit().name()))
            .map(breach -> breach.limit().name() + " by " + breach.size())
            .collect(Collectors.joining("; "));
    return misses.isEmpty()
        ? plan
        : plan.with(
            Remark.of(
                Caution.Kind.LIMIT_OUT_OF_REACH,
                "The account is further outside its limits than the limits on trading can mend at"
                    + " once. After %s it still misses %s.",
                trades,
                misses));
  }

  /**
   * Returns a plan with broken limits eased, or throws the first failure again.
   *
   * @param hadPlan whether an earlier date has shown that the limits can hold together
   */
  private Allocation after(FusefolioException none, boolean hadPlan) {
    Policy policy = asked.policy;
    if (!policy.inWeights() || (none instanceof NotConvergedException && !policy.counts().any())) {
      throw none;
    }
    // Limits that clash whatever is traded are the user's to mend, and so is a target.
    if (!hadPlan || policy.hasOwnFloor()) {
      requireNoClash();
    }
    try {
      return asked.holdings == null ? withinReach(asked) : regaining();
    } catch (InfeasibleException | NotConvergedException still) {
      // The first refusal may name a limit that would have given way.
      if (still instanceof InfeasibleException) {
        throw still;
      }
      none.addSuppressed(still);
      throw none;
    }
  }

  private void requireNoClash() {
    Policy policy = asked.policy;
    Objective.Kind kind = policy.objective().kind();
    boolean asAsked =
        kind == Objective.Kind.UTILITY || (kind == Objective.Kind.VOLATILITY && !inBacktest);
    withFreeTrades(asked, asAsked ? policy : leastRisk(policy));
  }

  /** Returns null if a search under counts neither finds a plan nor rules one out. */
  @CanIgnoreReturnValue
  static @Nullable Allocation withFreeTrades(Mandate asked, Policy policy) {
    try {
      return solve(asked.with(policy.withoutLimitsOnTrading().amongMany()));
    } catch (NotConvergedException unknown) {
      return null;
    }
  }

  /**
   * Where the limits on trading allow no trade as large as the least position, that least size can
   * block the way back for good. It gives way on a date on which it would more than halve the
   * progress.
   */
  private Allocation regaining() {
    Mandate eased = new Easing(asked, yields, inBacktest).eased();
    Counts counts = asked.policy.counts();
    Relief relief = Objects.requireNonNull(eased.relief);
    double before = missOfTheOthers(relief.from(), relief.from());
    double after = missOfTheOthers(relief.to(), relief.from());
    if (counts.position() > 0 && after > LEAST_GAIN) {
      Mandate anySize = asked.with(asked.policy.with(counts.withPosition(0)));
      Mandate other = new Easing(anySize, yields, inBacktest).eased();
      double freely = missOfTheOthers(Objects.requireNonNull(other.relief).to(), relief.from());
      if (before - freely > 2 * (before - after) + LEAST_GAIN) {
        return withinReach(other)
            .with(
                Remark.of(
                    Caution.Kind.LIMIT_OUT_OF_REACH,
                    "Under the limits on trading no new position can reach minPosition at once, and"
                        + " other limits need one. So minPosition gives way while it is built."));
      }
    }
    return withinReach(eased);
  }

  /** Returns by how much some weights miss the convex limits, in sum. */
  private double missOfTheOthers(double[] weights, double[] from) {
    return asked.firstLimits().stream()
        .filter(limit -> limit.quantity().isConvex() && limit.role() != Limit.Role.TRADING)
        .flatMapToDouble(
            limit ->
                IntStream.range(0, limit.size())
                    .mapToDouble(k -> limit.miss(k, weights, from) / limit.norm()))
        .sum();
  }

  private static Policy leastRisk(Policy policy) {
    return policy.with(policy.objective().as(Objective.Kind.RISK, 0)).withAversion(RISK_FIRST);
  }

  static Allocation solve(Mandate mandate) {
    return Planner.solve(mandate, TunedMethod.standard(), null);
  }

  private static Allocation withinReach(Mandate mandate) {
    try {
      return solve(mandate);
    } catch (InfeasibleException | NotConvergedException none) {
      if (mandate.policy.objective().kind() != Objective.Kind.VOLATILITY) {
        throw none;
      }
      Allocation calmest = solve(mandate.with(leastRisk(mandate.policy)));
      return calmest.with(
          Remark.of(
              Caution.Kind.LIMIT_OUT_OF_REACH,
              "No plan within the limits was as calm as targetVolatility asks, so the one of least"
                  + " risk is held, at %s.",
              Text.percent(Outlook.of(calmest, 0).risk())));
    }
  }
}
