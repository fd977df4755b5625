package fusefolio.cli;

import fusefolio.Backtest;
import fusefolio.OnFailure;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fusefolio backtest}. */
@Command(
    name = "backtest",
    description =
        "Walk forward with costs, beside three benchmarks. The main table is the wealth by date.")
final class BacktestCommand implements Callable<Integer> {
  @Mixin DataOptions data = new DataOptions();
  @Mixin ModelOptions model = new ModelOptions();

  @Option(
      names = "--on-failure",
      paramLabel = "POLICY",
      description = "On a date without a plan: ${COMPLETION-CANDIDATES}. Default: HOLD.")
  OnFailure policy = OnFailure.HOLD;

  @Mixin Output output = new Output();

  @Override
  public Integer call() throws IOException {
    output.check(data.files);
    Backtest backtest = model.portfolio(data.returns()).backtest(policy);
    output.show(backtest, () -> Json.of(backtest), backtest::wealth);
    return 0;
  }
}
