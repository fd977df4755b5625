package fusefolio;

import fusefolio.internal.backtest.RiskParity;
import fusefolio.internal.backtest.Rivals;
import fusefolio.internal.backtest.Track;
import fusefolio.internal.backtest.Walk;
import fusefolio.internal.estimate.Moments;
import fusefolio.internal.mandate.BenchmarkWeights;
import fusefolio.internal.support.Checks;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;

/**
 * Something more to set a backtest beside. It is immutable.
 *
 * <pre>{@code
 * model.backtest().beside(Benchmark.index("S&P 500", index), Benchmark.riskParity())
 * }</pre>
 */
public final class Benchmark {
  final String name;
  final Function<Walk, Track> strategy;

  private Benchmark(String name, Function<Walk, Track> strategy) {
    this.name = name;
    this.strategy = strategy;
  }

  /** The returns of an index, matched by date. It pays no costs. */
  public static Benchmark index(String name, Returns index) {
    return new Benchmark(name, Rivals.index(name, index.panel));
  }

  /**
   * Fixed weights by name, scaled to add up to one, and restored on each date at the plan's costs.
   */
  public static Benchmark weights(String name, Map<String, ? extends Number> weights) {
    BenchmarkWeights scaled = BenchmarkWeights.of(Checks.finiteByName("The weight", weights));
    return new Benchmark(name, walk -> fixed(name, scaled, walk));
  }

  /**
   * Does the same with the weights in a file, which is read as {@link Portfolio#track(Path)} does.
   */
  public static Benchmark weights(String name, Path file, ReadOptions options) {
    return new Benchmark(
        name,
        walk ->
            fixed(name, BenchmarkWeights.read(file, options.hints, walk.returns().assets()), walk));
  }

  private static Track fixed(String name, BenchmarkWeights weights, Walk walk) {
    return Rivals.weights(name, weights.fractions()).apply(walk).with(weights.cautions(), 0);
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
   */
  public static Benchmark hierarchicalRiskParity() {
    return rule("Hierarchical risk parity", RiskParity::hierarchical);
  }

  private static Benchmark rule(String name, Function<Moments, double[]> weights) {
    return new Benchmark(name, Rivals.rule(name, weights));
  }

  /** Returns the name of its column. */
  @Override
  public String toString() {
    return name;
  }
}
