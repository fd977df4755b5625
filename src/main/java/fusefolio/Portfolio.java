package fusefolio;

import fusefolio.internal.backtest.Walk;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.GivenMoments;
import fusefolio.internal.estimate.History;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.estimate.Rolling;
import fusefolio.internal.estimate.ScenarioTable;
import fusefolio.internal.estimate.Source;
import fusefolio.internal.estimate.Span;
import fusefolio.internal.estimate.Timing;
import fusefolio.internal.estimate.WeightRule;
import fusefolio.internal.file.layout.DatedRows;
import fusefolio.internal.mandate.BenchmarkWeights;
import fusefolio.internal.mandate.DatedWeights;
import fusefolio.internal.mandate.Interest;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.NamedTables;
import fusefolio.internal.mandate.Objective;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.mandate.Target;
import fusefolio.internal.mandate.TrackedRule;
import fusefolio.internal.mandate.TrackedWeights;
import fusefolio.internal.orders.Dealer;
import fusefolio.internal.orders.OrderList;
import fusefolio.internal.orders.TaxSweep;
import fusefolio.internal.orders.Ticket;
import fusefolio.internal.plan.Planner;
import fusefolio.internal.plan.Recovery;
import fusefolio.internal.series.DatedTable;
import fusefolio.internal.series.DatedTables;
import fusefolio.internal.series.NameIndex;
import fusefolio.internal.series.Names;
import fusefolio.internal.series.Rate;
import fusefolio.internal.support.CashAsset;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.SizeLimits;
import fusefolio.internal.support.Strictness;
import fusefolio.internal.support.Text;
import fusefolio.internal.term.ActiveBounds;
import fusefolio.internal.term.BorrowFee;
import fusefolio.internal.term.CashBorrowRate;
import fusefolio.internal.term.DatedGroups;
import fusefolio.internal.term.DatedRanges;
import fusefolio.internal.term.Exclusion;
import fusefolio.internal.term.ExposureLimit;
import fusefolio.internal.term.GrossExposureLimit;
import fusefolio.internal.term.GroupLimit;
import fusefolio.internal.term.MarketImpact;
import fusefolio.internal.term.Range;
import fusefolio.internal.term.ReturnUncertainty;
import fusefolio.internal.term.RiskLimit;
import fusefolio.internal.term.Term;
import fusefolio.internal.term.TradeBan;
import fusefolio.internal.term.TradeBounds;
import fusefolio.internal.term.TradingCosts;
import fusefolio.internal.term.TurnoverLimit;
import fusefolio.internal.term.WeightBounds;
import fusefolio.internal.tuning.Axes;
import fusefolio.internal.tuning.CapSweep;
import fusefolio.internal.tuning.Sweep;
import fusefolio.internal.tuning.Validation;
import fusefolio.internal.view.result.BlotterView;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Period;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.Table;

/**
 * A multi-period portfolio model. It is immutable: each step returns a new model, so a cell can be
 * run again and a base model can be branched.
 *
 * <pre>{@code
 * Plan today = Portfolio.fromReturns(returns).weightBounds(0, 0.15).decide();
 * Plan study = Portfolio.fromReturns(returns).window(120).rebalanceEvery(12).fusedLasso(1e-2, 1e-2).solve();
 * }</pre>
 *
 * <p>The steps by topic, which {@link Help} searches:
 *
 * <dl>
 *   <dt>Data
 *   <dd>{@link #fromReturns}, {@link #fromMoments}, {@link #universe}
 *   <dt>Dates
 *   <dd>{@link #window}, {@link #rebalanceEvery}, {@link #startAt}, {@link #periods}, {@link
 *       #planAhead}, {@link #tradeDelay}
 *   <dt>Estimates
 *   <dd>{@link #covariance}, {@link #expectedReturns}, {@link #forecastDecay}, {@link
 *       #returnUncertainty}
 *   <dt>Money and cash
 *   <dd>{@link #initialWealth}, {@link #currentHoldings}, {@link #cash}, {@link #cashBorrowRate},
 *       {@link #riskFreeRate}
 *   <dt>Objectives
 *   <dd>{@link #minimizeRisk}, {@link #maximizeUtility}, {@link #maximizeSharpe}, {@link
 *       #targetVolatility}, {@link #riskAversion}
 *   <dt>Tail risk and drawdown
 *   <dd>{@link #risk}, {@link #riskLimit}, {@link #targetRisk}, {@link #scenarios}
 *   <dt>Targets
 *   <dd>{@link #targetReturn}, {@link #targetWealth}, {@link #targetAsFloor}, {@link #noTarget}
 *   <dt>Benchmarks
 *   <dd>{@link #track}, {@link #activeWeightBounds}
 *   <dt>Penalties and the paper's model
 *   <dd>{@link #fusedLasso}, {@link #driftAware}, {@link #paperModel}, {@link #wealthFloor}
 *   <dt>Costs and fees
 *   <dd>{@link #tradingCosts}, {@link #borrowCost}, {@link #marketImpact}
 *   <dt>Limits on holdings
 *   <dd>{@link #longOnly}, {@link #weightBounds}, {@link #groupLimit}, {@link #groupLimits}, {@link
 *       #exposureLimit}, {@link #maxGrossExposure}, {@link #exclude}
 *   <dt>Limits on trading
 *   <dd>{@link #maxTurnover}, {@link #tradeBounds}, {@link #noTrade}, {@link #buyOnly}
 *   <dt>Limits on counts (cardinality)
 *   <dd>{@link #maxHoldings}, {@link #maxTrades}, {@link #minPosition}, {@link #searchBudget}
 *   <dt>Taxes
 *   <dd>{@link #taxes}, {@link #maxGains}, {@link #taxCurve}
 *   <dt>Plans, orders and backtests
 *   <dd>{@link #decide}, {@link #orders}, {@link #backtest}, {@link #solve}, {@link #strict}
 *   <dt>Tuning and comparing
 *   <dd>{@link #tune}, {@link #tuneRiskAversion}, {@link #grid}, {@link #frontier}, {@link
 *       #holdingsCurve}, {@link #compare}
 * </dl>
 */
public final class Portfolio {
  static {
    Displayable.install();
  }

  private static final int GRID_SIZE = 10;
  private static final int TUNING_SIZE = 6;
  private static final int FRONTIER_POINTS = 20;

  final Source source;
  final Policy policy;

  final @Nullable Strictness strictness;

  private Portfolio(Source source, Policy policy, @Nullable Strictness strictness) {
    this.source = source;
    this.policy = policy;
    this.strictness = strictness;
  }

