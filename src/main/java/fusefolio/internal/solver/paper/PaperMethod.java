package fusefolio.internal.solver.paper;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.Method;
import fusefolio.internal.solver.Referee;
import fusefolio.internal.support.Interrupts;

/**
 * The outer loop of Algorithm 1, with its settings. Without acceleration it is plain split Bregman.
 */
public record PaperMethod(
    Variant variant, Bregman bregman, Fista fista, Switching switching, FaceStep faceStep)
    implements Method {

  /** The three algorithms of Table 5.1. */
  public enum Variant {
    SB,
    SBSA,
    SBSA_LSA
  }

  /** The outer settings: λ, tol_B and the most iterations. */
  public record Bregman(double lambda, double tolerance, int maxIterations) {}

  /**
   * When to accelerate: γ of criterion (4.10) with its factors and floor, the plain iterations that
   * come first, and the safeguard. With {@code redo}, an accelerated step that fails (4.13) is
   * redone by FISTA (lines 8 to 10). Without it every step is kept (Section 5.2), and FISTA follows
   * any step, plain or accelerated, that raised either part of the violation.
   */
  public record Switching(
      double gamma, double shrink, double grow, double leastGamma, int warmStart, boolean redo) {}

  /** Returns a variant with the settings of Section 5.2. */
  public static PaperMethod published(Variant variant) {
    return new PaperMethod(
        variant,
        new Bregman(1, 1e-4, 10_000),
        new Fista(1e-5, 5_000),
        new Switching(10, 0.9, 1.1, 1, 5, false),
        new FaceStep(1e-2, 0.5, 0.1, 0.5));
  }

  @Override
  public String name() {
    return "PAPER_" + variant;
  }

  @Override
  public boolean mustCertify() {
    return false;
  }

  @Override
  public void run(Model model, Candidate start, Log log, Referee referee) {
    SplitProblem problem = new SplitProblem(model, bregman.lambda());
    double[] x = new double[problem.size()];
    double gamma = switching.gamma();
    Violation violation = Violation.UNKNOWN;
    boolean plainNext = false;
    boolean accelerateNext = false;
    boolean finished = false;
    for (int k = 0; k < bregman.maxIterations() && !finished; k++) {
      problem.update(x);
      boolean accelerate = accelerateNext;
      if (variant != Variant.SB && k >= switching.warmStart() && !plainNext && !accelerateNext) {
        accelerate = problem.isProportional(x, gamma);
        gamma =
            Math.max(
                switching.leastGamma(),
                gamma * (accelerate ? switching.shrink() : switching.grow()));
      }
      double[] next = accelerate ? faceStep.from(problem, x, log) : fista.minimise(problem, x, log);
      x = accelerateNext ? withinTolerance(problem, x, next) : next;
      if (switching.redo()
          && accelerate
          && !accelerateNext
          && problem.violation(x).whole() > violation.whole()) {
        x = fista.minimise(problem, x, log);
        accelerate = false;
      }
      Violation before = violation;
      violation = problem.violation(x);
      plainNext = !switching.redo() && violation.exceedsInEitherPart(before);
      double watched = violation.largerPart();
      log.iteration(accelerate, model.objective(x), watched);
      if (!Double.isFinite(watched)) {
        break;
      }
      accelerateNext = watched <= bregman.tolerance() && variant == Variant.SBSA_LSA && !accelerate;
      finished = watched <= bregman.tolerance() && !accelerateNext;
    }
    referee.accepts(
        new Attempt(
            problem.candidate(x),
            variant == Variant.SB ? "FISTA" : "FISTA and CG on the face",
            finished ? End.FINISHED : End.UNFINISHED));
  }

  /**
   * Halves the last step of SBSA-LSA until it keeps the tolerance that its start met. Going on from
   * a step that broke it can cost ten times the iterations that came before.
   */
  private double[] withinTolerance(SplitProblem problem, double[] from, double[] to) {
    for (double share = 1; share >= FaceStep.SHORTEST; share /= 2) {
      Interrupts.check();
      double[] trial = new double[from.length];
      Vectors.addScaled(trial, share, to);
      Vectors.addScaled(trial, 1 - share, from);
      if (problem.violation(trial).largerPart() <= bregman.tolerance()) {
        return trial;
      }
    }
    return from;
  }
}
