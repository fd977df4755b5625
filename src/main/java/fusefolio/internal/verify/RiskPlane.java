package fusefolio.internal.verify;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideSum;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.RiskTerm;
import fusefolio.internal.risk.Measure;
import fusefolio.internal.risk.Plane;
import fusefolio.internal.risk.Scenarios;
import fusefolio.internal.support.Interrupts;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Checks a solver's plane under one risk, and finds its slopes and the risk's true value at a
 * point. It reads the scenarios with code of its own.
 */
final class RiskPlane {
  /**
   * Multipliers may pass their limits by this share of the plane's multiple, which the error then
   * counts.
   */
  private static final double MOST_EXCESS = 1e-11;

  /** What the term adds to the objective at the point, and what its plane does. */
  final double value;

  final double planeValue;

  /** The summed magnitudes of the products in those. */
  final double terms;

  /** The greatest sum of the magnitudes of the terms in a slope. */
  final double slopeTerms;

  /** By how much the point passes a limit, as a share of the risk's own terms. */
  final double miss;

  /** How far the plane may stand above the term. */
  final double error;

  private final RiskTerm term;
  private final Measure measure;
  private final Scenarios scenarios;
  private final Plane plane;

  /** Adds the plane's slope in each variable. */
  RiskPlane(RiskTerm term, Plane plane, double[] point, WideVector slopes) {
    this.term = term;
    this.plane = plane;
    measure = term.risk().measure();
    scenarios = term.risk().scenarios();
    double[] sizes = new double[scenarios.length()];
    double[] returns = returns(point, sizes);
    double[] losses = losses(returns);
    double risk = measured(losses);
    double size =
        measure.kind() == Measure.Kind.DRAWDOWN
            ? Vectors.sum(sizes) / Math.sqrt(sizes.length)
            : Vectors.largest(sizes);
    size *= measure.isQuadratic() ? Vectors.largest(losses) + Verifier.ROUNDING * size : 1;
    double over = term.isCapped() ? Math.max(0, risk - term.cap()) : 0;
    boolean isLimit = Double.isInfinite(term.price());
    value = term.weight() * risk + (isLimit ? 0 : term.price() * over);
    miss = isLimit && over > 0 ? over / (size + Math.abs(term.cap())) : 0;

    WideVector factors = factors();
    WideSum sum = new WideSum();
    for (int t = 0; t < returns.length; t++) {
      sum.addProduct(returns[t], factors.high()[t], factors.low()[t]);
    }
    slopeTerms = addSlopes(factors, slopes) + (measure.hasTail() ? 0 : cancelled(sizes));
    double onCap = plane.multiple() - term.weight();
    planeValue = sum.value() - conjugate() - (term.isCapped() ? onCap * term.cap() : 0);
    terms = plane.multiple() * size;
    double excess = excess() + Math.abs(onCap - Vectors.clamp(onCap, 0, term.price()));
    error = excess <= MOST_EXCESS * plane.multiple() ? excess * size : Double.POSITIVE_INFINITY;
  }

  private double[] returns(double[] point, double[] sizes) {
    int[] variables = term.variables();
    int[] held =
        Arrays.stream(scenarios.assets())
            .filter(i -> variables[i] >= 0 && point[variables[i]] != 0)
            .toArray();
    double[] weights = Arrays.stream(held).mapToDouble(i -> point[variables[i]]).toArray();
    int cash = variables[variables.length - 1];
    double interest = cash < 0 ? 0 : term.risk().cash() * point[cash];
    double[] returns = new double[sizes.length];
    for (int t = 0; t < returns.length; t++) {
      Interrupts.checkAt(t);
      double[] row = scenarios.rows()[t];
      double sum = interest - term.risk().against()[t];
      double size = Math.abs(interest) + Math.abs(term.risk().against()[t]);
      for (int k = 0; k < held.length; k++) {
        double product = row[held[k]] * weights[k];
        sum += product;
        size += Math.abs(product);
      }
      returns[t] = sum;
      sizes[t] = size;
    }
    return returns;
  }

  private double[] losses(double[] returns) {
    double[] losses = new double[returns.length];
    WideSum mean = new WideSum();
    for (int t = 0; !measure.hasTail() && t < returns.length; t++) {
      mean.add(scenarios.probability(t) * returns[t]);
    }
    double path = 0;
    double peak = 0;
    for (int t = 0; t < returns.length; t++) {
      path += returns[t];
      peak = Math.max(peak, path);
      losses[t] = measure.kind() == Measure.Kind.DRAWDOWN ? peak - path : mean.value() - returns[t];
    }
    return losses;
  }

  /** The mean of a tail is the least, over a threshold, of that plus the mean excess over it. */
  private double measured(double[] losses) {
    double threshold = measure.hasTail() ? threshold(losses) : 0;
    WideSum sum = new WideSum();
    for (int t = 0; t < losses.length; t++) {
      double excess = losses[t] - threshold;
      if (excess > 0 && scenarios.probability(t) > 0) {
        sum.add(
            measure.isQuadratic() ? scenarios.probability(t) * excess * excess : most(t) * excess);
      }
    }
    return threshold + sum.value() * (measure.isQuadratic() ? scenarios.unbiasing() : 1);
  }

