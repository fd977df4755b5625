package fusefolio.internal.solver.tuned;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.Method;
import java.util.Objects;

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
    Prepared prepared =
        Prepared.of(
            model, Objects.requireNonNull(Prepared.units(model)), Vectors.indices(model.size()));
    Attempt attempt = solve(prepared, prepared.fromOriginal(start), log);
    return new Attempt(prepared.toOriginal(attempt.point()), attempt.route(), attempt.finished());
  }

  private Attempt solve(Prepared prepared, Candidate start, Log log) {
    String route = "active set on chains";
    double budget = interiorStart ? 0 : Effort.beforeInteriorStart(prepared.model());
    ActiveSet search = new ActiveSet(prepared, start, log);
    ActiveSet.Outcome outcome =
        search.run(tolerance, s -> log.iterations() < maxIterations && s.effort() < budget);
    if (outcome != ActiveSet.Outcome.SOLVED && log.iterations() < maxIterations) {
      route = "interior-point start, " + route;
      InteriorPoint interior = new InteriorPoint(prepared, log);
      for (int k = 0; k < START_TOLERANCES.length && outcome != ActiveSet.Outcome.SOLVED; k++) {
        interior.run(START_TOLERANCES[k], maxIterations);
        search = new ActiveSet(prepared, interior.onFace(prepared.links()), log);
        outcome = search.run(tolerance, s -> log.iterations() < maxIterations);
      }
    }
    return new Attempt(search.result(), route, outcome == ActiveSet.Outcome.SOLVED);
  }
}
