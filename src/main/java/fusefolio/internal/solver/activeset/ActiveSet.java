package fusefolio.internal.solver.activeset;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Separable;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.Method;
import fusefolio.internal.solver.form.Prepared;
import java.util.List;
import java.util.function.Predicate;

/**
 * The main loop: Bregman iterations for the rows, each subproblem solved by minimising on a face
 * and then opening the worst violators, until there are none.
 */
public final class ActiveSet {

  /** The bookkeeping for one variable in a face step, in multiplications. */
  public static final double OVERHEAD = 400;

  /** The relative residual at which a face counts as solved. */
  private static final double FACE_TOLERANCE = 1e-12;

  /** The same once rounding has stopped all progress; a tenth of what the certificate accepts. */
  private static final double STALLED_TOLERANCE = 1e-9;

  /** Changes under this share of the objective are rounding. */
  private static final double OBJECTIVE_NOISE = 1e-14;

  /** Values and differences under this relative size are rounding, and become exact zeros. */
  private static final double DUST = 1e-12;

  /** A Bregman update that keeps more than this share of the residual is too slow, and λ rises. */
  private static final double SLOW = 0.1;

  /**
   * The rounds without progress after which moves open one at a time, and after which the loop
   * gives up.
   */
  private static final int WARY_AFTER = 3;

  private static final int GIVE_UP_AFTER = 40;

  /** The rounds without progress after which the multipliers move on without the open moves. */
  private static final int STUCK_AFTER = 6;

  /**
   * The multiple of the working λ from which rounding can make the loop cycle, and the rounds
   * allowed there.
   */
  private static final double DESPERATE = 1e4;

  private static final int MOST_DESPERATE_ROUNDS = 150;

  /** The largest share of a step's kinks to close at once. */
  private static final double BOLDEST = 0.3;

  /**
   * Values this many times the size that the data suggest have run away; at such a size nothing can
   * be certified.
   */
  private static final double RUNAWAY = 1e9;

  /** The most Newton steps on one face for a loss that is not quadratic. */
  private static final int MOST_NEWTON_STEPS = 60;

  private final Subproblem problem;
  private final Log log;
  private final Iterate at;
  private final Iterate saved;
  private final Face face;
  private final FaceSystem system;
  private final Kinks kinks;
  private final Opener opener;

  /** The subproblem's objective after the last descent. */
  private double merit = Double.POSITIVE_INFINITY;

  /** The change in the objective if every row moved by the variables' size. */
  private double rowLeverage;

  private Forces forces;
  private double objective;
  private double boldness = BOLDEST;
  private int idleRounds;
  private int idleUpdates;
  private int brokenUpdates;

  /** The rounds at a desperate λ, which an infeasible problem would spend without end. */
  private int desperateRounds;

  private double leastResidual = Double.POSITIVE_INFINITY;

  public ActiveSet(Prepared prepared, Candidate start, Log log) {
    this.log = log;
    problem = new Subproblem(prepared, start.rowMultipliers());
    at = Iterate.at(problem, start);
    saved = new Iterate(at.x.length, at.edgeSign.length, at.y.length);
    face = new Face(problem, at);
    system = new FaceSystem(problem, at, face);
    kinks = new Kinks(problem, at, face, system);
    opener = new Opener(problem, at, face);
    forces = new Forces(prepared.scales(), 0, 0, 0);
  }

  /** Iterates until the point is optimal, nothing improves, or {@code budget} says to stop. */
  public Method.End run(double wanted, Predicate<ActiveSet> budget) {
    descend();
    while (idleRounds < GIVE_UP_AFTER
        && idleUpdates < GIVE_UP_AFTER
        && desperateRounds < MOST_DESPERATE_ROUNDS
        && Double.isFinite(merit)) {
      desperateRounds += problem.overFirm() >= DESPERATE ? 1 : 0;
      forces = opener.measure();
      double stationarity = system.stationarity(forces);
      double residual = Math.max(stationarity, system.infeasibility(forces));
      rowLeverage = Vectors.largest(at.y) * forces.size();
      boolean wary = idleRounds >= WARY_AFTER;
      double tolerance =
          Math.max(
              wary ? STALLED_TOLERANCE : Vectors.clamp(wanted, FACE_TOLERANCE, STALLED_TOLERANCE),
              10 * stationarity);
      List<Splitter.Move> moves = opener.violators(forces, tolerance);
      int released = opener.releaseRows(forces, tolerance, wary ? 1 : Integer.MAX_VALUE);
      log.iteration(true, objective, Math.max(residual, opener.violation()));

      if (problem.scales.exceeds(at.x, RUNAWAY)) {
        return Method.End.DIVERGED;
      }
      boolean subproblemSolved = moves.isEmpty() && released == 0;
      if (subproblemSolved
          && residual <= (idleUpdates < WARY_AFTER ? FACE_TOLERANCE : STALLED_TOLERANCE)) {
        finish();
        return Method.End.FINISHED;
      }
      if (!budget.test(this)) {
        return Method.End.UNFINISHED;
      }
      if (problem.firmUp(opener.violation())) {
        problem.update(at.y);
        merit = objective + problem.rowPenalty(system.rowValue);
        opener.open(moves);
        descend();
      } else if (subproblemSolved) {
        tighten(residual);
      } else if (idleRounds >= STUCK_AFTER && system.infeasibility(forces) > STALLED_TOLERANCE) {
        // Beside the cost of the rows' residual, what the moves would gain is lost in rounding.
        problem.stiffen();
        problem.update(at.y);
        minimiseOnFace(0);
        idleRounds = 0;
        idleUpdates++;
      } else {
        opener.open(wary ? moves.subList(0, Math.min(moves.size(), 1 - released)) : moves);
        descend();
      }
    }
    return Method.End.UNFINISHED;
  }

