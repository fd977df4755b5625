package fusefolio.internal.mandate;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.risk.ScenarioRisk;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.series.Rate;
import fusefolio.internal.support.CashAsset;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.AsOf;
import fusefolio.internal.term.Cost;
import fusefolio.internal.term.CostTerm;
import fusefolio.internal.term.Limit;
import fusefolio.internal.term.LimitTerm;
import fusefolio.internal.term.Quantity;
import fusefolio.internal.term.Range;
import fusefolio.internal.term.Sum;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A policy, resolved against a forecast: names have become positions, defaults numbers, and each
 * term the costs and limits of each period. The cash asset, if there is one, is the last.
 */
public final class Mandate {
  public final Policy policy;

  /** The forecast, with the cash asset. */
  public final Forecast forecast;

  /** The number of assets without cash. */
  public final int risky;

  public final double initialWealth;
  public final Naive naive;

  /** The expected final wealth that is asked for, or NaN. */
  public final double target;

  /** The money in each asset before the first trade, or null if the first trade is free. */
  public final double @Nullable [] holdings;

  /** The weights that are tracked in the first period, or null. */
  public final double @Nullable [] benchmark;

  public final Penalties penalties;

  /** How far broken limits give way, or null if all hold as they were given. */
  public final @Nullable Relief relief;

  private final Forecast given;
  private final NameIndex index;
  private final double[] current;
  private final double[] @Nullable [] benchmarks;

  /** Each is made when it is first needed. */
  private final @Nullable ScenarioRisk[] risks;

  private double perVariance;

  private final List<PeriodLimits> limits = new ArrayList<>();

  public Mandate(Forecast given, Policy policy) {
    this(given, policy, null);
  }

  private Mandate(Forecast given, Policy asked, @Nullable Relief relief) {
    policy = asked.with(asked.objective().resolved(given.period(0)));
    policy.requireOneModel();
    boolean decays =
        policy.objective().decay() < 1 && given.hindsight() != Forecast.Hindsight.IN_SAMPLE;
    Forecast assets = decays ? given.decayed(policy.objective().decay()) : given;
    this.given = given;
    this.relief = relief;
    risky = assets.width();
    Rate cashRate = policy.cashRate();
    forecast = cashRate == null ? assets : withCash(assets, cashRate);
    if (forecast.width() < 2) {
      throw Checks.invalid(
          "There is one asset, %s, so there is nothing to choose. Give at least two.",
          Text.quote(forecast.assets().get(0)));
    }
    initialWealth = policy.initialWealth();
    naive = Naive.of(assets, forecast.width(), initialWealth);
    target = policy.aim().wealth(initialWealth, forecast.years(), naive.finalWealth());
    index = NameIndex.of(forecast.assets());
    holdings = policy.holdings() == null ? null : positions(index, policy.holdings());
    current =
        holdings == null
            ? new double[forecast.width()]
            : Vectors.quotient(holdings, Vectors.filled(holdings.length, initialWealth));
    penalties = UsualPenalties.of(policy, assets.period(0));
    risks = new ScenarioRisk[forecast.length()];
    benchmarks = new double[forecast.length()][];
    for (int j = 0; j < benchmarks.length; j++) {
      benchmarks[j] = repeats(j) ? benchmarks[0] : tracked(j);
    }
    benchmark = benchmarks[0];
    List<Limit> stated = List.of();
    for (int j = 0; j < forecast.length(); j++) {
      Interrupts.check();
      stated = repeats(j) ? stated : stated(j);
      limits.add(j > 1 && repeats(j) ? limits.get(j - 1) : resolved(stated, j));
    }
  }

  private double @Nullable [] tracked(int period) {
    TrackedWeights weights = policy.objective().tracked();
    TrackedRule rule = policy.objective().rule();
    if (weights != null) {
      return weights.on(index, forecast.period(period));
    }
    return rule == null
        ? null
        : Arrays.copyOf(rule.weights(given.assets(), given.period(period)), forecast.width());
  }

  /** Returns the weights that are tracked in a period, or null. */
  public double @Nullable [] benchmark(int period) {
    return benchmarks[period];
  }

  /** Returns the mandate of another policy, on the same forecast and with the same relief. */
  public Mandate with(Policy other) {
    return new Mandate(given, other, relief);
  }

  public Mandate with(Policy other, @Nullable Relief otherRelief) {
    return new Mandate(given, other, otherRelief);
  }

  /** Returns the mandate of another policy for the first period alone. */
  public Mandate firstPeriod(Policy other, @Nullable Relief otherRelief) {
    // A final wealth is spread over all the periods, so the floor is taken from this mandate.
    Policy floored =
        policy.hasOwnFloor()
            ? other.with(other.target().withFloors(new double[] {askedFloor(0)}))
            : other;
    return new Mandate(
        given.with(given.assets(), given.periods().subList(0, 1)), floored, otherRelief);
  }

