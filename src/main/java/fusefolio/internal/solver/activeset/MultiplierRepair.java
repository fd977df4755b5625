package fusefolio.internal.solver.activeset;

import fusefolio.internal.linalg.Sparse;
import fusefolio.internal.linalg.WideVector;
import fusefolio.internal.problem.Model;
import fusefolio.internal.solver.form.Links;

/**
 * Corrects the multipliers of the fused edges, so that they carry each variable's unbalanced force
 * to a variable that a kink or a bound holds with room to spare. In a set that has none, the force
 * gathers at one member.
 */
final class MultiplierRepair {
  /** The room that counts, as a share of the forces in play; residuals are far smaller. */
  private static final double ROOM = 1e-9;

  private static final int NONE = -1;

  private final Model model;
  private final Links links;
  private final Iterate at;
  private final Subdifferential slopes;
  private final WideVector z;

  /** The variables in the order in which they were reached, and the edge that reached each. */
  private final int[] queue;

  private final int[] outlet;
  private final boolean[] reached;
  private int count;

  /** The variables in the queue whose edges with room, and whose full ones, have been followed. */
  private int followed;

  private int forced;

  MultiplierRepair(Model model, Links links, Iterate at, Subdifferential slopes, WideVector z) {
    this.model = model;
    this.links = links;
    this.at = at;
    this.slopes = slopes;
    this.z = z;
    queue = new int[model.size()];
    outlet = new int[model.size()];
    reached = new boolean[model.size()];
  }

  /** Changes {@code z} and the slopes, and returns the force left on each variable. */
  double[] run() {
    for (int i = 0; i < queue.length; i++) {
      double room = ROOM * (slopes.terms[i] + Math.abs(slopes.slope.high()[i]));
      if (slopes.end(i, -1) < -room && slopes.end(i, 1) > room) {
        reach(i, NONE);
      }
    }
    spread();
    for (int i = 0; i < queue.length; i++) {
      if (!reached[i]) {
        reach(i, NONE);
        spread();
      }
    }
    double[] left = new double[queue.length];
    for (int k = queue.length - 1; k >= 0; k--) {
      int i = queue[k];
      double force = slopes.least(i);
      if (outlet[i] == NONE) {
        left[i] = force;
      } else if (force != 0) {
        pass(i, outlet[i], force);
      }
    }
    return left;
  }

  private void reach(int variable, int edge) {
    reached[variable] = true;
    outlet[variable] = edge;
    queue[count++] = variable;
  }

  /** Follows edges whose multiplier has room, and a full one only when none of those is left. */
  private void spread() {
    while (forced < count) {
      boolean anyEdge = followed == count;
      int i = anyEdge ? queue[forced++] : queue[followed++];
      for (int k = links.start[i]; k < links.start[i + 1]; k++) {
        int e = links.edge[k];
        if (at.edgeSign[e] == 0
            && !reached[links.other(e, i)]
            && (anyEdge || Math.abs(z.high()[e]) < (1 - ROOM) * model.differenceWeight()[e])) {
          reach(links.other(e, i), e);
        }
      }
    }
  }

  private void pass(int from, int edge, double force) {
    Sparse differences = model.differences();
    int first = differences.start()[edge];
    int own = differences.index()[first] == from ? first : first + 1;
    int other = 2 * first + 1 - own;
    double change = -force / differences.value()[own];
    z.add(edge, change, 0);
    slopes.slope.addProduct(differences.index()[other], differences.value()[other], change, 0);
  }
}
