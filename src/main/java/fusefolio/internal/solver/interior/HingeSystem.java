package fusefolio.internal.solver.interior;

import fusefolio.internal.linalg.Envelope;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Loss;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Scales;
import fusefolio.internal.problem.Subspace;
import fusefolio.internal.solver.form.Hinges;
import fusefolio.internal.solver.form.Ordering;
import java.util.Arrays;

/**
 * Newton's equations of the interior-point method, {@code [H Bᵀ; B −κ]}. Hinges on one or two
 * variables are folded into {@code H}; for a portfolio what remains is banded, a period wide.
 */
final class HingeSystem {
  /**
   * The proximal terms of the variables and of the multipliers, relative to the curvature. Their
   * product is well above rounding, so a flat direction between stiff hinges does not drift.
   */
  private static final double PROXIMAL = 1e-6;

  private static final double LEAST_COMPLIANCE = 1e-8;

  private static final int NONE = -1;

  private final Hinges hinges;
  private final Sparse forms;
  private final Loss.Restriction loss;
  private final Envelope matrix = new Envelope();
  private final Scales scales;
  private final double curvature;
  private final Subspace subspace;

  /** The matrix column of each variable, or {@link #NONE} if its bounds fix it. */
  private final int[] column;

  /** The matrix column of each hinge, or {@link #NONE} if it is folded. */
  private final int[] hingeColumn;

  /** The least compliance of each hinge, and the inverse of the one in use. */
  private final double[] leastCompliance;

  private final double[] stiffness;
  private final double[] solution;

  HingeSystem(Model model, Hinges hinges, Scales scales, double curvature) {
    this.hinges = hinges;
    this.scales = scales;
    this.curvature = curvature;
    forms = hinges.forms;
    loss = model.loss().restriction();
    column = new int[forms.columns()];
    hingeColumn = new int[hinges.count()];
    int unknowns = numberUnknowns(model);
    int[] order = Vectors.indices(model.size());
    subspace = new Subspace(order, order.length, column, Vectors.filled(order.length, 1), unknowns);
    solution = new double[unknowns];
    stiffness = new double[hinges.count()];
    leastCompliance = new double[hinges.count()];
    matrix.reset(unknowns);
    loss.restrictTo(subspace, matrix);
    for (int h = 0; h < hinges.count(); h++) {
      double norm = forms.length(h) > 0 ? forms.largest(h) : 1;
      leastCompliance[h] = LEAST_COMPLIANCE * norm * norm / curvature;
      int anchor = hingeColumn[h];
      for (int k = forms.start()[h]; k < forms.start()[h + 1]; k++) {
        int own = column[forms.index()[k]];
        if (own != NONE && anchor != NONE) {
          matrix.reach(own, anchor);
        } else if (own != NONE) {
          anchor = own;
        }
      }
    }
  }

  /**
   * Orders the unknowns: a companion just before its variable, and a kept hinge after its last one.
   */
  private int numberUnknowns(Model model) {
    int[] ends = new int[hinges.count()];
    int[] kept = new int[hinges.count()];
    int count = 0;
    for (int h = 0; h < hinges.count(); h++) {
      hingeColumn[h] = NONE;
      if (forms.length(h) > 2 || hinges.isEquality(h)) {
        ends[count] = lastOwn(h, model.size());
        kept[count++] = h;
      }
    }
    int[] sorted = Ordering.sortedBy(Arrays.copyOf(ends, count));
    int unknowns = 0;
    int next = 0;
    for (int i = 0; i < model.size(); i++) {
      if (hinges.companion[i] > 0) {
        column[hinges.companion[i]] = unknowns++;
      }
      column[i] = model.lower()[i] == model.upper()[i] ? NONE : unknowns++;
      while (next < count && ends[sorted[next]] == i) {
        hingeColumn[kept[sorted[next++]]] = unknowns++;
      }
    }
    return unknowns;
  }

  /** Returns a hinge's last variable that is no companion. */
  private int lastOwn(int h, int size) {
    int last = 0;
    for (int k = forms.start()[h]; k < forms.start()[h + 1]; k++) {
      last = forms.index()[k] < size ? Math.max(last, forms.index()[k]) : last;
    }
    return last;
  }

  /** Factors at {@code x}, with the given compliance {@code κ} of each hinge. */
  void factor(double[] x, double[] compliance) {
    matrix.allocate();
    loss.addHessian(x, matrix);
    for (int h = 0; h < hinges.count(); h++) {
      if (hingeColumn[h] == NONE) {
        stiffness[h] = 1 / (compliance[h] + leastCompliance[h]);
        fold(h);
      } else {
        for (int k = forms.start()[h]; k < forms.start()[h + 1]; k++) {
          if (column[forms.index()[k]] != NONE) {
            matrix.add(hingeColumn[h], column[forms.index()[k]], forms.value()[k]);
          }
        }
        matrix.regularise(hingeColumn[h], -(compliance[h] + leastCompliance[h]));
      }
    }
    for (int i = 0; i < column.length; i++) {
      if (column[i] != NONE) {
        double own = i < subspace.count() ? scales.root(i) * scales.root(i) : curvature;
        matrix.regularise(column[i], PROXIMAL * Math.min(own, curvature));
      }
    }
    matrix.factor();
  }

  private void fold(int h) {
    for (int k = forms.start()[h]; k < forms.start()[h + 1]; k++) {
      int own = column[forms.index()[k]];
      for (int l = forms.start()[h]; l <= k && own != NONE; l++) {
        int other = column[forms.index()[l]];
        if (other != NONE) {
          matrix.add(own, other, stiffness[h] * forms.value()[k] * forms.value()[l]);
        }
      }
    }
  }

  /** Solves {@code H dx + Bᵀdz = −gradient} and {@code B dx − κ dz = gap}. */
  void solve(double[] gradient, double[] gap, double[] dx, double[] dz) {
    System.arraycopy(gradient, 0, dx, 0, dx.length);
    for (int h = 0; h < dz.length; h++) {
      if (hingeColumn[h] == NONE) {
        forms.addRow(h, -stiffness[h] * gap[h], dx);
      } else {
        solution[hingeColumn[h]] = gap[h];
      }
    }
    for (int i = 0; i < dx.length; i++) {
      if (column[i] != NONE) {
        solution[column[i]] = -dx[i];
      }
    }
    matrix.solve(solution);
    for (int i = 0; i < dx.length; i++) {
      dx[i] = column[i] == NONE ? 0 : solution[column[i]];
    }
    for (int h = 0; h < dz.length; h++) {
      dz[h] =
          hingeColumn[h] == NONE
              ? stiffness[h] * (forms.dot(h, dx) - gap[h])
              : solution[hingeColumn[h]];
    }
  }

  boolean isFixed(int variable) {
    return column[variable] == NONE;
  }
}