  /**
   * Starts a model that estimates each period's moments from the returns before it. Example: {@code
   * Portfolio.fromReturns(Prices.example().toReturns())}
   */
  public static Portfolio fromReturns(Returns returns) {
    return new Portfolio(History.of(returns.survey), Policy.DEFAULT, null);
  }

  /** Starts from a table of returns; see {@link Returns#of(Table)}. */
  public static Portfolio fromReturns(Table returns) {
    return fromReturns(Returns.of(returns));
  }

  /** Starts from returns as fractions, with a row for each date, oldest first. */
  public static Portfolio fromReturns(Matrix returns) {
    return fromReturns(Returns.of(returns));
  }

  /** Starts from returns as fractions, with a row for each date, oldest first. */
  public static Portfolio fromReturns(double[][] returns) {
    return fromReturns(Returns.of(returns));
  }

  /**
   * Starts from your own moments. Example: {@code Portfolio.fromMoments(List.of(Matrix.eye(2)),
   * Matrix.of(new double[][] {{0.05, 0.07}}))}
   *
   * @param covariances one for each period; singular ones are fine
   * @param expectedReturns periods by assets, each the fraction gained over the whole period
   */
  public static Portfolio fromMoments(List<Matrix> covariances, Matrix expectedReturns) {
    return new Portfolio(
        new Source.Given(
            GivenMoments.of(
                covariances.stream().map(Portfolio::rowsOf).toList(), expectedReturns.toArray())),
        Policy.DEFAULT,
        null);
  }

  private static double[][] rowsOf(Matrix matrix) {
    Interrupts.check();
    return matrix.toArray();
  }

  /**
   * Sets the rows that each estimate uses. The default follows the data's frequency. Example:
   * {@code model.window(252)}
   */
  public Portfolio window(int rows) {
    return timed("window", timing -> timing.withWindow(Span.ofRows("window", rows, 2)));
  }

  /**
   * Sets the calendar time that each estimate uses. Example: {@code
   * model.window(Period.ofYears(2))}
   */
  public Portfolio window(Period period) {
    return timed("window", timing -> timing.withWindow(Span.of("window", period)));
  }

  /**
   * Sets the rows in a period. The default follows the data's frequency. Example: {@code
   * model.rebalanceEvery(21)}
   */
  public Portfolio rebalanceEvery(int rows) {
    return timed(
        "rebalanceEvery", timing -> timing.withEvery(Span.ofRows("rebalanceEvery", rows, 1)));
  }

  /**
   * Sets the calendar time between rebalancing dates. Example: {@code
   * model.rebalanceEvery(Period.ofMonths(3))}
   */
  public Portfolio rebalanceEvery(Period period) {
    return timed("rebalanceEvery", timing -> timing.withEvery(Span.of("rebalanceEvery", period)));
  }

  /**
   * Rebalances on the first trading day of each week, month, quarter or year. The plan starts on
   * the first such day that {@link #startAt} and the window allow. Example: {@code
   * model.rebalanceEvery(Frequency.MONTHLY)}
   */
  public Portfolio rebalanceEvery(Frequency frequency) {
    return timed(
        "rebalanceEvery", timing -> timing.withEvery(Span.of("rebalanceEvery", frequency)));
  }

  /**
   * Starts on the first row from a date on, such as {@code "1985-07"}, or on a labelled row. That
   * row is not in the first window. The default is the first row with a full window. Example:
   * {@code model.startAt("2015-01")}
   */
  public Portfolio startAt(String date) {
    return timed("startAt", timing -> timing.withStart(date));
  }

  /** Starts on the first row from a date on. */
  public Portfolio startAt(LocalDate date) {
    return startAt(date.toString());
  }

  /**
   * Sets the number of periods. The default is every period that begins inside the data. Example:
   * {@code model.periods(10)}
   */
  public Portfolio periods(int count) {
    return timed("periods", timing -> timing.withPeriods(Checks.atLeast("periods", count, 1)));
  }

  /**
   * Makes the plan causal. {@link #solve()} then plans this many periods from the data's last date
   * on, with the last window's estimates, whatever {@code startAt} and {@code periods} say. {@link
   * #backtest()} looks this far ahead on each date (default 4). Example: {@code model.planAhead(1)}
   */
  public Portfolio planAhead(int periods) {
    SizeLimits.periodsAhead("planAhead", Checks.atLeast("planAhead", periods, 1));
    return timed("planAhead", timing -> timing.withAhead(periods));
  }

  /**
   * Makes a backtest fill its trades this many rows after the close that decided them. The default
   * is 0, that same close, which flatters a signal that is made from it. Example: {@code
   * model.tradeDelay(1)}
   */
  public Portfolio tradeDelay(int rows) {
    return timed("tradeDelay", timing -> timing.withDelay(Checks.atLeast("tradeDelay", rows, 0)));
  }

  /**
   * Holds and estimates only the assets that are members on each date, such as those of an index.
   * The table has Asset, Start and End; or Date and Asset, with all members on each date; or Date
   * and a column of ones and zeros for each asset. Example: {@code
   * model.universe(Table.read().csv("members.csv"))}
   */
  public Portfolio universe(Table members) {
    return with(source.history("universe").withMembers(DatedTables.members(members)), policy);
  }

  /**
   * Sets how covariances are estimated. The default is {@link Covariance#sample()}. Example: {@code
   * model.covariance(Covariance.ledoitWolf())}
   */
  public Portfolio covariance(Covariance covariance) {
    return with(source.history("covariance").with(covariance.estimator), policy);
  }

  /**
   * Sets where expected returns come from. The default is {@link Mean#sample()}. Example: {@code
   * model.expectedReturns(Mean.shrunk(0.75))}
   */
  public Portfolio expectedReturns(Mean mean) {
    return with(source.history("expectedReturns").expecting(mean.parts), policy);
  }

  /**
   * Sets the money at the start: by default 1, or the sum of the current holdings. Risk grows with
   * its square, so scale the penalties with it. Example: {@code model.initialWealth(1_000_000)}
   */
  public Portfolio initialWealth(double wealth) {
    return with(policy.withStart(Checks.positive("initialWealth", wealth), policy.holdings()));
  }

  /**
   * Starts from money that is already in assets, by name, and penalises the first trade. "Cash" is
   * money that is not invested. Example: {@code model.currentHoldings(Map.of("KO", 60_000, "Cash",
   * 40_000))}
   */
  public Portfolio currentHoldings(Map<String, ? extends Number> money) {
    Map<String, Double> held = Checks.finiteByName("The current holding", money);
    Mandate.positions(NameIndex.of(source.assets()), held);
    return with(policy.withStart(policy.money(), held));
  }

