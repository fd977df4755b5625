package fusefolio.internal.plan;

import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.solver.Answer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A solved plan: holdings by period and asset, with all that they came from. */
public record Allocation(
    Forecast forecast,
    Terms terms,
    Terms.Penalties penalties,
    double[][] holdings,
    Naive naive,
    Answer answer) {
  /** The paper's ε1 and ε2, as a share of the initial wealth. */
  public static final double THRESHOLD = 1e-4;

  /** Real trades under this share of the wealth are the rounding of the drift. */
  private static final double NO_TRADE = 1e-12;

  public double initialWealth() {
    return terms.initialWealth();
  }

  /** Returns what the holdings of period {@code j} are expected to be worth at its end. */
  public double[] grown(double[][] positions, int j) {
    double[] grown = positions[j].clone();
    for (int i = 0; i < grown.length; i++) {
      grown[i] *= 1 + forecast.period(j).returns()[i];
    }
    return grown;
  }

  /** Returns the holdings that arrive at date {@code j}, before trading. */
  public double[] before(int j) {
    return j == 0 ? new double[forecast.width()] : grown(holdings, j - 1);
  }

  /** Returns the money that is really bought or sold at date {@code j}. */
  public double[] trades(int j) {
    double[] trades = holdings[j].clone();
    Vectors.addScaled(trades, -1, before(j));
    double dust = NO_TRADE * Vectors.sumOfMagnitudes(holdings[j]);
    return Arrays.stream(trades).map(trade -> Math.abs(trade) <= dust ? 0 : trade).toArray();
  }

  /** Returns the holdings as fractions of each period's wealth. */
  public double[][] weights() {
    return Arrays.stream(holdings)
        .map(
            row -> {
              double wealth = Vectors.sum(row);
              return Arrays.stream(row).map(value -> value == 0 ? 0 : value / wealth).toArray();
            })
        .toArray(double[][]::new);
  }

  public double finalWealth() {
    return Vectors.sum(grown(holdings, holdings.length - 1));
  }

  /** Returns {@code u_jᵀ C_j u_j} for each period. */
  public double[] variances(double[][] positions) {
    double[] variances = new double[positions.length];
    Arrays.setAll(
        variances,
        j -> Math.max(0, forecast.period(j).covariance().quadraticForm(positions[j], 0)));
    return variances;
  }

  /** Returns the assets that ever reach the threshold, the largest mean weight first. */
  public int[] heldAssets() {
    double[] total = new double[forecast.width()];
    double[][] weights = weights();
    for (int j = 0; j < holdings.length; j++) {
      for (int i = 0; i < total.length; i++) {
        if (Math.abs(holdings[j][i]) >= THRESHOLD * initialWealth()) {
          total[i] += Math.abs(weights[j][i]);
        }
      }
    }
    return IntStream.range(0, total.length)
        .filter(i -> total[i] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -total[i]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
