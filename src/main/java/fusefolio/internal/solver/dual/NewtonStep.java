package fusefolio.internal.solver.dual;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.internal.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Newton's step on the face of the chains' minimum: where the runs would go, and how the ties'
 * multipliers change.
 */
final class NewtonStep {
  /** A tie that is broken by less than this share of its size is rounding, and is not held. */
  private static final double UNBROKEN = 1e-15;

  /**
   * The least compliance of a tie, relative to the curvature. It keeps ties that repeat each other
   * solvable.
   */
  private static final double LEAST_COMPLIANCE = 1e-9;

  /** What {@link #loosen} multiplies it by, and its greatest value. */
  private static final double LOOSENING = 100;

  private static final double LOOSEST = 1e-5;

  private double leastCompliance = LEAST_COMPLIANCE;

  final CouplingRows ties;
  final Runs runs;
  private final SplitHessian shared;
  private final FaceEquations byRun;
  private final @Nullable FaceEquations byFactor;

  /** The form that was last factored. */
  FaceEquations equations;

  /**
   * For each tie: whether it is held, the side of the limit that it is held to, and how far it is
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

  NewtonStep(CouplingRows ties, SplitHessian shared) {
    this.ties = ties;
    this.shared = shared;
    runs = new Runs(ties.chains(), ties);
    byRun = new RunEquations(ties, shared);
    byFactor = shared.hasLoadings() ? new FactorEquations(ties, shared) : null;
    equations = byRun;
    held = new boolean[ties.count()];
    side = new double[held.length];
    excess = new double[held.length];
    change = new double[held.length];
    target = new double[ties.chains().end];
  }

  /**
   * Finds the face of the chains' minimum, and the ties to hold: those with a multiplier, and those
   * that are broken.
   */
  void look(ChainSweep sweep, double[] y, double size) {
    runs.find(sweep.x, sweep.tolls);
    miss = 0;
    for (int tie = 0; tie < y.length; tie++) {
      double value = ties.value(tie, sweep.x);
      double beyond = value - Vectors.clamp(value, ties.lower(tie), ties.upper(tie));
      side[tie] =
          Math.signum(
              y[tie] != 0
                  ? y[tie]
                  : Math.abs(beyond) > UNBROKEN * size * ties.norm()[tie] ? beyond : 0);
      held[tie] = side[tie] != 0 || ties.isEquality(tie);
      excess[tie] = held[tie] ? value - ties.limit(tie, side[tie]) : 0;
      miss = Math.max(miss, Math.abs(excess[tie]) / ties.norm()[tie]);
    }
  }

  /**
   * Solves for the step. A multiplier that would change its sign goes to zero, and the others are
   * found again. That may spoil the ascent, so a careful step stops where the first one reaches
   * zero.
   *
   * @param force what pushes each variable
   * @param radius the most that a multiplier changes where no run answers it
   * @return the share of the step that may be taken
   */
  @CanIgnoreReturnValue
  double solve(ChainSweep sweep, double[] y, double[] force, double radius, boolean careful) {
    double[] compliance =
        Vectors.scaled(
            Vectors.product(ties.norm(), ties.norm(), y.length),
            Math.max(miss / radius, leastCompliance / shared.curvature));
    double[] push = new double[runs.count];
    for (int run = 0; run < push.length; run++) {
      push[run] = runs.sum(run, force);
    }
    double ofRuns = byRun.work(runs, held);
    double ofFactors = byFactor == null ? ofRuns : byFactor.work(runs, held);
    equations = byFactor != null && ofFactors < ofRuns ? byFactor : byRun;

    double[] moves;
    do {
      runs.findRates(sweep.x, held);
      equations.factor(runs, sweep.curvature, held, compliance);
      work += Math.min(ofRuns, ofFactors);
      moves = push.clone();
      for (int tie = 0; tie < y.length; tie++) {
        change[tie] = -excess[tie];
      }
      equations.solve(runs, moves, change);
    } while (release(y, push, careful));
    System.arraycopy(sweep.x, 0, target, 0, target.length);
    for (int run = 0; run < moves.length; run++) {
      runs.set(run, target, sweep.x[runs.head(run)] + moves[run]);
    }
    return shareWithinSigns(y);
  }

  /**
   * Rounding moves the multipliers of ties that repeat each other by its size over their
   * compliance, which can push them off a degenerate optimum. This calms them, and slows the last
   * steps.
   */
  void loosen() {
    leastCompliance = Math.min(LOOSEST, LOOSENING * leastCompliance);
  }

  private boolean crossesZero(int tie, double y, double share) {
    return held[tie] && !ties.isEquality(tie) && side[tie] * (y + share * change[tie]) < 0;
  }

  private boolean release(double[] y, double[] push, boolean careful) {
    double[] dropped = new double[y.length];
    boolean any = false;
    for (int tie = 0; tie < y.length; tie++) {
      if (crossesZero(tie, y[tie], 1) && (!careful || y[tie] == 0)) {
        held[tie] = false;
        dropped[tie] = y[tie];
        any = true;
      }
    }
    for (int run = 0; any && run < push.length; run++) {
      push[run] += runs.rates.dot(run, dropped);
    }
    return any;
  }

  private double shareWithinSigns(double[] y) {
    double share = 1;
    int first = Chains.NONE;
    for (int tie = 0; tie < y.length; tie++) {
      change[tie] = held[tie] ? change[tie] : -y[tie];
      if (crossesZero(tie, y[tie], share)) {
        share = -y[tie] / change[tie];
        first = tie;
      }
    }
    for (int tie = 0; first != Chains.NONE && tie < y.length; tie++) {
      change[tie] =
          tie == first
                  || (held[tie]
                      && !ties.isEquality(tie)
                      && side[tie] * (y[tie] + share * change[tie]) < 0)
              ? -y[tie]
              : share * change[tie];
    }
    return share;
  }
}
