package fusefolio.internal.risk;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A measure over some scenarios, as a function of the weights.
 *
 * @param cash what cash earns in a row
 * @param against the return in each scenario of what is tracked, or zeros
 */
public record ScenarioRisk(Measure measure, Scenarios scenarios, double cash, double[] against) {
  /** Takes any weights that are tracked. What they leave is cash. */
  public static ScenarioRisk of(
      Measure measure, Scenarios scenarios, double cash, double @Nullable [] benchmark) {
    if (measure.kind() == Measure.Kind.DRAWDOWN && scenarios.probabilities() != null) {
      throw Checks.invalid(
          "The %s follows the scenarios in order, as one path, so they cannot have unequal"
              + " probabilities.",
          measure);
    }
    double[] index = scenarios.index();
    ScenarioRisk plain =
        new ScenarioRisk(
            measure, scenarios, cash, index == null ? new double[scenarios.length()] : index);
    return benchmark == null
        ? plain
        : new ScenarioRisk(
            measure, scenarios, cash, plain.returns(benchmark, plain.rest(benchmark)));
  }

  private double rest(double[] weights) {
    return 1 - Vectors.sum(Arrays.copyOf(weights, scenarios.width()));
  }

  /**
   * Returns the return in each scenario of some assets and some cash, less that of what is tracked.
   */
  public double[] returns(double[] weights, double inCash) {
    double[] returns = scenarios.times(weights);
    for (int t = 0; t < returns.length; t++) {
      returns[t] += cash * inCash - against[t];
    }
    return returns;
  }

  /** Takes the assets' weights. What they leave is cash. */
  public Losses losses(double[] weights) {
    return new Losses(measure, scenarios, returns(weights, rest(weights)));
  }

  public double value(double[] weights) {
    return losses(weights).measured();
  }

  /** Returns a plane's slope in each asset, and last in cash. */
  public double[] slopes(Plane plane) {
    double[] factors = plane.factors(measure, scenarios);
    return Vectors.concat(
        scenarios.combination(factors), new double[] {cash * Vectors.sum(factors)});
  }

  /** Returns one in so many of the scenarios. */
  public ScenarioRisk thinned(int step) {
    int[] kept = IntStream.range(0, scenarios.length() / step).map(k -> k * step).toArray();
    double[][] rows =
        Arrays.stream(kept).mapToObj(t -> scenarios.rows()[t]).toArray(double[][]::new);
    double[] chances = Arrays.stream(kept).mapToDouble(scenarios::probability).toArray();
    double mass = Vectors.sum(chances);
    boolean alike = scenarios.probabilities() == null || mass == 0;
    return new ScenarioRisk(
        measure,
        new Scenarios(
            rows,
            scenarios.assets(),
            alike ? null : Vectors.scaled(chances, 1 / mass),
            null,
            List.of()),
        cash,
        Vectors.select(against, kept));
  }
}