  /**
   * Tells whether a search under counts keeps to plans that trade now and then hold. A ratio or a
   * volatility is asked of the period that is traded, and a search would put the risk into later
   * ones.
   */
  public boolean holdsAfterTheFirst() {
    Objective.Kind kind = policy.objective().kind();
    return policy.counts().any()
        && (kind == Objective.Kind.SHARPE || kind == Objective.Kind.VOLATILITY)
        && forecast.length() > 1
        && repeats(1);
  }

  /** Returns what the terms may read when a period begins. */
  public AsOf asOf(int period) {
    Moments moments = forecast.period(period);
    LocalDate close = moments.origin().close();
    Rate cash = policy.cashRate();
    return new AsOf(
        index,
        risky,
        moments,
        close,
        moments.years(),
        initialWealth,
        cash == null ? null : cash.on(close),
        benchmark(period));
  }

  /** Returns the objective's risk in a period, unless that is the variance. */
  public ScenarioRisk risk(int period) {
    int own = repeats(period) ? 0 : period;
    ScenarioRisk risk = risks[own];
    if (risk == null) {
      risk = asOf(own).risk(policy.objective().measure());
      risks[own] = risk;
    }
    return risk;
  }

  /** Tells whether a period knows no more than the one before, as in a plan from one date. */
  public boolean repeats(int period) {
    return period > 0 && forecast.hindsight() == Forecast.Hindsight.CAUSAL;
  }

  private List<Limit> stated(int period) {
    AsOf date = asOf(period);
    List<Limit> stated = new ArrayList<>();
    for (LimitTerm term : policy.limitTerms()) {
      stated.addAll(term.limits(date));
    }
    return stated;
  }

  private PeriodLimits resolved(List<Limit> stated, int period) {
    PeriodLimits.Trades trades =
        period > 0
            ? PeriodLimits.Trades.LATER
            : holdings == null ? PeriodLimits.Trades.FREE : PeriodLimits.Trades.FIRST;
    return new PeriodLimits(
        stated, relief, risky, forecast.period(period).available(), current, trades);
  }

  public PeriodLimits limits(int period) {
    return limits.get(period);
  }

  /** Returns the limits that the first trade must keep, with a target that the user set. */
  public List<Limit> firstLimits() {
    return Stream.concat(limits(0).all.stream(), targetLimits(0).stream()).toList();
  }

  /** Returns the penalties and the costs that a plan in weights weighs in a period. */
  public List<Cost> costs(int period) {
    Penalties scaled = penalties.times(1 / initialWealth);
    List<Cost> costs = new ArrayList<>();
    costs.add(new Cost(Quantity.SIZE, Vectors.filled(risky, scaled.holding())));
    costs.add(new Cost(Quantity.TRADE, Vectors.filled(risky, scaled.trading())));
    if (scaled.usual() && policy.objective().tracks()) {
      costs.addAll(towardsWhatIsTracked(scaled.trading()));
    }
    if (policy.weighsCosts()) {
      for (CostTerm term : policy.terms().of(CostTerm.class)) {
        costs.add(term.cost(asOf(period)));
      }
    }
    return costs;
  }

  /**
   * The default penalty on trades should spare small ones, and not pull away from what is tracked.
   * Alone it would leave cash idle, and buy a volatile outsider in place of several members. So
   * investing spare cash earns the penalty back, and an outsider pays it in each period.
   */
  private List<Cost> towardsWhatIsTracked(double penalty) {
    double[] outsiders = new double[risky];
    for (int i = 0; benchmark != null && i < risky; i++) {
      outsiders[i] = benchmark[i] == 0 ? penalty : 0;
    }
    double[] rates = new double[forecast.width()];
    if (risky < rates.length && holdings != null) {
      double spare =
          1
              - Vectors.sum(Arrays.copyOf(current, risky))
              - (benchmark == null ? 0 : benchmark[risky]);
      rates[risky] = Math.signum(spare) * penalty / forecast.length();
    }
    return List.of(new Cost(Quantity.SIZE, outsiders), new Cost(Quantity.WEIGHT, rates));
  }

  /** Returns what borrowed cash costs in a period, beyond the rate that cash earns. */
  public double spread(int period) {
    double spread = 0;
    if (risky < forecast.width() && low(period, risky) < 0) {
      for (CostTerm term : policy.terms().of(CostTerm.class)) {
        spread += term.isInterest() ? term.rates(asOf(period))[risky] : 0;
      }
    }
    return spread;
  }

  /**
   * Returns a period's expected returns for a lender of cash, and then for a borrower if those
   * differ. What any weights expect is the least of them.
   */
  public List<double[]> returnsAtEachRate(int period) {
    double[] lenders = forecast.period(period).returns();
    double spread = spread(period);
    if (spread == 0) {
      return List.of(lenders);
    }
    double[] borrowers = lenders.clone();
    borrowers[risky] += spread;
    return List.of(lenders, borrowers);
  }

  /** Returns a period's expected returns on some positions, whose cash may be borrowed. */
  public double[] returnsOn(int period, double[] positions) {
    List<double[]> all = returnsAtEachRate(period);
    return all.get(risky < positions.length && positions[risky] < 0 ? all.size() - 1 : 0);
  }

  /** Returns the assets without cash. */
  public List<String> riskyAssets() {
    return forecast.assets().subList(0, risky);
  }

