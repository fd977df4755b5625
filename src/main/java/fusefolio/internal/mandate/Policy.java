package fusefolio.internal.mandate;

import fusefolio.internal.linalg.WideSum;
import fusefolio.internal.risk.Measure;
import fusefolio.internal.series.Rate;
import fusefolio.internal.support.CashAsset;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.Counts;
import fusefolio.internal.term.LimitTerm;
import fusefolio.internal.term.Range;
import fusefolio.internal.term.RiskLimit;
import fusefolio.internal.term.Term;
import fusefolio.internal.term.Terms;
import fusefolio.internal.term.WeightBounds;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the investor asks for: the start, the objective, and the costs and limits. Null stands for
 * the default.
 *
 * @param money the wealth at the start, by default one or the sum of the holdings
 * @param holdings the money in each asset before the first trade, by name
 */
public record Policy(
    @Nullable Double money,
    @Nullable Map<String, Double> holdings,
    Interest interest,
    Target target,
    Tradeoff tradeoff,
    Terms terms,
    Counts counts,
    Objective objective,
    Taxation taxation) {

  public static final Policy DEFAULT =
      new Policy(
          null,
          null,
          Interest.NONE,
          Target.NAIVE,
          Tradeoff.DEFAULT,
          Terms.USUAL,
          Counts.NONE,
          Objective.NONE,
          Taxation.NONE);

  /** The default risk aversions under taxes: to a tracking error, and to the whole risk. */
  private static final double TAXED_TRACKER = 200;

  private static final double TAXED_AVERSION = 10;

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

  public Policy withStart(@Nullable Double wealth, @Nullable Map<String, Double> held) {
    return new Policy(wealth, held, interest, target, tradeoff, terms, counts, objective, taxation);
  }

  public Policy withCash(@Nullable Rate rate) {
    return with(new Interest(rate, interest.riskFree()));
  }

  /** Returns the rate of the cash asset, if there is one. */
  public @Nullable Rate cashRate() {
    return interest.cash();
  }

  public Policy with(Interest value) {
    return new Policy(money, holdings, value, target, tradeoff, terms, counts, objective, taxation);
  }

  public Policy with(Target value) {
    return new Policy(
        money, holdings, interest, value, tradeoff, terms, counts, objective, taxation);
  }

  public Policy with(Tradeoff value) {
    return new Policy(money, holdings, interest, target, value, terms, counts, objective, taxation);
  }

  public Policy with(Terms value) {
    return new Policy(
        money, holdings, interest, target, tradeoff, value, counts, objective, taxation);
  }

  /** Changes the term with the key of a given one, or that one if there is none yet. */
  public <T extends Term> Policy with(T otherwise, UnaryOperator<T> change) {
    return with(terms.with(change.apply(terms.get(otherwise))));
  }

  public Policy with(Objective value) {
    return new Policy(money, holdings, interest, target, tradeoff, terms, counts, value, taxation);
  }

  public Policy with(Taxation value) {
    return new Policy(money, holdings, interest, target, tradeoff, terms, counts, objective, value);
  }

  /** Tells whether a plan starts from lots, whose sales are taxed. */
  public boolean isTaxed() {
    return taxation.position() != null;
  }

  /**
   * Returns the policy of orders or of a backtest, for any taxes. Tax is money, so it needs a risk
   * aversion to be weighed by, and lots are long positions. The default floor would pay tax for a
   * guess at returns.
   */
  public Policy forTaxes() {
    if (taxation.rules() == null) {
      if (taxation.isCapped()) {
        throw Checks.invalid(
            "maxGains needs the rules by which gains are counted. Give them with taxes(rules).");
      }
      return this;
    }
    if (!inWeights() || objective.kind() == Objective.Kind.SHARPE) {
      throw Checks.invalid(
          "Tax is weighed against risk in money, which %s cannot do. Use riskAversion,"
              + " maximizeUtility or targetVolatility.",
          inWeights() ? "maximizeSharpe" : "the paper's model");
    }
    Policy own =
        (hasDefaultFloor() ? withoutTarget() : this)
            .with(WeightBounds.NONE, WeightBounds::withLongOnly);
    if (!own.terms.bounds().bansShorts()
        || (Double.isFinite(terms.bounds().least()) && terms.bounds().least() < 0)) {
      throw Checks.invalid(
          "Short positions have no lots, so a plan with taxes has none. Give weightBounds from 0.");
    }
    return weighsCosts()
        ? own
        : own.withAversion(objective.tracks() ? TAXED_TRACKER : TAXED_AVERSION);
  }

  public Policy with(Counts value) {
    return new Policy(
        money, holdings, interest, target, tradeoff, terms, value, objective, taxation);
  }

  public Policy withCashBounds(Range range) {
    return with(WeightBounds.NONE, bounds -> bounds.withOwn(CashAsset.NAME, range));
  }

  public Policy withoutLimitsOnTrading() {
    return with(terms.withoutLimitsOnTrading())
        .with(counts.withoutLimitsOnTrading())
        .with(taxation.at(null));
  }

  /** Returns every limit, with the counts. */
  public List<LimitTerm> limitTerms() {
    List<LimitTerm> all = terms.of(LimitTerm.class);
    if (objective.kind() == Objective.Kind.RETURN && !objective.measure().isQuadratic()) {
      all.add(new RiskLimit(objective.measure(), objective.value()));
    }
    all.add(counts);
    return all;
  }

  /** Lists the limits, or returns an empty text. */
  public String describeLimits() {
    return Text.list(limitTerms().stream().flatMap(term -> term.describe().stream()).toList());
  }

  /** Refuses terms that the objective cannot take. */
  void requireOneModel() {
    List<String> ofWeights = new ArrayList<>();
    for (LimitTerm term : limitTerms()) {
      if (!inWeights() && term.needs().contains(Term.Need.WEIGHTS)) {
        ofWeights.addAll(term.describe());
      } else if (!objective.tracksWeights() && term.needs().contains(Term.Need.BENCHMARK)) {
        throw Checks.invalid(
            "%s needs the benchmark's weights. Give them with track(weights).", term.key());
      }
    }
    if (!inWeights() && objective.tracks()) {
      ofWeights.add("a benchmark to track");
    }
    if (!inWeights() && !objective.isOfVariance()) {
      ofWeights.add("the " + objective.measure() + " as its risk");
    }
    if (!ofWeights.isEmpty()) {
      throw Checks.invalid(
          "The paper's model cannot take %s. Choose an objective in weights, such as"
              + " minimizeRisk().",
          Text.list(ofWeights));
    }
    if (inWeights() && target.least() != null) {
      throw Checks.invalid(
          "wealthFloor is for the paper's model; in weights a plan gains nothing by losing wealth."
              + " Use targetReturn, or paperModel().");
    }
  }

  /** Returns this policy for one plan of many, each of which gets a shorter search by default. */
  public Policy amongMany() {
    return with(counts().amongMany());
  }

  public Policy withoutTarget() {
    return with(target.as(Target.Kind.NONE, 0));
  }

  /** Returns the same policy for another wealth, with every sum of money scaled to it. */
  public Policy scaledTo(double wealth, @Nullable Map<String, Double> held) {
    double factor = wealth / initialWealth();
    return with(tradeoff.times(factor)).with(target.times(factor)).withStart(wealth, held);
  }

  /**
   * Returns the policy of a backtest or of orders, which is in weights unless a step says
   * otherwise.
   */
  public Policy forDecisions() {
    return objective.kind() == Objective.Kind.NONE && !objective.inWeights()
        ? with(objective.as(Objective.Kind.DECISION, 0))
        : this;
  }

  public boolean inWeights() {
    return objective.inWeights();
  }

  /** Returns γ, unless there is none or it is searched for. */
  public @Nullable Double aversion() {
    if (objective.seeksReturn()) {
      return switch (objective.kind()) {
        case UTILITY -> objective.value();
        case RETURN -> objective.measure().isQuadratic() ? null : Double.valueOf(0);
        default -> null;
      };
    }
    return inWeights() ? tradeoff.riskAversion() : tradeoff.aversionInMoney();
  }

  public Policy withAversion(double gamma) {
    return objective.seeksReturn()
        ? with(objective.as(Objective.Kind.UTILITY, gamma))
        : with(tradeoff.withRiskAversion(gamma));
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

  /** Tells whether the user has set a floor on each period's expected return. */
  public boolean hasOwnFloor() {
    return inWeights() && !hasDefaultFloor() && aim().kind() != Target.Kind.NONE;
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
    return inWeights() && cashRate() == null && terms.bounds().bansShorts();
  }

  /** Returns the measures over scenarios that the objective and the limits use, each once. */
  public List<Measure> measures() {
    return Stream.concat(
            Stream.of(objective.measure()),
            terms.of(RiskLimit.class).stream().map(RiskLimit::measure))
        .filter(own -> !own.equals(Measure.VARIANCE))
        .distinct()
        .toList();
  }
}
