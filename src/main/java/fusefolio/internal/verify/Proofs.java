package fusefolio.internal.verify;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideSum;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Loss;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Regression;
import fusefolio.internal.problem.Rows;
import java.util.stream.IntStream;

/** Checks a solver's evidence that a model has no solution. */
public final class Proofs {
  /**
   * Rows that miss each other by less than this share of their limits were meant to agree, unless
   * all their numbers are whole.
   */
  static final double LEAST_MISS = 1e-9;

  /** A ray must descend by this share of its slope's terms. */
  private static final double LEAST_DESCENT = 1e-12;

  private Proofs() {}

  /**
   * Tells whether multipliers prove that no point keeps the bounds and the rows, by Farkas's lemma:
   * the rows' weighted sum exceeds that of their limits everywhere within the bounds.
   *
   * @param leeway the miss of each row that may be rounding elsewhere in the data
   */
  public static boolean showsInfeasible(Model model, WideVector y, double[] leeway) {
    Rows rows = model.rows();
    WideSum miss = new WideSum();
    double allowed = 0;
    double scale = 0;
    for (int r = 0; r < rows.count(); r++) {
      double own = y.high()[r];
      if (own != 0) {
        miss.addProduct(-rows.limit(r, own), own, y.low()[r]);
        double limit = rows.limit(r, own);
        boolean exact = Vectors.isWhole(limit) && rows.linear().isWhole(r);
        allowed +=
            Math.abs(own)
                * (leeway[r] + (exact ? Verifier.ROUNDING : LEAST_MISS) * Math.abs(limit));
        scale += limit == 0 ? Double.POSITIVE_INFINITY : Math.abs(own * limit);
      }
    }
    WideVector slope = WideVector.zeros(model.size());
    slope.addTransposeTimes(rows.linear(), y);
    double[] weight = new double[model.size()];
    rows.absolute().addTransposeTimes(y.high(), weight);
    double[] terms = weight.clone();
    rows.linear().addTransposeTerms(y.high(), terms);
    double typed = 0;
    for (int i = 0; i < terms.length; i++) {
      double rounding = Verifier.ROUNDING * terms[i];
      double up = slope.plus(i, weight[i]);
      double down = slope.plus(i, -weight[i]);
      double at =
          Vectors.clamp(
              up < -rounding
                  ? Double.POSITIVE_INFINITY
                  : down > rounding ? Double.NEGATIVE_INFINITY : 0,
              model.lower()[i],
              model.upper()[i]);
      miss.add(at * (at > 0 ? up : down));
      allowed += Math.abs(at) * rounding;
      typed += Vectors.isWhole(at) ? 0 : Math.abs(at * (at > 0 ? up : down));
    }
    // Large bounds give no more room than the rows' own limits, unless one of those is zero.
    return miss.value() > allowed + LEAST_MISS * Math.min(typed, scale);
  }

  /**
   * Tells whether a quadratic objective falls without end along a direction.
   *
   * @param untidy the direction with its dust, which rounding in {@code Q} may need for it to be
   *     flat
   */
  public static boolean showsUnbounded(Model model, double[] direction, double[] untidy) {
    double[] linear = model.loss().gradientAtZero();
    double penalty = model.penalty(direction);
    double terms =
        penalty + Vectors.sumOfMagnitudes(Vectors.product(linear, direction, linear.length));
    return Vectors.dot(linear, direction) + penalty < -LEAST_DESCENT * terms
        && (isFlat(model.loss(), direction) || isFlat(model.loss(), untidy))
        && staysFeasible(model, direction);
  }

  /** Tells whether {@code Qd} is rounding, with the variables scaled to a curvature of one. */
  private static boolean isFlat(Loss loss, double[] direction) {
    WideVector ray = WideVector.of(direction);
    Sparse hessian = loss.curvature(ray).direct();
    double[] bend = ray.times(hessian).high();
    double[] diagonal = hessian.diagonal();
    double worst = 0;
    double terms = 0;
    for (int i = 0; i < bend.length; i++) {
      if (diagonal[i] > 0) {
        worst = Math.max(worst, Math.abs(bend[i]) / Math.sqrt(diagonal[i]));
        terms = Math.max(terms, hessian.terms(i, direction) / Math.sqrt(diagonal[i]));
      }
    }
    return worst <= Verifier.ROUNDING * terms;
  }

  /** Tells whether a direction puts every row of a logistic loss on its own side, at no penalty. */
  public static boolean showsSeparable(Model model, Regression loss, double[] direction) {
    double[] terms = new double[loss.response().length];
    double[] scores = loss.design().times(WideVector.of(direction), terms).high();
    return IntStream.range(0, terms.length)
            .allMatch(t -> loss.response()[t] * scores[t] > Verifier.ROUNDING * terms[t])
        && staysFeasible(model.unpenalised(), direction);
  }

  /** Tells whether a feasible point stays so, however far it moves in a direction. */
  public static boolean staysFeasible(Model model, double[] direction) {
    Model cone = model.directions();
    return Verifier.isFeasible(
        cone,
        direction,
        cone.rows().values(WideVector.of(direction)),
        Verifier.ROUNDING,
        new double[cone.rows().count()]);
  }
}
