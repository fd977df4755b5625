package fusefolio.internal.solver.route;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.Method;
import fusefolio.internal.solver.Referee;
import fusefolio.internal.solver.activeset.ActiveSet;
import fusefolio.internal.solver.activeset.ChainDenoiser;
import fusefolio.internal.solver.activeset.Sharpener;
import fusefolio.internal.solver.dual.DualNewton;
import fusefolio.internal.solver.form.Prepared;
import fusefolio.internal.solver.interior.InteriorPoint;
import fusefolio.internal.solver.precise.PreciseMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@code SBSA}: the routes from the cheapest to the surest, until the referee accepts an
 * answer.
 */
final class Search {
  /**
   * The interior-point tolerances to finish from, in turn. The first nearly always finds the face.
   */
  private static final double[] START_TOLERANCES = {1e-5, 1e-9, 1e-12};

  /** The same for a polish, which can mend less of a wrong face than the active set. */
  private static final double[] POLISH_TOLERANCES = {1e-9, 1e-12};

  /** The iterations in doubles after which more digits are the better hope. */
  private static final int MOST_IN_DOUBLES = 60;

  /**
   * A point has run away if it is this many times its natural size, and its terms as many times
   * their sum.
   */
  private static final double FAR = 1e4;

  private final TunedMethod settings;
  private final Centring centring;
  private final Model model;
  private final Log log;
  private final Referee referee;
  private final Candidate start;

  /** The unit of each variable in which the differences form a graph, or null if they form none. */
  private double @Nullable [] unit;

  private boolean knowsGraph;
  private boolean triedDual;

  /** Whether the referee has a point to fall back on. */
  private boolean hasPoint;

  /** A way to an answer. It runs if it applies, and returns true once the referee has accepted. */
  private record Route(BooleanSupplier applies, BooleanSupplier run) {}

  Search(TunedMethod settings, Model original, Candidate given, Log log, Referee referee) {
    this.settings = settings;
    this.log = log;
    this.referee = referee;
    centring = Centring.of(original);
    model = centring.model();
    start = centring.toCentred(given);
  }

  void run() {
    List<Route> routes = new ArrayList<>();
    routes.add(new Route(() -> !settings.interiorStart() && Effort.suitsDual(model), this::dual));
    routes.add(new Route(this::suitsActiveSet, this::activeSet));
    routes.add(new Route(() -> !suitsActiveSet(), () -> polished(new InteriorPoint(model, log))));
    for (PreciseMethod.Manner manner : PreciseMethod.Manner.values()) {
      routes.add(new Route(() -> !hasPoint || hasIterationsLeft(), () -> precise(manner)));
    }
    for (Route route : routes) {
      if (route.applies.getAsBoolean() && route.run.getAsBoolean()) {
        return;
      }
    }
  }

  private double @Nullable [] unit() {
    if (!knowsGraph) {
      unit = Prepared.units(model);
      knowsGraph = true;
    }
    return unit;
  }

  private String named(String route) {
    return unit() == null ? route + " on split differences" : route;
  }

  private boolean dual() {
    DualNewton dual = DualNewton.of(model, start, log);
    triedDual = dual != null;
    return dual != null
        && dual.search(
            search -> hasIterationsLeft() && Effort.allowsMore(model, search),
            point -> offer(point, "dual Newton on chains"));
  }

  private boolean suitsActiveSet() {
    return unit() != null && !Effort.isSparseProgramme(model);
  }

  private boolean offer(Method.Attempt attempt) {
    return referee.accepts(attempt.at(centring.toOriginal(attempt.point())));
  }

  private boolean offer(Candidate point, String route) {
    return offer(new Method.Attempt(point, route, Method.End.FINISHED));
  }

  private boolean hasIterationsLeft() {
    return log.iterations() < settings.maxIterations();
  }