  /**
   * Adds an asset named "Cash" with a yearly risk-free rate, such as 0.03, and no risk, penalty or
   * cost. It is never negative, unless its own {@link #weightBounds(String, double, double)} allow
   * that. Example: {@code model.cash(0.03)}
   */
  public Portfolio cash(double yearlyRate) {
    return earning(policy.withCash(new Rate.Fixed(Checks.rate("The rate of cash", yearlyRate))));
  }

  /** Adds cash whose yearly rate changes: a table of dates and fractions. */
  public Portfolio cash(Table yearlyRates) {
    return earning(policy.withCash(Rate.of("rates of cash", yearlyRates)));
  }

  /**
   * Sets the yearly rate that Sharpe and Sortino ratios, {@link #maximizeSharpe} and a market's
   * implied returns count from. The default is that of {@link #cash}, or zero. It adds no asset.
   * Example: {@code model.riskFreeRate(0.03)}
   */
  public Portfolio riskFreeRate(double yearly) {
    return over(new Rate.Fixed(Checks.rate("riskFreeRate", yearly)));
  }

  /**
   * Sets it by date: a table of dates and yearly fractions, each of which holds from its date on.
   */
  public Portfolio riskFreeRate(Table yearlyRates) {
    return over(Rate.of("risk-free rates", yearlyRates));
  }

  /**
   * Sets it from what a riskless asset returned in each row: one series, or French's factors with
   * their column RF.
   */
  public Portfolio riskFreeRate(Returns riskless) {
    return over(
        Rate.earned("risk-free returns", riskless.panel, source.history("riskFreeRate").survey()));
  }

  private Portfolio over(Rate riskFree) {
    return earning(policy.with(new Interest(policy.cashRate(), riskFree)));
  }

  private Portfolio earning(Policy changed) {
    return with(
        source instanceof History history
            ? history.withRiskFree(changed.interest().hurdle())
            : source,
        changed);
  }

  /**
   * Sets the yearly rate on negative {@link #cash}, such as 0.06, which is by default the rate that
   * it earns. Backtests pay it, and a plan with a risk aversion weighs it. Example: {@code
   * model.cash(0.03).cashBorrowRate(0.06)}
   */
  public Portfolio cashBorrowRate(double yearlyRate) {
    return with(new CashBorrowRate(new Rate.Fixed(Checks.rate("cashBorrowRate", yearlyRate))));
  }

  /** Sets that rate by date: a table of dates and yearly fractions. */
  public Portfolio cashBorrowRate(Table yearlyRates) {
    return with(new CashBorrowRate(Rate.of("rates on borrowed cash", yearlyRates)));
  }

  /**
   * Sets the expected wealth at the end, in money. The default is that of the naive portfolio.
   * Example: {@code model.initialWealth(100).targetWealth(120)}
   */
  public Portfolio targetWealth(double wealth) {
    return with(
        policy.with(
            policy.target().as(Target.Kind.WEALTH, Checks.positive("targetWealth", wealth))));
  }

  /**
   * Sets the target as a compound yearly return, such as 0.08. Without dates, a period counts as a
   * year. Example: {@code model.targetReturn(0.08)}
   */
  public Portfolio targetReturn(double yearly) {
    return with(
        policy.with(
            policy.target().as(Target.Kind.YEARLY_RETURN, Checks.rate("targetReturn", yearly))));
  }

  /**
   * Lets the expected final wealth exceed the target. In weights every target is a floor, and this
   * step alone asks for the expected return of equal weights. Example: {@code
   * model.targetReturn(0.08).targetAsFloor()}
   */
  public Portfolio targetAsFloor() {
    return with(policy.with(policy.target().asFloor(true)));
  }

  /**
   * Keeps the expected wealth of the paper's model at this much money or more on every date, so
   * that it cannot lower its risk by losing. Example: {@code model.wealthFloor(0.9)}
   */
  public Portfolio wealthFloor(double wealth) {
    return with(policy.with(policy.target().withLeast(Checks.positive("wealthFloor", wealth))));
  }

  /**
   * Drops the target, which leaves the plan of least risk and penalties. Example: {@code
   * model.noTarget()}
   */
  public Portfolio noTarget() {
    return with(policy.with(policy.target().as(Target.Kind.NONE, 0)));
  }

  /**
   * Forbids short positions and borrowing, but where a bound by name allows some. The holdings then
   * add up to the wealth, so τ1 does almost nothing. Example: {@code model.longOnly()}
   */
  public Portfolio longOnly() {
    return with(WeightBounds.NONE, WeightBounds::withLongOnly);
  }

  /**
   * Sets the minimum and the maximum weight of every asset but cash, as fractions of each period's
   * wealth. A bound may be infinite. Example: {@code model.weightBounds(0, 0.15)}
   */
  public Portfolio weightBounds(double low, double high) {
    return with(WeightBounds.NONE, old -> old.withAll(Range.of("weightBounds", low, high)));
  }

  /**
   * Bounds one asset, as fractions of wealth, in place of the bounds for all. Example: {@code
   * model.weightBounds("KO", 0.02, 0.1)}
   */
  public Portfolio weightBounds(String asset, double low, double high) {
    Range range = Range.of("weightBounds of " + Text.quote(asset), low, high);
    return with(WeightBounds.NONE, old -> old.withOwn(asset, range));
  }

  /**
   * Bounds the summed weight of some assets, such as a sector, as fractions of wealth. Groups may
   * overlap. Example: {@code model.groupLimit("energy", 0, 0.1, "XOM", "CVX")}
   */
  public Portfolio groupLimit(String name, double low, double high, String... assets) {
    return groupLimit(name, low, high, List.of(assets));
  }

  /** Bounds the summed weight of a collection of assets, as fractions of wealth. */
  public Portfolio groupLimit(String name, double low, double high, Collection<String> assets) {
    Checks.atLeast("The number of assets in the group " + Text.quote(name), assets.size(), 1);
    Range range = Range.of("The group " + Text.quote(name), low, high);
    return with(new GroupLimit(name, range, List.copyOf(assets)));
  }

  /**
   * Caps leverage, the sum of absolute weights without cash: 1.6 allows a 130/30 portfolio.
   * Example: {@code model.maxGrossExposure(1.6)}
   */
  public Portfolio maxGrossExposure(double most) {
    return with(new GrossExposureLimit(Checks.positive("maxGrossExposure", most)));
  }

