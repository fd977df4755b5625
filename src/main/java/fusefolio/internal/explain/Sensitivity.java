package fusefolio.internal.explain;

import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.plan.Allocation;
import fusefolio.internal.plan.Outlook;
import fusefolio.internal.plan.Planner;
import fusefolio.internal.solver.route.TunedMethod;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Limit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a plan in weights would gain from wider limits, and at which returns it would change. */
public final class Sensitivity {
  /** A limit's price is for widening it by this much. */
  private static final double WIDER = 0.01;

  /** The most numbers that the moves may hold. */
  private static final double MOST_NUMBERS = 2e7;

  /** The arithmetic for a moment's wait. */
  private static final double QUICK = 3e8;

  /** A yearly gain under this is rounding. */
  private static final double NO_GAIN = 1e-10;

  /** The yearly gain from a limit that is wider by 0.01, in each period, at the first slope. */
  public record Price(Binding binding, double gain) {}

  /**
   * How far an asset's yearly return must rise for the plan to hold more, and fall for it to hold
   * less. Either is infinite if no return would do.
   *
   * @param barrier a limit that forbids holding more, or else selling; or an empty text
   */
  public record Threshold(int asset, double rise, double fall, String barrier) {}

  private final Allocation plan;
  private final Mandate mandate;
  private final Moves moves;
  private final Multipliers multipliers;

  private Sensitivity(Allocation plan, boolean asChosen) {
    this.plan = plan;
    mandate = plan.mandate();
    moves = new Moves(plan, asChosen);
    if (numbers(plan, moves) > MOST_NUMBERS) {
      throw Checks.invalid(
          "A plan of %s over %s is too long to explain. Explain one with fewer periods.",
          Text.count(mandate.risky, "asset"), Text.count(moves.periods, "period"));
    }
    multipliers = new Multipliers(moves, mandate.forecast.width());
  }

  private static double numbers(Allocation plan, Moves moves) {
    return (double) plan.forecast().width() * moves.periods * (moves.periods + 1) * moves.rows();
  }

  /** Tells whether a plan can be explained while its page is drawn. */
  public static boolean isQuick(Allocation plan) {
    double perPeriod = plan.forecast().width() * Math.pow(plan.forecast().length(), 3);
    return perPeriod < MOST_NUMBERS
        && numbers(plan, new Moves(plan, false)) * Math.max(100, plan.forecast().width()) < QUICK;
  }

  /** A broker's fees and least trades have no slopes, so the plan without them is explained. */
  public static Sensitivity of(Allocation given) {
    Policy policy = given.policy();
    if (!policy.inWeights()) {
      throw Checks.invalid(
          "Only a plan in weights is explained, and this is the paper's model in money. Name an"
              + " objective such as minimizeRisk().");
    }
    Allocation plan =
        policy.counts().dealing() == null
            ? given
            : Planner.solve(
                given.mandate().with(policy.with(policy.counts().withFreeOrders())),
                TunedMethod.standard(),
                given);
    return Stream.of(false, true)
        .map(asChosen -> new Sensitivity(plan, asChosen))
        .filter(own -> own.multipliers.proveThePlan())
        .findFirst()
        .orElseThrow(
            () ->
                Checks.invalid(
                    "This plan is too far from its optimum to be explained. Solve it with the"
                        + " default solver."));
  }

  /** Returns the plan that is explained. */
  public Allocation plan() {
    return plan;
  }

  /** Tells whether gains are in utility. Without a risk aversion they are in volatility. */
  public boolean isInUtility() {
    return !Double.isNaN(plan.aversion());
  }

