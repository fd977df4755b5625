package fusefolio;

import fusefolio.internal.backtest.Walk;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.estimate.GivenMoments;
import fusefolio.internal.estimate.History;
import fusefolio.internal.estimate.Source;
import fusefolio.internal.estimate.Span;
import fusefolio.internal.estimate.Timing;
import fusefolio.internal.mandate.Costs;
import fusefolio.internal.mandate.Limits;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Target;
import fusefolio.internal.mandate.Terms;
import fusefolio.internal.plan.Planner;
import fusefolio.internal.series.Names;
import fusefolio.internal.support.Checks;
import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.SizeLimits;
import fusefolio.internal.support.Text;
import fusefolio.internal.tuning.Axes;
import fusefolio.internal.tuning.Sweep;
import fusefolio.internal.tuning.Validation;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import smile.math.matrix.Matrix;
import tech.tablesaw.api.Table;

/**
 * A multi-period portfolio model. It is immutable: each step returns a new model, so a cell can be
 * run again and a base model can be branched.
 *
 * <pre>{@code
 * Plan plan = Portfolio.fromReturns(returns).window(120).rebalanceEvery(12).fusedLasso(1e-2, 1e-2).solve();
 * }</pre>
 */
public final class Portfolio {
  static {
    Displayable.install();
  }

  private static final int GRID_SIZE = 10;
  private static final int TUNING_SIZE = 6;
  private static final int FRONTIER_POINTS = 20;

  final Source source;
  final Terms terms;

  private Portfolio(Source source, Terms terms) {
    this.source = source;
    this.terms = terms;
  }

