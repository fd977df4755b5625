package fusefolio.internal.solver.precise;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.SeparableCost;
import fusefolio.internal.problem.Witness;
import fusefolio.internal.solver.Log;
import fusefolio.internal.solver.form.Crossover;
import fusefolio.internal.solver.form.Hinges;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Solves exactly on the face that the central path is approaching, and rounds to an answer. */
final class Polish {
  private static final int LEAST_STEPS = 3;
  private static final int MOST_STEPS = 12;

  /**
   * The same for a loss that is not quadratic, whose saturating rows take a step for each e-fold.
   */
  private static final int MOST_NEWTON_STEPS = 60;

  /** The faces to try in turn, each with the hinges that the last one broke moved over. */
  private static final int MOST_FACES = 8;

  /** A number is zero under this many times the residual that ends the work. */
  private static final double DUST_OVER_EXACT = 1e5;

  /** The residual that ends the work where the slopes are known only in doubles. */
  private static final double IN_DOUBLES = 1e-15;

  private static final double ROUNDINGS_OF_A_COST = 10;

  /** A step that takes this share of a value away means to take all of it. */
  private static final double VANISHING = 0.9;

  /** The largest miss of a face, in natural units, that may be the rounding of the data. */
  private static final double GRANTED = 1e-9;

  /** A step that keeps more than this share of the residual has met the rounding of the data. */
  private static final double STALLED = 0.7;

  private final Model model;
  private final SeparableCost cost;
  private final Hinges hinges;
  private final Units units;
  private final Newton newton;
  private final Log log;
  private final Position at;

  /** The side of its offset that each hinge is on, or zero for the kink. */
  private final int[] sides;

  /** In natural units, the size under which a number is zero. */
  private final double dust;

  private final double exactness;

  Polish(
      Model model, Hinges hinges, Units units, Newton newton, Position at, int[] sides, Log log) {
    this.model = model;
    cost = model.loss().cost();
    this.hinges = hinges;
    this.units = units;
    this.newton = newton;
    this.at = at;
    this.sides = sides;
    this.log = log;
    dust = DUST_OVER_EXACT * newton.exactness();
    exactness = cost.isEmpty() ? newton.exactness() : IN_DOUBLES;
  }

  /**
   * Offers the polished point, then other roundings of it, and returns true as soon as one is
   * accepted.
   */
  boolean offer(Predicate<Candidate> accepted) {
    int faces = 0;
    do {
      solveOnFace();
    } while (++faces < MOST_FACES && moveBrokenHinges());
    Candidate point = candidate();
    if (!cost.isEmpty()) {
      return accepted.test(with(point, roundingOfRows(point)));
    }
    return accepted.test(point)
        || Lattice.round(model, point).filter(accepted).isPresent()
        || (model.rows().count() > 0
            && accepted.test(with(point, new RowSizes(model).leewayAt(point.values()))));
  }

  /**
   * A separable cost whose slope is rounding has a value that is not quite zero, and may be the
   * only term of its row.
   */
  private double[] roundingOfRows(Candidate point) {
    double last =
        ROUNDINGS_OF_A_COST
            * IN_DOUBLES
            * Math.max(Vectors.largest(units.variable()), Vectors.largest(point.values()));
    return IntStream.range(0, model.rows().count())
        .mapToDouble(r -> last * model.rows().norm(r))
        .toArray();
  }

