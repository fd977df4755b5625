package fusefolio.internal.solver.tuned;

import fusefolio.internal.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The {@link Splitter} for chains: a dynamic programme that finds the cheapest interval that ends
 * at each variable, in one pass. Its values also bound each edge's multiplier.
 */
final class ChainSplitter implements Splitter {
  private static final int NONE = -1;

  private final Links links;
  private final Iterate at;
  private final int[] edgeBefore;
  private final int[] edgeAfter;

  /** The slope of the cheapest interval that ends at a variable, without the edge after it. */
  private final double[] cheapestUp;

  private final double[] cheapestDown;

  /** The first variable and the length of that interval. */
  private final int[] origin;

  private final int[] length;

  /** By first variable: the end and the slope of the steepest interval. */
  private final int[] bestEnd;

  private final double[] bestSlope;
  private final int[] origins;

  ChainSplitter(Links links, Iterate at) {
    this.links = links;
    this.at = at;
    int size = links.variables();
    edgeBefore = new int[size];
    edgeAfter = new int[size];
    Arrays.fill(edgeBefore, NONE);
    Arrays.fill(edgeAfter, NONE);
    for (int e = 0; e < links.count(); e++) {
      if (links.weight[e] > 0) {
        edgeAfter[links.tail[e]] = e;
        edgeBefore[links.head[e]] = e;
      }
    }
    cheapestUp = new double[size];
    cheapestDown = new double[size];
    origin = new int[size];
    length = new int[size];
    bestEnd = new int[size];
    bestSlope = new double[size];
    origins = new int[size];
  }

  @Override
  public List<Move> find(double[] up, double[] down) {
    List<Move> moves = new ArrayList<>();
    scan(up, cheapestUp, 1, moves);
    scan(down, cheapestDown, -1, moves);
    return moves;
  }

  private boolean isFused(int edge) {
    return edge != NONE && at.edgeSign[edge] == 0;
  }

  private void scan(double[] slope, double[] cheapest, int direction, List<Move> moves) {
    int count = 0;
    for (int i = 0; i < slope.length; i++) {
      int before = edgeBefore[i];
      double cost = slope[i];
      int first = i;
      int size = 1;
      if (isFused(before)) {
        int previous = links.tail[before];
        if (cheapest[previous] < links.weight[before]) {
          cost += cheapest[previous];
          first = origin[previous];
          size += length[previous];
        } else {
          cost += links.weight[before];
        }
      }
      cheapest[i] = cost;
      origin[i] = first;
      length[i] = size;
      if (cost < 0) {
        double total = isFused(edgeAfter[i]) ? cost + links.weight[edgeAfter[i]] : cost;
        if (total < bestSlope[first]) {
          if (bestSlope[first] == 0) {
            origins[count++] = first;
          }
          bestSlope[first] = total;
          bestEnd[first] = i;
        }
      }
    }
    for (int k = 0; k < count; k++) {
      int first = origins[k];
      moves.add(new Interval(direction, bestSlope[first], first, length[bestEnd[first]]));
      bestSlope[first] = 0;
    }
  }

  @Override
  public double[] multipliers(double[] up, double[] down) {
    double[] z = new double[links.count()];
    for (int i = up.length - 1; i >= 0; i--) {
      int e = edgeBefore[i];
      if (isFused(e)) {
        double after = isFused(edgeAfter[i]) ? z[edgeAfter[i]] : 0;
        double balanced = Vectors.clamp(0, after - up[i], after + down[i]);
        double reachable =
            Vectors.clamp(balanced, -cheapestDown[links.tail[e]], cheapestUp[links.tail[e]]);
        z[e] = Vectors.clamp(reachable, -links.weight[e], links.weight[e]);
      }
    }
    return z;
  }

  private final class Interval extends Move {
    private final int first;

    Interval(int direction, double slope, int first, int size) {
      super(direction, slope, size);
      this.first = first;
    }

    @Override
    int[] members() {
      int[] members = new int[size()];
      members[0] = first;
      for (int k = 1; k < members.length; k++) {
        members[k] = links.head[edgeAfter[members[k - 1]]];
      }
      return members;
    }
  }
}
