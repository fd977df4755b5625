package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.support.Interrupts;

/** Solves every chain at some tolls, and finds how far a step in them is worth following. */
final class ChainSweep {
  /** A search ends once the dual's slope is within this share of its first value. */
  private static final double FLAT_ENOUGH = 0.2;

  private static final int MOST_TRIALS = 30;

  private final Chains chains;
  private final ChainProgramme programme;
  private final int width;
  private final int end;
  private final double[] lower;
  private final double[] upper;
  private final double[] weight;

  /** The chains' own curvature, which is positive. */
  final double[] curvature;

  final DualPrices tolls;
  final DualPrices step;

  /** The chains' minimum at {@link #tolls}. */
  final double[] x;

  /** Whether each chain's minimum is its origin throughout, as most are. */
  private final boolean[] resting;

  /** The chains that are not yet known to stay as they are between the ends of a search. */
  private final int[] moving;

  private int movingCount;

  /** Each chain's share of the dual's slope: now, and at the near and the far end of a search. */
  private final double[] share;

  private final double[] nearShare;
  private final double[] farShare;

  /** Whether the ties price any magnitudes. */
  private final boolean magnitudes;

  ChainSweep(Chains chains, CouplingRows ties) {
    magnitudes = ties.hasMagnitudes();
    this.chains = chains;
    width = chains.width;
    end = chains.end;
    lower = chains.model.lower();
    upper = chains.model.upper();
    weight = chains.model.weight();
    programme = new ChainProgramme(chains.length);
    curvature = new double[end];
    tolls = DualPrices.zeros(end);
    step = DualPrices.zeros(end);
    x = new double[end];
    System.arraycopy(lower, 0, x, 0, chains.begin);
    resting = new boolean[width];
    for (int i = 0; i < width; i++) {
      resting[i] = true;
      for (int v = chains.begin + i; v < end; v += width) {
        x[v] = chains.origin(i);
        resting[i] &= lower[v] <= x[v] && x[v] <= upper[v];
      }
    }
    moving = new int[width];
    share = new double[width];
    nearShare = new double[width];
    farShare = new double[width];
  }

  void solveAll() {
    for (int i = 0; i < width; i++) {
      solve(i, 0);
    }
  }

  /** Solves a chain some way along the step. */
  private void solve(int chain, double length) {
    double origin = chains.origin(chain);
    if (chains.length == 1) {
      int v = chains.begin + chain;
      x[v] = alone(v, origin, length);
      resting[chain] = x[v] == origin;
    } else if (!resting[chain] || !stays(chain, origin, length)) {
      solveByProgramme(chain, origin, length);
    }
  }

  /** Returns the minimum of a chain of one variable. */
  private double alone(int v, double origin, double length) {
    double slope = tolls.slope()[v] + length * step.slope()[v];
    double own = weight(v, length);
    double toll = toll(v, length);
    double best = shrunk(-slope - chains.rise[v] - toll, own) / curvature[v];
    if (best <= origin) {
      best = shrunk(-slope + chains.fall[v] + toll, own) / curvature[v];
      best = best < origin ? best : origin;
    }
    return Vectors.clamp(best, lower[v], upper[v]);
  }

  private static double shrunk(double force, double by) {
    return force > by ? force - by : force < -by ? force + by : 0;
  }

  private void solveByProgramme(int chain, double origin, double length) {
    ChainProgramme own = programme;
    for (int t = 0, v = chains.begin + chain; v < end; t++, v += width) {
      double toll = toll(v, length);
      own.curvature[t] = curvature[v];
      own.slope[t] = tolls.slope()[v] + length * step.slope()[v];
      own.weight[t] = weight(v, length);
      own.lower[t] = lower[v];
      own.upper[t] = upper[v];
      own.rise[t] = chains.rise[v] + toll;
      own.fall[t] = chains.fall[v] + toll;
    }
    own.solve(origin);
    boolean rests = true;
    for (int t = 0, v = chains.begin + chain; v < end; t++, v += width) {
      x[v] = own.x[t];
      rests &= x[v] == origin;
    }
    resting[chain] = rests;
  }

  private double weight(int v, double length) {
    return magnitudes ? weight[v] + tolls.weight()[v] + length * step.weight()[v] : weight[v];
  }

