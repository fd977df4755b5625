package fusefolio.internal.solver.form;

import fusefolio.internal.solver.Log;

/**
 * Mehrotra's predictor-corrector method on {@link Hinges}. A subclass keeps the point, in doubles
 * or in 32 digits, and solves Newton's equations.
 */
public abstract class Mehrotra {
  /** The share of the way to the boundary that a step goes. */
  private static final double STEP_SHARE = 0.995;

  /**
   * A careful method replaces a corrected step shorter than this by one towards the path's middle.
   */
  private static final double SHORT_STEP = 0.2;

  private static final double CENTRING = 0.5;

  /** What a look at the residuals has shown. */
  protected enum Status {
    CONVERGED,
    BROKEN,
    IMPROVED,
    IDLE
  }

  protected final Parts parts;
  protected final Log log;
  private final int patience;
  private final boolean careful;

  /** The objective and the largest relative residual, as {@link #measure} last found them. */
  protected double objective;

  protected double residual;

  /** The iterations since the residuals last fell. */
  protected int idle;

  /** Takes the idle iterations after which to stop, and whether to guard against short steps. */
  protected Mehrotra(Hinges hinges, Log log, int patience, boolean careful) {
    parts = new Parts(hinges);
    this.log = log;
    this.patience = patience;
    this.careful = careful;
  }

  protected abstract Status measure(double tolerance);

  /** Factors Newton's equations, given the mean of {@code part · room}. */
  protected abstract void factor(double mean);

  /** Finds the direction towards {@code part · room = target}, and returns the longest step. */
  protected abstract double direction(double target);

  /** Moves the point and the parts along the last direction, by at most a length. */
  protected abstract void move(double length, double gap);

  /**
   * Iterates until the gap and the residuals are under a tolerance, and returns true. It returns
   * false once they stop falling, or the log has {@code mostIterations}. It can be called again.
   */
  protected final boolean iterate(double tolerance, int mostIterations) {
    for (; idle < patience && log.iterations() < mostIterations; idle++) {
      Status status = measure(tolerance);
      if (status == Status.CONVERGED || status == Status.BROKEN) {
        return status == Status.CONVERGED;
      }
      idle = status == Status.IMPROVED ? 0 : idle;
      log.iteration(false, objective, residual);
      step();
    }
    return false;
  }

  private void step() {
    log.step();
    double gap = parts.gap();
    double mean = gap / Math.max(1, parts.owner.length);
    factor(mean);
    parts.forgetDirection();
    double length = lengthTowards(0, careful ? STEP_SHARE : 1);
    if (gap > 0) {
      double share = StrictMath.pow(parts.gapAfter(length) / gap, 3);
      length = lengthTowards(Math.min(1, share) * mean, STEP_SHARE);
      if (careful && (length < SHORT_STEP || parts.gapAfter(length) > gap)) {
        parts.forgetDirection();
        length = lengthTowards(CENTRING * mean, STEP_SHARE);
      }
    }
    move(length, gap);
  }

  private double lengthTowards(double target, double share) {
    return Math.min(1, share * direction(target));
  }

  /** Returns the side of its offset that each hinge is tending to, or zero for the kink. */
  public final int[] sides() {
    return parts.sides();
  }
}