  private boolean polished(InteriorPoint interior) {
    int until = Math.min(settings.maxIterations(), log.iterations() + MOST_IN_DOUBLES);
    for (double tolerance : POLISH_TOLERANCES) {
      if (!interior.run(tolerance, until)) {
        return false;
      }
      if (PreciseMethod.polish(
          interior,
          log,
          point -> !hasRunAway(point.values()) && offer(point, named("interior point")))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Along a flat ray the path in doubles has nothing to stop it, and far enough out the rounding of
   * the objective's terms would excuse any value.
   */
  private boolean hasRunAway(double[] point) {
    double terms =
        Vectors.sumOfMagnitudes(
            Vectors.product(model.loss().gradientAtZero(), point, point.length));
    return terms > FAR * Math.abs(model.objective(point))
        && Vectors.largest(Vectors.quotient(point, PreciseMethod.sizes(model))) > FAR;
  }

  /**
   * Runs the active set, from an interior point where the face is dense or the dual method failed.
   */
  private boolean activeSet() {
    hasPoint = true;
    Prepared prepared = Prepared.of(model, Objects.requireNonNull(unit()));
    boolean fromInside = settings.interiorStart() || triedDual;
    String route =
        prepared.links().areChains() ? "active set on chains" : "active set with graph cuts";
    Effort effort = new Effort(prepared);
    Candidate from = prepared.fromOriginal(start);
    Method.Attempt found =
        fromInside || effort.favoursInterior(from)
            ? null
            : fromStart(prepared, from, effort, route);
    if (found == null || (found.end() == Method.End.UNFINISHED && hasIterationsLeft())) {
      InteriorPoint interior = new InteriorPoint(model, log);
      interior.run(START_TOLERANCES[0], settings.maxIterations());
      if (effort.favoursPolish(interior) && polished(interior)) {
        return true;
      }
      found = fromInterior(prepared, interior, route);
    }
    if (offer(found.at(prepared.toOriginal(found.point())))) {
      return true;
    }
    if (found.end() == Method.End.FINISHED) {
      return offer(found.at(Sharpener.sharpen(model, prepared, found.point())));
    }
    referee.diagnose();
    return false;
  }

  private Method.Attempt fromStart(Prepared prepared, Candidate from, Effort effort, String route) {
    double[] denoised = ChainDenoiser.start(prepared);
    ActiveSet search =
        new ActiveSet(
            prepared, denoised == null ? from : Candidate.at(prepared.model(), denoised), log);
    Method.End end =
        search.run(settings.tolerance(), s -> hasIterationsLeft() && effort.allowsMore(s));
    return new Method.Attempt(
        search.result(), denoised == null ? route : "dynamic programme, " + route, end);
  }

  private Method.Attempt fromInterior(Prepared prepared, InteriorPoint interior, String route) {
    for (int k = 1; ; k++) {
      ActiveSet search = new ActiveSet(prepared, interior.onFace(prepared), log);
      // A start that missed the face is better refined than searched from, while it still can be.
      boolean isLast = k == START_TOLERANCES.length;
      int until = log.iterations() + (isLast ? Effort.LAST_ROUNDS : Effort.ROUNDS_FROM_INTERIOR);
      Method.End end =
          search.run(settings.tolerance(), s -> hasIterationsLeft() && log.iterations() < until);
      if (end != Method.End.UNFINISHED || isLast || !hasIterationsLeft()) {
        return new Method.Attempt(search.result(), "interior-point start, " + route, end);
      }
      interior.run(START_TOLERANCES[k], settings.maxIterations());
    }
  }

  /**
   * After the active set, the precise method runs only if it is cheap enough for what it could add.
   */
  private boolean precise(PreciseMethod.Manner manner) {
    double worth = referee.hasOptimum() ? Effort.WORTH_A_SHARPER_BOUND : Effort.WORTH_AN_ANSWER;
    boolean optional = hasPoint || referee.hasOptimum();
    hasPoint = true;
    if (!optional || model.loss().curvatureEntries() * Effort.PER_ENTRY <= worth) {
      PreciseMethod method = new PreciseMethod(model, manner);
      String route = named("interior point in 32 digits");
      if ((!optional || method.work() <= worth)
          && method.search(log, settings.maxIterations(), point -> offer(point, route))) {
        return true;
      }
    }
    referee.diagnose();
    return false;
  }
}
