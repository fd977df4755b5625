package fusefolio.internal.verify;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.problem.UserLoss;
import fusefolio.internal.problem.Witness;

/** Judges a point, from it, its witness and the problem's data alone. */
public final class Verifier {
  /**
   * What "to rounding" means, relative to the summed magnitudes of a sum's terms: nine last bits.
   */
  static final double ROUNDING = 2e-15;

  /**
   * The most leeway that a row gets, relative to its largest coefficient and the largest variable.
   */
  private static final double MOST_LEEWAY = 1e-11;

  /** The finest share of its terms that a witness is asked to keep a row to. */
  private static final double FINEST = 1e-26;

  private Verifier() {}

  public static Verdict certify(Model model, Candidate point) {
    if (!model.risks().isEmpty()) {
      return RiskVerifier.certify(model, point);
    }
    Witness witness = admissible(model, point.evidence());
    KktResiduals residuals = new KktResiduals(model, witness);
    ObjectiveValue atWitness =
        ObjectiveValue.of(model, witness.point(), residuals.tangent, residuals.differences);
    WideVector answer = WideVector.of(point.values());
    boolean own = point.witness() == null;
    ObjectiveValue objective =
        own
            ? atWitness
            : ObjectiveValue.of(
                model, answer, model.loss().tangent(answer), answer.times(model.differences()));
    WideVector rows = own ? residuals.rows : model.rows().values(answer);
    double error = Double.POSITIVE_INFINITY;
    double[] w = witness.point().high();
    if (isFeasible(
            model, w, residuals.rows, telling(model.rows(), w, residuals.rows), witness.leeway())
        && (own || isFeasible(model, point.values(), rows, ROUNDING, witness.leeway()))) {
      error =
          Math.abs(objective.value() - atWitness.value())
              + new Gap(model, witness, residuals, atWitness).total();
      if (model.loss().isNeverNegative() && !(error < Math.abs(objective.value()))) {
        error = Math.abs(objective.value());
      }
      if (model.loss() instanceof UserLoss
          && HiddenValleys.descend(model, w, residuals, error + atWitness.noise())) {
        error = Double.POSITIVE_INFINITY;
      }
    }
    Conditions conditions = new Conditions(model, witness, residuals);
    return new Verdict(
        objective.value(),
        error >= 0 ? error + objective.noise() : Double.POSITIVE_INFINITY,
        objective.resolution(atWitness)
            + (objective.value() == 0 ? FINEST * leverage(model, witness, residuals) : 0),
        conditions.feasibility(point.values(), rows),
        conditions.stationarity(),
        conditions.complementarity(),
        point.rowMultipliers(),
        point.differenceMultipliers());
  }

  /**
   * Returns the share of its terms to which the witness must keep each row. Far enough from zero,
   * rounding would swallow the limits themselves, and rows that contradict each other would pass.
   */
  private static double telling(Rows rows, double[] w, WideVector values) {
    double share = ROUNDING;
    for (int r = 0; r < rows.count(); r++) {
      double limit = Vectors.clamp(0, rows.lower()[r], rows.upper()[r]);
      double terms = limit == 0 ? 0 : rows.terms(r, w);
      if (Math.abs(values.plus(r, -limit)) < Proofs.LEAST_MISS * terms) {
        share = Math.min(share, Proofs.LEAST_MISS * Math.abs(limit) / terms);
      }
    }
    return Math.max(share, FINEST);
  }

  /** Brings each difference's multiplier within its penalty, as a lower bound needs. */
  private static Witness admissible(Model model, Witness witness) {
    WideVector z = witness.differences().copy();
    for (int e = 0; e < z.size(); e++) {
      double limit = Math.copySign(model.differenceWeight()[e], z.high()[e]);
      if (z.plus(e, -limit) * Math.signum(z.high()[e]) > 0) {
        z.set(e, limit, 0);
      }
    }
    return new Witness(witness.point(), witness.rows(), z, witness.leeway());
  }

  /** Tells whether a point keeps its bounds exactly, and every row to a share of its terms. */
  static boolean isFeasible(
      Model model, double[] u, WideVector rowValues, double share, double[] leeway) {
    for (int i = 0; i < u.length; i++) {
      if (!(u[i] >= model.lower()[i] && u[i] <= model.upper()[i] && Double.isFinite(u[i]))) {
        return false;
      }
    }
    double largest = Vectors.largest(u);
    for (int r = 0; r < rowValues.size(); r++) {
      double excess = model.rows().excess(r, rowValues);
      if (excess != 0) {
        double beyond = Math.abs(excess) - share * model.rows().terms(r, u);
        if (!(beyond <= 0
            || beyond <= Math.min(leeway[r], MOST_LEEWAY * model.rows().norm(r) * largest))) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Returns the size of the rows' terms in the Lagrangian, as far as the costs can explain it. It
   * is the only scale left to a linear programme whose answer has no cost at all.
   */
  private static double leverage(Model model, Witness witness, KktResiduals residuals) {
    double[] w = witness.point().high();
    double sum = 0;
    for (int r = 0; r < model.rows().count(); r++) {
      sum += Math.abs(witness.rows().high()[r]) * model.rows().terms(r, w);
    }
    double costs = Vectors.largest(residuals.tangent.terms()) + Vectors.largest(model.weight());
    return Math.min(sum, costs * Vectors.largest(w));
  }
}
