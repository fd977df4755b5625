package fusefolio.cli;

import fusefolio.HoldingsCurve;
import fusefolio.Portfolio;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code fusefolio holdings-curve}. */
@Command(
    name = "holdings-curve",
    description =
        "Show risk or tracking error against the number of holdings, for a plan from the end of the"
            + " data unless dates are given. The main table has a row for each cap.")
final class CurveCommand implements Callable<Integer> {
  @Mixin DataOptions data = new DataOptions();
  @Mixin ModelOptions model = new ModelOptions();

  @Option(
      names = "--caps",
      split = ",",
      paramLabel = "K",
      description = "The caps on the holdings. Default: from 1 to what the plan holds without one.")
  int[] caps = {};

  @Mixin Output output = new Output();

  @Override
  public Integer call() {
    output.check(data.files);
    Portfolio portfolio = model.portfolio(data.returns(), data);
    boolean undated = model.start == null && model.periods == null && model.ahead == null;
    HoldingsCurve curve = (undated ? portfolio.planAhead(1) : portfolio).holdingsCurve(caps);
    output.show(curve, curve::table);

    return 0;
  }
}
