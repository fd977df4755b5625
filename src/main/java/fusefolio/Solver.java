package fusefolio;

import fusefolio.internal.solver.Method;
import fusefolio.internal.solver.paper.FaceStep;
import fusefolio.internal.solver.paper.Fista;
import fusefolio.internal.solver.paper.PaperMethod;
import fusefolio.internal.solver.paper.PaperMethod.Bregman;
import fusefolio.internal.solver.paper.PaperMethod.Switching;
import fusefolio.internal.solver.paper.PaperMethod.Variant;
import fusefolio.internal.solver.route.TunedMethod;
import fusefolio.internal.support.Checks;

/**
 * A solver with its settings. Each {@code with…} returns a new one.
 *
 * <pre>{@code
 * portfolio.solve(PAPER_SBSA.withTolerance(1e-6).withFista(1e-7, 5000))
 * }</pre>
 */
public final class Solver {
  /** The tuned method, and the default. It returns a certified optimum or throws. */
  public static final Solver SBSA = new Solver(TunedMethod.standard());

  /** Algorithm 1 of the paper, with the settings of its Section 5.2. */
  public static final Solver PAPER_SBSA = new Solver(PaperMethod.published(Variant.SBSA));

  /** {@link #PAPER_SBSA}, with an acceleration as its last step. */
  public static final Solver PAPER_SBSA_LSA = new Solver(PaperMethod.published(Variant.SBSA_LSA));

  /** Split Bregman without acceleration. */
  public static final Solver PAPER_SB = new Solver(PaperMethod.published(Variant.SB));

  final Method method;

  private Solver(Method method) {
    this.method = method;
  }

  /**
   * Sets the most outer iterations. A solve that needs more throws {@link NotConvergedException}.
   */
  public Solver withMaxIterations(int iterations) {
    Checks.atLeast("maxIterations", iterations, 1);
    if (method instanceof TunedMethod tuned) {
      return new Solver(new TunedMethod(iterations, tuned.tolerance(), tuned.interiorStart()));
    }
    Bregman old = paper("withMaxIterations").bregman();
    return with(new Bregman(old.lambda(), old.tolerance(), iterations));
  }

  /**
   * Sets the stopping tolerance. For the paper's solvers it bounds {@code |Au − b|} and {@code |Du
   * − d|} (default 1e-4). For {@link #SBSA} it bounds the relative residuals (default 1e-10), and a
   * value too loose to certify acts as 1e-9.
   */
  public Solver withTolerance(double tolerance) {
    Checks.positive("tolerance", tolerance);
    if (method instanceof TunedMethod tuned) {
      return new Solver(new TunedMethod(tuned.maxIterations(), tolerance, tuned.interiorStart()));
    }
    Bregman old = paper("withTolerance").bregman();
    return with(new Bregman(old.lambda(), tolerance, old.maxIterations()));
  }

  /**
   * Makes {@link #SBSA} begin with its interior-point start, which it otherwise keeps for dense
   * faces.
   */
  public Solver withInteriorStart() {
    if (method instanceof TunedMethod tuned) {
      return new Solver(new TunedMethod(tuned.maxIterations(), tuned.tolerance(), true));
    }
    throw Checks.invalid("withInteriorStart is a setting of SBSA, not of %s.", this);
  }

  /** Sets a paper solver's penalty λ on the constraints (default 1). */
  public Solver withLambda(double lambda) {
    Bregman old = paper("withLambda").bregman();
    return with(
        new Bregman(Checks.positive("lambda", lambda), old.tolerance(), old.maxIterations()));
  }

  /**
   * Sets the move at which a paper solver's FISTA stops (default 1e-5), and its most steps (5,000).
   */
  public Solver withFista(double tolerance, int maxIterations) {
    PaperMethod old = paper("withFista");
    Fista fista =
        new Fista(
            Checks.positive("FISTA's tolerance", tolerance),
            Checks.atLeast("FISTA's maxIterations", maxIterations, 1));
    return new Solver(
        new PaperMethod(old.variant(), old.bregman(), fista, old.switching(), old.faceStep()));
  }

  /**
   * Sets the relative residual at which CG stops (default 1e-2), and its most steps as a share of
   * the face's size (0.5).
   */
  public Solver withConjugateGradients(double tolerance, double iterationShare) {
    FaceStep old = paper("withConjugateGradients").faceStep();
    return with(
        new FaceStep(
            Checks.fraction("CG's tolerance", tolerance),
            Checks.positive("iterationShare", iterationShare),
            old.decrease(),
            old.backtrack()));
  }

  /**
   * Sets the line search's sufficient decrease η (default 0.1) and its backtracking factor (0.5).
   */
  public Solver withLineSearch(double eta, double backtrack) {
    FaceStep old = paper("withLineSearch").faceStep();
    return with(
        new FaceStep(
            old.tolerance(),
            old.iterationShare(),
            Checks.fraction("eta", eta),
            Checks.fraction("backtrack", backtrack)));
  }

  /**
   * Sets the first γ (default 10), its factors after an accelerated step (0.9) and a plain one
   * (1.1), and its floor (1).
   */
  public Solver withGamma(double first, double shrink, double grow, double least) {
    Switching old = paper("withGamma").switching();
    return with(
        new Switching(
            Checks.positive("the first gamma", first),
            Checks.positive("shrink", shrink),
            Checks.positive("grow", grow),
            Checks.notNegative("the least gamma", least),
            old.warmStart(),
            old.redo()));
  }

  /** Sets the plain iterations before any acceleration (default 5). */
  public Solver withWarmStart(int iterations) {
    Switching old = paper("withWarmStart").switching();
    return with(
        new Switching(
            old.gamma(),
            old.shrink(),
            old.grow(),
            old.leastGamma(),
            Checks.atLeast("warmStart", iterations, 0),
            old.redo()));
  }

  /**
   * Chooses the safeguard. If true, an accelerated step that raises the constraint violation is
   * redone by FISTA, as Algorithm 1 prints it. If false, the default, every step is kept, and FISTA
   * follows any that raised {@code |Au − b|} or {@code |Du − d|}, as in the authors' code.
   */
  public Solver withStrictSafeguard(boolean strict) {
    Switching old = paper("withStrictSafeguard").switching();
    return with(
        new Switching(
            old.gamma(), old.shrink(), old.grow(), old.leastGamma(), old.warmStart(), strict));
  }

  private PaperMethod paper(String setting) {
    if (method instanceof PaperMethod paper) {
      return paper;
    }
    throw Checks.invalid(
        "%s is a setting of the PAPER_* solvers. SBSA has withMaxIterations, withTolerance and"
            + " withInteriorStart.",
        setting);
  }

  private Solver with(Bregman bregman) {
    PaperMethod old = (PaperMethod) method;
    return new Solver(
        new PaperMethod(old.variant(), bregman, old.fista(), old.switching(), old.faceStep()));
  }

  private Solver with(Switching switching) {
    PaperMethod old = (PaperMethod) method;
    return new Solver(
        new PaperMethod(old.variant(), old.bregman(), old.fista(), switching, old.faceStep()));
  }

  private Solver with(FaceStep faceStep) {
    PaperMethod old = (PaperMethod) method;
    return new Solver(
        new PaperMethod(old.variant(), old.bregman(), old.fista(), old.switching(), faceStep));
  }

  /** Returns the name of the constant that this solver came from. */
  @Override
  public String toString() {
    return method.name();
  }
}