  /**
   * Sets the penalties. In the paper's model they take the place of any risk aversion, and by
   * default both are the first window's mean variance times the initial wealth. In weights they are
   * added to any objective, each over the initial wealth. Example: {@code model.fusedLasso(1e-3,
   * 1e-3)}
   *
   * @param tau1 on the size of holdings: larger means fewer holdings and fewer shorts
   * @param tau2 on their changes: larger means fewer transactions
   */
  public Portfolio fusedLasso(double tau1, double tau2) {
    return with(
        policy.with(
            policy
                .tradeoff()
                .withPenalties(
                    Checks.notNegative("tau1", tau1), Checks.notNegative("tau2", tau2))));
  }

  /**
   * Puts the paper's τ2 on real trades, {@code u[j + 1] − (1 + r[j]) ∘ u[j]}, so that a holding can
   * drift at no cost. Example: {@code model.fusedLasso(1e-3, 1e-3).driftAware()}
   */
  public Portfolio driftAware() {
    return with(policy.with(policy.tradeoff().withDrift()));
  }

  /**
   * Sets the transaction cost, of commission and spread, in basis points (default 10). Backtests
   * and orders pay it, and a plan with a risk aversion weighs it. Example: {@code
   * model.tradingCosts(20)}
   */
  public Portfolio tradingCosts(double basisPoints) {
    return with(TradingCosts.USUAL, old -> old.withAll(basisPoints));
  }

  /**
   * Sets the costs of some assets in basis points, by name. The others keep the cost for all.
   * Example: {@code model.tradingCosts(Map.of("RRC", 50))}
   */
  public Portfolio tradingCosts(Map<String, ? extends Number> basisPoints) {
    return with(TradingCosts.USUAL, old -> old.withOwn(basisPoints, source.assets()));
  }

  /** Sets the costs from a table: by name, or by date, wide or long. */
  public Portfolio tradingCosts(Table basisPoints) {
    return DatedRows.isDated(basisPoints)
        ? with(TradingCosts.USUAL, old -> old.withDated(basisPoints, source.assets()))
        : tradingCosts(NamedTables.numbers(basisPoints, null));
  }

  /**
   * Sets the fee on short positions, as a fraction a year. Example: {@code model.borrowCost(0.005)}
   */
  public Portfolio borrowCost(double yearly) {
    return with(BorrowFee.NONE, old -> old.withAll(yearly));
  }

  /**
   * Sets the fees of some assets, by name, as fractions a year. The others keep the fee for all.
   */
  public Portfolio borrowCost(Map<String, ? extends Number> yearly) {
    return with(BorrowFee.NONE, old -> old.withOwn(yearly, source.assets()));
  }

  /** Sets the fees from a table: by name, or by date, wide or long. */
  public Portfolio borrowCost(Table yearly) {
    return DatedRows.isDated(yearly)
        ? with(BorrowFee.NONE, old -> old.withDated(yearly, source.assets()))
        : borrowCost(NamedTables.numbers(yearly, null));
  }

  /**
   * Makes a trade of {@code x} in money cost {@code σ · |x|^1.5 / √volume} more in slippage, with a
   * day's volatility from the covariance. Example: {@code
   * model.initialWealth(1e8).marketImpact(5e7)}
   *
   * @param dailyVolume the money traded in each asset in a day, in the unit of the wealth
   */
  public Portfolio marketImpact(double dailyVolume) {
    return with(MarketImpact.NONE, old -> old.withAll(dailyVolume));
  }

  /** Sets the daily volumes of some assets in money, by name. The others need a volume for all. */
  public Portfolio marketImpact(Map<String, ? extends Number> dailyVolume) {
    return with(MarketImpact.NONE, old -> old.withOwn(dailyVolume, source.assets()));
  }

  /** Sets the volumes from a table: by name, or by date, wide or long. */
  public Portfolio marketImpact(Table dailyVolume) {
    return DatedRows.isDated(dailyVolume)
        ? with(MarketImpact.NONE, old -> old.withDated(dailyVolume, source.assets()))
        : marketImpact(NamedTables.numbers(dailyVolume, null));
  }

  /**
   * Says how far every yearly return may be from its forecast, such as 0.02. A plan with a risk
   * aversion counts that against each position, long or short. Example: {@code
   * model.returnUncertainty(0.02)}
   */
  public Portfolio returnUncertainty(double yearly) {
    return with(ReturnUncertainty.NONE, old -> old.withAll(yearly));
  }

  /** Sets the uncertainties of some assets, by name. The others keep the one for all. */
  public Portfolio returnUncertainty(Map<String, ? extends Number> yearly) {
    return with(ReturnUncertainty.NONE, old -> old.withOwn(yearly, source.assets()));
  }

  /** Sets the uncertainties from a table: by name, or by date, wide or long. */
  public Portfolio returnUncertainty(Table yearly) {
    return DatedRows.isDated(yearly)
        ? with(ReturnUncertainty.NONE, old -> old.withDated(yearly, source.assets()))
        : returnUncertainty(NamedTables.numbers(yearly, null));
  }

  /**
   * Weighs the costs against {@code γ/2} times each period's variance. In the paper's model that
   * takes the place of {@link #fusedLasso}, and the variance is over the initial wealth. Example:
   * {@code model.minimizeRisk().riskAversion(5)}
   */
  public Portfolio riskAversion(double gamma) {
    return with(
        policy.with(policy.tradeoff().withRiskAversion(Checks.positive("riskAversion", gamma))));
  }

  /**
   * Decides in weights: the most expected return, less the costs and {@code γ/2} times the
   * variance. Example: {@code model.maximizeUtility(5)}
   */
  public Portfolio maximizeUtility(double gamma) {
    return aiming(
        Objective.Kind.UTILITY, Checks.positive("The risk aversion of maximizeUtility", gamma));
  }

  /**
   * Decides in weights: the least variance, plus the penalties, or with {@link #riskAversion} plus
   * the costs. There is no target unless one is given. Example: {@code model.minimizeRisk()}
   */
  public Portfolio minimizeRisk() {
    return aiming(Objective.Kind.RISK, 0);
  }

  /**
   * Decides in weights: the best ratio of expected return, after costs and over the {@link
   * #riskFreeRate}, to volatility. It holds no cash unless a limit asks for some. Under {@link
   * #track} it is the information ratio. Example: {@code model.maximizeSharpe()}
   */
  public Portfolio maximizeSharpe() {
    return aiming(Objective.Kind.SHARPE, 0);
  }

