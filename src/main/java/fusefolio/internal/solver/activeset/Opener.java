package fusefolio.internal.solver.activeset;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.form.Links;
import fusefolio.internal.support.Interrupts;
import java.util.Arrays;
import java.util.List;

/** Tests optimality off the face, and enlarges the face where it is violated most. */
final class Opener {
  /**
   * The moves that a block takes in a round: this many for each root of its width, or a share of
   * what it holds if that is more.
   */
  private static final double QUOTA_PER_ROOT = 0.14;

  private static final double QUOTA_SHARE = 0.35;

  private final Subproblem problem;
  private final Iterate at;
  private final Face face;
  private final Splitter splitter;
  private final double[] gradient;
  private final double[] up;
  private final double[] down;

  /** The number of the last move that each variable joined. */
  private final int[] joined;

  private int movesMade;

  private double violation;

  Opener(Subproblem problem, Iterate at, Face face) {
    this.problem = problem;
    this.at = at;
    this.face = face;
    splitter =
        problem.links.areChains()
            ? new ChainSplitter(problem.links, at)
            : new GraphSplitter(problem.links, at);
    gradient = new double[at.x.length];
    up = new double[at.x.length];
    down = new double[at.x.length];
    joined = new int[at.x.length];
  }

  /** Computes the gradient of the Lagrangian in all variables, and returns the scales there. */
  Forces measure() {
    Model model = problem.model;
    Arrays.fill(up, 0);
    model.rows().linear().addTransposeTimes(at.y, up);
    double reaction = 0;
    for (int i = 0; i < up.length; i++) {
      if (Math.abs(up[i]) > reaction * problem.scales.unit(i)) {
        reaction = Math.abs(up[i]) / problem.scales.unit(i);
      }
    }

    Arrays.fill(gradient, model.loss().size(), gradient.length, 0);
    model.loss().gradient(at.x, gradient);
    double pull = problem.scales.pull(at.x, gradient);
    Vectors.addScaled(gradient, 1, up);
    return new Forces(problem.scales, pull, reaction, problem.scales.size(at.x));
  }

  /**
   * Returns the moves that descend by more than {@code tolerance} times the force on each member.
   */
  List<Splitter.Move> violators(Forces forces, double tolerance) {
    Interrupts.check();
    Model model = problem.model;
    double[] weight = model.weight();
    if (model.rows().absolute().entries() > 0) {
      weight = weight.clone();
      for (int r = 0; r < at.y.length; r++) {
        if (at.y[r] > 0) {
          model.rows().absolute().addRow(r, at.y[r], weight);
        }
      }
    }
    double[] lower = model.lower();
    double[] upper = model.upper();
    for (int i = 0; i < up.length; i++) {
      double value = at.x[i];
      double slack = tolerance * forces.on(i);
      up[i] =
          value >= upper[i]
              ? Double.POSITIVE_INFINITY
              : slack + gradient[i] + (value < 0 ? -weight[i] : weight[i]);
      down[i] =
          value <= lower[i]
              ? Double.POSITIVE_INFINITY
              : slack - gradient[i] + (value > 0 ? -weight[i] : weight[i]);
    }
    Links links = problem.links;
    for (int e = 0; e < links.count(); e++) {
      if (at.edgeSign[e] != 0) {
        double pull = at.edgeSign[e] * links.weight[e];
        up[links.head[e]] += pull;
        down[links.head[e]] -= pull;
        up[links.tail[e]] -= pull;
        down[links.tail[e]] += pull;
      }
    }
    List<Splitter.Move> moves = splitter.find(up, down);
    moves = Splitter.Move.sorted(moves);
    violation = moves.isEmpty() ? 0 : moves.get(0).slopePerMember() / forces.on(moves.get(0).first);
    return moves;
  }

  /** Returns the relative slope of the best of the last {@link #violators}. */
  double violation() {
    return violation;
  }

  /**
   * Lets go of the rows whose multiplier has the wrong sign, at most {@code most} of them, and
   * returns their number.
   */
  int releaseRows(Forces forces, double tolerance, int most) {
    int released = 0;
    for (int r = 0; r < at.y.length && released < most; r++) {
      if (at.rowSide[r] == 0 || problem.model.rows().isEquality(r)) {
        continue;
      }
      if (at.y[r] == 0) {
        // A row that was only touched in passing holds nothing, and letting it go changes nothing.
        at.rowSide[r] = 0;
      } else if (at.rowSide[r] * at.y[r] < 0
          && Math.abs(at.y[r]) * problem.rowNorm[r]
              > tolerance * forces.onOriginal(problem.rowEnd[r])) {
        at.rowSide[r] = 0;
        at.y[r] = 0;
        released++;
      }
    }
    return released;
  }

  /**
   * Opens the best moves that do not overlap. Variables in one block of the Hessian stand in for
   * each other, so each block takes only a few: more would be closed again by the next step.
   */
  void open(List<Splitter.Move> moves) {
    int width = problem.model.loss().blockWidth();
    int[] load = new int[(at.x.length - 1) / width + 1];
    double quota =
        Math.max(
            Math.max(1, QUOTA_PER_ROOT * Math.sqrt(width)),
            QUOTA_SHARE
                * (load.length > 1 && width < problem.model.loss().size()
                    ? face.supportCount / (double) load.length
                    : face.groups));
    int before = movesMade;
    for (Splitter.Move move : moves) {
      if (load[move.first / width] >= quota && load[move.last / width] >= quota) {
        continue;
      }
      int[] members = move.members();
      double crowding = 0;

      boolean overlaps = false;
      for (int i : members) {
        crowding += load[i / width];
        overlaps |= joined[i] > before;
      }
      if (!overlaps && crowding < quota * members.length) {
        release(members, move.direction);
        int lastBlock = -1;
        for (int i : members) {
          if (i / width != lastBlock) {
            lastBlock = i / width;
            load[lastBlock]++;
          }
        }
      }
    }
  }

  private void release(int[] members, int direction) {
    Links links = problem.links;
    movesMade++;
    for (int i : members) {
      joined[i] = movesMade;
      at.fixed[i] = false;
      at.side[i] = Iterate.sign(at.x[i] != 0 ? at.x[i] : direction);
    }
    for (int i : members) {
      for (int k = links.start[i]; k < links.start[i + 1]; k++) {
        int e = links.edge[k];
        if (at.edgeSign[e] == 0 && joined[links.other(e, i)] != movesMade) {
          at.edgeSign[e] = (byte) (links.head[e] == i ? direction : -direction);
        }
      }
    }
  }

  /** Returns the multipliers of the model's differences, after {@link #violators}. */
  double[] differenceMultipliers() {
    Links links = problem.links;
    double[] z = splitter.multipliers(up, down);
    for (int e = 0; e < z.length; e++) {
      z[e] = (at.edgeSign[e] == 0 ? z[e] : at.edgeSign[e] * links.weight[e]) / links.gain[e];
    }
    return z;
  }
}
