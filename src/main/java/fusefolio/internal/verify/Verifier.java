package fusefolio.internal.verify;

import fusefolio.Certificate;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.problem.Scales;

/**
 * Measures the optimality conditions at a point. Each nonsmooth term contributes its natural
 * residual, which is zero exactly when the multiplier is a subgradient of the term, and is
 * continuous in the point, so that no threshold decides what counts as zero.
 */
public final class Verifier {
  private final Model model;
  private final double[] u;
  private final double[] y;
  private final double[] z;
  private final Scales scales;
  private final double size;
  private final double[] gradient;
  private final double pull;

  /** {@code Aᵀy + Dᵀz}. */
  private final double[] reaction;

  /**
   * The largest entry of {@code Aᵀy} or {@code Dᵀz}: net forces, so multipliers that cancel cannot
   * inflate it.
   */
  private final double largestReaction;

  private Verifier(Model model, Candidate point) {
    this.model = model;
    u = point.values();
    y = point.rowMultipliers();
    z = point.differenceMultipliers();
    scales = new Scales(model);
    size = scales.size(u);
    gradient = new double[u.length];
    model.loss().gradient(u, gradient);
    pull = scales.pull(u, gradient);
    reaction = new double[model.size()];
    double[] ofDifferences = new double[model.size()];
    model.rows().linear().addTransposeTimes(y, reaction);
    model.differences().addTransposeTimes(z, ofDifferences);
    largestReaction = Math.max(Vectors.largest(reaction), Vectors.largest(ofDifferences));
    Vectors.addScaled(reaction, 1, ofDifferences);
  }

  public static Certificate certify(Model model, Candidate point) {
    Verifier verifier = new Verifier(model, point);
    double[] rowValues = new double[model.rows().count()];
    for (int r = 0; r < rowValues.length; r++) {
      rowValues[r] = model.rows().value(r, point.values());
    }
    return new Residuals(
        verifier.feasibility(rowValues),
        verifier.stationarity(),
        worse(verifier.differenceMismatch(), verifier.rowMismatch(rowValues)),
        point.rowMultipliers(),
        point.differenceMultipliers());
  }

  /** Returns the larger of two residuals; NaN counts as infinite. */
  private static double worse(double worst, double residual) {
    return residual <= worst ? worst : Double.isNaN(residual) ? Double.POSITIVE_INFINITY : residual;
  }

  /** Returns the size of the forces on a variable. */
  private double force(int i) {
    double own = scales.root(i) * pull;
    return own > largestReaction ? own : largestReaction == 0 ? Double.MIN_NORMAL : largestReaction;
  }

  private double feasibility(double[] rowValues) {
    double worst = 0;
    for (int i = 0; i < u.length; i++) {
      worst =
          worse(worst, Math.abs(u[i] - Vectors.clamp(u[i], model.lower()[i], model.upper()[i])));
    }
    Rows rows = model.rows();
    for (int r = 0; r < rowValues.length; r++) {
      double excess = rowValues[r] - Vectors.clamp(rowValues[r], rows.lower()[r], rows.upper()[r]);
      if (excess != 0) {
        worst = worse(worst, Math.abs(excess) / rows.norm(r));
      }
    }
    return worse(0, worst / size);
  }

  private double stationarity() {

    double[] weight = model.weight().clone();
    model.rows().absolute().addTransposeTimes(y, weight);
    double worst = 0;
    for (int i = 0; i < u.length; i++) {
      double slope = gradient[i] + reaction[i];
      if (u[i] == 0 && Math.abs(slope) <= weight[i]) {
        continue;
      }
      // The proximal step from u, in units of force, so that no large u is added to a small slope.
      double force = force(i);
      double stiffness = force / size;
      double step = Vectors.clamp(stiffness * u[i], slope - weight[i], slope + weight[i]);
      step =
          Vectors.clamp(
              step, stiffness * (u[i] - model.upper()[i]), stiffness * (u[i] - model.lower()[i]));
      worst = worse(worst, Math.abs(step) / force);
    }
    return worst;
  }

  private double differenceMismatch() {
    Sparse differences = model.differences();
    double worst = 0;
    for (int e = 0; e < z.length; e++) {
      double difference = differences.dot(e, u);
      double weight = model.differenceWeight()[e];
      if (difference != 0 || !(Math.abs(z[e]) <= weight)) {
        worst = worse(worst, mismatch(differences, e, difference, z[e], weight));
      }
    }
    return worst;
  }

  private double mismatch(
      Sparse differences, int e, double difference, double multiplier, double weight) {
    double norm = differences.largest(e);
    if (norm == 0) {
      return 0;
    }
    double unit = leastForce(differences, e) / norm;
    return Math.abs(
        Vectors.clamp(
            difference / (norm * size),
            (-weight - multiplier) / unit,
            (weight - multiplier) / unit));
  }

  private double rowMismatch(double[] rowValues) {
    Rows rows = model.rows();
    double worst = 0;
    for (int r = 0; r < y.length; r++) {
      if (y[r] != 0) {
        double slack =
            Math.abs(y[r] > 0 ? rows.upper()[r] - rowValues[r] : rowValues[r] - rows.lower()[r]);
        double norm = rows.norm(r);
        double relative =
            Math.abs(y[r])
                * norm
                / leastForce(rows.linear().length(r) > 0 ? rows.linear() : rows.absolute(), r);
        // The product is what the miss is worth in the objective, which a large multiplier
        // magnifies.
        worst = worse(worst, relative * Math.min(1, slack / (norm * size)));
      }
    }
    return worst;
  }

  private double leastForce(Sparse matrix, int row) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
      least = Math.min(least, force(matrix.index()[k]));
    }
    return least;
  }
}