  /**
   * Decides in weights: the most expected return after costs at a yearly volatility, such as 0.1.
   * Under {@link #track} that is the tracking error. Example: {@code model.targetVolatility(0.15)}
   */
  public Portfolio targetVolatility(double yearly) {
    return aiming(Objective.Kind.VOLATILITY, Checks.positive("targetVolatility", yearly));
  }

  /**
   * Decides in weights: the most expected return after costs at a level of the chosen {@link
   * #risk}, for one row. Example: {@code model.risk(Risk.cvar(0.95)).targetRisk(0.025)}
   */
  public Portfolio targetRisk(double level) {
    return aiming(Objective.Kind.RETURN, Checks.positive("targetRisk", level));
  }

  /**
   * Sets the measure that the objective takes as its risk, such as tail risk or drawdown, in place
   * of the variance. Alone it implies {@link #minimizeRisk()}. Example: {@code
   * model.risk(Risk.cvar(0.95))}
   */
  public Portfolio risk(Risk risk) {
    boolean keeps = risk.equals(Risk.variance()) && !(source instanceof History);
    History history = keeps ? null : source.history("risk");
    return with(
        history == null ? source : history.with(history.scenarios().forMeasure(risk.measure)),
        policy.with(policy.objective().with(risk.measure)));
  }

  /**
   * Caps a measure of risk in each period, as a fraction of wealth, beside any objective. Each
   * measure can have a cap, but for the variance and the semivariance. Example: {@code
   * model.riskLimit(Risk.maxDrawdown(), 0.2)}
   */
  public Portfolio riskLimit(Risk risk, double most) {
    return with(new RiskLimit(risk.measure, most));
  }

  /**
   * Takes scenarios of one row's returns, such as simulations or stress tests, in place of each
   * window's rows. The table has a column for each asset and for a tracked index. It may have a
   * column of names, and one named Probability. Example: {@code
   * model.risk(Risk.worstLoss()).scenarios(Table.read().csv("stress.csv"))}
   */
  public Portfolio scenarios(Table scenarios) {
    History history = source.history("scenarios");
    return with(
        history.with(history.scenarios().with(ScenarioTable.of(scenarios, source.assets()))),
        policy);
  }

  /**
   * Uses the paper's model in money, also in backtests, tuning and orders. Example: {@code
   * model.paperModel()}
   */
  public Portfolio paperModel() {
    return aiming(Objective.Kind.PAPER, 0);
  }

  /**
   * Measures risk against a benchmark's weights or market values, by name, which are scaled to add
   * up to one. Alone it implies {@link #minimizeRisk()}. Example: {@code model.track(Map.of("KO",
   * 0.6, "XOM", 0.4))}
   */
  public Portfolio track(Map<String, ? extends Number> weights) {
    Map<String, Double> benchmark = Checks.finiteByName("The benchmark's weight", weights);
    Names.positions(
        source.assets(),
        benchmark.keySet().stream().filter(name -> !CashAsset.is(name)).toList(),
        "track");
    return tracking(BenchmarkWeights.of(benchmark));
  }

  /**
   * Follows a rule such as risk parity, which is worked out anew on each date, under this model's
   * costs and limits. With neither, the plan has exactly the rule's weights. Example: {@code
   * model.track(Benchmark.riskParity()).riskAversion(20)}
   */
  public Portfolio track(Benchmark benchmark) {
    return benchmark.tracking.apply(this);
  }

  Portfolio tracking(WeightRule rule) {
    return with(
        source.withoutIndex(), policy.with(policy.objective().tracking(new TrackedRule(rule))));
  }

  /**
   * Tracks the weights or market values in a table: by name, or a whole list for each date, wide or
   * long.
   */
  public Portfolio track(Table weights) {
    return DatedRows.isDated(weights)
        ? tracking(new DatedWeights(DatedWeights.read(weights).forAssets(source.assets()), true))
        : track(NamedTables.numbers(weights, null));
  }

  /** Cash among the weights must be there to be held, or stocks would be bought in its place. */
  private Portfolio tracking(TrackedWeights weights) {
    boolean needsCash =
        policy.cashRate() == null
            && source.assets().stream().noneMatch(CashAsset::is)
            && weights.holdsCash();
    return with(
        source.withoutIndex(),
        (needsCash ? policy.withCash(Rate.Fixed.ZERO) : policy)
            .with(policy.objective().tracking(weights)));
  }

  /**
   * Tracks the weights in a file: a fund's list of holdings as it was published, or a name and a
   * number in each row, or weights by date. What a fund holds and the data lack is left out, with a
   * caution.
   */
  public Portfolio track(Path file) {
    return track(file, ReadOptions.defaults());
  }

  /** Tracks the weights in a file that needs options, such as the {@code column} of the weights. */
  public Portfolio track(Path file, ReadOptions options) {
    return DatedRows.isDated(file, options.hints)
        ? track(DatedWeights.read(file, options.hints))
        : tracking(BenchmarkWeights.read(file, options.hints, source.assets()));
  }

  /**
   * Measures risk against the returns of one index, matched by date. Example: {@code
   * model.track(Prices.exampleIndex().toReturns())}
   */
  public Portfolio track(Returns index) {
    return with(
        source.history("track").tracking(index.panel),
        policy.with(policy.objective().trackingIndex(index.assets().get(0))));
  }

  /**
   * Expects {@code decayᵏ} times the forecast in step {@code k} ahead, counted from zero. Example:
   * {@code model.planAhead(4).forecastDecay(0.5)}
   */
  public Portfolio forecastDecay(double decay) {
    return with(policy.with(policy.objective().withDecay(decay)));
  }

  /**
   * Bounds single assets, from a table of names with the columns Low and High, as fractions of
   * wealth. An empty cell keeps the bound for all assets that was set before. With a first column
   * of dates, each row holds from its date on.
   */
  public Portfolio weightBounds(Table bounds) {
    if (DatedRows.isDated(bounds)) {
      return bounded(DatedRanges.of("bounds", bounds));
    }
    Portfolio model = this;
    Range all = policy.terms().bounds().all();
    for (Map.Entry<String, Range> own : NamedTables.ranges(bounds).entrySet()) {
      Range range = own.getValue();
      model =
          model.weightBounds(
              own.getKey(),
              Double.isFinite(range.low()) ? range.low() : policy.terms().bounds().least(),
              Double.isFinite(range.high()) ? range.high() : all.high());
    }
    return model;
  }

  /** Bounds single assets by date, from a table for each end, wide or long. */
  public Portfolio weightBounds(Table lows, Table highs) {
    return bounded(DatedRanges.of(lows, highs));
  }

