package fusefolio.internal.solver.precise;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Witness;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.form.Crossover;
import fusefolio.internal.solver.form.Hinges;

/** Solves exactly on the face that the central path is approaching, and rounds to an answer. */
final class Polish {
  private static final int LEAST_STEPS = 3;
  private static final int MOST_STEPS = 12;

  /**
   * The same for a loss that is not quadratic, whose saturating rows take a step for each e-fold.
   */
  private static final int MOST_NEWTON_STEPS = 60;

  /** The faces to try in turn, each with the hinges that the last one broke moved over. */
  private static final int MOST_FACES = 4;

  /**
   * In natural units: the residual that ends the work, and the size under which a number is zero.
   */
  private static final double EXACT = 1e-29;

  private static final double DUST = 1e-24;

  /** The largest miss of a face, in natural units, that may be the rounding of the data. */
  private static final double GRANTED = 1e-9;

  /** A step that keeps more than this share of the residual has met the rounding of the data. */
  private static final double STALLED = 0.7;

  private final Model model;
  private final Hinges hinges;
  private final Units units;
  private final Newton newton;
  private final Log log;
  private final Position at;

  /** The side of its offset that each hinge is on, or zero for the kink. */
  private final int[] sides;

  Polish(Model model, Hinges hinges, Units units, Newton newton, CentralPath path, Log log) {
    this.model = model;
    this.hinges = hinges;
    this.units = units;
    this.newton = newton;
    this.log = log;
    at = path.at.copy();
    sides = path.parts.sides();
  }

  Candidate run() {
    int faces = 0;
    do {
      solveOnFace();
    } while (++faces < MOST_FACES && moveBrokenHinges());
    return candidate();
  }

  /**
   * A face with more kinks than unknowns, or with a flat direction, is consistent only to the
   * rounding of the data. Its multipliers or its point drift for as long as it is solved, so it is
   * solved again with that rounding granted.
   */
  private void solveOnFace() {
    double[] compliances = new double[sides.length];
    for (int h = 0; h < sides.length; h++) {
      if (sides[h] != 0) {
        compliances[h] = Newton.SLACK * newton.compliance(h);
        at.z.set(h, hinges.slope(h, sides[h]), 0);
      }
    }
    Position first = at.copy();
    converge(compliances, WideVector.zeros(at.x.size()), WideVector.zeros(sides.length));
    WideVector miss = onKinks(at.shortfall.copy());
    double size = at.residual(miss.high());
    if (size > DUST && size < GRANTED) {
      at.x.paste(0, first.x);
      at.z.paste(0, first.z);
      converge(compliances, at.force, miss);
    }
  }

  private void converge(double[] compliances, WideVector grantedForce, WideVector grantedMiss) {
    at.measure();
    boolean quadratic = model.loss().isQuadratic();
    double before = Double.POSITIVE_INFINITY;
    boolean damped = false;
    for (int k = 0; k < (quadratic ? MOST_STEPS : MOST_NEWTON_STEPS); k++) {
      WideVector gap = onKinks(at.shortfall.copy());
      gap.addScaled(-1, grantedMiss);
      at.force.addScaled(-1, grantedForce);
      double residual = at.residual(gap.high());
      if (!(residual > EXACT && (residual < STALLED * before || damped || k < LEAST_STEPS))) {
        return;
      }
      before = residual;
      if (k == 0 || !quadratic) {
        log.step();
        newton.factor(at.x, compliances, 0);
      }
      Newton.Step step = newton.solve(at.force, gap);
      damped = at.move(new Newton.Step(step.dx(), onKinks(step.dz())), 1, 0) < 1;
    }
  }

  /** Clears the entries of the hinges that are off their kinks. */
  private WideVector onKinks(WideVector values) {
    for (int h = 0; h < sides.length; h++) {
      if (sides[h] != 0) {
        values.set(h, 0, 0);
      }
    }
    return values;
  }

  /**
   * Puts a hinge on its kink if its form has crossed it, and takes it off if its multiplier has
   * passed a slope. Returns true if any moved.
   */
  private boolean moveBrokenHinges() {
    boolean moved = false;
    for (int h = 0; h < sides.length; h++) {
      int side = sides[h];
      if (side != 0) {
        sides[h] = side * at.shortfall.high()[h] > DUST * units.hinge()[h] ? 0 : side;
      } else if (at.z.plus(h, -hinges.high[h]) > dustOfMultiplier(h)) {
        sides[h] = 1;
      } else if (at.z.plus(h, -hinges.low[h]) < -dustOfMultiplier(h)) {
        sides[h] = -1;
      }
      moved |= sides[h] != side;
    }
    return moved;
  }

  private double dustOfMultiplier(int h) {
    return DUST * units.objective() / units.hinge()[h];
  }

  private Candidate candidate() {
    WideVector y = WideVector.zeros(model.rows().count());
    WideVector z = WideVector.zeros(model.differences().rows());
    WideVector w = at.x.slice(0, model.size());
    int[] exact = sides.clone();
    for (int h = 0; h < sides.length; h++) {
      exact[h] = sides[h] * at.shortfall.high()[h] >= -DUST * units.hinge()[h] ? 0 : sides[h];
      double own = at.z.high()[h];
      boolean dust = Math.abs(own) <= dustOfMultiplier(h) && sides[h] == 0;
      if (hinges.source[h] == Hinges.Source.VARIABLE && exact[h] == 0) {
        w.set(hinges.index[h], hinges.offset[h], 0);
      } else if (hinges.source[h] == Hinges.Source.EDGE && !dust) {
        z.set(hinges.index[h], own, at.z.low()[h]);
      } else if (hinges.source[h] == Hinges.Source.ROW
          && !dust
          && own >= hinges.low[h]
          && own <= hinges.high[h]) {
        y.add(hinges.index[h], own, at.z.low()[h]);
      }
    }
    for (int i = 0; i < w.size(); i++) {
      double own = w.high()[i];
      double allowed =
          Vectors.clamp(
              Math.abs(own) <= DUST * units.variable()[i] ? 0 : own,
              model.lower()[i],
              model.upper()[i]);
      if (allowed != own) {
        w.set(i, allowed, 0);
      }
    }
    double[] values = Crossover.onFace(model, hinges, exact, w.high(), at.z.high()).values();
    return Candidate.of(values, new Witness(w, y, z));
  }
}