  /**
   * Splits the rows about a pivot until the loss is found at which the tail has its probability.
   */
  private double threshold(double[] losses) {
    int[] rows =
        IntStream.range(0, losses.length).filter(t -> scenarios.probability(t) > 0).toArray();
    double needed = 1 - measure.level();
    while (true) {
      double pivot = losses[rows[rows.length / 2]];
      double above = 0;
      double at = 0;
      for (int t : rows) {
        above += losses[t] > pivot ? scenarios.probability(t) : 0;
        at += losses[t] == pivot ? scenarios.probability(t) : 0;
      }
      boolean higher = above > needed;
      rows =
          Arrays.stream(rows).filter(t -> higher ? losses[t] > pivot : losses[t] < pivot).toArray();
      needed -= higher ? 0 : above + at;
      if (rows.length == 0 || (!higher && needed <= 0)) {
        return pivot;
      }
    }
  }

  /** Returns the greatest weight of a row in a plane under the measure itself. */
  private double most(int row) {
    double probability = scenarios.probability(row);
    return probability == 0
        ? 0
        : measure.isQuadratic()
            ? Double.POSITIVE_INFINITY
            : measure.hasTail() ? probability / (1 - measure.level()) : 2 * probability;
  }

  /** Returns how far the weights are from those of a plane under the measure's multiple. */
  private double excess() {
    double[] byRow = new double[scenarios.length()];
    WideSum total = new WideSum();
    double excess = 0;
    for (int k = 0; k < plane.rows().length; k++) {
      int length = plane.rows()[k] + 1 - plane.starts()[k];
      if (measure.kind() == Measure.Kind.DRAWDOWN ? length < 0 : length != 1) {
        return Double.POSITIVE_INFINITY;
      }
      byRow[plane.rows()[k]] += plane.weights()[k];
      total.add(plane.weights()[k]);
      excess += Math.max(0, -plane.weights()[k]);
    }
    for (int t = 0; t < byRow.length; t++) {
      excess +=
          byRow[t] > 0 && Double.isFinite(most(t))
              ? Math.max(0, byRow[t] - plane.multiple() * most(t))
              : 0;
    }
    return excess + (measure.hasTail() ? Math.abs(total.value() - plane.multiple()) : 0);
  }

  /** A square lies above its tangents: {@code c·l² ≥ q·l − q² / 4c}. */
  private double conjugate() {
    double[] byRow = new double[measure.isQuadratic() ? scenarios.length() : 0];
    for (int k = 0; byRow.length > 0 && k < plane.rows().length; k++) {
      byRow[plane.rows()[k]] += plane.weights()[k];
    }
    WideSum sum = new WideSum();
    double curvature = 4 * plane.multiple() * scenarios.unbiasing();
    for (int t = 0; t < byRow.length; t++) {
      sum.add(byRow[t] == 0 ? 0 : byRow[t] * byRow[t] / (curvature * scenarios.probability(t)));
    }
    return sum.value();
  }

  /** Returns what each scenario's return counts for in the plane. */
  private WideVector factors() {
    WideVector factors = WideVector.zeros(scenarios.length());
    WideSum total = new WideSum();
    for (int k = 0; k < plane.rows().length; k++) {
      for (int t = plane.starts()[k]; t <= plane.rows()[k]; t++) {
        factors.add(t, -plane.weights()[k], 0);
      }
      total.add(plane.weights()[k]);
    }
    for (int t = 0; !measure.hasTail() && t < factors.size(); t++) {
      factors.addProduct(t, scenarios.probability(t), total.value(), total.remainder());
    }
    return factors;
  }

  /** Returns the greatest sum of the magnitudes of a slope's terms. */
  private double addSlopes(WideVector factors, WideVector slopes) {
    int width = scenarios.width();
    WideVector own = WideVector.zeros(width);
    double[] sizes = new double[width];
    WideSum total = new WideSum();
    for (int t = 0; t < factors.size(); t++) {
      if (factors.high()[t] != 0) {
        own.addScaled(factors.high()[t], factors.low()[t], scenarios.rows()[t], sizes);
        total.add(factors.high()[t], factors.low()[t]);
      }
    }
    int[] variables = term.variables();
    for (int i : scenarios.assets()) {
      if (variables[i] >= 0) {
        slopes.add(variables[i], own.high()[i], own.low()[i]);
      }
    }
    if (variables[width] >= 0) {
      slopes.addProduct(variables[width], term.risk().cash(), total.value(), total.remainder());
    }
    return Math.max(
        Math.abs(term.risk().cash() * total.value()),
        Vectors.largest(Vectors.select(sizes, scenarios.assets())));
  }

  /** Terms also cancel in a deviation from the mean, and in the loss that is a square's slope. */
  private double cancelled(double[] sizes) {
    double sum = 0;
    for (int t = 0; t < sizes.length; t++) {
      sum += scenarios.probability(t) * sizes[t] * (measure.isQuadratic() ? sizes[t] : 1);
    }
    return 2 * plane.multiple() * sum;
  }
}
