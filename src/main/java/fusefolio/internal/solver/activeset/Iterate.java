package fusefolio.internal.solver.activeset;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.problem.Candidate;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.form.Links;

/** A point, the face that it is held to, and the multipliers of the rows. */
final class Iterate {
  final double[] x;

  /** Whether a variable is held at zero, at a bound, or to a neighbour that is. */
  final boolean[] fixed;

  /**
   * The sign of a free variable. At zero it is the direction in which the variable was released.
   */
  final byte[] side;

  /** The sign of an edge's difference; zero for an edge that is held fused. */
  final byte[] edgeSign;

  /** The limit that a row is held to: 1 the upper (or an equality), −1 the lower, 0 neither. */
  final byte[] rowSide;

  final double[] y;

  Iterate(int variables, int edges, int rows) {
    x = new double[variables];
    fixed = new boolean[variables];
    side = new byte[variables];
    edgeSign = new byte[edges];
    rowSide = new byte[rows];
    y = new double[rows];
  }

  /** Returns the iterate on the face that a point lies on. */
  static Iterate at(Subproblem problem, Candidate start) {
    Model model = problem.model;
    Links links = problem.links;
    Iterate at = new Iterate(model.size(), links.count(), model.rows().count());
    for (int i = 0; i < model.size(); i++) {
      double value = Vectors.clamp(start.values()[i], model.lower()[i], model.upper()[i]);
      at.x[i] = value;
      at.side[i] = sign(value);
      at.fixed[i] =
          value == model.lower()[i]
              || value == model.upper()[i]
              || (value == 0 && problem.bendsAtZero(i));
    }
    for (int e = 0; e < links.count(); e++) {
      int head = links.head[e];
      // A change of units leaves a fused start unequal in its last digits.
      if (!at.fixed[head]
          && Math.abs(at.x[head] - at.x[links.tail[e]]) <= 4 * Math.ulp(at.x[head])
          && problem.scales.unit(head) != 1) {
        at.x[head] = at.x[links.tail[e]];
      }
      at.edgeSign[e] = sign(at.x[links.head[e]] - at.x[links.tail[e]]);
    }
    for (int r = 0; r < at.y.length; r++) {
      at.y[r] = start.rowMultipliers()[r];
      at.rowSide[r] = model.rows().isEquality(r) ? 1 : sign(at.y[r]);
    }
    return at;
  }

  static byte sign(double value) {
    return (byte) (value > 0 ? 1 : value < 0 ? -1 : 0);
  }

  void copyFrom(Iterate other) {
    System.arraycopy(other.x, 0, x, 0, x.length);
    System.arraycopy(other.fixed, 0, fixed, 0, x.length);
    System.arraycopy(other.side, 0, side, 0, x.length);
    System.arraycopy(other.edgeSign, 0, edgeSign, 0, edgeSign.length);
    System.arraycopy(other.rowSide, 0, rowSide, 0, y.length);
    System.arraycopy(other.y, 0, y, 0, y.length);
  }
}
