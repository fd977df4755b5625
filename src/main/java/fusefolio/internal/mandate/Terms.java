package fusefolio.internal.mandate;

import fusefolio.internal.linalg.WideSum;
import fusefolio.internal.support.Checks;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the investor asks for. Null stands for the default.
 *
 * @param money the wealth at the start, by default one or the sum of the holdings
 * @param holdings the money in each asset before the first trade, by name
 * @param cashRate the yearly rate of a cash asset, if there is one
 */
public record Terms(
    @Nullable Double money,
    @Nullable Map<String, Double> holdings,
    @Nullable Double cashRate,
    Target target,
    Costs costs,
    Limits limits,
    Objective objective) {
  public static final Terms DEFAULT =
      new Terms(null, null, null, Target.NAIVE, Costs.DEFAULT, Limits.NONE, Objective.NONE);

  /** The name of the cash asset, and of uninvested money among the holdings. */
  public static final String CASH = "Cash";

  public double initialWealth() {
    if (money != null) {
      return money;
    }
    return holdings == null ? 1 : Checks.positive("The sum of the current holdings", sum(holdings));
  }

  /** Adds in 32 digits, so that the order of the names makes no difference. */
  private static double sum(Map<String, Double> amounts) {
    WideSum sum = new WideSum();
    for (double amount : amounts.values()) {
      sum.add(amount);
    }
    return sum.value();
  }

  public Terms withStart(@Nullable Double wealth, @Nullable Map<String, Double> held) {
    return new Terms(wealth, held, cashRate, target, costs, limits, objective);
  }

  public Terms withCash(@Nullable Double rate) {
    return new Terms(money, holdings, rate, target, costs, limits, objective);
  }

  public Terms with(Target value) {
    return new Terms(money, holdings, cashRate, value, costs, limits, objective);
  }

  public Terms with(Costs value) {
    return new Terms(money, holdings, cashRate, target, value, limits, objective);
  }

  public Terms with(Limits value) {
    return new Terms(money, holdings, cashRate, target, costs, value, objective);
  }

  public Terms with(Objective value) {
    return new Terms(money, holdings, cashRate, target, costs, limits, value);
  }

  public Terms with(Counts value) {
    return with(limits.with(limits.trading().with(value)));
  }

  public Counts counts() {
    return limits.trading().counts();
  }

  /** Returns these terms for one plan of many, each of which gets a shorter search by default. */
  public Terms amongMany() {
    return with(counts().amongMany());
  }

  public Terms withoutTarget() {
    return with(target.as(Target.Kind.NONE, 0));
  }

  /** Returns the same terms for another wealth, with every sum of money scaled to it. */
  public Terms scaledTo(double wealth, @Nullable Map<String, Double> held) {
    double factor = wealth / initialWealth();
    return with(costs.times(factor)).with(target.times(factor)).withStart(wealth, held);
  }

  /**
   * Returns the terms of a backtest or of orders, which are in weights unless a step says
   * otherwise.
   */
  public Terms forDecisions() {
    return objective.kind() == Objective.Kind.NONE && !objective.tracks()
        ? with(objective.as(Objective.Kind.DECISION, 0))
        : this;
  }

  public boolean inWeights() {
    return objective.inWeights();
  }

  /** Returns γ, unless there is none or it is searched for. */
  public @Nullable Double aversion() {
    if (objective.seeksReturn()) {
      return objective.kind() == Objective.Kind.UTILITY ? objective.value() : null;
    }
    return inWeights() ? costs.riskAversion() : costs.aversionInMoney();
  }

  public Terms withAversion(double gamma) {
    return objective.seeksReturn()
        ? with(objective.as(Objective.Kind.UTILITY, gamma))
        : with(costs.withRiskAversion(gamma));
  }

  /** Tells whether the trading costs are part of the objective. */
  public boolean weighsCosts() {
    return objective.seeksReturn() || aversion() != null;
  }

  /** Tells whether nobody asked for the target, which is then the default floor of a decision. */
  public boolean hasDefaultFloor() {
    return objective.kind() == Objective.Kind.DECISION
        && target.kind() == Target.Kind.NAIVE
        && !target.floor();
  }

  /** Returns the target that holds. An objective in weights has none unless one is asked for. */
  public Target aim() {
    boolean unasked = target.kind() == Target.Kind.NAIVE && !target.floor();
    return inWeights() && unasked && !hasDefaultFloor() ? target.as(Target.Kind.NONE, 0) : target;
  }

  public String describeTarget() {
    return aim().describe(inWeights()) + (hasDefaultFloor() ? " (default)" : "");
  }

  /** Tells whether τ1 changes no plan, as in weights without shorts or cash. */
  public boolean ignoresTau1() {
    boolean hasNoShorts =
        limits.longOnly()
            || (limits.all().low() >= 0
                && limits.byAsset().values().stream().allMatch(range -> range.low() >= 0));
    return inWeights() && cashRate == null && hasNoShorts;
  }
}
