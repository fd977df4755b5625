package fusefolio.internal.problem;

import fusefolio.internal.linalg.Sparse;

/**
 * An immutable problem: {@code min f(u) + Σ weight[i] |u[i]| + Σ differenceWeight[e] |(Du)[e]|},
 * subject to {@code lower ≤ u ≤ upper} and the rows. Problem (1.1) of the paper is the case with
 * uniform weights, no bounds and equalities alone.
 *
 * <p>Variables are numbered so that those which interact lie close together, which keeps factors
 * narrow.
 */
public record Model(
    Loss loss,
    double[] weight,
    double[] lower,
    double[] upper,
    Sparse differences,
    double[] differenceWeight,
    Rows rows) {

  public int size() {
    return weight.length;
  }

  public double objective(double[] u) {
    return loss.value(u) + penalty(u);
  }

  /** Returns the two l1 terms. */
  public double penalty(double[] u) {
    double sum = 0;
    for (int i = 0; i < weight.length; i++) {
      sum += weight[i] * Math.abs(u[i]);
    }
    for (int e = 0; e < differenceWeight.length; e++) {
      sum += differenceWeight[e] * Math.abs(differences.dot(e, u));
    }
    return sum;
  }
}