  private Portfolio bounded(DatedRanges ranges) {
    return with(WeightBounds.NONE, old -> old.withDated(ranges, source.assets()));
  }

  /**
   * Bounds every group alike, such as each sector or country, as fractions of wealth, from a table
   * of all assets with their group, which may be dated. Example: {@code
   * model.groupLimits(Table.read().csv("sectors.csv"), 0, 0.3)}
   */
  public Portfolio groupLimits(Table members, double low, double high) {
    if (DatedRows.isDated(members)) {
      return with(
          new DatedGroups(
              NamedTables.grouping(members, source.assets(), true),
              Range.of("groupLimits", low, high),
              Map.of(),
              null));
    }
    Portfolio model = this;
    for (Map.Entry<String, List<String>> group :
        NamedTables.groups(NamedTables.withOneGrouping(members), source.assets()).entrySet()) {
      model = model.groupLimit(group.getKey(), low, high, group.getValue());
    }
    return model;
  }

  /**
   * Bounds the groups that a second table names, with the columns Low and High as fractions of
   * wealth. The first may have several columns of groups, such as sectors and countries. Either may
   * be dated.
   */
  public Portfolio groupLimits(Table members, Table bounds) {
    boolean dated = DatedRows.isDated(bounds);
    if (dated || DatedRows.isDated(members)) {
      return with(
          new DatedGroups(
              NamedTables.grouping(members, source.assets(), false),
              Range.ANY,
              dated ? Map.of() : NamedTables.ranges(bounds),
              dated ? DatedRanges.of("bounds of the groups", bounds) : null));
    }
    Map<String, List<String>> groups = NamedTables.groups(members, source.assets());
    List<List<String>> assets = List.copyOf(groups.values());
    Portfolio model = this;
    for (Map.Entry<String, Range> own : NamedTables.ranges(bounds).entrySet()) {
      int group =
          Names.among(
              List.copyOf(groups.keySet()),
              List.of(own.getKey()),
              "The groups of the data's assets")[0];
      model =
          model.groupLimit(
              own.getKey(), own.getValue().low(), own.getValue().high(), assets.get(group));
    }
    return model;
  }

  /**
   * Caps purchases plus sales in each period, without cash, as a fraction of wealth. Example:
   * {@code model.maxTurnover(0.2)}
   */
  public Portfolio maxTurnover(double most) {
    return with(new TurnoverLimit(Checks.notNegative("maxTurnover", most)));
  }

  /**
   * Bounds every asset's trade in each period, as fractions of wealth. A sale is negative, so −0.05
   * and 0.05 allow 5% either way. A bound may be infinite. Example: {@code model.tradeBounds(-0.05,
   * 0.05)}
   */
  public Portfolio tradeBounds(double low, double high) {
    return with(TradeBounds.NONE, old -> old.withAll(low, high));
  }

  /** Bounds one asset's trades, in place of the bounds for all. */
  public Portfolio tradeBounds(String asset, double low, double high) {
    if (CashAsset.is(asset) && NameIndex.of(source.assets()).find(asset) < 0) {
      throw Checks.invalid(
          "tradeBounds is for the assets; cash takes up what their trades leave. Bound it with"
              + " weightBounds(\"Cash\", low, high).");
    }
    String name = named("tradeBounds", List.of(asset)).get(0);
    return with(TradeBounds.NONE, old -> old.withOwn(name, low, high));
  }

  /**
   * Holds at most so many assets in each period, without cash. The certificate tells whether the
   * choice is proven best. Example: {@code model.maxHoldings(8)}
   */
  public Portfolio maxHoldings(int most) {
    return with(policy.with(policy.counts().withHoldings(Checks.atLeast("maxHoldings", most, 1))));
  }

  /**
   * Holds no position, long or short, that is smaller than a fraction of wealth. Example: {@code
   * model.minPosition(0.03)}
   */
  public Portfolio minPosition(double least) {
    return with(policy.with(policy.counts().withPosition(least)));
  }

  /**
   * Trades at most so many assets in each period, without cash. Without current holdings the first
   * purchase does not count. Example: {@code model.maxTrades(4)}
   */
  public Portfolio maxTrades(int most) {
    return with(policy.with(policy.counts().withTrades(Checks.atLeast("maxTrades", most, 0))));
  }

  /**
   * Sets the convex solves that each search under those limits, or under a broker's, may take. The
   * default is 100 to 5,000 by the plan's size, and a tenth of that for one plan of many. Example:
   * {@code model.maxHoldings(8).searchBudget(20_000)}
   */
  public Portfolio searchBudget(int solves) {
    return with(policy.with(policy.counts().withBudget(Checks.atLeast("searchBudget", solves, 1))));
  }

  /**
   * Keeps some assets at their current weights, even outside their bounds. Example: {@code
   * model.noTrade("KO")}
   */
  public Portfolio noTrade(String... assets) {
    Checks.atLeast("The number of assets in noTrade", assets.length, 1);
    return noTrade(List.of(assets));
  }

  /** Keeps a collection of assets at their current weights. An empty one changes nothing. */
  public Portfolio noTrade(Collection<String> assets) {
    return with(TradeBan.ON_TRADES, old -> old.with(named("noTrade", assets)));
  }

  /**
   * Keeps some assets out of every plan. Names that the data lack are fine, so a firm's whole list
   * will do. Example: {@code model.exclude("XOM", "PM")}
   */
  public Portfolio exclude(String... assets) {
    return exclude(List.of(assets));
  }

  /** Keeps a collection of assets out of every plan. */
  public Portfolio exclude(Collection<String> assets) {
    return with(Exclusion.NONE, old -> old.with(assets, source.assets()));
  }

  /**
   * Makes orders and backtests weigh the tax on each lot against risk and costs, harvest losses,
   * and make no wash sale. The plan is then long-only. Its risk aversion is by default 200 under
   * {@code track}, and else 10. Example: {@code model.taxes(Taxes.unitedStates(0.408, 0.238))}
   */
  public Portfolio taxes(Taxes rules) {
    return with(policy.with(policy.taxation().with(rules.rules)));
  }

  /**
   * Caps the net gain that is realised in each calendar year, in money. With {@link #planAhead} it
   * spreads a transition over years. Example: {@code
   * model.taxes(Taxes.flat(0.25)).maxGains(100_000)}
   */
  public Portfolio maxGains(double money) {
    return with(
        policy.with(policy.taxation().withMostGains(Checks.notNegative("maxGains", money))));
  }

