package fusefolio;

import fusefolio.internal.estimate.GivenMoments;
import fusefolio.internal.estimate.History;
import fusefolio.internal.estimate.Source;
import fusefolio.internal.estimate.Span;
import fusefolio.internal.estimate.Timing;
import fusefolio.internal.plan.Planner;
import fusefolio.internal.plan.Terms;
import fusefolio.internal.support.Checks;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.function.UnaryOperator;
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

  private final Source source;
  private final Terms terms;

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
                covariances.stream().map(Matrix::toArray).toList(), expectedReturns.toArray())),
        Terms.DEFAULT);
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
   * Sets the money at the start (default 1). Risk grows with its square, so scale the penalties
   * with it.
   */
  public Portfolio initialWealth(double wealth) {
    return with(
        new Terms(
            Checks.positive("initialWealth", wealth), terms.targetWealth(), terms.penalties()));
  }

  /** Sets the expected wealth at the end. The default is that of the naive portfolio. */
  public Portfolio targetWealth(double wealth) {
    return with(
        new Terms(
            terms.initialWealth(), Checks.positive("targetWealth", wealth), terms.penalties()));
  }

  /**
   * Sets the penalties. By default both are the first window's mean variance times the initial
   * wealth.
   *
   * @param tau1 on the size of holdings: larger means fewer holdings and fewer shorts
   * @param tau2 on their changes: larger means fewer transactions
   */
  public Portfolio fusedLasso(double tau1, double tau2) {
    return with(
        new Terms(
            terms.initialWealth(),
            terms.targetWealth(),
            new Terms.Penalties(
                Checks.notNegative("tau1", tau1), Checks.notNegative("tau2", tau2))));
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

  private Portfolio with(Terms changed) {
    return new Portfolio(source, changed);
  }

  private Portfolio timed(String step, UnaryOperator<Timing> change) {
    History history = source.history(step);
    return new Portfolio(history.withTiming(change.apply(history.timing())), terms);
  }

  @Override
  public String toString() {
    return "Portfolio model on " + source.describe() + "; call solve() for a plan";
  }
}
