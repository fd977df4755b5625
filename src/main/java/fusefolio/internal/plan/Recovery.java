package fusefolio.internal.plan;

import fusefolio.Caution;
import fusefolio.FusefolioException;
import fusefolio.InfeasibleException;
import fusefolio.NotConvergedException;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Breach;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.mandate.PeriodLimits;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.Relief;
import fusefolio.internal.mandate.Tradeoff;
import fusefolio.internal.solver.route.TunedMethod;
import fusefolio.internal.support.Remark;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Counts;
import fusefolio.internal.term.Limit;
import fusefolio.internal.term.Quantity;
import fusefolio.internal.term.Range;
import fusefolio.internal.term.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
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
  /** What a unit of weight outside a limit counts for, beside the variance of one row. */
  private static final double PRICE = 100;

  /** What a unit of trade counts for on that scale, on a date that should only hold. */
  private static final double RELUCTANCE = 1;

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
    if (!policy.inWeights() || asked.holdings == null) {
      return Optional.empty();
    }
    Mandate still =
        asked.with(
            policy
                .withoutTarget()
                .with(policy.objective().as(Objective.Kind.RISK, 0))
                .with(Tradeoff.DEFAULT.withPenalties(0, RELUCTANCE * asked.initialWealth)));
    double[] now = withCash(asked.current(), asked.risky);
    try {
      return Breach.of(still.firstLimits(), asked.riskyAssets(), now, now, 0).isEmpty()
          ? Optional.empty()
          : Optional.of(inBacktest(still, last));
    } catch (InfeasibleException | NotConvergedException clash) {
      return Optional.empty();
    }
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
    Allocation free = !hadPlan || policy.hasOwnFloor() || surplus() > 0 ? withFreeTrades() : null;
    try {
      return withinReach(asked.holdings == null ? asked : eased(free));
    } catch (InfeasibleException | NotConvergedException still) {
      // The first refusal may name a limit that would have given way.
      if (still instanceof InfeasibleException) {
        throw still;
      }
      none.addSuppressed(still);
      throw none;
    }
  }

  /** Returns null if a search under counts neither finds a plan nor rules one out. */
  private @Nullable Allocation withFreeTrades() {
    Policy policy = asked.policy.withoutLimitsOnTrading().amongMany();
    Objective.Kind kind = policy.objective().kind();
    boolean asAsked =
        kind == Objective.Kind.UTILITY || (kind == Objective.Kind.VOLATILITY && !inBacktest);
    try {
      return solve(asked.with(asAsked ? policy : leastRisk(policy)));
    } catch (NotConvergedException unknown) {
      return null;
    }
  }

  private static Policy leastRisk(Policy policy) {
    return policy.with(policy.objective().as(Objective.Kind.RISK, 0)).withAversion(RISK_FIRST);
  }

  private static Allocation solve(Mandate mandate) {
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

  /** Returns the mandate with each broken limit moved to where one date's trades can bring it. */
  private Mandate eased(@Nullable Allocation free) {
    double[] from = standstill();
    Mandate whole =
        inBacktest
                && asked.policy.cashRate() == null
                && Math.abs(from[asked.risky]) > Relief.ROUNDING
            ? asked.with(asked.policy.withCash(0.0).withCashBounds(new Range(0, 0)))
            : asked;
    List<Limit> standIns = new ArrayList<>();
    List<Relief.Goal> goals = new ArrayList<>();
    for (Limit limit : whole.firstLimits()) {
      if (limit.role() != Limit.Role.TRADING && yields.test(limit) && !limit.quantity().isCount()) {
        Limit convex = limit.quantity().isConvex() ? limit : towardsLeastSizes(limit, from);
        if (!limit.quantity().isConvex()) {
          standIns.add(convex);
        }
        addGoals(convex, from, unused -> PRICE, goals);
      }
    }
    if (inBacktest && surplus() > 0) {
      List<Integer> leaving = toClose(from, free);
      int[] unwanted =
          IntStream.range(0, asked.risky)
              .filter(i -> from[i] == 0 || leaving.contains(i))
              .toArray();
      Limit closing = bounds("maxHoldings").with(unwanted, new Range(0, 0));
      standIns.add(closing);
      addGoals(
          closing, from, i -> PRICE * (2 - (double) leaving.indexOf(i) / leaving.size()), goals);
    }
    Relief relief = new Relief(from, from, yields, standIns, goals, false);
    double[] to = goals.isEmpty() || isLocked(whole) ? from : nearest(whole, relief);
    return whole.with(holding(whole.policy, to), relief.reaching(to));
  }

  /** Tells whether nothing can be bought, since nothing may be sold to pay for it. */
  private static boolean isLocked(Mandate whole) {
    return whole.policy.cashRate() == null
        && Arrays.stream(whole.limits(0).leastTrade).allMatch(least -> least == 0);
  }

  /** Returns the weights after the forced sales and no other trade, with the cash last. */
  private double[] standstill() {
    double[] weights = Arrays.copyOf(asked.current(), asked.risky + 1);
    Arrays.stream(asked.forcedSales()).forEach(i -> weights[i] = 0);
    return withCash(weights, asked.risky);
  }

  private static double[] withCash(double[] weights, int risky) {
    double[] all = Arrays.copyOf(weights, risky + 1);
    all[risky] = 0;
    all[risky] = 1 - Vectors.sum(all);
    return all;
  }

  private int held(double[] weights) {
    return (int) Arrays.stream(weights, 0, asked.risky).filter(weight -> weight != 0).count();
  }

  /** Returns how many more assets are held than may be. */
  private int surplus() {
    return held(standstill()) - asked.policy.counts().holdings();
  }

  /** Lets a backtest hold as many assets as some weights do. */
  private Policy holding(Policy policy, double[] weights) {
    Counts counts = policy.counts();
    return inBacktest
        ? policy.with(counts.withHoldings(Math.max(counts.holdings(), held(weights))))
        : policy;
  }

  private static void addGoals(
      Limit limit, double[] from, IntToDoubleFunction price, List<Relief.Goal> goals) {
    for (int k = 0; k < limit.size(); k++) {
      if (limit.miss(k, from, from) > Relief.ROUNDING) {
        boolean above = limit.value(k, from, from) > limit.high()[k];
        Sum sum = limit.sum(k);
        goals.add(
            new Relief.Goal(
                sum,
                above ? limit.high()[k] : limit.low()[k],
                above ? 1 : -1,
                price.applyAsDouble(k) / sum.norm()));
      }
    }
  }

  private Limit.Bounds bounds(String name) {
    return Limit.Bounds.alike(name, Limit.Role.HOLDINGS, Quantity.WEIGHT, asked.risky, Range.ANY);
  }

  private boolean mayClose(int asset, double weight) {
    PeriodLimits limits = asked.limits(0);
    return (weight > 0 ? limits.leastTrade[asset] : limits.mostTrade[asset]) != 0;
  }

  /** Sends each position that is too small up to its least size, or to zero if that is nearer. */
  private Limit towardsLeastSizes(Limit least, double[] from) {
    Limit.Bounds bounds = bounds(least.name());
    for (int i = 0; i < least.size(); i++) {
      if (least.miss(i, from, from) > 0) {
        double size = Math.copySign(least.low()[i], from[i]);
        boolean closes =
            mayClose(i, from[i])
                && asked.low(0, i) <= 0
                && asked.high(0, i) >= 0
                && (from[i] / size < 0.5 || !mayClose(i, -from[i]));
        bounds.low()[i] = closes ? 0 : size > 0 ? size : Double.NEGATIVE_INFINITY;
        bounds.high()[i] = closes ? 0 : size < 0 ? size : Double.POSITIVE_INFINITY;
      }
    }
    return bounds;
  }

  /** Returns the surplus positions to close: the smallest that a plan with free trades drops. */
  private List<Integer> toClose(double[] from, @Nullable Allocation free) {
    return IntStream.range(0, asked.risky)
        .filter(i -> from[i] != 0 && mayClose(i, from[i]))
        .boxed()
        .sorted(
            Comparator.<Integer, Boolean>comparing(i -> free != null && free.weights()[0][i] != 0)
                .thenComparingDouble(i -> Math.abs(from[i])))
        .limit(surplus())
        .toList();
  }

  /** Returns the weights that one date's trades can bring nearest to the goals. */
  private double[] nearest(Mandate whole, Relief relief) {
    Policy policy = holding(whole.policy, relief.from());
    Policy nearing =
        policy
            .with(policy.objective().as(Objective.Kind.RISK, 0))
            .with(Tradeoff.DEFAULT.withPenalties(0, 0))
            .amongMany();
    try {
      return withCash(solve(whole.firstPeriod(nearing, relief)).weights()[0], asked.risky);
    } catch (NotConvergedException noRoom) {
      // Where the limits leave a single point no answer may be certified, and that point is this.
      return relief.from();
    }
  }
}
