package fusefolio.internal.verify;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Witness;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds how far the minimum lies below the objective at a witness, by weak duality. The loss is
 * replaced by its tangent, each difference and row by its multiplier's plane, and what remains is
 * minimised one variable at a time.
 */
final class Gap {
  /** The share of a force that is rounding after a solve in 32 digits. */
  private static final double WIDE_ROUNDING = 1e-20;

  /**
   * Multipliers that cancel count among the terms of a force up to this many times a typical one.
   */
  private static final double MOST_CANCELLED = 1e3;

  private final Model model;
  private final Witness witness;
  private final KktResiduals residuals;
  private final ObjectiveValue objective;
  private final double[] w;
  private final boolean neverNegative;

  /** Found when they are first needed. */
  private double @Nullable [] remnants;

  Gap(Model model, Witness witness, KktResiduals residuals, ObjectiveValue objective) {
    this.model = model;
    this.witness = witness;
    this.residuals = residuals;
    this.objective = objective;
    w = witness.point().high();
    neverNegative = model.loss().isNeverNegative();
  }

  double total() {
    return residuals.tangent.below() + ofDifferences() + ofRows() + ofVariables();
  }

  /** Returns {@code Σ τ|d| − z·d}. */
  private double ofDifferences() {
    double sum = 0;
    for (int e = 0; e < residuals.differences.size(); e++) {
      double difference = residuals.differences.high()[e];
      if (difference != 0) {
        double slope = Math.copySign(model.differenceWeight()[e], difference);
        sum += Math.abs(difference * witness.differences().plus(e, -slope));
      }
    }
    return sum;
  }

  /** Returns each multiplier times its row's distance from the limit, on either side. */
  private double ofRows() {
    double sum = 0;
    for (int r = 0; r < residuals.rows.size(); r++) {
      double y = witness.rows().high()[r];
      if (y != 0) {
        sum += Math.abs(y * residuals.rows.plus(r, -model.rows().limit(r, y)));
      }
    }
    return sum;
  }

  /**
   * Prices each unbalanced force in one of three ways. Curvature or a bound limits what moving its
   * variable can gain. Or an l1 term does, since under a loss that is never negative no better
   * point has a penalty above the objective. Or it is rounding, and counts as a change in the data.
   */
  private double ofVariables() {
    double[] curvature = model.loss().leastCurvature();

    double unpenalised = 0;
    double penalised = 0;
    double share = 0;
    double shiftOfPenalised = 0;
    double shift = 0;
    for (int i = 0; i < w.length; i++) {
      double force = residuals.unbalanced(i);
      if (force == 0) {
        continue;
      }
      double gain = Math.max(gainOnSide(i, 1, curvature[i]), gainOnSide(i, -1, curvature[i]));
      if (model.loss().cost().has(i)) {
        gain = Math.min(gain, Math.abs(force) * model.loss().cost().reach(i, w[i], force));
      }
      if (gain > Math.abs(force * w[i]) && isRounding(i, Math.abs(force))) {
        shift += force * w[i];
      } else if (model.weight()[i] > 0) {
        penalised += gain;
        share = Math.max(share, Math.abs(force) / model.weight()[i]);
        shiftOfPenalised += force * w[i];
      } else {
        unpenalised += gain;
      }
    }
    double direct = penalised + Math.abs(shift);
    double byPenalty = share * Math.abs(objective.value()) + Math.abs(shift + shiftOfPenalised);
    return unpenalised + (neverNegative ? Math.min(direct, byPenalty) : direct);
  }

  /** Returns the most that a variable gains by moving to a place on one side of zero. */
  private double gainOnSide(int i, int side, double curvature) {
    double low = side > 0 ? Math.max(0, model.lower()[i]) : model.lower()[i];
    double high = side > 0 ? model.upper()[i] : Math.min(0, model.upper()[i]);
    if (low > high) {
      return 0;
    }
    double slope = residuals.slopeOn(i, side);
    double move = Vectors.clamp(slope == 0 ? 0 : -slope / curvature, low - w[i], high - w[i]);
    if (Double.isInfinite(move)) {
      return Double.POSITIVE_INFINITY;
    }
    double change =
        side * w[i] >= 0
            ? slope * move
            : slope * (w[i] + move) - residuals.slopeOn(i, -side) * w[i];
    return -change - 0.5 * curvature * move * move;
  }

  /** Returns the size of a force's terms, in which multipliers that cancel do not count. */
  private double netTerms(int i) {
    return residuals.tangent.terms()[i]
        + Math.abs(residuals.weight.high()[i])
        + Math.abs(residuals.ofRows.high()[i])
        + Math.abs(residuals.ofDifferences.high()[i]);
  }

  private boolean isRounding(int i, double force) {
    double beyond = force - Verifier.ROUNDING * netTerms(i);
    // An l1 term takes up a remnant at no cost, and needs none of this work.
    return beyond <= 0 || (!(model.weight()[i] > 0 && neverNegative) && beyond <= remnants()[i]);
  }

  /**
   * Returns the rounding in a force whose net terms cancel or vanish. It comes from the terms of
   * the multipliers, and for a curved variable from the force that would double the objective.
   */
  private double[] remnants() {
    if (remnants == null) {
      double[] terms = new double[w.length];
      model.rows().linear().addTransposeTerms(witness.rows().high(), terms);
      model.differences().addTransposeTerms(witness.differences().high(), terms);
      double largest =
          IntStream.range(0, w.length).mapToDouble(this::netTerms).reduce(0, Math::max);
      double size = Math.abs(objective.value()) + Double.MIN_NORMAL;
      largest = Math.max(largest, Vectors.largest(w) > 0 ? size / Vectors.largest(w) : 0);
      double[] diagonal = model.loss().diagonal();
      for (int i = 0; i < w.length; i++) {
        double typical = diagonal[i] > 0 ? Math.sqrt(size * diagonal[i]) : largest;
        typical = Math.min(typical, size / Math.abs(w[i]));
        double counted =
            Math.min(terms[i], MOST_CANCELLED * typical) + (diagonal[i] > 0 ? typical : 0);
        terms[i] = WIDE_ROUNDING * terms[i] + Verifier.ROUNDING * counted;
      }
      remnants = terms;
    }
    return remnants;
  }
}
