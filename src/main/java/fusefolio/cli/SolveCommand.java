package fusefolio.cli;

import fusefolio.Frequency;
import fusefolio.Plan;
import fusefolio.Portfolio;
import fusefolio.Returns;
import fusefolio.Solver;
import fusefolio.Tables;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fusefolio solve}. */
@Command(
    name = "solve",
    description =
        "Plan all periods in the data together, as a study in hindsight. The main table is the"
            + " weights. With no file and no options for data or dates, it plans the last ten years"
            + " of the bundled stocks, monthly, with a ten-year window.")
final class SolveCommand implements Callable<Integer> {
  /** The solvers by name. */
  enum Choice {
    SBSA,
    PAPER_SBSA,
    PAPER_SBSA_LSA,
    PAPER_SB
  }

  /** The paper's setting plans the last ten years, each from the ten before it. */
  private static final int PAPER_YEARS = 10;

  /** Where the bundled data start if they are cut or regrouped, but no date is given. */
  private static final String EXAMPLE_START = "2018";

  @Mixin DataOptions data = new DataOptions();
  @Mixin ModelOptions model = new ModelOptions();
  @Mixin CapOptions caps = new CapOptions();

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}. Default: SBSA.")
  Choice solver = Choice.SBSA;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "The most outer iterations. Default: 10000.")
  @Nullable Integer maxIterations;

  @Mixin Output output = new Output();

  @Option(names = "--trades", paramLabel = "FILE", description = "Write the trades as CSV.")
  @Nullable Path trades;

  @Override
  public Integer call() {
    output.check(data.files, trades);
    Solver chosen =
        switch (solver) {
          case SBSA -> Solver.SBSA;
          case PAPER_SBSA -> Solver.PAPER_SBSA;
          case PAPER_SBSA_LSA -> Solver.PAPER_SBSA_LSA;
          case PAPER_SB -> Solver.PAPER_SB;
        };
    Plan plan =
        caps.apply(portfolio())
            .solve(ModelOptions.given(chosen, maxIterations, Solver::withMaxIterations));
    output.write(trades, file -> Tables.writeCsv(plan.trades(), file));
    output.show(plan, plan::weights);
    return 0;
  }

  private Portfolio portfolio() {
    boolean undated =
        data.files.isEmpty()
            && Stream.of(data.from, data.to, model.start, model.periods, model.ahead, model.window)
                .allMatch(Objects::isNull);
    if (undated && data.isDefault() && model.every == null) {
      Returns monthly = data.returns().resample(Frequency.MONTHLY);
      return model
          .portfolio(monthly, data)
          .window(12 * PAPER_YEARS)
          .startAt(monthly.dates().get(monthly.dates().size() - 12 * PAPER_YEARS));
    }
    Portfolio portfolio = model.portfolio(data.returns(), data);
    return undated ? portfolio.startAt(EXAMPLE_START) : portfolio;
  }
}
