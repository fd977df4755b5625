package fusefolio.internal.solver.dual;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Newton's step on the face of the chains' minimum: where the runs would go, and how the coupling
 * rows' multipliers change.
 */
final class NewtonStep {
  /** A row that is broken by less than this share of its size is rounding, and is not held. */
  private static final double UNBROKEN = 1e-15;

  /**
   * The least damping of a row, relative to the curvature. It keeps rows that repeat each other
   * solvable.
   */
  private static final double LEAST_DAMPING = 1e-9;

  /** What {@link #loosen} multiplies it by, and its greatest value. */
  private static final double LOOSENING = 100;

  private static final double LOOSEST = 1e-5;

  private double leastDamping = LEAST_DAMPING;

  final CouplingRows coupling;
  final Runs runs;
  private final SplitHessian shared;
  private final FaceEquations byRun;
  private final @Nullable FaceEquations byFactor;

  /** The form that was last factored. */
  FaceEquations equations;

  /**
   * For each row: whether it is held, the side of the limit that it is held to, and how far it is
   * above that.
   */
  final boolean[] held;

  final double[] side;
  final double[] excess;

  /** The worst excess, in the variables' unit. */
  double miss;

  /** The step. */
  final double[] target;

  final double[] change;

  /** The multiplications spent on equations so far. */
  double work;

  NewtonStep(CouplingRows coupling, SplitHessian shared) {
    this.coupling = coupling;
    this.shared = shared;
    runs = new Runs(coupling.chains(), coupling);
    byRun = new RunEquations(coupling, shared);
    byFactor = shared.hasLoadings() ? new FactorEquations(coupling, shared, runs) : null;
    equations = byRun;
    held = new boolean[coupling.count()];
    side = new double[held.length];
    excess = new double[held.length];
    change = new double[held.length];
    target = new double[coupling.chains().end];
  }

  /**
   * Finds the face of the chains' minimum, and the coupling rows to hold: those with a multiplier,
   * and those that are broken.
   */
  void look(ChainSweep sweep, double[] y, double size) {
    runs.find(sweep.x, sweep.prices);
    miss = 0;
    for (int row = 0; row < y.length; row++) {
      double value = coupling.value(row, sweep.x);
      double beyond = value - Vectors.clamp(value, coupling.lower()[row], coupling.upper()[row]);
      side[row] =
          Math.signum(
              y[row] != 0
                  ? y[row]
                  : Math.abs(beyond) > UNBROKEN * size * coupling.norm()[row] ? beyond : 0);
      held[row] = side[row] != 0 || coupling.isEquality(row);
      excess[row] = held[row] ? value - coupling.limit(row, side[row]) : 0;
      miss = Math.max(miss, Math.abs(excess[row]) / coupling.norm()[row]);
    }
  }

  /**
   * Solves for the step. A multiplier that would change its sign goes to zero, and the others are
   * found again. That may spoil the ascent, so a careful step stops where the first one reaches
   * zero.
   *
   * @param gradient the residual of each variable
   * @param radius the most that a multiplier changes where no run answers it
   * @return the share of the step that may be taken
   */
  @CanIgnoreReturnValue
  double solve(ChainSweep sweep, double[] y, double[] gradient, double radius, boolean careful) {
    double[] damping = damping(miss / radius);
    double[] residual = new double[runs.count];
    for (int run = 0; run < residual.length; run++) {
      residual[run] = runs.sum(run, gradient);
    }
    double cost = choose();
    double[] moves;
    do {
      runs.findRates(sweep.x, held);
      equations.factor(runs, sweep.curvature, held, damping);
      work += cost;
      moves = residual.clone();
      for (int row = 0; row < y.length; row++) {
        change[row] = -excess[row];
      }
      equations.solve(runs, moves, change);
    } while (release(y, residual, careful));
    System.arraycopy(sweep.x, 0, target, 0, target.length);
    for (int run = 0; run < moves.length; run++) {
      runs.set(run, target, sweep.x[runs.head(run)] + moves[run]);
    }
    return shareWithinSigns(y);
  }

  private double[] damping(double wanted) {
    return Vectors.scaled(
        Vectors.product(coupling.norm(), coupling.norm(), held.length),
        Math.max(wanted, leastDamping / shared.curvature));
  }

  /** Takes the cheaper form of the equations, and returns its cost. */
  private double choose() {
    double ofRuns = byRun.work(runs, held);
    double ofFactors = byFactor == null ? ofRuns : byFactor.work(runs, held);
    equations = byFactor != null && ofFactors < ofRuns ? byFactor : byRun;
    return Math.min(ofRuns, ofFactors);
  }

  /**
   * Rounding moves the multipliers of rows that repeat each other by its size over their damping,
   * which can push them off a degenerate optimum. This calms them, and slows the last steps.
   */
  void loosen() {
    leastDamping = Math.min(LOOSEST, LOOSENING * leastDamping);
  }

  private boolean crossesZero(int row, double y, double share) {
    return held[row] && !coupling.isEquality(row) && side[row] * (y + share * change[row]) < 0;
  }

  private boolean release(double[] y, double[] residual, boolean careful) {
    double[] dropped = new double[y.length];
    boolean any = false;
    for (int row = 0; row < y.length; row++) {
      if (crossesZero(row, y[row], 1) && (!careful || y[row] == 0)) {
        held[row] = false;
        dropped[row] = y[row];
        any = true;
      }
    }
    for (int run = 0; any && run < residual.length; run++) {
      residual[run] += runs.rates.dot(run, dropped);
    }
    return any;
  }

  private double shareWithinSigns(double[] y) {
    double share = 1;
    int first = Layout.NONE;
    for (int row = 0; row < y.length; row++) {
      change[row] = held[row] ? change[row] : -y[row];
      if (crossesZero(row, y[row], share)) {
        share = -y[row] / change[row];
        first = row;
      }
    }
    for (int row = 0; first != Layout.NONE && row < y.length; row++) {
      change[row] =
          row == first
                  || (held[row]
                      && !coupling.isEquality(row)
                      && side[row] * (y[row] + share * change[row]) < 0)
              ? -y[row]
              : share * change[row];
    }
    return share;
  }
}