  /** Starts a model that estimates each period's moments from the returns before it. */
  public static Portfolio fromReturns(Returns returns) {
    return new Portfolio(History.of(returns.panel), Terms.DEFAULT);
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
   * Starts from your own moments.
   *
   * @param covariances one for each period; singular ones are fine
   * @param expectedReturns periods by assets, each the fraction gained over the whole period
   */
  public static Portfolio fromMoments(List<Matrix> covariances, Matrix expectedReturns) {
    return new Portfolio(
        new Source.Given(
            GivenMoments.of(
                covariances.stream().map(Portfolio::rowsOf).toList(), expectedReturns.toArray())),
        Terms.DEFAULT);
  }

  private static double[][] rowsOf(Matrix matrix) {
    Interrupts.check();
    return matrix.toArray();
  }

  /** Sets the rows that each estimate uses. The default follows the data's frequency. */
  public Portfolio window(int rows) {
    return timed("window", timing -> timing.withWindow(Span.ofRows("window", rows, 2)));
  }

  /** Sets the calendar time that each estimate uses. */
  public Portfolio window(Period period) {
    return timed("window", timing -> timing.withWindow(Span.of("window", period)));
  }

  /** Sets the rows in a period. The default follows the data's frequency. */
  public Portfolio rebalanceEvery(int rows) {
    return timed(
        "rebalanceEvery", timing -> timing.withEvery(Span.ofRows("rebalanceEvery", rows, 1)));
  }

  /** Sets the calendar time between rebalancing dates. */
  public Portfolio rebalanceEvery(Period period) {
    return timed("rebalanceEvery", timing -> timing.withEvery(Span.of("rebalanceEvery", period)));
  }

  /**
   * Starts on the first row from a date on, such as {@code "1985-07"}, or on a labelled row. That
   * row is not in the first window. The default is the first row with a full window.
   */
  public Portfolio startAt(String date) {
    return timed("startAt", timing -> timing.withStart(date));
  }

  /** Starts on the first row from a date on. */
  public Portfolio startAt(LocalDate date) {
    return startAt(date.toString());
  }

  /** Sets the number of periods. The default is every period that begins inside the data. */
  public Portfolio periods(int count) {
    return timed("periods", timing -> timing.withPeriods(Checks.atLeast("periods", count, 1)));
  }

  /**
   * Makes the plan causal. {@link #solve()} then plans this many periods from the data's last date
   * on, with the last window's estimates, whatever {@code startAt} and {@code periods} say. {@link
   * #backtest()} looks this far ahead on each date (default 4).
   */
  public Portfolio planAhead(int periods) {
    SizeLimits.periodsAhead("planAhead", Checks.atLeast("planAhead", periods, 1));
    return timed("planAhead", timing -> timing.withAhead(periods));
  }

  /** Sets how covariances are estimated. The default is {@link Covariance#sample()}. */
  public Portfolio covariance(Covariance covariance) {
    return new Portfolio(source.history("covariance").with(covariance.estimator), terms);
  }

  /** Sets where expected returns come from. The default is {@link Mean#sample()}. */
  public Portfolio expectedReturns(Mean mean) {
    return new Portfolio(source.history("expectedReturns").with(mean.estimator), terms);
  }

  /**
   * Sets the money at the start: by default 1, or the sum of the current holdings. Risk grows with
   * its square, so scale the penalties with it.
   */
  public Portfolio initialWealth(double wealth) {
    return with(terms.withStart(Checks.positive("initialWealth", wealth), terms.holdings()));
  }

  /**
   * Starts from money that is already in assets, by name, and penalises the first trade. "Cash" is
   * money that is not invested.
   */
  public Portfolio currentHoldings(Map<String, ? extends Number> money) {
    Map<String, Double> held = Checks.finiteByName("The current holding", money);
    Mandate.positions(source.assets(), held);
    return with(terms.withStart(terms.money(), held));
  }

  /**
   * Adds an asset named "Cash" with a yearly rate and no risk, penalty or cost. It is never
   * negative, unless its own {@link #weightBounds(String, double, double)} allow that.
   */
  public Portfolio cash(double yearlyRate) {
    return with(terms.withCash(Checks.rate("The rate of cash", yearlyRate)));
  }

  /** Sets the expected wealth at the end. The default is that of the naive portfolio. */
  public Portfolio targetWealth(double wealth) {
    return with(
        terms.with(terms.target().as(Target.Kind.WEALTH, Checks.positive("targetWealth", wealth))));
  }

  /**
   * Sets the target as a compound yearly return, such as 0.08. Without dates, a period counts as a
   * year.
   */
  public Portfolio targetReturn(double yearly) {
    return with(
        terms.with(
            terms.target().as(Target.Kind.YEARLY_RETURN, Checks.rate("targetReturn", yearly))));
  }

  /** Lets the expected final wealth exceed the target. */
  public Portfolio targetAsFloor() {
    return with(terms.with(new Target(terms.target().kind(), terms.target().value(), true)));
  }

  /** Drops the target, which leaves the plan of least risk and penalties. */
  public Portfolio noTarget() {
    return with(terms.with(terms.target().as(Target.Kind.NONE, 0)));
  }

  /** Forbids short positions. The holdings then add up to the wealth, so τ1 does almost nothing. */
  public Portfolio longOnly() {
    return with(terms.with(terms.limits().withLongOnly()));
  }

  /** Bounds every asset but cash, as fractions of each period's wealth. A bound may be infinite. */
  public Portfolio weightBounds(double low, double high) {
    return with(terms.with(terms.limits().withBounds(Limits.Range.of("weightBounds", low, high))));
  }

  /** Bounds one asset, in place of the bounds for all. */
  public Portfolio weightBounds(String asset, double low, double high) {
    return with(
        terms.with(
            terms
                .limits()
                .withBounds(
                    asset, Limits.Range.of("weightBounds of " + Text.quote(asset), low, high))));
  }

  /** Bounds the summed weight of some assets, such as a sector. Groups may overlap. */
  public Portfolio groupLimit(String name, double low, double high, String... assets) {
    Checks.atLeast("The number of assets in the group " + Text.quote(name), assets.length, 1);
    return with(
        terms.with(
            terms
                .limits()
                .with(
                    new Limits.Group(
                        name,
                        Limits.Range.of("The group " + Text.quote(name), low, high),
                        List.of(assets)))));
  }

  /** Caps the sum of absolute weights, without cash: 1.6 allows a 130/30 portfolio. */
  public Portfolio maxGrossExposure(double most) {
    return with(terms.with(terms.limits().withGross(Checks.positive("maxGrossExposure", most))));
  }

  /**
   * Sets the penalties, in place of any risk aversion. By default both are the first window's mean
   * variance times the initial wealth.
   *
   * @param tau1 on the size of holdings: larger means fewer holdings and fewer shorts
   * @param tau2 on their changes: larger means fewer transactions
   */
  public Portfolio fusedLasso(double tau1, double tau2) {
    return with(
        terms.with(
            terms
                .costs()
                .withPenalties(
                    Checks.notNegative("tau1", tau1), Checks.notNegative("tau2", tau2))));
  }

  /**
   * Puts τ2 on real trades, {@code u[j + 1] − (1 + r[j]) ∘ u[j]}, so that a holding can drift at no
   * cost.
   */
  public Portfolio driftAware() {
    Costs old = terms.costs();
    return with(
        terms.with(
            new Costs(
                old.penalties(), old.riskAversion(), true, old.basisPoints(), old.byAsset())));
  }

  /**
   * Sets the cost of a trade in basis points (default 10). Backtests and orders pay it, and {@link
   * #riskAversion} plans with it.
   */
  public Portfolio tradingCosts(double basisPoints) {
    Costs old = terms.costs();
    return with(
        terms.with(
            new Costs(
                old.penalties(),
                old.riskAversion(),
                old.driftAware(),
                Costs.checked("The trading cost", basisPoints),
                old.byAsset())));
  }

  /** Sets the costs of some assets in basis points, by name. The others keep the cost for all. */
  public Portfolio tradingCosts(Map<String, ? extends Number> basisPoints) {
    Costs old = terms.costs();
    Map<String, Double> own = Checks.finiteByName("The trading cost", basisPoints);
    Names.assign(
        source.assets(),
        own,
        "tradingCosts",
        (asset, cost) ->
            Costs.checked("The trading cost of " + Text.quote(source.assets().get(asset)), cost));
    return with(
        terms.with(
            new Costs(
                old.penalties(), old.riskAversion(), old.driftAware(), old.basisPoints(), own)));
  }

  /**
   * Sets the penalties from the trading costs, in place of {@link #fusedLasso}. The plan then
   * minimises {@code γ/2} times each period's variance over the initial wealth, plus the costs of
   * its real trades.
   */
  public Portfolio riskAversion(double gamma) {
    Costs old = terms.costs();
    return with(
        terms.with(
            new Costs(
                null,
                Checks.positive("riskAversion", gamma),
                old.driftAware(),
                old.basisPoints(),
                old.byAsset())));
  }

  /** Solves with {@link Solver#SBSA}. */
  public Plan solve() {
    return solve(Solver.SBSA);
  }

  /**
   * Solves all periods together.
   *
   * @throws InvalidInputException if the settings do not fit the data
   * @throws InfeasibleException if no plan meets the constraints
   * @throws NotConvergedException if the solver stops without an answer
   */
  public Plan solve(Solver solver) {
    return new Plan(Planner.solve(source.forecast(), terms, solver.method));
  }

  /** Solves with each of several solvers, or with all four if none is given. */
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

  /** Walks forward through the data, and holds on any date without a plan. */
  public Backtest backtest() {
    return backtest(OnFailure.HOLD);
  }

  /**
   * Walks forward through the data. On each rebalancing date it estimates from the past, plans
   * ahead from the drifted holdings, makes the first trades and pays for them, and then earns the
   * realised returns.
   */
  public Backtest backtest(OnFailure policy) {
    return new Backtest(Walk.of(source.history("backtest"), terms, policy));
  }

  /**
   * Plans ahead (by default 4 periods) for an account, and rounds the first trades to whole shares
   * at the last prices. Penalties are scaled from this model's initial wealth to the account's
   * value.
   */
  public Orders orders(Account account, Prices prices) {
    History history = source.history("orders");
    return new Orders(
        account.orders(
            history.with(history.timing().withAhead(history.timing().aheadOrDefault())).forecast(),
            terms,
            prices.panel));
  }

  /** Solves a 10 by 10 grid of penalties around the data's scale, on all cores. */
  public PenaltyGrid grid() {
    return grid(GRID_SIZE);
  }

  /** Solves a square grid of penalties, from 1/30 to 30 times the default ones. */
  public PenaltyGrid grid(int size) {
    Forecast forecast = source.forecast();
    return new PenaltyGrid(
        forecast, terms, Axes.around(Costs.scale(forecast.period(0), terms.initialWealth()), size));
  }

  /** Solves every pair of the given penalties. */
  public PenaltyGrid grid(double[] tau1, double[] tau2) {
    return new PenaltyGrid(source.forecast(), terms, Axes.of(tau1, tau2));
  }

  /** Solves for 20 targets. */
  public Frontier frontier() {
    return frontier(FRONTIER_POINTS);
  }

  /**
   * Solves for targets from the plan of least risk up to the best single asset, or as far as the
   * limits allow.
   */
  public Frontier frontier(int points) {
    SizeLimits.sweep("points", Checks.atLeast("points", points, 2));
    return new Frontier(Sweep.ofTargets(source.forecast(), terms, points));
  }

  /**
   * Chooses among 6 by 6 penalties by backtests on the first 60% of the dates, and tests the choice
   * on the rest.
   */
  public Tuning tune() {
    return tuned(null, null);
  }

  /**
   * Chooses among 6 by 6 penalties by backtests before a date, and tests the choice from that date
   * on.
   */
  public Tuning tune(String split) {
    return tuned(split, null);
  }

  /**
   * Does {@link #tune(String)} for every pair of the given penalties. A null date splits as {@link
   * #tune()} does.
   */
  public Tuning tune(@Nullable String split, double[] tau1, double[] tau2) {
    return tuned(split, Axes.of(tau1, tau2));
  }

  private Tuning tuned(@Nullable String split, @Nullable Axes axes) {
    Walk walk = Walk.of(source.history("tune"), terms, OnFailure.HOLD);
    return new Tuning(
        Validation.of(
            walk,
            axes != null
                ? axes
                : Axes.around(Costs.scale(walk.known().get(0), terms.initialWealth()), TUNING_SIZE),
            split));
  }

  private Portfolio with(Terms changed) {
    return new Portfolio(source, changed);
  }

  private Portfolio timed(String step, UnaryOperator<Timing> change) {
    History history = source.history(step);
    return new Portfolio(history.with(change.apply(history.timing())), terms);
  }

  @Override
  public String toString() {
    return "Portfolio model on " + source.describe() + "; call solve() for a plan";
  }
}
