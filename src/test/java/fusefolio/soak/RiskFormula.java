package fusefolio.soak;

import fusefolio.Risk;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A measure of risk by its definition, with none of the product's code. */
record RiskFormula(Kind kind, double level) {
  enum Kind {
    VARIANCE,
    SEMIVARIANCE,
    DEVIATION,
    CVAR,
    WORST_LOSS,
    CDAR,
    MAX_DRAWDOWN
  }

  boolean isQuadratic() {
    return kind == Kind.VARIANCE || kind == Kind.SEMIVARIANCE;
  }

  boolean isDrawdown() {
    return kind == Kind.CDAR || kind == Kind.MAX_DRAWDOWN;
  }

  boolean hasLevel() {
    return kind == Kind.CVAR || kind == Kind.CDAR;
  }

  Risk risk() {
    return switch (kind) {
      case VARIANCE -> Risk.variance();
      case SEMIVARIANCE -> Risk.semivariance();
      case DEVIATION -> Risk.meanAbsoluteDeviation();
      case CVAR -> Risk.cvar(level);
      case WORST_LOSS -> Risk.worstLoss();
      case CDAR -> Risk.cdar(level);
      case MAX_DRAWDOWN -> Risk.maxDrawdown();
    };
  }

  /** Returns ρ of the returns {@code x} at the probabilities {@code p}: half for the variance. */
  double of(double[] x, double[] p) {
    if (isQuadratic()) {
      double[] counted = deviations(x, p);
      return factor(p) * dot(p, Planter.each(x.length, t -> counted[t] * counted[t]));
    }
    if (kind == Kind.DEVIATION) {
      double[] counted = deviations(x, p);
      return dot(p, Planter.each(x.length, t -> Math.abs(counted[t])));
    }
    double[] losses = new double[x.length];
    double path = 0;
    double peak = 0;
    for (int t = 0; t < x.length; t++) {
      path += x[t];
      peak = Math.max(peak, path);
      losses[t] = isDrawdown() ? peak - path : -x[t];
    }
    return tail(losses, p);
  }

  /** Returns the distances from the mean; for the semivariance, only those below it. */
  double[] deviations(double[] x, double[] p) {
    double mean = dot(p, x);
    return Planter.each(
        x.length, t -> kind == Kind.SEMIVARIANCE ? Math.min(x[t] - mean, 0) : x[t] - mean);
  }

  /** Returns what multiplies the expected square in a quadratic measure. */
  double factor(double[] p) {
    return (kind == Kind.VARIANCE ? 0.5 : 1) / (1 - dot(p, p));
  }

  private double tail(double[] losses, double[] p) {
    double left = 1 - level;
    double sum = 0;
    for (int t :
        IntStream.range(0, p.length)
            .filter(t -> p[t] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(t -> -losses[t]))
            .toList()) {
      if (!hasLevel()) {
        return losses[t];
      }
      double taken = Math.min(left, p[t]);
      sum += taken * losses[t];
      left -= taken;
    }
    return sum / (1 - level);
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