  /**
   * Takes the residuals from the solver's tolerance down to rounding, which is what the certificate
   * can use without a witness. A separable loss has its curvature to stand on, and needs none of
   * it.
   */
  private void finish() {
    if (at.y.length == 0 && problem.model.loss() instanceof Separable) {
      return;
    }
    problem.update(at.y);
    system.measure();
    system.solve();
    kinks.followIfClear();
    opener.violators(forces, FACE_TOLERANCE);
  }

  /** Returns the cost of the steps so far, in multiplications. */
  public double effort() {
    return system.effort;
  }

  /**
   * Reaches a point that is optimal on its face. It closes many kinks a step, and does the descent
   * again with fewer if that raised the objective.
   */
  private void descend() {
    double before = merit;
    double noise = Double.isFinite(before) ? OBJECTIVE_NOISE * (Math.abs(before) + rowLeverage) : 0;
    double share = idleRounds > 0 ? 0 : boldness;
    if (share > 0) {
      saved.copyFrom(at);
    }
    minimiseOnFace(share);
    if (share > 0 && !(merit < before - noise)) {
      at.copyFrom(saved);
      boldness /= 2;
      minimiseOnFace(0);
    } else {
      boldness = Math.min(BOLDEST, 1.5 * boldness);
    }
    idleRounds = merit < before - noise ? 0 : idleRounds + 1;
  }

  private void minimiseOnFace(double share) {
    face.findSupport();
    int onOneFace = 0;
    do {
      factor();
      onOneFace = step(share) ? onOneFace + 1 : 0;
    } while (onOneFace == 0 || (!system.stepWasFinal && onOneFace < MOST_NEWTON_STEPS));
    evaluate();
  }

  private void factor() {
    log.step();

    face.build();
    system.factor();
  }

  /** Takes a Newton step with the current factor, and returns true if it stayed on the face. */
  private boolean step(double share) {
    system.measure();
    system.solve();
    return kinks.follow(share);
  }

  private void evaluate() {
    system.measure();
    objective = system.objective();
    merit = objective + problem.rowPenalty(system.rowValue);
  }

  /**
   * Makes Bregman updates on the current face for as long as they converge fast and meet no kink.
   */
  private void tighten(double first) {
    double residual = first;
    double previous;
    do {
      previous = residual;
      problem.update(at.y);
      if (!step(0)) {
        minimiseOnFace(0);
        // The face changed, which is progress unless it keeps happening.
        idleUpdates += ++brokenUpdates % WARY_AFTER == 0 ? 1 : 0;
        return;
      }
      evaluate();
      residual = Math.max(system.stationarity(forces), system.infeasibility(forces));
    } while (residual > FACE_TOLERANCE && residual < SLOW * previous);
    if (residual > FACE_TOLERANCE && residual >= SLOW * previous && problem.stiffen()) {
      minimiseOnFace(0);
    }
    idleUpdates = residual < 0.9 * leastResidual ? 0 : idleUpdates + 1;
    leastResidual = Math.min(leastResidual, residual);
  }

  /** Returns the current point without dust, and its multipliers. */
  public Candidate result() {
    double[] z = opener.differenceMultipliers();
    new Merger(problem, at, face).snap(DUST, forces);
    double[] x = at.x.clone();
    for (int i = 0; i < x.length; i++) {
      x[i] += 0.0; // Turns −0.0 into 0.0.
    }
    return new Candidate(x, at.y.clone(), z);
  }
}
