package fusefolio.internal.solver.activeset;

import fusefolio.internal.linalg.Partition;
import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.solver.form.Links;
import java.util.Arrays;

/**
 * Collects new values, pins and fusions for the groups of a face, and then writes them to the
 * iterate.
 */
final class Merger {
  private final Links links;
  private final Iterate at;
  private final Face face;
  private final Partition merged;
  private final int[] weight;
  private final double[] value;
  private final double[] low;
  private final double[] high;

  Merger(Subproblem problem, Iterate at, Face face) {
    this.links = problem.links;
    this.at = at;
    this.face = face;
    merged = new Partition(face.groups);
    weight = new int[face.groups];
    value = new double[face.groups];
    low = Arrays.copyOf(face.low, face.groups);
    high = Arrays.copyOf(face.high, face.groups);
    for (int g = 0; g < face.groups; g++) {
      value[g] = face.value(g);
      weight[g] = face.size(g);
    }
  }

  void shift(int group, double amount) {
    value[group] += amount;
  }

  /** Holds a group at a value, unless that is out of its range or it is held already. */
  void pin(int group, double where) {
    int root = root(group);
    if (low[root] <= where && where <= high[root]) {
      low[root] = where;
      high[root] = where;
    }
  }

  /** Gives both ends of an edge their mean value, unless their ranges have none in common. */
  void fuse(int edge) {
    int tail = face.group[links.tail[edge]];
    int head = face.group[links.head[edge]];
    if (tail == Face.HELD || head == Face.HELD) {
      pin(Math.max(tail, head), at.x[tail == Face.HELD ? links.tail[edge] : links.head[edge]]);
      return;
    }
    int a = root(tail);
    int b = root(head);
    if (a != b && low[a] <= high[b] && low[b] <= high[a]) {
      weight[a] += weight[b];
      value[a] += (value[b] - value[a]) * weight[b] / weight[a];
      low[a] = Math.max(low[a], low[b]);
      high[a] = Math.min(high[a], high[b]);
      merged.join(a, b);
    }
  }

  /**
   * Closes every kink that is nearer than {@code share} of its variables' reach, and rounds such
   * values to zero.
   */
  void snap(double share, Forces forces) {
    for (int g = 0; g < face.groups; g++) {
      double dust = share * forces.reach(face.members[face.firstMember[g]]);
      double where = value[g];
      if (Math.abs(where) <= dust) {
        pin(g, 0);
      }
      if (where - face.low[g] <= dust) {
        pin(g, face.low[g]);
      }
      if (face.high[g] - where <= dust) {
        pin(g, face.high[g]);
      }
    }
    for (int k = 0; k < face.openEdgeCount; k++) {
      int e = face.openEdges[k];
      double dust = share * Math.min(forces.reach(links.head[e]), forces.reach(links.tail[e]));
      if (Math.abs(at.x[links.head[e]] - at.x[links.tail[e]]) <= dust) {
        fuse(e);
      }
    }
    apply();
  }

  private int root(int group) {
    return merged.root(group);
  }

  /** Writes the values, and sets each open edge's sign to agree with them. */
  void apply() {
    for (int g = 0; g < face.groups; g++) {
      int root = root(g);
      double inRange = Vectors.clamp(value[root], low[root], high[root]);
      face.move(g, inRange, inRange != value[root] || low[root] == high[root]);
    }
    for (int k = 0; k < face.openEdgeCount; k++) {
      int e = face.openEdges[k];
      int tail = links.tail[e];
      int head = links.head[e];
      // An edge that was opened and has not moved yet keeps its sign, though its ends are equal.
      if (at.x[head] != at.x[tail]) {
        at.edgeSign[e] = Iterate.sign(at.x[head] - at.x[tail]);
      } else if (at.fixed[tail]
          ? at.fixed[head]
          : !at.fixed[head] && root(face.group[tail]) == root(face.group[head])) {
        at.edgeSign[e] = 0;
      }
    }
  }
}
