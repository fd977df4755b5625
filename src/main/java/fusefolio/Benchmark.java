package fusefolio;

import fusefolio.internal.backtest.Diversification;
import fusefolio.internal.backtest.RiskBudgets;
import fusefolio.internal.backtest.RiskParity;
import fusefolio.internal.backtest.Rivals;
import fusefolio.internal.backtest.Track;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.estimate.WeightRule;
import fusefolio.internal.file.layout.DatedRows;
import fusefolio.internal.mandate.BenchmarkWeights;
import fusefolio.internal.mandate.DatedWeights;
import fusefolio.internal.mandate.NamedTables;
import fusefolio.internal.support.Checks;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import tech.tablesaw.api.Table;

/**
 * Something to set a backtest beside, or for a plan to {@linkplain Portfolio#track(Benchmark)
 * track}. It is immutable.
 *
 * <pre>{@code
 * model.backtest().beside(Benchmark.index("S&P 500", index), Benchmark.riskParity())
 * }</pre>
 */
public final class Benchmark {
  final String name;
  final Function<Walk, Track> strategy;

  /** Makes a model track it. */
  final UnaryOperator<Portfolio> tracking;

  private Benchmark(
      String name, Function<Walk, Track> strategy, UnaryOperator<Portfolio> tracking) {
    this.name = name;
    this.strategy = strategy;
    this.tracking = tracking;
  }

  private Benchmark(WeightRule rule) {
    this(
        rule.name(),
        walk ->
            Rivals.rule(rule.name(), known -> rule.weights().apply(walk.returns().assets(), known))
                .apply(walk),
        model -> model.tracking(rule));
  }

  /** The returns of an index, matched by date. It pays no costs. */
  public static Benchmark index(String name, Returns index) {
    return new Benchmark(name, Rivals.index(name, index.panel), model -> model.track(index));
  }

  /**
   * Fixed weights by name, scaled to add up to one, and restored on each date at the plan's costs.
   */
  public static Benchmark weights(String name, Map<String, ? extends Number> weights) {
    BenchmarkWeights scaled = BenchmarkWeights.of(Checks.finiteByName("The weight", weights));
    return new Benchmark(
        name, walk -> fixed(name, scaled, walk), model -> model.track(scaled.fractions()));
  }

  /**
   * Does the same with the weights in a file, which is read as {@link Portfolio#track(Path)} does.
   */
  public static Benchmark weights(String name, Path file, ReadOptions options) {
    return new Benchmark(
        name,
        walk ->
            DatedRows.isDated(file, options.hints)
                ? weights(name, DatedWeights.read(file, options.hints)).strategy.apply(walk)
                : fixed(
                    name,
                    BenchmarkWeights.read(file, options.hints, walk.returns().assets()),
                    walk),
        model -> model.track(file, options));
  }

  /**
   * Weights that were made elsewhere: a whole list for each date, wide or long, under the close at
   * which it was known. Each rebalancing date trades to the latest, at the plan's costs and with
   * its delay. Fractions stand as they are, with the rest in cash; larger numbers are scaled to add
   * up to one. A table without dates gives fixed weights.
   */
  public static Benchmark weights(String name, Table weights) {
    if (!DatedRows.isDated(weights)) {
      return weights(name, NamedTables.numbers(weights, null));
    }
    Table kept = weights.copy();
    return new Benchmark(
        name, Rivals.madeElsewhere(name, DatedWeights.read(kept)), model -> model.track(kept));
  }

  private static Track fixed(String name, BenchmarkWeights weights, Walk walk) {
    return Rivals.weights(name, weights).apply(walk).with(weights.cautions(), 0);
  }

  /**
   * Long-only weights with which each asset adds as much to the variance, under the model's
   * covariance.
   */
  public static Benchmark riskParity() {
    return rule("Risk parity", RiskParity::equalContributions);
  }

  /**
   * López de Prado's hierarchical risk parity, with single linkage, under the model's covariance.
   * As in the paper, the dendrogram's leaves are not reordered, so the weights depend on the order
   * of the assets.
   */
  public static Benchmark hierarchicalRiskParity() {
    return rule("Hierarchical risk parity", RiskParity::hierarchical);
  }

  /**
   * Long-only weights whose shares of the variance, under the model's covariance, are the budgets
   * scaled to add up to one. An asset that is not named, or has a budget of zero, is not held. On a
   * date when an asset cannot be held or has no variance, its budget goes to the others in
   * proportion. Example: {@code Benchmark.riskBudgets(Map.of("AAPL", 2, "KO", 1, "XOM", 1))}
   *
   * @throws InvalidInputException if a budget is negative or none is positive; a name that the data
   *     lack is refused when the benchmark is used
   */
  public static Benchmark riskBudgets(Map<String, ? extends Number> byAsset) {
    return new Benchmark(RiskBudgets.byAsset(byAsset));
  }

  /**
   * Does the same for groups, such as sectors. On each date a group's budget is shared equally by
   * those of its assets that can be held and have any variance. If it has none, the budget goes to
   * the other groups in proportion. Example: {@code
   * Benchmark.riskBudgets(Table.read().csv("sectors.csv"), Map.of("Energy", 1, "Health", 3))}
   *
   * @param members all assets with their group, as {@link Portfolio#groupLimits(Table, Table)}
   *     takes; the groups that have budgets may not overlap
   */
  public static Benchmark riskBudgets(Table members, Map<String, ? extends Number> byGroup) {
    return new Benchmark(RiskBudgets.byGroup(members, byGroup));
  }

  /**
   * Weights in proportion to one over each asset's volatility, under the model's covariance. An
   * asset with no variance is not held.
   */
  public static Benchmark inverseVolatility() {
    return rule("Inverse volatility", Diversification::inverseVolatility);
  }

  /**
   * The long-only weights with the greatest diversification ratio, under the model's covariance:
   * the weighted mean of the assets' volatilities, over the portfolio's volatility. An asset with
   * no variance is not held. If a singular covariance lets some long positions cancel each other's
   * risk, those are held.
   */
  public static Benchmark maximumDiversification() {
    return rule("Maximum diversification", Diversification::maximum);
  }

  private static Benchmark rule(String name, Function<Moments, double[]> weights) {
    return new Benchmark(new WeightRule(name, (assets, known) -> weights.apply(known)));
  }

  /** Returns the name of its column. */
  @Override
  public String toString() {
    return name;
  }
}
