package fusefolio.internal.orders;

import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Relief;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.term.Limit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the orders nearest to a plan that a broker takes and that keep its limits. The price of
 * missing a limit rises step by step, so that each is met in the cheapest way.
 */
final class Rounding {
  private static final double[] PRICES = {0.03, 1, 100, 1e5};

  /** How many times dearer a firm limit is. */
  private static final double FIRM = 100;

  /** How many times dearer a limit on the trades is than one on what is held. */
  private static final double ON_TRADES = 20;

  /**
   * The price of missing a limit that cannot be kept, at which a small miss does not outweigh the
   * plan.
   */
  private static final double CONCEDED = 0.5;

  /**
   * A distance that is more than rounding: about that of a tenth of the account in another stock.
   */
  private static final double FAR = 0.015;

  /** A limit is not missed by more than this share of the account if idle cash would keep it. */
  private static final double GROSS = 0.05;

  /**
   * The most fresh starts while a limit is missed, and the orders that each one changes at random.
   */
  private static final int MOST_SHAKES = 30;

  private static final int SHAKEN = 3;

  /** The changes to price before pairs and fresh starts are given up; about a second's work. */
  private static final long WORK = 3_000_000;

  /** The most times that the limits are fitted to the fees. */
  private static final int MOST_FITS = 4;

  private static final int MOST_PLANES = 12;

  private final Allocation plan;
  private final Mandate mandate;
  private final Desk desk;
  private final OrderLimit.Part fee;
  private final List<OrderLimit> ofLots;
  private final Draft draft;
  private final Descent descent;
  private final List<Limit.Total> planes = new ArrayList<>();
  private final Random random = new Random(1);

  Rounding(Allocation plan, Desk desk, OrderLimit.Part fee, List<OrderLimit> ofLots) {
    this.ofLots = ofLots;
    this.plan = plan;
    // What the plan cannot regain is left to the distance from the plan.
    Relief relief = plan.mandate().relief;
    mandate = relief == null ? plan.mandate() : plan.mandate().with(plan.policy(), relief.opened());
    this.desk = desk;
    this.fee = fee;
    draft = new Draft(new Distance(plan, desk, fee), desk.held().length, plan.initialWealth());
    descent = new Descent(draft, desk, mandate);
  }

  /**
   * Returns the limits at the wealth that some trades' fees leave, with each risk at its true
   * value.
   */
  List<OrderLimit> finalLimits(double[] traded) {
    double wealth = wealthAfter(traded);
    return limits(wealth, wealth, tangents(weightsAfter(traded)));
  }

  private List<OrderLimit> limits(double[] traded) {
    double wealth = wealthAfter(traded);
    return limits(wealth, wealth, planes);
  }

  private List<OrderLimit> limits(double lean, double rich, List<Limit.Total> onRisk) {
    return Stream.concat(
            OrderLimits.of(mandate, desk, fee, lean, rich, onRisk).stream(), ofLots.stream())
        .toList();
  }

  private double[] weightsAfter(double[] traded) {
    double wealth = wealthAfter(traded);
    return IntStream.range(0, traded.length)
        .mapToDouble(i -> desk.value(i, traded[i]) / wealth)
        .toArray();
  }

  /** Returns each limit on risk as the sum that equals it at some weights. */
  private List<Limit.Total> tangents(double[] weights) {
    return mandate.firstLimits().stream()
        .flatMap(
            limit ->
                limit instanceof Limit.OnRisk cap && Double.isFinite(cap.most())
                    ? Stream.of(cap.along(cap.risk().losses(weights).tangent(), weights))
                    : Stream.empty())
        .toList();
  }

  /**
   * Returns the shares to trade, which may still miss a limit. A list that passes a limit on risk
   * gives a plane that rules it out, and the search starts again. Later planes leave ever more
   * room, since many meet at the plan.
   */
  double[] trades() {
    double[] best = {};
    double leastMiss = Double.POSITIVE_INFINITY;
    planes.addAll(tangents(plan.weights()[0]));
    for (int k = 0; k < MOST_PLANES && leastMiss > 0; k++) {
      double[] traded = withinPlanes();
      double[] weights = weightsAfter(traded);
      double worst = 0;
      for (Limit.Total tangent : tangents(weights)) {
        double miss = tangent.miss(0, weights, weights);
        if (miss > 0) {
          planes.add(
              tangent.withRanges(tangent.low(), new double[] {tangent.range().high() - k * miss}));
        }
        worst = Math.max(worst, miss);
      }
      if (k > 0 && !keepsFirm(traded)) {
        break;
      }
      best = worst < leastMiss ? traded : best;
      leastMiss = Math.min(leastMiss, worst);
    }
    return best;
  }

  private double wealthAfter(double[] traded) {
    return plan.initialWealth()
        - IntStream.range(0, traded.length).mapToDouble(i -> fee.of(i, traded[i])).sum();
  }

