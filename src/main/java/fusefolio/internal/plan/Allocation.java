package fusefolio.internal.plan;

import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Naive;
import fusefolio.internal.mandate.Terms;
import fusefolio.internal.solver.Answer;

/** A solved plan: holdings by period and asset, with all that they came from. */
public record Allocation(Mandate mandate, double[][] holdings, Answer answer) {
  /** The paper's ε1 and ε2, as a share of the initial wealth. */
  public static final double THRESHOLD = 1e-4;

  /** Real trades under this share of the wealth are the rounding of the drift. */
  private static final double NO_TRADE = 1e-12;

  /** Returns the forecast, with any cash asset. */
  public Forecast forecast() {
    return mandate.forecast;
  }

  public Terms terms() {
    return mandate.terms;
  }

  public Naive naive() {
    return mandate.naive;
  }

  public double initialWealth() {
    return mandate.initialWealth;
  }

  /** Returns what the holdings of period {@code j} are expected to be worth at its end. */
  public double[] grown(double[][] positions, int j) {
    double[] grown = positions[j].clone();
    for (int i = 0; i < grown.length; i++) {
      grown[i] *= 1 + forecast().period(j).returns()[i];
    }
    return grown;
  }

  /** Returns the holdings that arrive at date {@code j}, before trading. */
  public double[] before(int j) {
    return before(holdings, j);
  }

  double[] before(double[][] positions, int j) {
    if (j > 0) {
      return grown(positions, j - 1);
    }
    double[] first =
        mandate.holdings == null ? new double[forecast().width()] : mandate.holdings.clone();
    if (mandate.risky < first.length) {
      first[mandate.risky] += initialWealth() - Vectors.sum(first);
    }
    return first;
  }

  /** Returns the money that is really bought or sold at date {@code j}. */
  public double[] trades(int j) {
    return trades(holdings, j);
  }

  double[] trades(double[][] positions, int j) {
    double[] trades = before(positions, j);
    double dust = NO_TRADE * Vectors.sumOfMagnitudes(positions[j]);
    for (int i = 0; i < trades.length; i++) {
      trades[i] = Math.abs(positions[j][i] - trades[i]) <= dust ? 0 : positions[j][i] - trades[i];
    }
    return trades;
  }

  /** Returns the holdings as fractions of each period's wealth. */
  public double[][] weights() {
    return Weights.of(holdings);
  }

  public double finalWealth() {
    return Vectors.sum(grown(holdings, holdings.length - 1));
  }

  /** Returns {@code u_jᵀ C_j u_j} for each period. */
  public double[] variances(double[][] positions) {
    return forecast().variances(positions);
  }

  /** Returns the assets that are ever held, the largest mean weight first. */
  public int[] heldAssets() {
    return Weights.largestFirst(weights(), THRESHOLD);
  }
}
