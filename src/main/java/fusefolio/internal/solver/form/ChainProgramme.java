package fusefolio.internal.solver.form;

import fusefolio.internal.linalg.Vectors;

/**
 * Minimises one chain exactly, by Johnson's dynamic programme: {@code Σ ½ curvature x² + slope x +
 * weight |x|} within bounds, plus a cost for each rise and each fall. It carries the derivative of
 * the cost so far as a rising function that is linear between knots, and clips it at each edge's
 * two costs.
 *
 * <p>Call {@link #start}, {@link #add} for each variable in turn, and {@link #finish}.
 */
public final class ChainProgramme {
  /** The least and the greatest value that each variable takes, whatever the next one is. */
  private final double[] least;

  private final double[] greatest;

  /**
   * The knots from {@link #left} to {@link #right}, each with the jumps of the derivative's slope
   * and offset.
   */
  private final double[] knot;

  private final double[] slopeJump;
  private final double[] offsetJump;
  private int left;
  private int right;

  /** The variables so far, and the costs of the edge into the next. */
  private int count;

  private double rise;
  private double fall;

  /** Takes the chain's length, and whether any variable has an l1 weight. */
  public ChainProgramme(int length, boolean hasWeights) {
    least = new double[length];
    greatest = new double[length];
    knot = new double[(hasWeights ? 3 : 2) * length + 2];
    slopeJump = new double[knot.length];
    offsetJump = new double[knot.length];
  }

  /** Starts from a fixed value, with the costs of the first edge. */
  public void start(double origin, double firstRise, double firstFall) {
    count = 0;
    rise = firstRise;
    fall = firstFall;
    restartAt(origin, rise + fall);
  }

  private void restartAt(double place, double jump) {
    left = least.length;
    right = left;
    setKnot(left, place, 0, jump);
  }

  /** Adds a variable, with the costs of the edge out of it. The last one's are zero. */
  public void add(
      double curvature,
      double slope,
      double weight,
      double lower,
      double upper,
      double nextRise,
      double nextFall) {
    double below = slope - fall + (lower >= 0 ? weight : -weight);
    double above = slope + rise + (upper <= 0 && lower < 0 ? -weight : weight);
    if (weight > 0 && lower < 0 && upper > 0) {
      jumpAtZero(2 * weight);
    }
    rise = nextRise;
    fall = nextFall;
    clip(curvature, below, above, lower, upper);
  }

  /** Returns the minimum, in an array that the next chain overwrites. */
  public double[] finish() {
    for (int t = count - 2; t >= 0; t--) {
      least[t] = Vectors.clamp(least[t + 1], least[t], greatest[t]);
    }
    return least;
  }

  private void setKnot(int k, double place, double ofSlope, double ofOffset) {
    knot[k] = place;
    slopeJump[k] = ofSlope;
    offsetJump[k] = ofOffset;
  }

  private void jumpAtZero(double jump) {
    int k = right;
    while (k >= left && knot[k] > 0) {
      k--;
    }
    if (k >= left && knot[k] == 0) {
      offsetJump[k] += jump;
      return;
    }
    for (int m = right++; m > k; m--) {
      setKnot(m + 1, knot[m], slopeJump[m], offsetJump[m]);
    }
    setKnot(k + 1, 0, 0, jump);
  }

  /**
   * Finds where the derivative reaches the next edge's two costs within the bounds, and makes it
   * flat outside.
   *
   * @param below its offset before the first knot
   * @param above its offset after the last one
   */
  private void clip(double curvature, double below, double above, double lower, double upper) {
    int first = left;
    int last = right;
    double lowSlope = curvature;
    double lowOffset = below;
    double low = lower;
    for (;
        first <= last
            && (knot[first] <= low
                || (knot[first] < upper && lowSlope * knot[first] + lowOffset < -fall));
        first++) {
      low = knot[first] > low ? knot[first] : low;
      lowSlope += slopeJump[first];
      lowOffset += offsetJump[first];
    }
    double high = first <= last && knot[first] < upper ? knot[first] : upper;
    low = Vectors.clamp((-fall - lowOffset) / lowSlope, low, high);

    double highSlope = curvature;
    double highOffset = above;
    high = upper;
    for (;
        first <= last && (knot[last] >= high || highSlope * knot[last] + highOffset > rise);
        last--) {
      high = knot[last] < high ? knot[last] : high;
      highSlope -= slopeJump[last];
      highOffset -= offsetJump[last];
    }
    high = Vectors.clamp((rise - highOffset) / highSlope, first <= last ? knot[last] : low, high);
    least[count] = low;
    greatest[count++] = high;
    if (low == high) {
      restartAt(low, rise + fall);
    } else {
      left = first - 1;
      right = last + 1;
      setKnot(left, low, lowSlope, lowOffset + fall);
      setKnot(right, high, -highSlope, rise - highOffset);
    }
  }
}