  private static Candidate with(Candidate point, double[] leeway) {
    Witness exact = point.evidence();
    return Candidate.of(
        point.values(), new Witness(exact.point(), exact.rows(), exact.differences(), leeway));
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
        compliances[h] = Newton.SLACK * units.compliance(h);
        at.z.set(h, hinges.slope(h, sides[h]), 0);
      }
    }
    Position first = at.copy();
    converge(compliances, WideVector.zeros(at.x.size()), WideVector.zeros(sides.length));
    WideVector miss = onKinks(at.shortfall.copy());
    double size = at.residual(miss.high());
    if (size > Math.max(dust, exactness) && size < GRANTED) {
      at.x.paste(0, first.x);
      at.z.paste(0, first.z);
      converge(compliances, at.force, miss);
    }
  }

  private void converge(double[] compliances, WideVector grantedForce, WideVector grantedMiss) {
    settleCosts(compliances);
    boolean quadratic = model.loss().isQuadratic();
    double before = Double.POSITIVE_INFINITY;
    boolean damped = false;
    boolean[] vanishing = new boolean[model.size()];
    for (int k = 0; k < (quadratic ? MOST_STEPS : MOST_NEWTON_STEPS); k++) {
      WideVector gap = onKinks(at.shortfall.copy());
      gap.addScaled(-1, grantedMiss);
      at.force.addScaled(-1, grantedForce);
      double residual = at.residual(gap.high());
      if (!(residual > exactness && (residual < STALLED * before || damped || k < LEAST_STEPS))) {
        return;
      }
      before = residual;
      if (k == 0 || !quadratic) {
        log.step();
        newton.factor(cost.isEmpty() ? at.x : secantPoint(vanishing), compliances, 0);
      }
      Newton.Step step = newton.solve(at.force, gap);
      step = new Newton.Step(step.dx(), onKinks(step.dz()));
      if (!cost.isEmpty()) {
        for (int i = 0; i < model.size(); i++) {
          vanishing[i] = cost.has(i) && step.dx().high()[i] < -VANISHING * at.x.high()[i];
        }
        at.x.addScaled(1, step.dx());
        at.z.addScaled(1, step.dz());
        settleCosts(compliances);
      } else {
        damped = at.move(step, 1, 0) < 1;
      }
    }
  }

  /**
   * Gives each variable with a separable cost the value at which its slope balances the other
   * forces on it, or puts it on its bound of zero. That is a smooth function of those forces, while
   * Newton's steps in the value itself never settle near zero.
   */
  private void settleCosts(double[] compliances) {
    at.measure();
    if (cost.isEmpty()) {
      return;
    }
    for (int h = 0; h < sides.length; h++) {
      int i = hinges.index[h];
      if (hinges.source[h] == Hinges.Source.VARIABLE && cost.has(i)) {
        double wanted = cost.slope(i, at.x.high()[i]) + at.z.high()[h] - at.force.high()[i];
        sides[h] = wanted > 0 ? 1 : 0;
        compliances[h] = wanted > 0 ? Newton.SLACK * units.compliance(h) : 0;
        at.x.set(i, cost.inverseSlope(i, wanted), 0);
        at.z.set(h, Math.min(0, wanted), 0);
      }
    }
    at.measure();
  }

  /** A cost that the last step meant to take to zero curves as its secant to zero does. */
  private WideVector secantPoint(boolean[] vanishing) {
    double[] point = at.x.high().clone();
    for (int i = 0; i < vanishing.length; i++) {
      point[i] = vanishing[i] ? cost.secantPoint(i, point[i], Double.POSITIVE_INFINITY) : point[i];
    }
    return WideVector.of(point);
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
        sides[h] = side * at.shortfall.high()[h] > dust * units.hinge()[h] ? 0 : side;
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
    return dust * units.objective() / units.hinge()[h];
  }

  private Candidate candidate() {
    WideVector y = WideVector.zeros(model.rows().count());
    WideVector z = WideVector.zeros(model.differences().rows());
    WideVector w = at.x.slice(0, model.size());
    int[] exact = sides.clone();
    for (int h = 0; h < sides.length; h++) {
      // A separable cost is steep near zero, so even dust in its variable counts.
      boolean hasCost = hinges.source[h] == Hinges.Source.VARIABLE && cost.has(hinges.index[h]);
      exact[h] =
          !hasCost && sides[h] * at.shortfall.high()[h] >= -dust * units.hinge()[h] ? 0 : sides[h];
      double own = at.z.high()[h];
      boolean zero = Math.abs(own) <= dustOfMultiplier(h) && sides[h] == 0;
      if (hinges.source[h] == Hinges.Source.VARIABLE && exact[h] == 0) {
        w.set(hinges.index[h], hinges.offset[h], 0);
      } else if (hinges.source[h] == Hinges.Source.EDGE && !zero) {
        z.set(hinges.index[h], own, at.z.low()[h]);
      } else if (hinges.source[h] == Hinges.Source.ROW
          && !zero
          && own >= hinges.low[h]
          && own <= hinges.high[h]) {
        y.add(hinges.index[h], own, at.z.low()[h]);
      }
    }
    for (int i = 0; i < w.size(); i++) {
      double own = w.high()[i];
      double allowed =
          Vectors.clamp(
              Math.abs(own) <= dust * units.variable()[i] && !cost.has(i) ? 0 : own,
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
