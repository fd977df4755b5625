package fusefolio.cli;

import fusefolio.Backtest;
import fusefolio.Benchmark;
import fusefolio.OnFailure;
import fusefolio.Prices;
import fusefolio.internal.support.Checks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fusefolio backtest}. */
@Command(
    name = "backtest",
    description =
        "Walk forward with costs, beside benchmarks. The main table is the wealth by date.")
final class BacktestCommand implements Callable<Integer> {
  @Mixin DataOptions data = new DataOptions();
  @Mixin ModelOptions model = new ModelOptions();
  @Mixin CapOptions caps = new CapOptions();

  @Option(
      names = "--on-failure",
      paramLabel = "POLICY",
      description = "On a date without a plan: ${COMPLETION-CANDIDATES}. Default: HOLD.")
  OnFailure policy = OnFailure.HOLD;

  @Option(
      names = "--benchmark-index",
      paramLabel = "FILE",
      description = "Show an index's prices or returns beside the plan.")
  @Nullable Path index;

  @Option(names = "--benchmark-sp500", description = "Show the bundled S&P 500 index.")
  boolean sp500;

  @Option(
      names = "--benchmark-weights",
      paramLabel = "FILE",
      description =
          "Show your weights: a fund's list of holdings, an asset and a number in each row, or"
              + " weights by date.")
  @Nullable Path weights;

  @Option(names = "--risk-parity", description = "Show risk parity.")
  boolean riskParity;

  @Option(names = "--hierarchical-risk-parity", description = "Show hierarchical risk parity.")
  boolean hierarchical;

  @Option(
      names = "--inverse-volatility",
      description = "Show weights in inverse proportion to volatility.")
  boolean inverseVolatility;

  @Option(names = "--maximum-diversification", description = "Show maximum diversification.")
  boolean diversified;

  @Option(
      names = "--against",
      paramLabel = "NAME",
      description =
          "The strategy that beta and the lead are measured against. Default: what is tracked, else"
              + " the first index, else equal weights.")
  @Nullable String against;

  @Mixin AccountOptions held = new AccountOptions();
  @Mixin SheetOptions sheet = new SheetOptions();

  @Mixin Output output = new Output();

  @Override
  public Integer call() {
    output.check(data.files);
    Benchmark[] benchmarks = benchmarks();
    Backtest backtest = run().beside(benchmarks);
    backtest = ModelOptions.given(backtest, against, Backtest::against);
    sheet.show(backtest, data, output);
    return 0;
  }

  private Backtest run() {
    if (!held.isGiven() && !held.hasPast()) {
      return caps.apply(model.portfolio(data.returns(), data)).backtest(policy);
    } else if (!held.isGiven() || policy == OnFailure.STOP || !model.terms.holdings.isEmpty()) {
      throw Checks.invalid(
          "A backtest from an account takes --shares, --trade-history or --cash, and neither"
              + " --holding nor --on-failure stop.");
    }
    Prices prices = data.prices();
    return caps.apply(model.portfolio(data.returns(prices), data))
        .backtest(held.account(data, model.taxes.rules()), prices);
  }

  private Benchmark[] benchmarks() {
    List<Benchmark> all = new ArrayList<>();
    if (index != null) {
      all.add(Benchmark.index("Your index", data.index(index)));
    }
    if (sp500) {
      all.add(Benchmark.index("S&P 500", Prices.exampleIndex().toReturns()));
    }
    if (weights != null) {
      all.add(Benchmark.weights("Your weights", weights, data.further()));
    }
    if (riskParity) {
      all.add(Benchmark.riskParity());
    }
    if (hierarchical) {
      all.add(Benchmark.hierarchicalRiskParity());
    }
    if (inverseVolatility) {
      all.add(Benchmark.inverseVolatility());
    }
    if (diversified) {
      all.add(Benchmark.maximumDiversification());
    }
    return all.toArray(Benchmark[]::new);
  }
}
