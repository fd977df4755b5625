package fusefolio.cli;

import fusefolio.Plan;
import fusefolio.Tables;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fusefolio decide}. */
@Command(
    name = "decide",
    description =
        "Say what to hold today: a plan from the last date, made from past data only. The main"
            + " table is the weights.")
final class DecideCommand implements Callable<Integer> {
  @Mixin DataOptions data = new DataOptions();
  @Mixin ModelOptions model = new ModelOptions();
  @Mixin CapOptions caps = new CapOptions();

  @Option(
      names = "--why",
      description =
          "Print why: each holding's risk, the price of each limit, and what would change the"
              + " plan.")
  boolean why;

  @Mixin Output output = new Output();

  @Option(names = "--trades", paramLabel = "FILE", description = "Write the trades as CSV.")
  @Nullable Path trades;

  @Override
  public Integer call() {
    output.check(data.files, trades);
    Plan plan = caps.apply(model.portfolio(data.returns(), data)).decide();
    output.write(trades, file -> Tables.writeCsv(plan.trades(), file));
    output.show(why ? plan.why() : plan, plan::weights);
    return 0;
  }
}
