package fusefolio.internal.solver.activeset;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.problem.Scales;
import fusefolio.internal.solver.form.Links;
import fusefolio.internal.solver.form.Ordering;
import fusefolio.internal.solver.form.Prepared;

/**
 * The Bregman subproblem, (3.12) of the paper with the rows alone as constraints: the objective
 * plus {@code λ/2} times the squared distance of each shifted row from its limits. The shift is the
 * multiplier of the last Bregman update over {@code λ}.
 */
final class Subproblem {
  /**
   * The first λ of a cold start, relative to the loss's curvature. While the rows are soft, long
   * runs can nearly meet them, so the search picks its assets on small faces and not vertex by
   * vertex.
   */
  private static final double SOFT = 20;

  /**
   * The factor by which a soft λ grows each round, and the value from which it jumps to the firm
   * one.
   */
  private static final double FIRMING = 1.35;

  private static final double LAST_SOFT = 2e3;

  /**
   * Where the worst violator's relative slope is under this, the face has settled and λ grows
   * faster.
   */
  private static final double SETTLED = 0.05;

  private static final double FAST_FIRMING = 4;

  /**
   * The working λ. It is large enough for one subproblem to find nearly the right face, and leaves
   * half of the digits in a factor that mixes it with the loss.
   */
  private static final double FIRM = 1e7;

  /** The largest λ on the same scale; it resolves rows that are parallel to nine digits. */
  private static final double GREATEST_STIFFNESS = 1e19;

  private static final double STIFFENING = 100;

  final Model model;
  final Links links;
  final Scales scales;

  /** The rows' linear and absolute parts, by variable. */
  final Sparse linearByVariable;

  final Sparse absoluteByVariable;
  final double[] rowNorm;

  /** Each row's last variable, and the rows sorted by it. */
  final int[] rowEnd;

  final int[] rowOrder;

  /** The multipliers of the last Bregman update. */
  final double[] anchor;

  /** The curvature that λ and the proximal term are relative to. */
  final double curvature;

  private double stiffness;

  Subproblem(Prepared prepared, double[] multipliers) {
    model = prepared.model();
    links = prepared.links();
    scales = prepared.scales();

    Rows rows = model.rows();
    linearByVariable = rows.linear().transpose();
    absoluteByVariable = rows.absolute().transpose();
    rowNorm = prepared.rowNorm();
    rowEnd = new int[rows.count()];
    for (int r = 0; r < rowEnd.length; r++) {

      rowEnd[r] = Math.max(Ordering.last(rows.linear(), r), Ordering.last(rows.absolute(), r));
    }
    rowOrder = Ordering.sortedBy(rowEnd);
    anchor = multipliers.clone();
    curvature = prepared.curvature();
    stiffness = rows.count() > 0 && Vectors.largest(multipliers) == 0 ? SOFT : FIRM;
  }

  boolean bendsAtZero(int i) {
    return model.weight()[i] > 0 || absoluteByVariable.length(i) > 0;
  }

  /** Returns {@code 1/λ} for a row, scaled by its norm. */
  double compliance(int row) {
    return rowNorm[row] * rowNorm[row] / (stiffness * curvature);
  }

  /**
   * Returns how many times the working λ this one is, or one. Above one a factor alone is no longer
   * accurate.
   */
  double overFirm() {
    return Math.max(1, stiffness / FIRM);
  }

  double limit(int row, int side) {
    return side > 0 ? model.rows().upper()[row] : model.rows().lower()[row];
  }

  /** Makes the Bregman update (3.13). */
  void update(double[] multipliers) {
    System.arraycopy(multipliers, 0, anchor, 0, anchor.length);
  }

  /** Takes a soft λ one step towards the working one, and returns false if it is there. */
  boolean firmUp(double violation) {
    if (stiffness >= FIRM) {
      return false;
    }
    double next = stiffness * (violation < SETTLED ? FAST_FIRMING : FIRMING);
    stiffness = next < LAST_SOFT ? next : FIRM;
    return true;
  }

  /** Goes straight to the working λ. */
  void makeFirm() {
    stiffness = FIRM;
  }

  /** Raises λ, and returns false if it is as large as it can be. */
  boolean stiffen() {
    if (stiffness >= GREATEST_STIFFNESS) {
      return false;
    }
    stiffness *= STIFFENING;
    return true;
  }

  /** Returns the rows' share of the subproblem's objective. */
  double rowPenalty(double[] rowValues) {
    double sum = 0;
    for (int r = 0; r < rowValues.length; r++) {
      double compliance = compliance(r);
      double excess = compliance * anchor[r];
      if (model.rows().isEquality(r)) {
        excess += rowValues[r] - limit(r, 1);
      } else {
        excess =
            Vectors.clamp(
                0, excess + (rowValues[r] - limit(r, 1)), excess + (rowValues[r] - limit(r, -1)));
      }
      sum += excess * excess / compliance;
    }
    return 0.5 * sum;
  }
}