  /** Returns the weights before the first trade. They need not add up to one. */
  public double[] current() {
    return current.clone();
  }

  /** Returns the assets that are held now and cannot be held in the first period. */
  public int[] forcedSales() {
    return holdings == null || forecast.period(0).availableCount() == forecast.width()
        ? new int[0]
        : IntStream.range(0, risky)
            .filter(i -> current[i] != 0 && !forecast.period(0).available()[i])
            .toArray();
  }

  /** Returns the most that the first trades may add up to, with the forced sales. */
  public double mostTurnover() {
    return limits(0).most(Quantity.TRADE)
        + Vectors.sumOfMagnitudes(Vectors.select(current, forcedSales()));
  }

  /** Refuses a forced sale that a ban forbids. Only a backtest sells all the same. */
  public void requireSalesAllowed() {
    int asset = limits(0).soldAgainstABan.nextSetBit(0);
    if (asset >= 0) {
      boolean isMember = forecast.period(0).origin().isMember().test(asset);
      throw Checks.invalid(
          "%s must not be sold, but %s %s, so no plan can hold it. %s, or leave it out of the"
              + " account and the data.",
          Text.quote(forecast.assets().get(asset)),
          isMember ? "has no whole window of returns before" : "is outside the universe on",
          forecast.period(0).label(),
          isMember ? "Shorten the window" : "Make it a member");
    }
  }

  /** Returns the least expected return of a period in weights, which may be minus infinity. */
  public double floor(int period) {
    return relief == null
        ? askedFloor(period)
        : targetLimits(period).stream()
            .mapToDouble(limit -> limit.low()[0])
            .min()
            .orElse(askedFloor(period));
  }

  private double askedFloor(int j) {
    Target aim = policy.aim();
    Moments period = forecast.period(j);
    return switch (aim.kind()) {
      case NAIVE -> Vectors.dot(period.equalWeights(risky), period.returns());
      case WEALTH ->
          StrictMath.pow(aim.value() / initialWealth, period.years() / forecast.years()) - 1;
      case YEARLY_RETURN -> Moments.compounded(aim.value(), period.years());
      case BY_PERIOD -> aim.byPeriod()[j];
      case NONE -> Double.NEGATIVE_INFINITY;
    };
  }

  private List<Limit> targetLimits(int period) {
    List<Limit> floors = new ArrayList<>();
    for (double[] returns :
        policy.hasOwnFloor() ? returnsAtEachRate(period) : List.<double[]>of()) {
      Limit limit =
          new Limit.Total(
              () -> "the target",
              Limit.Role.TARGET,
              Sum.scored(Quantity.WEIGHT, returns),
              Range.atLeast(askedFloor(period)));
      floors.add(relief == null ? limit : relief.of(limit));
    }
    return floors;
  }

  /** Returns money by position. Cash that is no asset is uninvested, and has no position. */
  public static double[] positions(NameIndex index, Map<String, Double> money) {
    return positions(index, money, "The current holdings");
  }

  @CanIgnoreReturnValue
  static double[] positions(NameIndex index, Map<String, Double> money, String use) {
    List<String> names = new ArrayList<>(money.size());
    double[] amounts = new double[money.size()];
    money.forEach(
        (name, amount) -> {
          if (index.find(name) >= 0 || !CashAsset.is(name)) {
            amounts[names.size()] = amount;
            names.add(name);
          }
        });
    int[] places = index.positions(names, () -> use);
    double[] positions = new double[index.size()];
    for (int k = 0; k < places.length; k++) {
      positions[places[k]] = amounts[k];
    }
    return positions;
  }

  private static Forecast withCash(Forecast forecast, Rate rate) {
    if (NameIndex.of(forecast.assets()).find(CashAsset.NAME) >= 0) {
      throw Checks.invalid(
          "The data already have an asset named %s. Drop it, or leave cash(rate) out.",
          CashAsset.NAME);
    }
    int width = forecast.width();
    List<Moments> periods = new ArrayList<>();
    for (Moments period : forecast.periods()) {
      boolean[] available = Arrays.copyOf(period.available(), width + 1);
      available[width] = true;
      double[] returns = Arrays.copyOf(period.returns(), width + 1);
      returns[width] = StrictMath.pow(1 + rate.on(period.origin().close()), period.years()) - 1;
      periods.add(period.withReturns(returns, available));
    }
    return forecast.with(NameIndex.of(forecast.assets()).with(CashAsset.NAME), periods);
  }

  /** Returns an asset's least weight in a period. */
  public double low(int period, int asset) {
    return limits.get(period).low[asset];
  }

  public double high(int period, int asset) {
    return limits.get(period).high[asset];
  }

  /** Tells whether the target is a floor or absent, so that wealth may end above it. */
  public boolean allowsMore() {
    return policy.inWeights() || policy.target().floor() || Double.isNaN(target);
  }

  /** Returns the slope of the objective's measure over that of half the variance, for estimates. */
  public double perVariance() {
    if (perVariance == 0) {
      perVariance = UsualPenalties.perVariance(policy, given.period(0));
    }
    return perVariance;
  }
}
