package fusefolio.internal.backtest;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.plan.Weights;
import fusefolio.internal.risk.Losses;
import fusefolio.internal.risk.Measure;
import fusefolio.internal.risk.Scenarios;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A measure of risk as a backtest's plans expected it, and as it came.
 *
 * @param planned its mean over the dates, for the weights that were held
 * @param realised its value over the rows that were earned. A drawdown or a worst loss grows with
 *     the rows, so those are cut into stretches as long as the window, and averaged, unless the
 *     scenarios are given
 */
public record RiskOutcome(Measure measure, double planned, double realised) {
  /** Returns one for each measure that the plans used, unless they switch between strategies. */
  public static List<RiskOutcome> of(BacktestRun run) {
    return (run.walk().switches() ? List.<Measure>of() : run.walk().policy().measures())
        .stream()
            .map(measure -> new RiskOutcome(measure, planned(run, measure), realised(run, measure)))
            .toList();
  }

  private static double planned(BacktestRun run, Measure measure) {
    Walk walk = run.walk();
    double[][] weights = Weights.of(run.plan().holdings());
    return IntStream.range(0, weights.length)
        .filter(j -> Vectors.sum(run.plan().steps().get(j).after()) > 0)
        .mapToDouble(j -> walk.mandate(j).asOf(0).risk(measure).value(weights[j]))
        .average()
        .orElse(Double.NaN);
  }

  static double realised(BacktestRun run, Measure measure) {
    double[] returns = run.active();
    Scenarios scenarios = Objects.requireNonNull(run.walk().known().get(0).scenarios());
    boolean grows = measure.level() == 1 || measure.kind() == Measure.Kind.DRAWDOWN;
    int length =
        grows && !scenarios.areGiven()
            ? Math.min(returns.length, scenarios.length())
            : returns.length;
    Scenarios alike = new Scenarios(new double[length][0], new int[0], null, null, List.of());
    return IntStream.range(0, returns.length / length)
        .mapToDouble(
            k ->
                new Losses(
                        measure, alike, Arrays.copyOfRange(returns, k * length, (k + 1) * length))
                    .measured())
        .average()
        .orElse(Double.NaN);
  }
}