  /**
   * Lists the limits that bind, the dearest first. The zero weights are left to {@link
   * #thresholds}.
   */
  public List<Price> prices() {
    Map<List<Object>, Binding> bindings = new LinkedHashMap<>();
    Stream.concat(
            moves.sums.stream(),
            IntStream.range(0, mandate.forecast.width())
                .mapToObj(moves::bounds)
                .flatMap(List::stream))
        .map(Moves.Touch::binding)
        .filter(own -> own.asset() < 0 || own.asset() >= mandate.risky || !keepsAtZero(own))
        .forEach(own -> bindings.putIfAbsent(own.key(), own));
    double yearly = WIDER * toYearly();
    return bindings.values().stream()
        .map(
            own ->
                new Price(
                    own,
                    yearly
                        * (own.asset() < 0
                            ? multipliers.priceOfSums(touch -> widening(own, touch))
                            : multipliers.priceOf(own))))
        .map(price -> price.gain > NO_GAIN ? price : new Price(price.binding, 0))
        .filter(price -> price.gain > 0 || price.binding.level() != 0)
        .sorted(Comparator.comparingDouble(price -> -price.gain))
        .toList();
  }

  private boolean keepsAtZero(Binding bound) {
    return bound.level() == 0
        && (bound.side() < 0 || !mandate.forecast.period(0).available()[bound.asset()])
        && (!bound.limit().quantity().isOfTrades()
            || Arrays.stream(plan.weights()).allMatch(row -> row[bound.asset()] == 0));
  }

  /** A target is given for a year, and binds for a period. */
  private double widening(Binding widened, Moves.Touch touch) {
    if (!touch.binding().key().equals(widened.key())) {
      return 0;
    }
    Moments period = mandate.forecast.period(touch.period());
    double level = touch.binding().level();
    return widened.limit().role() == Limit.Role.TARGET
        ? period.years() * (1 + level) / (1 + period.yearly(level))
        : 1;
  }

  /**
   * Returns the yearly figure for a unit of the objective, which otherwise is half the variance of
   * a row in each period.
   */
  private double toYearly() {
    if (isInUtility()) {
      return 1 / mandate.forecast.years();
    }
    if (!mandate.policy.objective().measure().isQuadratic()) {
      return 1.0 / moves.periods;
    }
    Moments first = mandate.forecast.period(0);
    return first.rows()
        / first.years()
        / moves.periods
        / Outlook.overall(mandate, plan.weights()).risk();
  }

  /**
   * Lists the assets that are not held or not traded on the first date, the nearest to a change
   * first.
   */
  public List<Threshold> thresholds() {
    double[] first = plan.weights()[0];
    double[] current = mandate.current();
    double[] worth = new double[moves.periods];
    for (int j = 0; j < worth.length; j++) {
      double decay = mandate.repeats(j) ? Math.pow(mandate.policy.objective().decay(), j) : 1;
      worth[j] =
          decay * ((mandate.policy.objective().seeksReturn() ? 1 : 0) + multipliers.ofTarget(j));
    }
    return IntStream.range(0, Vectors.largest(worth) > 0 ? mandate.risky : 0)
        .filter(i -> mandate.forecast.period(0).available()[i])
        .filter(i -> first[i] == 0 || Math.abs(first[i] - current[i]) <= Moves.SAME)
        .mapToObj(i -> threshold(i, worth))
        .sorted(Comparator.comparingDouble(own -> Math.min(own.rise, own.fall)))
        .toList();
  }

  /** Once the plan trades the asset anyway, another return only changes the size of that trade. */
  private Threshold threshold(int asset, double[] worth) {
    double[][] weights = plan.weights();
    double[] bonus = new double[worth.length];
    for (int j = 0;
        j < bonus.length && Math.abs(weights[j][asset] - weights[0][asset]) <= Moves.SAME;
        j++) {
      bonus[j] = worth[j];
    }
    Moments period = mandate.forecast.period(0);
    double now = period.returns()[asset];
    double above = now + multipliers.room(asset, bonus);
    double below = now - multipliers.room(asset, Vectors.scaled(bonus, -1));
    String barrier = multipliers.barrier(asset, 1);
    return new Threshold(
        asset,
        period.yearly(above) - period.yearly(now),
        below < -1 ? Double.POSITIVE_INFINITY : period.yearly(now) - period.yearly(below),
        barrier.isEmpty() && weights[0][asset] != 0 ? multipliers.barrier(asset, -1) : barrier);
  }
}
