package fusefolio.internal.plan;

import fusefolio.Caution;
import fusefolio.Certificate;
import fusefolio.Diagnostics;
import fusefolio.internal.estimate.Forecast;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.mandate.Mandate;
import fusefolio.internal.mandate.Naive;
import fusefolio.internal.mandate.Policy;
import fusefolio.internal.solver.Answer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A solved plan: holdings by period and asset, with all that they came from.
 *
 * @param weights the holdings as fractions of each period's wealth
 * @param certificate that of the answer, or of the search that chose its assets
 * @param aversion the γ that it was solved at, or NaN
 * @param remarks what came up while it was solved
 */
public record Allocation(
    Mandate mandate,
    double[][] holdings,
    double[][] weights,
    Answer answer,
    Certificate certificate,
    double aversion,
    List<Caution> remarks) {
  /** The paper's ε1 and ε2, as a share of the initial wealth. */
  public static final double THRESHOLD = 1e-4;

  /** Real trades under this share of the wealth are the rounding of the drift. */
  private static final double NO_TRADE = 1e-12;

  static Allocation inMoney(Mandate mandate, double[][] holdings, Answer answer) {
    return new Allocation(
        mandate,
        holdings,
        Weights.of(holdings),
        answer,
        answer.certificate(),
        Objects.requireNonNullElse(mandate.policy.aversion(), Double.NaN),
        List.of());
  }

  /** The holdings are the weights times each date's expected wealth. */
  static Allocation inWeights(Mandate mandate, double[][] weights, Answer answer, double aversion) {
    double[][] holdings = new double[weights.length][];
    double wealth = mandate.initialWealth;
    for (int j = 0; j < weights.length; j++) {
      holdings[j] = Vectors.scaled(weights[j], wealth);
      wealth *= 1 + Vectors.dot(weights[j], mandate.returnsOn(j, weights[j]));
    }
    return new Allocation(
        mandate, holdings, weights, answer, answer.certificate(), aversion, List.of());
  }

  Allocation searched(Diagnostics search, Certificate proof) {
    return new Allocation(
        mandate,
        holdings,
        weights,
        new Answer(answer.point(), answer.certificate(), search, answer.end()),
        proof,
        aversion,
        remarks);
  }

  Allocation under(Mandate other) {
    return new Allocation(other, holdings, weights, answer, certificate, aversion, remarks);
  }

  public Allocation with(Caution remark) {
    return new Allocation(
        mandate,
        holdings,
        weights,
        answer,
        certificate,
        aversion,
        Stream.concat(remarks.stream(), Stream.of(remark)).toList());
  }

  /** Returns the forecast, with any cash asset. */
  public Forecast forecast() {
    return mandate.forecast;
  }

  public Policy policy() {
    return mandate.policy;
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
    double[] returns = mandate.returnsOn(j, grown);
    for (int i = 0; i < grown.length; i++) {
      grown[i] *= 1 + returns[i];
    }
    return grown;
  }

  /** Returns the holdings that arrive at date {@code j}, before trading. */
  public double[] before(int j) {
    return before(holdings, j);
  }

  double[] before(double[][] positions, int j) {
    if (j > 0) {
      double[] grown = grown(positions, j - 1);
      // A plan in weights does not drift: every holding grows with the whole.
      return policy().inWeights()
          ? Vectors.scaled(positions[j - 1], Vectors.sum(grown) / Vectors.sum(positions[j - 1]))
          : grown;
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

  public double finalWealth() {
    return Vectors.sum(grown(holdings, holdings.length - 1));
  }

  /** Returns {@code u_jᵀ C_j u_j} for each period. */
  public double[] variances(double[][] positions) {
    return forecast().variances(positions);
  }

  /** Returns the most assets that any period holds, without cash. */
  public int mostHeld() {
    return Arrays.stream(weights)
        .mapToInt(
            row -> (int) Arrays.stream(row, 0, mandate.risky).filter(weight -> weight != 0).count())
        .max()
        .orElseThrow();
  }

  /** Returns the assets that are ever held, the largest mean weight first. */
  public int[] heldAssets() {
    return Weights.largestFirst(weights(), policy().counts().any() ? 0 : THRESHOLD);
  }
}
