package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Vectors;

/**
 * Minimises one chain exactly, by dynamic programming. It carries the derivative of the cost so far
 * as a rising function that is linear between knots, and clips it at each edge's two costs.
 */
final class ChainProgramme {
  /**
   * The chain: {@code Σ ½ curvature x² + slope x + weight |x|} within bounds, and each edge's
   * costs.
   */
  final double[] curvature;

  final double[] slope;
  final double[] weight;
  final double[] lower;
  final double[] upper;
  final double[] rise;
  final double[] fall;

  /** The answer. Before the backward pass it holds the least value that each variable takes. */
  final double[] x;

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

  ChainProgramme(int length) {
    curvature = new double[length];
    slope = new double[length];
    weight = new double[length];
    lower = new double[length];
    upper = new double[length];
    rise = new double[length];
    fall = new double[length];
    x = new double[length];
    greatest = new double[length];
    knot = new double[3 * length + 2];
    slopeJump = new double[knot.length];
    offsetJump = new double[knot.length];
  }

  void solve(double origin) {
    int last = x.length - 1;
    left = x.length;
    right = left;
    setKnot(left, origin, 0, rise[0] + fall[0]);
    for (int t = 0; t <= last; t++) {
      double below = slope[t] - fall[t] + (lower[t] >= 0 ? weight[t] : -weight[t]);
      double above = slope[t] + rise[t] + (upper[t] <= 0 && lower[t] < 0 ? -weight[t] : weight[t]);
      if (weight[t] > 0 && lower[t] < 0 && upper[t] > 0) {
        jumpAtZero(2 * weight[t]);
      }
      clip(t, below, above, t == last ? 0 : -fall[t + 1], t == last ? 0 : rise[t + 1]);
    }
    for (int t = last - 1; t >= 0; t--) {
      x[t] = Vectors.clamp(x[t + 1], x[t], greatest[t]);
    }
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
   * Finds where the derivative reaches {@code floor} and {@code ceiling} within the bounds, and
   * makes it flat outside.
   *
   * @param below its offset before the first knot
   * @param above its offset after the last one
   */
  private void clip(int t, double below, double above, double floor, double ceiling) {
    double lowSlope = curvature[t];
    double lowOffset = below;
    double least = lower[t];
    for (;
        left <= right
            && (knot[left] <= least
                || (knot[left] < upper[t] && lowSlope * knot[left] + lowOffset < floor));
        left++) {
      least = knot[left] > least ? knot[left] : least;
      lowSlope += slopeJump[left];
      lowOffset += offsetJump[left];
    }
    double most = left <= right && knot[left] < upper[t] ? knot[left] : upper[t];
    least = Vectors.clamp((floor - lowOffset) / lowSlope, least, most);
    x[t] = least;
    double highSlope = curvature[t];
    double highOffset = above;
    most = upper[t];
    for (;
        left <= right && (knot[right] >= most || highSlope * knot[right] + highOffset > ceiling);
        right--) {
      most = knot[right] < most ? knot[right] : most;
      highSlope -= slopeJump[right];
      highOffset -= offsetJump[right];
    }
    most =
        Vectors.clamp(
            (ceiling - highOffset) / highSlope, left <= right ? knot[right] : least, most);
    greatest[t] = most;
    if (least == most) {
      left = x.length;
      right = left;
      setKnot(left, least, 0, ceiling - floor);
    } else {
      setKnot(--left, least, lowSlope, lowOffset - floor);
      setKnot(++right, most, -highSlope, ceiling - highOffset);
    }
  }
}
