package fusefolio.internal.solver.activeset;

import fusefolio.internal.linalg.Envelope;
import fusefolio.internal.linalg.Refinement;
import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Loss;
import fusefolio.internal.solver.form.Damping;
import fusefolio.internal.support.Interrupts;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Newton's equations for the subproblem on a face, in the form {@code [H Aᵀ; A −1/λ]}. The
 * multipliers are unknowns of their own, so a large λ never multiplies the rounding error of a row.
 */
final class FaceSystem {
  /**
   * The proximal term, relative to a group's curvature. It keeps a singular Hessian solvable: the
   * step runs along the flat direction until it meets a kink. It changes steps and not their fixed
   * point.
   */
  private static final double PROXIMAL = 1e-11;

  /** The least proximal term where there are rows, whose pivots grow with its inverse. */
  private static final double PROXIMAL_WITH_ROWS = 1e-9;

  /**
   * As λ rises past the working one the proximal term falls alike, down to this share, which is
   * near rounding.
   */
  private static final double LEAST_PROXIMAL_SHARE = 1e-5;

  /** A Newton step that gains less than this share of the objective leaves about its square. */
  private static final double FINAL_STEP = 1e-9;

  /**
   * The weight of a row's effect on the objective; with the solver's tolerances it keeps that
   * effect certifiable.
   */
  private static final double LEVERAGE_SHARE = 0.2;

  private final Subproblem problem;
  private final Iterate at;
  private final Face face;
  private final Loss.Restriction loss;
  private final Envelope matrix = new Envelope();
  private final Sparse[] rowParts;

  /**
   * Whether a factor has lost a pivot to rounding; from then on each matrix is kept in case the
   * next does too.
   */
  private boolean illConditioned;

  /** Multiplies by the matrix, while solutions need refinement. */
  private @Nullable UnaryOperator<double[]> exact;

  /** The step of each unknown after {@link #solve}; the negative residual before it. */
  double[] step = new double[0];

  /** The value of every row at the last {@link #measure}. */
  final double[] rowValue;

  /** Whether the last step, if it is taken whole, reaches the minimum on the face. */
  boolean stepWasFinal = true;

  /** The cost of the steps so far, in multiplications. */
  double effort;

  FaceSystem(Subproblem problem, Iterate at, Face face) {
    this.problem = problem;
    this.at = at;
    this.face = face;
    loss = problem.model.loss().restriction();
    rowValue = new double[at.y.length];
    rowParts =
        problem.absoluteByVariable.entries() == 0
            ? new Sparse[] {problem.linearByVariable}
            : new Sparse[] {problem.linearByVariable, problem.absoluteByVariable};
  }

  /** Assembles and factors the matrix of the current face. */
  void factor() {
    Interrupts.check();
    matrix.reset(face.order);
    loss.restrictTo(face.subspace(), matrix);
    visitRows(false);
    matrix.allocate();
    loss.addHessian(at.x, matrix);
    visitRows(true);
    double[] proximal = proximalTerms();
    double share = Math.max(LEAST_PROXIMAL_SHARE, 1 / problem.overFirm());
    addProximal(proximal, share);
    for (int r = 0; r < rowValue.length; r++) {
      if (face.rowColumn[r] != Face.HELD) {
        matrix.regularise(face.rowColumn[r], -problem.compliance(r));
      }
    }
    exact = share < 1 || illConditioned ? matrix.snapshot() : null;

    if (share < 1) {
      addProximal(proximal, 1);
      softenEarlyRows();
    }
    boolean raised = matrix.factor() > 0;
    effort += ActiveSet.OVERHEAD * face.supportCount + matrix.work();
    if (step.length < face.order) {
      step = new double[2 * face.order];
    }
    if (raised && exact == null) {
      illConditioned = true;
      factor();
    } else if (!raised && share == 1) {
      exact = null;
    }
  }