  private double[] withinPlanes() {
    draft.work = 0;
    double[] nearest = new double[draft.traded.length];
    Arrays.stream(descent.assets).forEach(i -> nearest[i] = descent.nearest(i));
    double[] best = from(nearest, new BitSet(), PRICES);
    for (int k = 0; k < MOST_SHAKES && penalty(best) > 0 && (k == 0 || draft.work < WORK); k++) {
      double[] other =
          from(
              k == 0 ? new double[best.length] : shaken(best),
              new BitSet(),
              Arrays.copyOfRange(PRICES, 1 + k % (PRICES.length - 1), PRICES.length));
      best = penalty(other) < penalty(best) ? other : best;
    }
    BitSet conceded = missed(best);
    draft.work = 0;
    return withIdleCash(conceded.isEmpty() ? best : conceding(conceded, nearest, best), nearest);
  }

  /**
   * Being invested is no reason to break a limit grossly, or to buy what the plan does not want.
   */
  private double[] withIdleCash(double[] best, double[] nearest) {
    double distance = distance(best);
    List<OrderLimit> limits = limits(best);
    boolean gross =
        limits.stream()
            .anyMatch(
                limit ->
                    limit.kind() != OrderLimit.Kind.IDLE
                        && limit.worstMiss(best) > GROSS * plan.initialWealth());
    BitSet conceded = gross ? new BitSet() : missed(best);
    IntStream.range(0, limits.size())
        .filter(l -> limits.get(l).kind() == OrderLimit.Kind.IDLE)
        .forEach(conceded::set);
    double[] other = gross || distance > FAR ? from(nearest, conceded, PRICES) : best;
    BitSet more = missed(other);
    more.andNot(conceded);
    return more.isEmpty() && keepsFirm(other) && (gross || distance(other) < distance - FAR)
        ? other
        : best;
  }

  private double distance(double[] traded) {
    draft.distance.reset(traded);
    return draft.distance.of(traded);
  }

  private double[] conceding(BitSet conceded, double[] nearest, double[] best) {
    for (double[] start : List.of(nearest, best)) {
      double[] nearer = from(start, conceded, PRICES);
      BitSet more = missed(nearer);
      more.andNot(conceded);
      if (more.isEmpty() && (penalty(nearer) <= penalty(best) || keepsFirm(nearer))) {
        return nearer;
      }
    }
    return best;
  }

  private double[] shaken(double[] traded) {
    double[] shaken = traded.clone();
    System.arraycopy(traded, 0, draft.traded, 0, traded.length);
    for (int k = 0; k < Math.min(SHAKEN, descent.assets.length); k++) {
      int asset = descent.assets[random.nextInt(descent.assets.length)];
      double[] options = descent.options(asset);
      shaken[asset] = options.length == 0 ? traded[asset] : options[random.nextInt(options.length)];
    }
    return shaken;
  }

  private double[] prices(List<OrderLimit> limits, BitSet conceded, double price) {
    return IntStream.range(0, limits.size())
        .mapToDouble(l -> price(limits.get(l), conceded.get(l), price))
        .toArray();
  }

  private static double price(OrderLimit limit, boolean conceded, double usual) {
    if (limit.kind() == OrderLimit.Kind.FIRM) {
      return FIRM * usual;
    } else if (conceded) {
      return limit.kind() == OrderLimit.Kind.IDLE ? 0 : Math.min(CONCEDED, usual);
    }
    return limit.role() == Limit.Role.TRADING ? ON_TRADES * usual : usual;
  }

  private List<OrderLimit> judge(double[] traded) {
    List<OrderLimit> limits = limits(traded);
    System.arraycopy(traded, 0, draft.traded, 0, traded.length);
    draft.judgeBy(limits, prices(limits, new BitSet(), 1));
    return limits;
  }

  /**
   * Returns the summed misses, or for a list that misses a firm limit a figure above all of those.
   */
  private double penalty(double[] traded) {
    return keepsFirm(traded) ? draft.penalty() : FIRM * (1 + draft.penalty());
  }

  private boolean keepsFirm(double[] traded) {
    List<OrderLimit> limits = judge(traded);
    return IntStream.range(0, limits.size())
        .noneMatch(l -> limits.get(l).kind() == OrderLimit.Kind.FIRM && draft.misses(l));
  }

  private BitSet missed(double[] traded) {
    BitSet missed = new BitSet();
    IntStream.range(0, judge(traded).size()).filter(draft::misses).forEach(missed::set);
    return missed;
  }

  /**
   * Weights are relative to what the fees leave, so the limits are fitted to each wealth that turns
   * up.
   */
  private double[] from(double[] start, BitSet conceded, double[] steps) {
    System.arraycopy(start, 0, draft.traded, 0, start.length);
    double lean = wealthAfter(start);
    double rich = lean;
    for (int fit = 0; fit < MOST_FITS; fit++) {
      List<OrderLimit> limits = limits(lean, rich, planes);
      for (int k = fit == 0 ? 0 : Math.min(1, steps.length - 1); k < steps.length; k++) {
        draft.judgeBy(limits, prices(limits, conceded, steps[k]));
        boolean pairs = draft.work < WORK && (k == steps.length - 1 || !descent.isNear());
        descent.run(draft.work + (pairs ? WORK / PRICES.length / 2 : 0));
      }
      double wealth = wealthAfter(draft.traded);
      if (missed(draft.traded).isEmpty() || (lean <= wealth && wealth <= rich)) {
        break;
      }
      lean = Math.min(lean, wealth);
      rich = Math.max(rich, wealth);
    }
    return draft.traded.clone();
  }
}