  private double toll(int v, double length) {
    return magnitudes ? tolls.toll()[v] + length * step.toll()[v] : 0;
  }

  /**
   * Tells whether a chain that rests at its origin is best left there: whether no stretch of it
   * gains by moving.
   */
  private boolean stays(int chain, double origin, double length) {
    double[] now = tolls.slope();
    double[] along = step.slope();
    double up = 0;
    double down = 0;
    for (int v = end - width + chain; v >= chains.begin; v -= width) {
      double slope = now[v] + length * along[v] + curvature[v] * origin;
      double own = weight(v, length);
      double toll = toll(v, length);
      up += origin < upper[v] ? slope + (origin < 0 ? -own : own) : Double.POSITIVE_INFINITY;
      down += origin > lower[v] ? (origin > 0 ? -own : own) - slope : Double.POSITIVE_INFINITY;
      double rise = chains.rise[v] + toll;
      double fall = chains.fall[v] + toll;
      if (up < -rise || down < -fall) {
        return false;
      }
      up = up < fall ? up : fall;
      down = down < rise ? down : rise;
    }
    return true;
  }

  /**
   * Returns what the step adds to a chain's cost at its present values, beyond that at its origin.
   */
  private double share(int chain) {
    if (resting[chain]) {
      return 0;
    }
    double sum = 0;
    double origin = chains.origin(chain);
    double before = origin;
    for (int v = chains.begin + chain; v < end; v += width) {
      sum += step.slope()[v] * (x[v] - origin);
      if (magnitudes) {
        sum +=
            step.weight()[v] * (Math.abs(x[v]) - Math.abs(origin))
                + step.toll()[v] * Math.abs(x[v] - before);
      }
      before = x[v];
    }
    return sum;
  }

  /**
   * Moves the tolls along the step to about where the dual is greatest, and returns the share of
   * the step taken. A chain's share of the slope only falls along the way, so one that has the same
   * at both ends needs no more work.
   *
   * @param first the dual's slope at the start
   * @param bend the fall in the slope over the whole step that does not come from the chains
   */
  double follow(double first, double bend) {
    movingCount = width;
    for (int i = 0; i < width; i++) {
      moving[i] = i;
      nearShare[i] = share(i);
    }
    double near = 0;
    double nearSlope = first;
    double far = 1;
    double farSlope = 0;
    double length = 1;
    double nearPull = 1;
    double farPull = 1;
    for (int trial = 0; ; trial++) {
      Interrupts.check();

      double slope = nearSlope - (length - near) * bend + solveMoving(length);
      boolean isShort = slope >= 0;
      if ((isShort && trial == 0)
          || Math.abs(slope) <= FLAT_ENOUGH * first
          || trial == MOST_TRIALS) {
        break;
      }
      if (isShort) {
        near = length;
        nearSlope = slope;
      } else {
        far = length;
        farSlope = slope;
      }
      // An end that stays counts for half as much each time, as in the Illinois method.
      nearPull = isShort || trial == 0 ? 1 : nearPull / 2;
      farPull = isShort ? farPull / 2 : 1;
      narrow(isShort ? nearShare : farShare);
      length =
          near + (far - near) * nearPull * nearSlope / (nearPull * nearSlope - farPull * farSlope);
    }
    Vectors.addScaled(tolls.slope(), length, step.slope());
    if (magnitudes) {
      Vectors.addScaled(tolls.weight(), length, step.weight());
      Vectors.addScaled(tolls.toll(), length, step.toll());
    }
    return length;
  }

  /** Returns the change in the chains' part of the slope since the near end. */
  private double solveMoving(double length) {
    double change = 0;
    for (int m = 0; m < movingCount; m++) {
      int i = moving[m];
      solve(i, length);
      share[i] = share(i);
      change += share[i] - nearShare[i];
    }
    return change;
  }

  private void narrow(double[] replaced) {
    int kept = 0;
    for (int m = 0; m < movingCount; m++) {
      int i = moving[m];
      replaced[i] = share[i];
      if (nearShare[i] != farShare[i]) {
        moving[kept++] = i;
      }
    }
    movingCount = kept;
  }
}