  private double[] proximalTerms() {
    double least = at.y.length > 0 ? PROXIMAL_WITH_ROWS * problem.curvature : 0;
    double[] terms = new double[face.groups];
    for (int g = 0; g < terms.length; g++) {
      int i = face.members[face.firstMember[g]];
      double root = problem.scales.root(i);
      terms[g] =
          least * problem.scales.unit(i) * problem.scales.unit(i)
              + PROXIMAL * Math.max(matrix.diagonal(face.groupColumn[g]), root * root);
    }
    return terms;
  }

  private void addProximal(double[] terms, double share) {
    for (int g = 0; g < terms.length; g++) {
      matrix.regularise(face.groupColumn[g], share * terms[g]);
    }
  }

  /**
   * A row that is eliminated before one of its groups adds λ to that group, so its factor keeps the
   * working λ.
   */
  private void softenEarlyRows() {
    boolean[] early = new boolean[rowValue.length];
    for (Sparse rows : rowParts) {
      for (int m = 0; m < face.firstMember[face.groups]; m++) {
        int i = face.members[m];
        for (int k = rows.start()[i]; k < rows.start()[i + 1]; k++) {
          int r = rows.index()[k];
          if (!early[r] && face.rowColumn[r] != Face.HELD && face.rowColumn[r] < face.column[i]) {
            early[r] = true;
            matrix.regularise(face.rowColumn[r], -problem.compliance(r) * problem.overFirm());
          }
        }
      }
    }
  }

  /** Reserves or fills the entries that join the held rows to the groups. */
  private void visitRows(boolean fill) {
    for (int part = 0; part < rowParts.length; part++) {
      Sparse rows = rowParts[part];
      for (int m = 0; m < face.firstMember[face.groups]; m++) {
        int i = face.members[m];
        double sign = part == 0 ? 1 : at.side[i];
        for (int k = rows.start()[i]; k < rows.start()[i + 1]; k++) {
          int row = face.rowColumn[rows.index()[k]];
          if (row == Face.HELD) {
            continue;
          }
          if (fill) {
            matrix.add(row, face.column[i], sign * rows.value()[k]);
          } else {
            matrix.reach(row, face.column[i]);
          }
        }
      }
    }
  }

  /** Evaluates the rows and the residual of the equations at the current point. */
  void measure() {
    Arrays.fill(step, 0, face.order, 0);
    Arrays.fill(rowValue, 0);
    loss.addGradient(at.x, step);
    for (int part = 0; part < rowParts.length; part++) {
      Sparse rows = rowParts[part];
      for (int s = 0; s < face.supportCount; s++) {
        int i = face.support[s];
        double sign = part == 0 ? 1 : at.side[i];
        double value = sign * at.x[i];
        double reaction = 0;
        for (int k = rows.start()[i]; k < rows.start()[i + 1]; k++) {
          rowValue[rows.index()[k]] += rows.value()[k] * value;
          reaction += rows.value()[k] * at.y[rows.index()[k]];
        }
        if (face.column[i] != Face.HELD) {
          step[face.column[i]] += sign * reaction;
        }
      }
    }
    for (int g = 0; g < face.groups; g++) {
      step[face.groupColumn[g]] = -(step[face.groupColumn[g]] + face.slope[g]);
    }
    for (int r = 0; r < rowValue.length; r++) {
      if (face.rowColumn[r] != Face.HELD) {
        step[face.rowColumn[r]] =
            problem.limit(r, at.rowSide[r])
                - rowValue[r]
                + problem.compliance(r) * (at.y[r] - problem.anchor[r]);
      }
    }
  }