  /**
   * Forbids selling some assets, or all if none is named. Example: {@code model.buyOnly("KO",
   * "XOM")}
   */
  public Portfolio buyOnly(String... assets) {
    return buyOnly(assets.length == 0 ? source.assets() : List.of(assets));
  }

  /** Forbids selling a collection of assets. An empty one forbids nothing. */
  public Portfolio buyOnly(Collection<String> assets) {
    return with(TradeBan.ON_SALES, old -> old.with(named("buyOnly", assets)));
  }

  /**
   * Bounds every asset's weight less the one that {@link #track(Map)} gives it, as fractions of
   * wealth. Example: {@code model.activeWeightBounds(-0.02, 0.02)}
   */
  public Portfolio activeWeightBounds(double low, double high) {
    return with(new ActiveBounds(Range.of("activeWeightBounds", low, high)));
  }

  /**
   * Bounds, in the unit of the score, the sum of the weights times a score, such as an ESG rating,
   * which every asset but cash must have.
   */
  public Portfolio exposureLimit(
      String name, double low, double high, Map<String, ? extends Number> scores) {
    Names.requireAll(source.assets(), scores.keySet(), "The scores of " + Text.quote(name));
    return exposed(name, low, high, Checks.finiteByName("The score", scores), null);
  }

  /**
   * Does the same with the scores in a table: by name, or by date, wide or long. Of several columns
   * of scores it takes the one that is headed with the name.
   */
  public Portfolio exposureLimit(String name, double low, double high, Table scores) {
    if (!DatedRows.isDated(scores)) {
      return exposureLimit(
          name, low, high, NamedTables.numbers(scores, scores.containsColumn(name) ? name : null));
    }
    DatedTable dated =
        DatedTables.numbers(
            "scores of " + Text.quote(name),
            scores,
            DatedTable.Life.UNTIL_RENEWED,
            Pattern.compile("(?i)" + Pattern.quote(name)));
    return exposed(name, low, high, Map.of(), dated.forAssets(source.assets()));
  }

  /**
   * Bounds the exposure to a factor of {@link Covariance#factorModel} or {@link
   * Covariance#factors}; to "beta", against what is tracked or else equal weights; or to "net", the
   * sum of the weights without cash. Example: {@code model.exposureLimit("beta", 0.9, 1.1)}
   */
  public Portfolio exposureLimit(String name, double low, double high) {
    return exposed(name, low, high, Map.of(), null);
  }

  /**
   * Turns each caution that {@linkplain Caution.Kind#putsOrdersInDoubt puts an order in doubt} into
   * an {@link InvalidInputException}, for scripts that nobody reads. Example: {@code
   * model.strict(Caution.Kind.STALE_SERIES)}
   *
   * @param accepted the kinds that you have checked, which stay cautions
   */
  public Portfolio strict(Caution.Kind... accepted) {
    return new Portfolio(source, policy, new Strictness(Set.copyOf(List.of(accepted))));
  }

  /**
   * Returns today's plan: from the data's last date on, in weights and from past data only, with
   * the defaults of {@link #orders}. Its {@link Plan#firstWeights()} are what to hold now. Current
   * holdings that are outside their limits come back as fast as the limits on trading allow.
   * Example: {@code model.decide().firstWeights()}
   */
  public Plan decide() {
    return checked(
        new Plan(Recovery.today(source.history("decide").fromTheEnd(), policy.forDecisions())));
  }

  /** Solves with {@link Solver#SBSA}. */
  public Plan solve() {
    return solve(Solver.SBSA);
  }

  /**
   * Solves all periods together. Without {@link #planAhead} those lie inside the data, which makes
   * a study in hindsight; {@link #decide()} plans for today. Example: {@code
   * model.solve(Solver.SBSA)}
   *
   * @throws InvalidInputException if the settings do not fit the data
   * @throws InfeasibleException if no plan meets the constraints
   * @throws NotConvergedException if the solver stops without an answer
   */
  public Plan solve(Solver solver) {
    return checked(new Plan(Planner.solve(source.forecast(), policy, solver.method)));
  }

  /**
   * Solves with each of several solvers, or with all four if none is given. Example: {@code
   * model.compare(Solver.SBSA, Solver.PAPER_SB)}
   */
  public Comparison compare(Solver... solvers) {
    List<Solver> all =
        solvers.length > 0
            ? List.of(solvers)
            : List.of(Solver.SBSA, Solver.PAPER_SBSA, Solver.PAPER_SBSA_LSA, Solver.PAPER_SB);
    Comparison comparison = Comparison.of(all.get(0).toString(), solve(all.get(0)));
    for (Solver solver : all.subList(1, all.size())) {
      comparison = comparison.and(solver.toString(), solve(solver));
    }
    return comparison;
  }

  /**
   * Walks forward through the data, and holds on any date without a plan. Without an objective it
   * uses {@link #minimizeRisk()}, with the expected return of equal weights as the floor. Example:
   * {@code model.backtest().tearSheet()}
   */
  public Backtest backtest() {
    return backtest(OnFailure.HOLD);
  }

  /**
   * Walks forward through the data. On each rebalancing date it estimates from the past, plans
   * ahead from the drifted holdings, makes the first trades and pays for them, and then earns the
   * realised returns.
   */
  public Backtest backtest(OnFailure onFailure) {
    return checked(new Backtest(Walk.of(source.history("backtest"), policy, onFailure)));
  }

  /**
   * Backtests from an account as it stood at the close before the first date, with its lots. Trades
   * are fractional, as in any backtest, and the broker's terms are not used.
   */
  public Backtest backtest(Account account, Prices prices) {
    History history = source.history("backtest");
    Rolling rolling = new Rolling(history);
    if (!history.returns().isDated() || !prices.panel.isDated()) {
      throw Checks.invalid("A backtest from an account needs returns and prices with dates.");
    }
    LocalDate start = history.returns().dates().get(rolling.slots().get(0).row() - 1);
    return checked(
        new Backtest(
            Walk.of(
                rolling,
                rolling.causal(rolling.slots()),
                account.client.starting(policy, history.assets(), prices.panel, start),
                OnFailure.HOLD)));
  }

  /**
   * Plans ahead (by default 4 periods, or one under taxes) for an account, and turns the first
   * trades into orders at the last prices that its broker takes and that keep the limits. Penalties
   * and targets in money are scaled from this model's initial wealth to the account's value. The
   * objective is by default that of {@link #backtest()}. Example: {@code
   * model.orders(Account.of(Map.of("KO", 200)).cash(5_000), Prices.example())}
   */
  public Orders orders(Account account, Prices prices) {
    return checked(new Orders(account, dealer("orders", prices).orders(account.client)));
  }

