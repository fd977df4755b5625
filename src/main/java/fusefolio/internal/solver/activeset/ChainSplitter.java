package fusefolio.internal.solver.activeset;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.solver.form.Links;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The {@link Splitter} for chains: a dynamic programme that finds the cheapest interval that ends
 * at each variable, in one pass. Its values also bound each edge's multiplier.
 */
final class ChainSplitter implements Splitter {
  private final Links links;
  private final Iterate at;

  /** The number of variables. As an index it stands for no variable, and has a slope of zero. */
  private final int size;

  private final int[] next;

  /** Each variable's place in its chain. */
  private final int[] depth;

  /**
   * The neighbour before each variable if they are fused, and the weights of its fused edges or
   * zero.
   */
  private final int[] fusedTo;

  private final double[] holdBefore;
  private final double[] holdAfter;

  /** The slope of the cheapest interval that ends at a variable, without the edge after it. */
  private final double[] cheapestUp;

  private final double[] cheapestDown;

  /**
   * The first variable of that interval, valid where {@code traced} has the number of the current
   * scan.
   */
  private final int[] origin;

  private final int[] traced;
  private int scans;

  /** By first variable: the end and the slope of the steepest interval. */
  private final int[] bestEnd;

  private final double[] bestSlope;
  private final int[] found;

  ChainSplitter(Links links, Iterate at) {
    this.links = links;
    this.at = at;
    size = links.variables();
    next = new int[size];
    fusedTo = new int[size];
    Arrays.fill(fusedTo, size);
    for (int e = 0; e < links.count(); e++) {
      if (links.weight[e] > 0) {
        next[links.tail[e]] = links.head[e];
        fusedTo[links.head[e]] = links.tail[e];
      }
    }
    depth = new int[size + 1];
    for (int i = 0; i < size; i++) {
      depth[i] = depth[fusedTo[i]] + 1;
    }
    holdBefore = new double[size];
    holdAfter = new double[size];
    cheapestUp = new double[size + 1];
    cheapestDown = new double[size + 1];
    origin = new int[size];
    traced = new int[size];
    bestEnd = new int[size];
    bestSlope = new double[size];
    found = new int[size];
  }

  @Override
  public List<Move> find(double[] up, double[] down) {
    for (int e = 0; e < links.count(); e++) {
      double weight = links.weight[e];
      if (weight > 0) {
        boolean fused = at.edgeSign[e] == 0;
        fusedTo[links.head[e]] = fused ? links.tail[e] : size;
        holdBefore[links.head[e]] = fused ? weight : 0;
        holdAfter[links.tail[e]] = fused ? weight : 0;
      }
    }
    for (int i = 0; i < size; i++) {
      cheapestUp[i] = up[i] + Math.min(holdBefore[i], cheapestUp[fusedTo[i]]);
      cheapestDown[i] = down[i] + Math.min(holdBefore[i], cheapestDown[fusedTo[i]]);
    }
    List<Move> moves = new ArrayList<>();
    collect(cheapestUp, 1, moves);
    collect(cheapestDown, -1, moves);
    return moves;
  }

  /** Makes a move of the steepest descending interval from each first variable. */
  private void collect(double[] cheapest, int direction, List<Move> moves) {
    scans++;
    int count = 0;
    for (int i = 0; i < size; i++) {
      double slope = cheapest[i] + holdAfter[i];
      if (slope < 0) {
        int first = trace(cheapest, i);
        if (bestSlope[first] == 0) {
          found[count++] = first;
        }
        if (slope < bestSlope[first]) {
          bestSlope[first] = slope;
          bestEnd[first] = i;
        }
      }
    }
    for (int k = 0; k < count; k++) {
      int first = found[k];
      moves.add(new Interval(direction, bestSlope[first], first, bestEnd[first]));
      bestSlope[first] = 0;
    }
  }

  /** Walks back to where the cheapest interval begins, or to an end that has been traced. */
  private int trace(double[] cheapest, int end) {
    int i = end;
    while (traced[i] != scans && cheapest[fusedTo[i]] < holdBefore[i]) {
      i = fusedTo[i];
    }
    origin[end] = traced[i] == scans ? origin[i] : i;
    traced[end] = scans;
    return origin[end];
  }

  @Override
  public double[] multipliers(double[] up, double[] down) {
    double[] after = new double[size + 1];
    for (int i = size - 1; i >= 0; i--) {
      double balanced = Vectors.clamp(0, after[i] - up[i], after[i] + down[i]);
      double reachable = Vectors.clamp(balanced, -cheapestDown[fusedTo[i]], cheapestUp[fusedTo[i]]);
      after[fusedTo[i]] = Vectors.clamp(reachable, -holdBefore[i], holdBefore[i]);
    }
    double[] z = new double[links.count()];
    for (int e = 0; e < z.length; e++) {
      z[e] = links.weight[e] > 0 ? after[links.tail[e]] : 0;
    }
    return z;
  }

  private final class Interval extends Move {
    Interval(int direction, double slope, int first, int last) {
      super(direction, slope, depth[last] - depth[first] + 1, first, last);
    }

    @Override
    int[] members() {
      int[] members = new int[size()];
      members[0] = first;
      for (int k = 1; k < members.length; k++) {
        members[k] = next[members[k - 1]];
      }
      return members;
    }
  }
}
