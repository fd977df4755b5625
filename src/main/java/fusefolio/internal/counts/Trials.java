package fusefolio.internal.counts;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import fusefolio.Certificate;
import fusefolio.NotConvergedException;
import fusefolio.internal.formulation.AddedCurvature;
import fusefolio.internal.solver.Log;
import org.jspecify.annotations.Nullable;

/** Solves branches within a budget, and keeps the best plan that turns up. */
final class Trials {
  /** A branch that cannot gain more than this share of the best value is not worth a look. */
  private static final double CLOSE = Certificate.TOLERANCE / 10;

  /**
   * A solved branch.
   *
   * @param worth its value with the fees of its own trades, or infinity if it is no plan
   */
  record Trial(Choices choices, Relaxation.Relaxed relaxed, double worth) {
    double[][] weights() {
      return relaxed.weights();
    }

    boolean isPlan() {
      return worth < Double.POSITIVE_INFINITY;
    }
  }

  final Rules rules;
  final Relaxation relaxation;
  private final Log log;
  private final int until;
  private @Nullable Trial best;

  /** The relaxation counts its own solves in the log. */
  Trials(Rules rules, Relaxation relaxation, Log log, int until) {
    this.rules = rules;
    this.relaxation = relaxation;
    this.log = log;
    this.until = until;
  }

  int spent() {
    return log.steps();
  }

  boolean hasBudget() {
    return spent() < until;
  }

  @Nullable Trial best() {
    return best;
  }

  /** Returns the value that a branch must be able to get under. */
  double cutoff() {
    return best == null ? Double.POSITIVE_INFINITY : under(best);
  }

  /** Returns the value that counts as better than a plan's. */
  static double under(Trial plan) {
    return plan.worth
        - CLOSE * Math.abs(plan.worth)
        - plan.relaxed.answer().certificate().resolution() / 2;
  }

  /** Returns null if the choices are plainly impossible, which counts as a solve. */
  Rules.@Nullable Branch settle(Choices choices) {
    Rules.Branch branch = rules.settle(choices);
    if (branch == null) {
      log.step();
    }
    return branch;
  }

  /** See {@link Relaxation#solve}. */
  @Nullable Trial solve(
      Rules.Branch branch, @Nullable AddedCurvature added, Relaxation.Relaxed near) {
    double fees = rules.fees(branch.choices());
    Relaxation.Relaxed relaxed = relaxation.solve(branch.box(), added, fees, near);
    if (relaxed == null) {
      return null;
    }
    double worth =
        added == null && rules.hold(relaxed.weights())
            ? relaxed.value() + relaxed.perFee() * (rules.fees(relaxed.weights()) - fees)
            : Double.POSITIVE_INFINITY;
    Trial trial = new Trial(branch.choices(), relaxed, worth);
    if (worth < cutoff()) {
      best = trial;
      log.iteration(true, worth, relaxed.answer().certificate().residual());
    }
    return trial;
  }

  /** Solves for a guess, which need not be proven hopeless. */
  @CanIgnoreReturnValue
  @Nullable Trial attempt(Choices choices, Relaxation.Relaxed near) {
    try {
      Rules.Branch branch = settle(choices);
      return branch == null ? null : solve(branch, null, near);
    } catch (NotConvergedException unknown) {
      return null;
    }
  }
}
