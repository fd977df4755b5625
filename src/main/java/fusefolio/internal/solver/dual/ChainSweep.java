package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Vectors;
import fusefolio.internal.solver.form.ChainProgramme;
import fusefolio.internal.support.Interrupts;
import java.util.Arrays;

/** Solves every chain at some prices, and finds how far a step in them is worth following. */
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

  /** The chains' own curvature, which is positive. */
  final double[] curvature;

  final DualPrices prices;
  final DualPrices step;

  /** The chains' minimum at {@link #prices}. */
  final double[] x;

  /** Whether each chain's minimum has one value throughout, as most have. */
  private final boolean[] level;

  /** The chains that are not yet known to stay as they are between the ends of a search. */
  private final int[] moving;

  private int movingCount;

  /** Each chain's share of the dual's slope: now, and at the near and the far end of a search. */
  private final double[] share;

  private final double[] nearShare;
  private final double[] farShare;

  /** Whether the coupling rows price any magnitudes. */
  private final boolean magnitudes;

  ChainSweep(CouplingRows coupling) {
    chains = coupling.chains();
    width = chains.width;
    end = chains.end;
    lower = chains.lower;
    upper = chains.upper;
    programme = new ChainProgramme(chains.length, true);
    curvature = new double[end];
    prices = DualPrices.zeros(coupling);
    step = DualPrices.zeros(coupling);
    magnitudes = prices.onSize().length + prices.onChanges().length > 0;
    x = new double[end];
    System.arraycopy(lower, 0, x, 0, chains.begin);
    level = new boolean[width];
    Arrays.fill(level, true);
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
    if (!level[chain] || !solveLevel(chain, length)) {
      solveByProgramme(chain, length);
    }
  }

  private double slope(int v, double length) {
    return prices.slope()[v] + length * step.slope()[v];
  }

  private double weight(int v, double length) {
    return magnitudes ? prices.weight(chains, v) + length * step.onSize(v) : chains.weight[v];
  }

  private double onChange(int v, double length) {
    return magnitudes ? prices.onChange(v) + length * step.onChange(v) : 0;
  }

  /** Finds the best single value for a whole chain, and takes it if that is the chain's minimum. */
  private boolean solveLevel(int chain, double length) {
    int first = chains.begin + chain;
    double slope = 0;
    double weight = 0;
    double curving = 0;
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    for (int v = first; v < end; v += width) {
      slope += slope(v, length);
      weight += weight(v, length);
      curving += curvature[v];
      low = lower[v] > low ? lower[v] : low;
      high = upper[v] < high ? upper[v] : high;
    }
    double origin = chains.origin(chain);
    double more = onChange(first, length);
    double best = shrunk(-slope - chains.rise[first] - more, weight) / curving;
    if (best <= origin) {
      best = shrunk(-slope + chains.fall[first] + more, weight) / curving;
      best = best < origin ? best : origin;
    }
    best = Vectors.clamp(best, low, high);
    if (chains.length > 1 && (low > high || !isBestLevel(chain, best, length))) {
      return false;
    }
    for (int v = first; v < end; v += width) {
      x[v] = best;
    }
    return true;
  }

  private static double shrunk(double value, double by) {
    return value > by ? value - by : value < -by ? value + by : 0;
  }

  /** Tells whether no part of a chain gains by leaving a value that is the best for all of it. */
  private boolean isBestLevel(int chain, double value, double length) {
    double up = 0;
    double down = 0;
    boolean cutUp = false;
    boolean cutDown = false;
    for (int v = end - width + chain; ; v -= width) {
      double slope = slope(v, length) + curvature[v] * value;
      double weight = weight(v, length);
      double more = onChange(v, length);
      up += value < upper[v] ? slope + (value < 0 ? -weight : weight) : Double.POSITIVE_INFINITY;
      down += value > lower[v] ? (value > 0 ? -weight : weight) - slope : Double.POSITIVE_INFINITY;
      double rise = chains.rise[v] + more;
      double fall = chains.fall[v] + more;
      if (v < chains.begin + width) {
        // A move of the whole chain gains nothing but rounding, so only shorter stretches count.
        double origin = chains.origin(chain);
        return !(cutUp && up < (value < origin ? fall : -rise))
            && !(cutDown && down < (value > origin ? rise : -fall));
      }
      if (up < -rise || down < -fall) {
        return false;
      }
      cutUp |= up > fall;
      cutDown |= down > rise;
      up = up < fall ? up : fall;
      down = down < rise ? down : rise;
    }
  }

  private void solveByProgramme(int chain, double length) {

    int first = chains.begin + chain;
    double more = onChange(first, length);
    programme.start(chains.origin(chain), chains.rise[first] + more, chains.fall[first] + more);
    for (int v = first; v < end; v += width) {
      int next = v + width;
      more = next < end ? onChange(next, length) : 0;
      programme.add(
          curvature[v],
          slope(v, length),
          weight(v, length),
          lower[v],
          upper[v],
          next < end ? chains.rise[next] + more : 0,
          next < end ? chains.fall[next] + more : 0);
    }
    double[] best = programme.finish();
    boolean same = true;
    for (int t = 0, v = first; v < end; t++, v += width) {
      x[v] = best[t];
      same &= best[t] == best[0];
    }
    level[chain] = same;
  }

  /**
   * Returns what the step adds to a chain's cost at its present values, beyond that at its origin.
   */
  private double share(int chain) {
    double origin = chains.origin(chain);
    if (level[chain] && x[chains.begin + chain] == origin) {
      return 0;
    }
    double sum = 0;
    double before = origin;
    for (int v = chains.begin + chain; v < end; v += width) {
      sum += step.slope()[v] * (x[v] - origin);
      if (magnitudes) {
        sum +=
            step.onSize(v) * (Math.abs(x[v]) - Math.abs(origin))
                + step.onChange(v) * Math.abs(x[v] - before);
      }
      before = x[v];
    }
    return sum;
  }

  /**
   * Moves the prices along the step to about where the dual is greatest, and returns the share of
   * the step taken. A chain's share of the slope only falls along the way, so one that has the same
   * at both ends needs no more work.
   *
   * @param first the dual's slope at the start
   * @param curving the fall in the slope over the whole step that does not come from the chains
   */
  double follow(double first, double curving) {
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
    double nearWeight = 1;
    double farWeight = 1;
    for (int trial = 0; ; trial++) {
      Interrupts.check();

      double slope = nearSlope - (length - near) * curving + solveMoving(length);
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
      nearWeight = isShort || trial == 0 ? 1 : nearWeight / 2;
      farWeight = isShort ? farWeight / 2 : 1;
      narrow(isShort ? nearShare : farShare);
      length =
          near
              + (far - near)
                  * nearWeight
                  * nearSlope
                  / (nearWeight * nearSlope - farWeight * farSlope);
    }
    prices.addScaled(length, step);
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
