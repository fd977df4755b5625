package fusefolio.internal.problem;

import fusefolio.internal.linalg.Wide;

/** What one observation costs, given its linear score and its response. */
public enum Link {
  /** {@code ½ (score − response)²}. */
  SQUARED,

  /** {@code log(1 + exp(−response · score))}, for a response of 1 or −1. */
  LOGISTIC;

  public double cost(double score, double response) {
    if (this == SQUARED) {
      return 0.5 * (score - response) * (score - response);
    }
    double margin = response * score;
    return Math.max(0, -margin) + Math.log1p(Math.exp(-Math.abs(margin)));
  }

  double slope(double score, double response) {
    return this == SQUARED ? score - response : -response / (1 + Math.exp(response * score));
  }

  /** Returns the slope in 32 digits. */
  Wide slope(Wide score, double response) {
    if (this == SQUARED) {
      return score.plus(new Wide(-response, 0));
    }
    Wide odds = score.times(-Math.signum(score.high())).exp();
    return (response * score.high() > 0 ? odds : Wide.ONE)
        .over(odds.plus(Wide.ONE))
        .times(-response);
  }

  double curvature(double score) {
    return this == SQUARED ? 1 : 1 / (2 + 2 * Math.cosh(score));
  }

  /** Returns the expected response, or the probability of a response of 1. */
  public double predict(double score) {
    return this == SQUARED ? score : 1 / (1 + Math.exp(-score));
  }
}
