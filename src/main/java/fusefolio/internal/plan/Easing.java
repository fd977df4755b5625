package fusefolio.internal.plan;

import fusefolio.InfeasibleException;
import fusefolio.NotConvergedException;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.mandate.PeriodLimits;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.Relief;
import fusefolio.internal.mandate.Tradeoff;
import fusefolio.internal.series.Rate;
import fusefolio.internal.term.Counts;
import fusefolio.internal.term.Limit;
import fusefolio.internal.term.Quantity;
import fusefolio.internal.term.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds how far one date's trades can bring an account back to its broken limits.
 *
 * @param yields which limits may give way
 */
record Easing(Mandate asked, Predicate<Limit> yields, boolean inBacktest) {
  /** What a unit of weight outside a limit counts for, beside the variance of one row. */
  private static final double PRICE = 100;

  /** Returns the mandate with each broken limit moved to where one date's trades can bring it. */
  Mandate eased() {
    double[] from = standstill();
    Mandate whole =
        inBacktest
                && asked.policy.cashRate() == null
                && Math.abs(from[asked.risky]) > Relief.ROUNDING
            ? asked.with(asked.policy.withCash(Rate.Fixed.ZERO).withCashBounds(new Range(0, 0)))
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
    List<Integer> leaving = inBacktest ? toClose(from, !goals.isEmpty()) : List.of();
    if (!leaving.isEmpty() || (inBacktest && surplus() > 0)) {
      int[] unwanted =
          IntStream.range(0, asked.risky)
              .filter(i -> from[i] == 0 || leaving.contains(i))
              .toArray();
      Limit closing = bounds("maxHoldings").with(unwanted, new Range(0, 0));
      standIns.add(closing);
      addGoals(
          closing, from, i -> PRICE * (2 - (double) leaving.indexOf(i) / leaving.size()), goals);
    }
    boolean locked = isLocked(whole, from);
    if (locked) {
      // The limits leave one point, which only bounds state without rounding.
      standIns.add(
          Limit.Bounds.alike(
              "the ban on selling",
              Limit.Role.TRADING,
              Quantity.CHANGE,
              asked.risky,
              new Range(0, 0)));
    }
    Relief relief = new Relief(from, from, yields, standIns, goals, false);
    double[] to = goals.isEmpty() || locked ? from : nearest(whole, relief);
    return whole.with(holding(whole.policy, to), relief.reaching(to));
  }

  /** Tells whether nothing can be bought, since nothing may be sold to pay for it. */
  private static boolean isLocked(Mandate whole, double[] from) {
    return whole.policy.cashRate() == null
        && Math.abs(from[whole.risky]) <= Relief.ROUNDING
        && Arrays.stream(whole.limits(0).leastTrade).allMatch(least -> least == 0);
  }

  /** Returns the weights after the forced sales and no other trade, with the cash last. */
  private double[] standstill() {
    double[] weights = Arrays.copyOf(asked.current(), asked.risky + 1);
    Arrays.stream(asked.forcedSales()).forEach(i -> weights[i] = 0);
    return withCash(weights, asked.risky);
  }

  static double[] withCash(double[] weights, int risky) {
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

        goals.add(
            new Relief.Goal(
                limit,
                k,
                above ? limit.high()[k] : limit.low()[k],
                above ? 1 : -1,
                price.applyAsDouble(k) / limit.norm()));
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

  /**
   * Returns the positions to close: the surplus ones, and those whose places other limits need.
   * They are the smallest that the nearest portfolio within all limits drops. That stays the
   * nearest while the account moves towards it, so no date undoes the one before.
   */
  private List<Integer> toClose(double[] from, boolean breaksOthers) {
    int most = asked.policy.counts().holdings();
    if (most >= asked.risky || surplus() < (breaksOthers ? 0 : 1)) {
      return List.of();
    }
    double[] to = nearestWithFreeTrades();
    long entering = IntStream.range(0, asked.risky).filter(i -> from[i] == 0 && to[i] != 0).count();
    return IntStream.range(0, asked.risky)
        .filter(i -> from[i] != 0 && mayClose(i, from[i]))
        .boxed()
        .sorted(
            Comparator.<Integer, Boolean>comparing(i -> to[i] != 0)
                .thenComparingDouble(i -> Math.abs(from[i])))
        .limit(Math.max(surplus(), Math.min(1, entering)))
        .toList();
  }

  /**
   * Returns zeros if no such weights are found, as when a crash puts a cap on risk out of reach.
   */
  private double[] nearestWithFreeTrades() {
    try {
      Allocation nearest = Recovery.withFreeTrades(asked, Recovery.leastTrades(asked.policy));
      return nearest == null ? new double[asked.risky] : nearest.weights()[0];
    } catch (InfeasibleException none) {
      return new double[asked.risky];
    }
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
      return withCash(Recovery.solve(whole.firstPeriod(nearing, relief)).weights()[0], asked.risky);
    } catch (NotConvergedException noRoom) {
      // Where the limits leave a single point no answer may be certified, and that point is this.
      return relief.from();
    }
  }
}
