package fusefolio.internal.solver.scenario;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.RiskTerm;
import fusefolio.internal.risk.Measure;
import fusefolio.internal.risk.ScenarioRisk;
import fusefolio.internal.risk.Scenarios;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Writes a risk's losses as rows in a programme's variables, in the unit of a typical return. */
final class LossRows {
  final double unit;

  private final ScenarioRisk risk;
  private final boolean[] hasValues;

  /** What a loss is measured from: the mean of each asset, and last that of what is tracked. */
  private final double[] means;

  /** For drawdowns, the running sums of the same, each made when it is first needed. */
  private final double[][] paths;

  /** The variables of the latest programme, and the asset of each. */
  int from;

  private int[] assets = {};

  LossRows(ScenarioRisk risk) {
    this.risk = risk;
    Scenarios scenarios = risk.scenarios();
    unit = scenarios.typical();
    hasValues = new boolean[scenarios.width() + 1];
    Arrays.stream(scenarios.assets()).forEach(i -> hasValues[i] = true);
    paths = new double[hasValues.length][];
    means =
        risk.measure().hasTail()
            ? new double[hasValues.length]
            : Vectors.concat(
                scenarios.combination(
                    IntStream.range(0, scenarios.length())
                        .mapToDouble(scenarios::probability)
                        .toArray()),
                new double[] {scenarios.mean(risk.against())});
  }

  /** Moves to a programme, in which the risk's variables are neighbours. */
  void use(RiskTerm term) {
    int[] variables = term.variables();
    assets = IntStream.range(0, variables.length).filter(i -> variables[i] >= 0).toArray();
    from = variables[assets[0]];
  }

  /** Returns the coefficients of the loss from one row to another. */
  double[] row(int start, int end) {
    double[] row = new double[from + assets.length];
    double[] returns = risk.scenarios().rows()[end];
    boolean sums = risk.measure().kind() == Measure.Kind.DRAWDOWN;
    double scale = 1 / unit;
    for (int k = 0; k < assets.length; k++) {
      int i = assets[k];
      if (hasValues[i]) {
        row[from + k] = scale * (sums ? path(i)[start] - path(i)[end + 1] : means[i] - returns[i]);
      } else if (i == returns.length && risk.measure().hasTail()) {
        row[from + k] = -scale * risk.cash() * (end + 1 - start);
      }
    }
    return row;
  }

  /** Returns that loss without any position. */
  double constant(int start, int end) {
    int last = means.length - 1;
    return (start == end
            ? risk.against()[end] - means[last]
            : path(last)[end + 1] - path(last)[start])
        / unit;
  }

  private double[] path(int column) {
    if (paths[column] == null) {
      double[][] rows = risk.scenarios().rows();
      paths[column] = new double[rows.length + 1];
      for (int t = 0; t < rows.length; t++) {
        paths[column][t + 1] =
            paths[column][t] + (column < rows[t].length ? rows[t][column] : risk.against()[t]);
      }
    }
    return paths[column];
  }
}
