package fusefolio.internal.solver.activeset;

import fusefolio.internal.solver.form.Links;
import fusefolio.internal.support.Interrupts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The {@link Splitter} for any graph. The multipliers of the fused edges are a flow that carries
 * each variable's urge to move to variables that resist it. Urge that finds no way out lies behind
 * a minimum cut, which is the steepest move. The flow is found by push-relabel, and kept from round
 * to round.
 */
final class GraphSplitter implements Splitter {
  private final Links links;
  private final Iterate at;
  private final int size;
  private final double[] flow;
  private final double[] excess;

  /**
   * A lower bound on the edges from a variable to one that resists; {@link #size} if none can be
   * reached.
   */
  private final int[] distance;

  private final int[] queue;
  private int direction;

  GraphSplitter(Links links, Iterate at) {
    this.links = links;
    this.at = at;
    size = links.variables();
    flow = new double[links.count()];
    excess = new double[size];
    distance = new int[size];
    queue = new int[size];
  }

  @Override
  public List<Move> find(double[] up, double[] down) {
    List<Move> moves = new ArrayList<>();
    cut(up, 1, moves);
    cut(down, -1, moves);
    return moves;
  }

  @Override
  public double[] multipliers(double[] up, double[] down) {
    return flow.clone();
  }

  private void cut(double[] slope, int towards, List<Move> moves) {
    direction = towards;
    for (int i = 0; i < size; i++) {
      excess[i] = -slope[i];
    }
    for (int e = 0; e < flow.length; e++) {
      if (at.edgeSign[e] != 0) {
        flow[e] = at.edgeSign[e] * links.weight[e];
      } else {
        excess[links.head[e]] -= direction * flow[e];
        excess[links.tail[e]] += direction * flow[e];
      }
    }
    do {
      Interrupts.check();
      measureDistances();
    } while (!drain());
    collect(moves);
  }

  /** Returns how much more a fused edge can carry away from one of its ends. */
  private double room(int e, int from) {
    return at.edgeSign[e] != 0
        ? 0
        : links.weight[e] - (links.head[e] == from ? direction : -direction) * flow[e];
  }

  private void measureDistances() {
    int end = 0;
    for (int i = 0; i < size; i++) {
      distance[i] = excess[i] < 0 ? 0 : size;
      if (excess[i] < 0) {
        queue[end++] = i;
      }
    }
    for (int next = 0; next < end; next++) {
      int i = queue[next];
      for (int k = links.start[i]; k < links.start[i + 1]; k++) {
        int other = links.other(links.edge[k], i);
        if (distance[other] == size && room(links.edge[k], other) > 0) {
          distance[other] = distance[i] + 1;
          queue[end++] = other;
        }
      }
    }
  }

  /**
   * Pushes excess downhill, first in first out. Returns false if the distances need measuring
   * again.
   */
  private boolean drain() {
    int waiting = 0;
    for (int i = 0; i < size; i++) {
      if (excess[i] > 0 && distance[i] < size) {
        queue[waiting++] = i;
      }
    }
    int relabels = 0;
    for (int next = 0; waiting > 0; next = next + 1 == size ? 0 : next + 1) {
      Interrupts.check();
      int i = queue[next];
      while (excess[i] > 0 && distance[i] < size) {
        int lowest = size;
        for (int k = links.start[i]; k < links.start[i + 1] && excess[i] > 0; k++) {
          int e = links.edge[k];
          int other = links.other(e, i);
          double room = room(e, i);
          if (room > 0 && distance[other] >= distance[i]) {
            lowest = Math.min(lowest, distance[other]);
          } else if (room > 0 && push(e, i, other, room)) {
            queue[(next + waiting++) % size] = other;
          }
        }
        if (excess[i] > 0) {
          distance[i] = Math.min(size, lowest + 1);
          if (++relabels > size / 2) {
            return false;
          }
        }
      }
      waiting--;
    }
    return true;
  }

  /** Returns true if the push gave the other variable an excess that it did not have. */
  private boolean push(int e, int from, int to, double room) {
    int sign = links.head[e] == from ? direction : -direction;
    double amount = Math.min(excess[from], room);
    flow[e] = amount == room ? sign * links.weight[e] : flow[e] + sign * amount;
    excess[from] -= amount;
    boolean wasIdle = excess[to] <= 0;
    excess[to] += amount;
    return wasIdle && excess[to] > 0;
  }

  /** Makes a move of each connected part of what the stranded excess can reach. */
  private void collect(List<Move> moves) {
    boolean[] inside = new boolean[size];
    int end = 0;
    for (int i = 0; i < size; i++) {
      if (excess[i] > 0) {
        inside[i] = true;
        queue[end++] = i;
      }
    }
    for (int next = 0; next < end; next++) {
      int i = queue[next];
      for (int k = links.start[i]; k < links.start[i + 1]; k++) {
        int other = links.other(links.edge[k], i);
        if (!inside[other] && room(links.edge[k], i) > 0) {
          inside[other] = true;
          queue[end++] = other;
        }
      }
    }
    for (int i = 0; i < size; i++) {
      if (inside[i]) {
        moves.add(takePart(i, inside));
      }
    }
  }

  private Move takePart(int seed, boolean[] inside) {
    int end = 0;
    double slope = 0;
    inside[seed] = false;
    queue[end++] = seed;
    for (int next = 0; next < end; next++) {
      int i = queue[next];
      slope -= excess[i];
      for (int k = links.start[i]; k < links.start[i + 1]; k++) {
        int other = links.other(links.edge[k], i);
        if (inside[other] && at.edgeSign[links.edge[k]] == 0) {
          inside[other] = false;
          queue[end++] = other;
        }
      }
    }
    int[] members = Arrays.copyOf(queue, end);
    return new Move(direction, slope, end, seed, members[end - 1]) {
      @Override
      int[] members() {
        return members;
      }
    };
  }
}
