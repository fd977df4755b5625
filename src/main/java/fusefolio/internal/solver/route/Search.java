package fusefolio.internal.solver.route;

import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.Method;
import fusefolio.internal.solver.Referee;
import fusefolio.internal.solver.activeset.ActiveSet;
import fusefolio.internal.solver.activeset.ChainDenoiser;
import fusefolio.internal.solver.activeset.Sharpener;
import fusefolio.internal.solver.form.Prepared;
import fusefolio.internal.solver.interior.InteriorPoint;
import fusefolio.internal.solver.precise.PreciseMethod;

/**
 * One run of {@code SBSA}: the methods from the cheapest to the surest, until the referee accepts
 * an answer. The active set runs where the differences form a graph and the rows are few, from an
 * interior-point start where the face is dense. The precise method takes what is left.
 */
final class Search {
  /**
   * The interior-point tolerances to finish from, in turn. The first nearly always finds the face.
   */
  private static final double[] START_TOLERANCES = {1e-5, 1e-9, 1e-12};

  private final TunedMethod settings;
  private final Centring centring;
  private final Model model;
  private final Log log;
  private final Referee referee;

  Search(TunedMethod settings, Model original, Log log, Referee referee) {
    this.settings = settings;
    this.log = log;
    this.referee = referee;
    centring = Centring.of(original);
    model = centring.model();
  }

  void run(Candidate start) {
    double[] unit = Prepared.units(model);
    boolean first = unit == null || Effort.isSparseProgramme(model);
    if (unit != null && !first && onGraph(Prepared.of(model, unit), centring.toCentred(start))) {
      return;
    }
    for (PreciseMethod.Manner manner : PreciseMethod.Manner.values()) {
      if ((first || hasIterationsLeft()) && precise(manner, unit == null, first)) {
        return;
      }
      first = false;
      referee.diagnose();
    }
  }

  private boolean offer(Method.Attempt attempt) {
    return referee.accepts(attempt.at(centring.toOriginal(attempt.point())));
  }

  private boolean hasIterationsLeft() {
    return log.iterations() < settings.maxIterations();
  }

  private boolean onGraph(Prepared prepared, Candidate start) {
    String route =
        prepared.links().areChains() ? "active set on chains" : "active set with graph cuts";
    Method.Attempt found =
        settings.interiorStart()
            ? fromInterior(prepared, route)
            : fromStart(prepared, prepared.fromOriginal(start), route);
    if (offer(found.at(prepared.toOriginal(found.point())))) {
      return true;
    }
    if (found.end() == Method.End.FINISHED) {
      return offer(found.at(Sharpener.sharpen(model, prepared, found.point())));
    }
    referee.diagnose();
    return false;
  }

  private Method.Attempt fromStart(Prepared prepared, Candidate start, String route) {
    double[] denoised = ChainDenoiser.start(prepared);
    Effort effort = new Effort(prepared);
    if (effort.favoursInterior(start)) {
      return fromInterior(prepared, route);
    }
    ActiveSet search =
        new ActiveSet(
            prepared, denoised == null ? start : Candidate.at(prepared.model(), denoised), log);
    Method.End end =
        search.run(settings.tolerance(), s -> hasIterationsLeft() && effort.allowsMore(s));
    if (end == Method.End.UNFINISHED && hasIterationsLeft()) {
      return fromInterior(prepared, route);
    }
    return new Method.Attempt(
        search.result(), denoised == null ? route : "dynamic programme, " + route, end);
  }

  private Method.Attempt fromInterior(Prepared prepared, String route) {
    InteriorPoint interior = new InteriorPoint(prepared, log);
    for (int k = 0; ; k++) {
      interior.run(START_TOLERANCES[k], settings.maxIterations());
      ActiveSet search = new ActiveSet(prepared, interior.onFace(), log);
      // A start that missed the face is better refined than searched from, while it still can be.
      boolean isLast = k + 1 == START_TOLERANCES.length;
      int until = log.iterations() + (isLast ? Effort.LAST_ROUNDS : Effort.ROUNDS_FROM_INTERIOR);
      Method.End end =
          search.run(settings.tolerance(), s -> hasIterationsLeft() && log.iterations() < until);
      if (end != Method.End.UNFINISHED || isLast || !hasIterationsLeft()) {
        return new Method.Attempt(search.result(), "interior-point start, " + route, end);
      }
    }
  }

  /**
   * After another method, the precise one runs only if it is cheap enough for what it could add.
   */
  private boolean precise(PreciseMethod.Manner manner, boolean split, boolean first) {
    double worth = referee.hasOptimum() ? Effort.WORTH_A_SHARPER_BOUND : Effort.WORTH_AN_ANSWER;
    if (!first && model.loss().curvatureEntries() * Effort.PER_ENTRY > worth) {
      return false;
    }
    PreciseMethod method = new PreciseMethod(model, manner);
    if (!first && method.work() > worth) {
      return false;
    }
    String route = "interior point in 32 digits" + (split ? " on split differences" : "");
    return method.search(
        log,
        settings.maxIterations(),
        point -> offer(new Method.Attempt(point, route, Method.End.FINISHED)));
  }
}