  /**
   * Makes the orders of many accounts, on all cores and from one set of estimates. One that fails,
   * also under {@link #strict}, is listed and stops no other.
   */
  public Blotter orders(Clients clients, Prices prices) {
    Dealer dealer = dealer("orders", prices);
    dealer.prepare();
    List<Ticket> tickets =
        Ticket.of(
            clients.names(),
            name -> {
              OrderList orders = dealer.orders(clients.get(name).client);
              if (strictness != null) {
                strictness.check(orders.cautions());
              }
              return orders;
            });
    return new Blotter(
        new BlotterView(
            tickets,
            prices.panel.labels().get(prices.panel.length() - 1),
            policy.objective().nameOfRisk(),
            policy.taxation().rules()));
  }

  /**
   * Makes an account's orders at rising risk aversions, for one period and without {@link
   * #maxGains}, to show what less risk costs in tax. Example: {@code
   * model.taxes(Taxes.flat(0.25)).taxCurve(Account.of(Map.of()).cash(50_000), Prices.example())}
   */
  public TaxCurve taxCurve(Account account, Prices prices) {
    return checked(new TaxCurve(account, TaxSweep.of(dealer("taxCurve", prices), account.client)));
  }

  private Dealer dealer(String step, Prices prices) {
    return new Dealer(source.history(step), policy, prices.panel);
  }

  /** Solves a 10 by 10 grid of penalties around the data's scale, on all cores. */
  public PenaltyGrid grid() {
    return grid(GRID_SIZE);
  }

  /**
   * Solves a square grid of penalties, from 1/30 to 30 times the default ones. Example: {@code
   * model.grid(5).choose(Goal.atMostTrades(20))}
   */
  public PenaltyGrid grid(int size) {
    Forecast forecast = source.forecast();
    return checked(
        new PenaltyGrid(forecast, policy, Axes.around(policy, forecast.period(0), size)));
  }

  /** Solves every pair of the given penalties. */
  public PenaltyGrid grid(double[] tau1, double[] tau2) {
    return checked(new PenaltyGrid(source.forecast(), policy, Axes.of(tau1, tau2)));
  }

  /**
   * Solves under each of some caps on the holdings, or by default from one up to what the plan
   * holds without a cap. Example: {@code model.holdingsCurve(3, 5, 8).chart()}
   */
  public HoldingsCurve holdingsCurve(int... caps) {
    return checked(new HoldingsCurve(CapSweep.of(source.forecast(), policy, caps)));
  }

  /** Solves for 20 targets. */
  public Frontier frontier() {
    return frontier(FRONTIER_POINTS);
  }

  /**
   * Draws the efficient frontier: solves for targets from the plan of least risk up to the best
   * single asset, or as far as the limits allow. Example: {@code
   * model.minimizeRisk().frontier(10).chart()}
   */
  public Frontier frontier(int points) {
    SizeLimits.sweep("points", Checks.atLeast("points", points, 2));
    return checked(new Frontier(Sweep.ofTargets(source.forecast(), policy, points)));
  }

  /**
   * Chooses among 6 by 6 penalties by backtests on the first 60% of the dates, and tests the choice
   * on the rest.
   */
  public Tuning tune() {
    return tune(null);
  }

  /**
   * Chooses among 6 by 6 penalties by backtests before a date, and tests the choice from that date
   * on. Example: {@code model.tune("2015")}
   */
  public Tuning tune(@Nullable String split) {
    return tuned(split, (own, first) -> Axes.forTuning(own, first, TUNING_SIZE));
  }

  /**
   * Chooses among every pair of the given penalties by backtests before a date, and tests the
   * choice from that date on. A null date splits after 60% of the dates.
   */
  public Tuning tune(@Nullable String split, double[] tau1, double[] tau2) {
    return tuned(split, (own, first) -> Axes.of(tau1, tau2));
  }

  /**
   * Chooses among eight risk aversions from 1 to 200, or ten times those under {@link #track}, by
   * backtests on the first 60% of the dates, and tests the choice on the rest.
   */
  public Tuning tuneRiskAversion() {
    return tuneRiskAversion(null);
  }

  /**
   * Chooses among the given risk aversions, or the usual ones if none is given, by backtests before
   * a date, and tests the choice from that date on. Example: {@code
   * model.maximizeUtility(5).tuneRiskAversion("2015", 2, 5, 20)}
   */
  public Tuning tuneRiskAversion(@Nullable String split, double... values) {
    return tuned(
        split,
        (own, first) ->
            values.length == 0 ? Axes.usualAversions(own, first) : Axes.ofAversions(values));
  }

  private Tuning tuned(@Nullable String split, BiFunction<Policy, Moments, Axes> axes) {
    Walk walk = Walk.of(source.history("tune"), policy, OnFailure.HOLD);
    return checked(
        new Tuning(Validation.of(walk, axes.apply(walk.policy(), walk.known().get(0)), split)));
  }

  private List<String> named(String step, Collection<String> assets) {
    return Arrays.stream(Names.positions(source.assets(), assets, step))
        .mapToObj(source.assets()::get)
        .toList();
  }

  private Portfolio aiming(Objective.Kind kind, double value) {
    return with(policy.with(policy.objective().as(kind, value)));
  }

  private Portfolio exposed(
      String name,
      double low,
      double high,
      Map<String, Double> scores,
      @Nullable DatedTable dated) {
    Range range = Range.of("The exposure to " + Text.quote(name), low, high);
    return with(new ExposureLimit(name, range, scores, dated));
  }

  private Portfolio with(Term term) {
    return with(policy.with(policy.terms().with(term)));
  }

  private <T extends Term> Portfolio with(T otherwise, UnaryOperator<T> change) {
    return with(policy.with(otherwise, change));
  }

  <T extends Displayable> T checked(T result) {
    if (strictness != null) {
      strictness.check(result.cautions());
    }
    return result;
  }

  private Portfolio with(Source otherSource, Policy otherPolicy) {
    return new Portfolio(otherSource, otherPolicy, strictness);
  }

  private Portfolio with(Policy changed) {
    return with(source, changed);
  }

  private Portfolio timed(String step, UnaryOperator<Timing> change) {
    History history = source.history(step);
    return with(history.with(change.apply(history.timing())), policy);
  }

  /** Returns a line on the data; {@link Plan#settings()} has the settings. */
  @Override
  public String toString() {
    return "Portfolio model on " + source.describe() + "; call decide() for today's plan";
  }
}
