package fusefolio.internal.solver.tuned;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.Method;

/**
 * The solver {@code SBSA}. It runs the active set on the structure that the differences have, from
 * an interior-point start where the face is dense or there is no structure.
 */
public record TunedMethod(int maxIterations, double tolerance, boolean interiorStart)
    implements Method {
  /**
   * The interior-point tolerances to finish from, in turn. The first nearly always finds the face.
   */
  private static final double[] START_TOLERANCES = {1e-5, 1e-9, 1e-12};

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
    double[] unit = Prepared.units(model);
    if (unit == null) {
      SplitForm split = SplitForm.of(model);
      Attempt attempt = fromInterior(split.prepared(), "active set on split differences", log);
      return attempt.at(split.toOriginal(attempt.point()));
    }
    Prepared prepared = Prepared.of(model, unit, Vectors.indices(model.size()));
    String route =
        prepared.links().areChains() ? "active set on chains" : "active set with graph cuts";
    Attempt attempt =
        interiorStart
            ? fromInterior(prepared, route, log)
            : fromStart(prepared, prepared.fromOriginal(start), route, log);
    return attempt.at(prepared.toOriginal(attempt.point()));
  }

  private Attempt fromStart(Prepared prepared, Candidate start, String route, Log log) {
    double[] denoised = ChainDenoiser.start(prepared);
    Effort effort = new Effort(prepared);
    if (effort.favoursInterior(start)) {
      return fromInterior(prepared, route, log);
    }
    ActiveSet search =
        new ActiveSet(
            prepared, denoised == null ? start : Candidate.at(prepared.model(), denoised), log);
    End end = search.run(tolerance, s -> log.iterations() < maxIterations && effort.allowsMore(s));
    if (end == End.UNFINISHED && log.iterations() < maxIterations) {
      return fromInterior(prepared, route, log);
    }
    return new Attempt(
        search.result(), denoised == null ? route : "dynamic programme, " + route, end);
  }

  private Attempt fromInterior(Prepared prepared, String route, Log log) {
    InteriorPoint interior = new InteriorPoint(prepared, log);
    for (int k = 0; ; k++) {
      interior.run(START_TOLERANCES[k], maxIterations);
      ActiveSet search = new ActiveSet(prepared, interior.onFace(prepared.links()), log);
      // A start that missed the face is better refined than searched from, while it still can be.
      int last =
          k + 1 < START_TOLERANCES.length
              ? Math.min(maxIterations, log.iterations() + Effort.ROUNDS_FROM_INTERIOR)
              : maxIterations;
      End end = search.run(tolerance, s -> log.iterations() < last);
      if (end != End.UNFINISHED
          || k + 1 == START_TOLERANCES.length
          || log.iterations() >= maxIterations) {
        return new Attempt(search.result(), "interior-point start, " + route, end);
      }
    }
  }
}