  /** Turns the measured residual into the Newton step. */
  void solve() {
    if (problem.model.loss().isQuadratic()) {
      solveEquations();
      return;
    }
    double[] residual = Arrays.copyOf(step, face.order);
    solveEquations();
    // The step's square in the Hessian follows from the equations that it solves.
    double curvature = 0;
    for (int g = 0; g < face.groups; g++) {
      curvature += residual[face.groupColumn[g]] * step[face.groupColumn[g]];
    }
    for (int r = 0; r < rowValue.length; r++) {
      int row = face.rowColumn[r];
      if (row != Face.HELD) {
        curvature -= step[row] * (residual[row] + problem.compliance(r) * step[row]);
      }
    }
    double[] gradient = new double[face.order];
    loss.addGradient(at.x, gradient);
    double length = dampedLength(Vectors.dot(gradient, step), Math.max(0, curvature));
    stepWasFinal =
        length == 0
            || (length == 1
                && curvature <= FINAL_STEP * (Math.abs(loss.value(at.x)) + face.penalty()));
    for (int k = 0; k < face.order; k++) {
      step[k] *= length;
    }
  }

  /** Replaces {@link #step} by the solution of the equations for it. */
  void solveEquations() {
    if (exact == null) {
      matrix.solve(step);
      return;
    }
    double[] weight = Vectors.filled(face.order, 1);
    for (int r = 0; r < rowValue.length; r++) {
      if (face.rowColumn[r] != Face.HELD) {
        weight[face.rowColumn[r]] = problem.curvature / problem.rowNorm[r];
      }
    }
    Refinement.solve(exact, matrix, weight, step);
  }

  /** Writes the rate at which the step changes each row. */
  void rowRates(double[] rate) {
    Arrays.fill(rate, 0);
    for (int part = 0; part < rowParts.length; part++) {
      for (int m = 0; m < face.firstMember[face.groups]; m++) {
        int i = face.members[m];
        rowParts[part].addRow(i, (part == 0 ? 1 : at.side[i]) * step[face.column[i]], rate);
      }
    }
  }

  /** Moves the multipliers by the whole step. */
  void stepMultipliers() {
    for (int r = 0; r < rowValue.length; r++) {
      if (face.rowColumn[r] != Face.HELD) {
        at.y[r] += step[face.rowColumn[r]];
      }
    }
  }

  /** Returns the measured slope along the worst group, relative to the forces on its members. */
  double stationarity(Forces forces) {
    double worst = 0;
    for (int g = 0; g < face.groups; g++) {
      double force = 0;
      for (int k = face.firstMember[g]; k < face.firstMember[g + 1]; k++) {
        force += forces.on(face.members[k]);
      }
      worst = Math.max(worst, Math.abs(step[face.groupColumn[g]]) / force);
    }
    return worst;
  }

  /**
   * Returns the measured distance of the worst row from where it should be, relative to the
   * variables' size. A row with a very large multiplier counts for more, as it does in the
   * objective.
   */
  double infeasibility(Forces forces) {
    double worst = 0;
    for (int r = 0; r < rowValue.length; r++) {
      int side = at.rowSide[r];
      double wanted =
          side != 0
              ? problem.limit(r, side)
              : Vectors.clamp(rowValue[r], problem.limit(r, -1), problem.limit(r, 1));
      if (wanted != rowValue[r]) {
        double leverage = LEVERAGE_SHARE * Math.abs(at.y[r]) / forces.onOriginal(problem.rowEnd[r]);
        worst =
            Math.max(
                worst, Math.abs(rowValue[r] - wanted) * Math.max(1 / problem.rowNorm[r], leverage));
      }
    }
    return worst / forces.size();
  }

  /** Returns the model's objective at the current point. */
  double objective() {
    return loss.value(at.x) + face.penalty();
  }

  /**
   * Returns the share of the step to take.
   *
   * @param slope the loss's derivative along the step
   * @param curvature the step's square in the Hessian of the face
   */
  private double dampedLength(double slope, double curvature) {
    double value = loss.value(at.x);
    double[] trial = at.x.clone();
    return Damping.shorten(
        1,
        length -> {
          for (int m = 0; m < face.firstMember[face.groups]; m++) {
            int i = face.members[m];
            trial[i] = at.x[i] + length * step[face.column[i]];
          }
          return loss.value(trial) - value - length * slope
              <= Damping.ALLOWED * length * curvature
                  + Damping.NOISE * (Math.abs(value) + length * Math.abs(slope));
        });
  }
}
