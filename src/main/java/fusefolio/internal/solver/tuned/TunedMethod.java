package fusefolio.internal.solver.tuned;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Scales;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.Method;

/**
 * The solver {@code SBSA}. It runs the active set, from an interior-point start where the face is
 * dense.
 */
public record TunedMethod(int maxIterations, double tolerance, boolean interiorStart)
    implements Method {
  /**
   * The interior-point tolerances to finish from, in turn. The first nearly always finds the face.
   */
  private static final double[] START_TOLERANCES = {1e-6, 1e-9, 1e-12};

  /** Returns the default settings. The tolerance is a hundredth of what the certificate accepts. */
  public static TunedMethod standard() {
    return new TunedMethod(10_000, 1e-10, false);
  }

  @Override
  public String name() {
    return "SBSA";
  }

  @Override
  public boolean mustCertify() {
    return true;
  }

  @Override
  public Attempt run(Model model, Candidate start, Log log) {
    return solve(model, Vectors.indices(model.size()), start, log);
  }

  private Attempt solve(Model model, int[] order, Candidate start, Log log) {
    Links links = new Links(model);
    Scales scales = new Scales(model);
    String route = "active set on chains";
    double budget = interiorStart ? 0 : Effort.beforeInteriorStart(model);
    ActiveSet search = new ActiveSet(model, links, scales, order, start, log);
    ActiveSet.Outcome outcome =
        search.run(tolerance, s -> log.iterations() < maxIterations && s.effort() < budget);
    if (outcome != ActiveSet.Outcome.SOLVED && log.iterations() < maxIterations) {
      route = "interior-point start, " + route;
      InteriorPoint interior = new InteriorPoint(model, links, scales, order, log);
      for (int k = 0; k < START_TOLERANCES.length && outcome != ActiveSet.Outcome.SOLVED; k++) {
        interior.run(START_TOLERANCES[k], maxIterations);
        search = new ActiveSet(model, links, scales, order, interior.onFace(links), log);
        outcome = search.run(tolerance, s -> log.iterations() < maxIterations);
      }
    }
    return new Attempt(search.result(), route, outcome == ActiveSet.Outcome.SOLVED);
  }
}
