package fusefolio.internal.solver.dual;

import fusefolio.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * Takes a point that is nearly optimal on its face down to rounding, with the face's last factor.
 */
final class Finish {
  private static final int MOST_STEPS = 6;

  /** A step under this share of the largest variable leaves only rounding behind. */
  private static final double LAST_STEP = 1e-14;

  /** One that is foreseen to be under this share is not taken. */
  private static final double NO_STEP = 1e-18;

  /** A row may be missed by this share of its terms. The certificate has the last word. */
  private static final double ROUNDING = 1e-12;

  /** A value under this share of the largest is what rounding left of a zero. */
  private static final double DUST = 1e-16;

  final double[] x;
  final double[] y;

  private final DualPrices prices;
  private final CouplingRows coupling;
  private final Chains chains;
  private final SplitHessian shared;
  private final Runs runs;

  /**
   * The point whose signs give the face. A run that comes to rest on a kink keeps the slope that it
   * came with.
   */
  private final double[] face;

  private final boolean[] held;
  private final double[] side;

  private final FaceEquations equations;

  Finish(NewtonStep step, SplitHessian shared, double[] x, double[] y) {
    coupling = step.coupling;
    runs = step.runs;
    held = step.held;
    side = step.side;
    equations = step.equations;
    this.shared = shared;
    this.x = x.clone();
    face = x;
    this.y = y.clone();
    chains = coupling.chains();
    prices = DualPrices.zeros(coupling);
    for (int row = 0; row < y.length; row++) {
      this.y[row] = held[row] ? y[row] : 0;
    }
  }

  /** Returns false if the point that it reaches breaks a row. */
  boolean run() {
    double largest = Vectors.largest(x);
    double last = 0;
    for (int k = 0; k < MOST_STEPS; k++) {
      price();
      double[] moves = new double[runs.count];
      for (int run = 0; run < moves.length; run++) {
        moves[run] = -slopeAlong(run);
      }
      double[] changes = new double[y.length];
      for (int row = 0; row < y.length; row++) {
        changes[row] = held[row] ? coupling.limit(row, side[row]) - coupling.exactValue(row, x) : 0;
      }
      equations.solve(runs, moves, changes);
      move(moves, changes, DUST * largest);
      double step = Vectors.largest(moves) / largest;
      // The steps shrink by a steady factor, so the next one can be foreseen.
      if (step <= LAST_STEP || (k > 0 && step * step <= NO_STEP * last)) {
        break;
      }
      last = step;
    }
    return keepsRows(largest);
  }

  private void price() {
    Arrays.fill(prices.slope(), 0);
    shared.writeGradient(x, prices.slope());
    prices.price(coupling, y);
  }

  private double slopeAlong(int run) {
    int head = runs.head(run);
    int stop = runs.stop(run);
    double weight = 0;
    for (int v = head; v < stop; v += chains.width) {
      weight += prices.weight(chains, v);
    }
    return runs.sum(run, prices.slope())
        + Math.signum(face[head]) * weight
        + prices.edgeSlope(chains, head, chains.change(face, head))
        - (stop < chains.end ? prices.edgeSlope(chains, stop, chains.change(face, stop)) : 0);
  }

  /** Moves the runs, none of them past a kink, and the multipliers, none of them past zero. */
  private void move(double[] moves, double[] changes, double dust) {

    for (int run = 0; run < moves.length; run++) {
      int head = runs.head(run);
      int stop = runs.stop(run);
      double from = x[head];
      double to = Math.abs(from + moves[run]) < dust ? 0 : from + moves[run];
      for (int v = head; v < stop; v += chains.width) {
        to =
            Vectors.clamp(
                prices.weight(chains, v) > 0 ? shortOf(0, from, to) : to,
                chains.lower[v],
                chains.upper[v]);
      }
      to = head >= chains.width && hasKink(head) ? shortOf(x[head - chains.width], from, to) : to;
      to = stop < chains.end && hasKink(stop) ? shortOf(x[stop], from, to) : to;

      runs.set(run, x, to);
    }
    for (int row = 0; row < y.length; row++) {
      y[row] += changes[row];
      if (side[row] * y[row] < 0 && !coupling.isEquality(row)) {
        y[row] = 0;
      }
    }
  }

  private boolean hasKink(int edge) {
    return prices.edgeSlope(chains, edge, 1) > prices.edgeSlope(chains, edge, -1);
  }

  private static double shortOf(double kink, double from, double to) {
    return (from - kink) * (to - kink) <= 0 ? kink : to;
  }

  private boolean keepsRows(double largest) {
    for (int row = 0; row < y.length; row++) {
      double value = coupling.value(row, x);
      double wanted =
          y[row] != 0
              ? coupling.limit(row, y[row])
              : Vectors.clamp(value, coupling.lower()[row], coupling.upper()[row]);
      if (!(Math.abs(value - wanted)
          <= ROUNDING * (Math.abs(wanted) + coupling.norm()[row] * largest))) {
        return false;
      }
    }
    return true;
  }
}
