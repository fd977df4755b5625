package fusefolio.internal.solver.activeset;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.problem.Rows;
import fusefolio.internal.problem.Tangent;
import fusefolio.internal.problem.Witness;
import fusefolio.internal.solver.form.Prepared;
import fusefolio.internal.support.Interrupts;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Refines the active set's answer on its face to 32 digits. The residuals are exact, and the face's
 * factor in doubles solves for each correction.
 */
public final class Sharpener {
  private static final int MOST_STEPS = 10;

  /**
   * The relative residual that ends the work, and the relative size under which a number is zero.
   */
  private static final double EXACT = 1e-25;

  private static final double DUST = 1e-23;

  /** A step that keeps more than this share of the residual has met the rounding of the data. */
  private static final double STALLED = 0.3;

  private final Model model;
  private final Prepared prepared;
  private final Iterate at;
  private final Face face;
  private final FaceSystem system;
  private final Forces forces;
  private final double largestForce;
  private final WideVector w;
  private final WideVector y;
  private final WideVector z;

  private Sharpener(Model model, Prepared prepared, Candidate found) {
    this.model = model;
    this.prepared = prepared;
    Subproblem problem = new Subproblem(prepared, found.rowMultipliers());
    problem.makeFirm();
    at = Iterate.at(problem, found);
    face = new Face(problem, at);
    system = new FaceSystem(problem, at, face);
    factor();
    Opener opener = new Opener(problem, at, face);
    forces = opener.measure();
    largestForce =
        IntStream.range(0, model.size()).mapToDouble(forces::onOriginal).reduce(0, Math::max);
    opener.violators(forces, 0);
    z = WideVector.of(opener.differenceMultipliers());
    y = WideVector.of(found.rowMultipliers().clone());
    w = WideVector.of(prepared.toOriginal(found).values());
    for (int e = 0; e < z.size(); e++) {
      if (at.edgeSign[e] != 0) {
        z.set(e, Math.copySign(model.differenceWeight()[e], z.high()[e]), 0);
      }
    }
  }

  /**
   * Returns the refined point with its witness.
   *
   * @param model the model in its own units, which the result is in too
   * @param found the active set's result
   */
  public static Candidate sharpen(Model model, Prepared prepared, Candidate found) {
    return new Sharpener(model, prepared, found).run();
  }

  private void factor() {
    face.findSupport();
    face.build();
    system.factor();
  }

  private Candidate run() {
    Witness witness = new Witness(w, y, z);
    double before = Double.POSITIVE_INFINITY;
    for (int k = 0; ; k++) {
      Interrupts.check();
      Subdifferential slopes = new Subdifferential(model, w, y, z);
      if (k < MOST_STEPS && holdRightRows(slopes)) {
        factor();
        before = Double.POSITIVE_INFINITY;
        continue;
      }
      double residual = measure(slopes);
      if (k == MOST_STEPS || !(residual > EXACT && residual < STALLED * before)) {
        return Candidate.of(w.high(), witness);
      }
      before = residual;
      system.solveEquations();
      move();
    }
  }

  /**
   * Lets go of rows whose multiplier has the wrong sign, and holds those that are broken. Both are
   * too small for the active set to see. Returns true if any row changed.
   */
  private boolean holdRightRows(Subdifferential slopes) {
    Rows rows = model.rows();
    boolean changed = false;
    for (int r = 0; r < rows.count(); r++) {
      double excess = rows.excess(r, slopes.rows);
      if (at.rowSide[r] == 0 && Math.abs(excess) > Tangent.LAST_BIT * rows.terms(r, w.high())) {
        at.rowSide[r] = Iterate.sign(excess);
        changed = true;
      } else if (at.rowSide[r] != 0 && !rows.isEquality(r) && isHeldWrongly(r, slopes)) {
        at.rowSide[r] = 0;
        y.set(r, 0, 0);
        changed = true;
      }
    }
    return changed;
  }

  private boolean isHeldWrongly(int r, Subdifferential slopes) {
    double held = Math.abs(slopes.rows.plus(r, -model.rows().limit(r, at.rowSide[r])));
    double other = Math.abs(slopes.rows.plus(r, -model.rows().limit(r, -at.rowSide[r])));
    return at.rowSide[r] * y.high()[r] < 0 || other < held;
  }

  /** Writes the right-hand side of the face's equations, and returns its relative size. */
  private double measure(Subdifferential slopes) {
    double[] left = new MultiplierRepair(model, prepared.links(), at, slopes, z).run();
    Arrays.fill(system.step, 0, face.order, 0);
    double worst = 0;
    for (int m = 0; m < face.firstMember[face.groups]; m++) {
      int i = face.members[m];
      system.step[face.column[i]] -= left[i] * prepared.unit()[i];
      worst = Math.max(worst, Math.abs(left[i]) / forces.onOriginal(i));
    }
    for (int r = 0; r < y.size(); r++) {
      if (face.rowColumn[r] != Face.HELD) {
        double miss = slopes.rows.plus(r, -model.rows().limit(r, at.rowSide[r]));
        system.step[face.rowColumn[r]] = -miss;
        worst = Math.max(worst, Math.abs(miss) / (prepared.rowNorm()[r] * forces.size()));
      }
    }
    return worst;
  }

  private void move() {
    for (int m = 0; m < face.firstMember[face.groups]; m++) {
      int i = face.members[m];
      w.addProduct(i, prepared.unit()[i], system.step[face.column[i]], 0);
      double own = w.high()[i];
      boolean dust = Math.abs(own) < DUST * forces.reach(i) * prepared.unit()[i];
      double allowed = Vectors.clamp(dust ? 0 : own, model.lower()[i], model.upper()[i]);
      if (allowed != own) {
        w.set(i, allowed, 0);
      }
    }
    for (int r = 0; r < y.size(); r++) {
      if (face.rowColumn[r] != Face.HELD) {
        y.add(r, system.step[face.rowColumn[r]], 0);
        if (Math.abs(y.high()[r]) * prepared.rowNorm()[r] < DUST * largestForce) {
          y.set(r, 0, 0);
        }
      }
    }
  }
}
